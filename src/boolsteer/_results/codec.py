"""Results as JSON and back. The fields of the dataclasses are the format, so they are only ever added to."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import MISSING, fields, is_dataclass, replace
from functools import cache
from importlib import import_module
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from .._errors import InputError
from .result import Result

FORMAT = 1

_CLASSES = {
    "control": ("control", "ControlResult"),
    "comparison": ("comparison", "Comparison"),
    "check": ("check", "CheckResult"),
    "sequences": ("sequences", "SequenceResult"),
    "trap-spaces": ("trap_spaces", "TrapSpaces"),
    "attractors": ("attractors", "Attractors"),
    "basins": ("basins", "Basins"),
    "spaces-of-attraction": ("basins", "SpacesOfAttraction"),
    "percolation": ("percolation", "Percolation"),
    "primes": ("primes", "Primes"),
    "screen": ("screen", "ScreenResult"),
}


@cache
def _keys(cls: type) -> list[tuple[str, str]]:
    """`from_` is `from` in JSON."""
    return [(field.name.rstrip("_"), field.name) for field in fields(cls) if field.name[0] != "_"]


def as_object(value: Any) -> dict[str, Any]:
    return {key: getattr(value, name) for key, name in _keys(value.__class__)}


def to_json(result: Result) -> str:
    """One line for each field, and for each entry of a list: that is quick to write and easy to read."""
    encode = json.JSONEncoder(check_circular=False, default=as_object).encode
    document = {"format": FORMAT, "kind": result._kind, "boolsteer": result._release, **as_object(result)}
    lines = []
    for key, value in document.items():
        if isinstance(value, tuple) and value:
            lines.append(f' "{key}": [\n  ' + ",\n  ".join(map(encode, value)) + "\n ]")
        else:
            lines.append(f' "{key}": {encode(value)}')
    return "{\n" + ",\n".join(lines) + "\n}\n"


class _Mismatch(Exception):
    def __init__(self, problem: str) -> None:
        self.problem = problem
        self.place = ""


def from_document(document: Any, name: str) -> Result:
    if not isinstance(document, dict) or type(document.get("format")) is not int or document["format"] < 1:
        raise InputError(f'{name}: not a result of boolsteer: it has no "format" number')
    if document["format"] > FORMAT:
        raise InputError(
            f"{name}: format {document['format']} is newer than this boolsteer reads ({FORMAT}); please upgrade"
        )
    if not isinstance(kind := document.get("kind"), str) or kind not in _CLASSES:
        raise InputError(f"{name}: not a result that this boolsteer knows: its kind is {kind!r}")
    module, title = _CLASSES[kind]
    try:
        if "complete" not in document:
            raise _Mismatch('lacks "complete"')
        result: Result = _reader(getattr(import_module(f"{__package__}.{module}"), title))(document)
    except _Mismatch as error:
        place = error.place.lstrip(".") or "the file"
        raise InputError(f"{name}: the result is damaged: {place} {error.problem}") from None
    return replace(result, _release=str(document["boolsteer"])) if "boolsteer" in document else result


@cache
def _reader(hint: Any) -> Callable[[Any], Any]:
    """A function that checks a JSON value against a type, and builds it."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        (present,) = (_reader(argument) for argument in arguments if argument is not NoneType)
        return lambda value: None if value is None else present(value)
    if origin is Literal:
        words = " or ".join(map(json.dumps, arguments))
        return lambda value: _expect(type(value) is type(arguments[0]) and value in arguments, value, words)
    if origin is tuple:
        item = _reader(arguments[0])
        return lambda value: tuple(
            _at(f"[{place}]", item, entry) for place, entry in enumerate(_reader(list)(value))
        )
    if hint == dict[str, int]:
        return lambda value: _expect(
            type(value) is dict and all(type(v) is int and v in (0, 1) for v in value.values()),
            value,
            "variables with the values 0 and 1",
        )
    if origin is dict:
        entry = _reader(arguments[1])
        return lambda value: {key: _at(f".{key}", entry, v) for key, v in _reader(dict)(value).items()}
    if is_dataclass(hint):
        return _record_reader(hint)
    accepted = (int, float) if hint is float else (hint,)
    words = {str: "text", bool: "true or false", list: "a list", dict: "an object"}.get(hint, "a number")
    return lambda value: _expect(type(value) in accepted, value, words)


def _record_reader(cls: Any) -> Callable[[Any], Any]:
    hints = get_type_hints(cls)
    required = {field.name for field in fields(cls) if field.default is MISSING}
    plan = [(key, name, _reader(hints[name])) for key, name in _keys(cls)]

    def read(value: Any) -> Any:
        content = _reader(dict)(value)
        for key, name, _ in plan:
            if key not in content and name in required:
                raise _Mismatch(f'lacks "{key}"')
        return cls(
            **{name: _at(f".{key}", reader, content[key]) for key, name, reader in plan if key in content}
        )

    return read


def _at(place: str, reader: Callable[[Any], Any], value: Any) -> Any:
    try:
        return reader(value)
    except _Mismatch as error:
        error.place = place + error.place
        raise


def _expect(holds: bool, value: Any, expected: str) -> Any:
    if not holds:
        raise _Mismatch(f"should be {expected}")
    return value

"""Results from JSON, checked against the types of their fields."""

import json
from collections.abc import Callable
from dataclasses import MISSING, fields, is_dataclass, replace
from functools import cache
from importlib import import_module
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from boolsteer._errors import InputError
from boolsteer._results.result import Result
from boolsteer._results.stored.json_writer import FORMAT, json_keys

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
    "fates": ("fates", "FatesResult"),
    "response": ("response", "ResponseResult"),
    "grid": ("grid", "GridResult"),
    "screen": ("screen", "ScreenResult"),
}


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
        result: Result = _reader(getattr(import_module(f"boolsteer._results.{module}"), title))(document)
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
    required = {
        field.name for field in fields(cls) if field.default is MISSING and field.default_factory is MISSING
    }
    plan = [(key, name, _reader(hints[name])) for key, name in json_keys(cls)]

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

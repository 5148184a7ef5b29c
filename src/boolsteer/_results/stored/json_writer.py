"""Results as JSON. The fields of the dataclasses are the format, so they are only ever added to."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import fields
from functools import cache
from typing import Any

from boolsteer._control.strategy import REACHES_IN_PIECES, Strategy
from boolsteer._model.deferring import glance, known_fields

FORMAT = 1
_ENTRIES_A_PART = 200
"""The whole text can take more memory than the result does."""
_REACHES, _STEPS = ', "reaches": {', ', "steps": ['
"""No name can pass for these, since JSON escapes the quotes in a text, and a variable's value is a number."""

_BLANK = {field.name: field.default for field in fields(Strategy)}


@cache
def json_keys(cls: type) -> list[tuple[str, str]]:
    """`from_` is `from` in JSON."""
    return [(field.name.rstrip("_"), field.name) for field in fields(cls) if field.name[0] != "_"]


def as_object(value: Any) -> dict[str, Any]:
    return {key: getattr(value, name) for key, name in json_keys(value.__class__)}


def json_parts(result: object, kind: str, release: str) -> Iterator[str]:
    """One line for each field, and for each entry of a list: that is quick to write and easy to read."""
    encode = json.JSONEncoder(check_circular=False, default=as_object).encode
    written: dict[int, str] = {}
    kept: list[object] = []

    def write(shared: object) -> str:
        kept.append(shared)  # Else another could get its id.
        text = encode(shared)
        return written.setdefault(id(shared), text[1:-1] if isinstance(shared, dict) else text)

    def each_once(parts: Iterable[object]) -> str:
        return ", ".join([written.get(id(part)) or write(part) for part in parts])

    def entry(value: Any) -> str:
        """Thousands of strategies share most of their steps and values."""
        if not isinstance(value, Strategy) or (reaches := glance(value, REACHES_IN_PIECES)) is None:
            return encode(value)
        known = known_fields(value)
        steps = known["steps"] if "steps" in known else glance(value, "steps")
        own = _BLANK | known
        own["reaches"], own["steps"] = {}, ()
        head, _, rest = encode(own).partition(_REACHES)
        middle, _, tail = rest.partition(_STEPS)
        return "".join([head, _REACHES, each_once(reaches), middle, _STEPS, each_once(steps), tail])

    document = {"format": FORMAT, "kind": kind, "boolsteer": release, **as_object(result)}
    for place, (key, value) in enumerate(document.items()):
        yield f'{"," if place else "{"}\n "{key}": '
        if isinstance(value, tuple) and value:
            for first in range(0, len(value), _ENTRIES_A_PART):
                entries = map(entry, value[first : first + _ENTRIES_A_PART])
                yield ("," if first else "[") + "\n  " + ",\n  ".join(entries)
            yield "\n ]"
        else:
            yield encode(value)
    yield "\n}\n"

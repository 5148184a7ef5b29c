"""Results as JSON. The fields of the dataclasses are the format, so they are only ever added to."""

from __future__ import annotations

import json
from dataclasses import fields
from functools import cache
from typing import Any

from boolsteer._control.strategy import Strategy

FORMAT = 1
_STEPS = ', "steps": ['
"""No name can pass for this, since JSON escapes the quotes in a text, and a variable's value is no list."""


@cache
def json_keys(cls: type) -> list[tuple[str, str]]:
    """`from_` is `from` in JSON."""
    return [(field.name.rstrip("_"), field.name) for field in fields(cls) if field.name[0] != "_"]


def as_object(value: Any) -> dict[str, Any]:
    return {key: getattr(value, name) for key, name in json_keys(value.__class__)}


def to_json(result: object, kind: str, release: str) -> str:
    """One line for each field, and for each entry of a list: that is quick to write and easy to read."""
    encode = json.JSONEncoder(check_circular=False, default=as_object).encode
    written: dict[int, str] = {}

    def entry(value: Any) -> str:
        """Thousands of strategies share most of their steps, so each of those is written once."""
        if not isinstance(value, Strategy):
            return encode(value)
        steps = [written.get(id(step)) or written.setdefault(id(step), encode(step)) for step in value.steps]
        before, _, after = encode(as_object(value) | {"steps": ()}).partition(_STEPS)
        return "".join([before, _STEPS, ", ".join(steps), after])

    document = {"format": FORMAT, "kind": kind, "boolsteer": release, **as_object(result)}
    lines = []
    for key, value in document.items():
        if isinstance(value, tuple) and value:
            lines.append(f' "{key}": [\n  ' + ",\n  ".join(map(entry, value)) + "\n ]")
        else:
            lines.append(f' "{key}": {encode(value)}')
    return "{\n" + ",\n".join(lines) + "\n}\n"

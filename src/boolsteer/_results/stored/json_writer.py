"""Results as JSON. The fields of the dataclasses are the format, so they are only ever added to."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import fields
from functools import cache
from typing import Any

from boolsteer._control.strategy import Strategy
from boolsteer._model.deferring import glance

FORMAT = 1
_ENTRIES_A_PART = 200
"""The whole text can take more memory than the result does."""
_STEPS = ', "steps": ['
"""No name can pass for this, since JSON escapes the quotes in a text, and a variable's value is no list."""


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

    def write(step: object) -> str:
        return written.setdefault(id(step), encode(step))

    def entry(value: Any) -> str:
        """Thousands of strategies share most of their steps, so each of those is written once."""
        if not isinstance(value, Strategy):
            return encode(value)
        own = {key: glance(value, name) for key, name in json_keys(Strategy)}
        steps = [written.get(id(step)) or write(step) for step in own["steps"]]
        before, _, after = encode(own | {"steps": ()}).partition(_STEPS)
        return "".join([before, _STEPS, ", ".join(steps), after])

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

"""JSON, with errors that name the place."""

import json
from typing import Any

from boolsteer._errors import InputError


def parse_json(text: str, name: str) -> Any:
    place = f"{name}, " if name else ""
    try:
        return json.loads(text, object_pairs_hook=_without_conflicts)
    except json.JSONDecodeError as error:
        raise InputError(f"{place}line {error.lineno}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError(f"{name or 'the text'}: the JSON is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{name or 'the text'}: not valid JSON: {error}") from None


def _without_conflicts(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Left alone, the last of two values for one key would win in silence."""
    content: dict[str, Any] = {}
    for key, value in pairs:
        if content.setdefault(key, value) is not value and content[key] != value:
            raise ValueError(f"{key!r} is given two different values")
    return content

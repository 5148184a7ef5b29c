"""Telling users of a doubt."""

from __future__ import annotations

import re
import sys
import warnings
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager

from boolsteer._errors import InputError, ModelWarning


def listing(items: Collection[str], most: int = 8, separator: str = ", ") -> str:
    more = f" and {len(items) - most} more" if len(items) > most else ""
    return separator.join(list(items)[:most]) + more


def warn(message: str) -> None:
    """A `ModelWarning` that points at the caller's line, however deep in the package it arises."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("boolsteer."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, ModelWarning, stacklevel=level)


def error_at(name: str, line: int | None, cause: str) -> InputError:
    place = ", ".join(filter(None, (name, f"line {line}" if line else "")))
    return InputError(f"{place}: {cause}" if place else cause)


def nearest(name: str, known: Iterable[str]) -> str:
    """To follow a complaint about an unknown name: the names that may have been meant, if any is near."""
    from difflib import get_close_matches

    spellings: dict[str, list[str]] = {}
    for other in sorted(known):
        spellings.setdefault(other.lower(), []).append(other)
    key = name.lower()
    near = get_close_matches(key, spellings, 3, 0.65)
    near += [other for other in spellings if len(key) > 2 and key in other and other not in near][
        : 3 - len(near)
    ]
    case = " (names are case-sensitive)" if key in spellings else ""
    names = [other for close in near for other in spellings[close]]
    if not names:
        return "; no name is near it"
    return f"{case}; the nearest {'name is' if len(names) == 1 else 'names are'} {', '.join(names)}"


@contextmanager
def at_line(name: str, line: int | None) -> Iterator[None]:
    """Give the errors raised inside a place."""
    try:
        yield
    except InputError as error:
        raise error_at(name, line, str(error)) from None


def shell_word(text: str) -> str:
    """As it can be pasted into a command."""
    return text if re.fullmatch(r"[\w@%+=:,./-]+", text) else "'" + text.replace("'", "'\\''") + "'"

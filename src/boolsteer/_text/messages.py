"""Telling users of a doubt."""

import re
import sys
import warnings
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
lazy from difflib import get_close_matches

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


def near_names(name: str, known: Iterable[str]) -> list[str]:
    """Those that may have been meant, the nearest first."""
    spellings: dict[str, list[str]] = {}
    for other in sorted(known):
        spellings.setdefault(other.lower(), []).append(other)
    key = name.lower()
    longer = [other for other in spellings if len(key) > 2 and key in other]
    close = get_close_matches(key, spellings, 3, 0.65)
    # MEK more likely means MEK1_2 than MSK.
    near = sorted(dict.fromkeys([*close, *longer]), key=lambda other: not other.startswith(key))[:3]
    return [other for one in near for other in spellings[one]]


def nearest(name: str, known: Iterable[str]) -> str:
    """To follow a complaint about an unknown name."""
    if not (names := near_names(name, known)):
        return "; no name is near it"
    case = " (names are case-sensitive)" if names[0].lower() == name.lower() else ""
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

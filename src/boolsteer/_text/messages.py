"""Telling users of a doubt."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Collection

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

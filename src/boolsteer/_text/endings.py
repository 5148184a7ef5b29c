"""What the name of an output file says of its format."""

import os
import re
from collections.abc import Sequence

from boolsteer._errors import InputError

_FORMATS = {
    **{name: name for name in ("json", "csv", "html", "svg")},
    "htm": "html",
    **dict.fromkeys(("txt", "text", "table", "log", "out", "md", "dat", "tmp"), "table"),
}


def format_of(path: str | os.PathLike[str] | None, possible: Sequence[str]) -> str:
    """The first of those `possible` if the name has no ending, or one that only says that it is text."""
    match = re.search(r"[^/\\]\.([A-Za-z][A-Za-z0-9]{0,5})$", os.fspath(path or ""))
    format = _FORMATS.get(match[1].lower(), "") if match else "table"
    if format in possible or format == "table":
        return format if format in possible else possible[0]
    *others, last = (".txt" if name == "table" else f".{name}" for name in possible)
    remedy = "; an SVG opens in any drawing program, and a page prints to PDF" * ("svg" in possible)
    raise InputError(f"{os.fspath(path or '')}: this command can write {', '.join(others)} or {last}{remedy}")

"""Results that were saved."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from .._formats.draft import warn
from .._formats.json_text import parse_json
from .._formats.text import label, read_text
from .._results.codec import from_document

_MAX_STREAMED = 2**30


def load_result(source: str | os.PathLike[str]) -> Any:
    """The result whose JSON is in a file, or is the given text; of the class that wrote it."""
    is_text = isinstance(source, str) and source.lstrip().startswith("{")
    name = "the text" if is_text else label(source)
    result = from_document(parse_json(str(source) if is_text else _read(source), name), name)
    if result._doubt:
        warn(f"{name}: {result._doubt}; ask the question again")
    elif result._kind == "screen":
        from .._screening.folder import warn_of_stored_rows

        warn_of_stored_rows(result, None if is_text else Path(source).parent)
    return result


def _read(path: str | os.PathLike[str]) -> str:
    # Whatever was written must open again, so a real file may be of any size; a device or a pipe may not.
    size = os.path.getsize(path) if os.path.isfile(path) else 0  # noqa: PTH113, PTH202
    return read_text(path, max(size, _MAX_STREAMED))

"""Opening what was saved: a result, or the record of a screen."""

import os
from pathlib import Path

from boolsteer._results.result import Result
from boolsteer._results.screen import ScreenResult
from boolsteer._results.stored.errata import erratum
from boolsteer._results.stored.json_reader import from_document
from boolsteer._screening.folder import warn_of_stored_rows
from boolsteer._text.decoding import FilePath, label, read_text
from boolsteer._text.json_text import parse_json
from boolsteer._text.messages import warn

_MAX_STREAMED = 2**30


def open_result(source: FilePath) -> Result:
    is_text = isinstance(source, str) and source.lstrip().startswith("{")
    name = "the text" if is_text else label(source)
    result = from_document(parse_json(str(source) if is_text else _read(source), name), name)
    if doubt := erratum(result):
        warn(f"{name}: {doubt}; ask the question again")
    elif isinstance(result, ScreenResult):
        warn_of_stored_rows(result, None if is_text else Path(source).parent)
    return result


def _read(path: str | os.PathLike[str]) -> str:
    # Whatever was written must open again, so a real file may be of any size; a device or a pipe may not.
    size = os.path.getsize(path) if os.path.isfile(path) else 0  # noqa: PTH113, PTH202
    return read_text(path, max(size, _MAX_STREAMED))

"""Tables as spreadsheets save them: any usual separator, a title above the header, blank rows."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from boolsteer._errors import InputError
from boolsteer._text.decoding import FilePath, label, read_text
from boolsteer._text.lines import COMMENT

Row: TypeAlias = tuple[int, list[str]]
"""The line on which a row starts, and its cells."""

_SEPARATORS = ",;\t"


def read_table(path: FilePath, required: Sequence[str]) -> list[Row]:
    """The first row that names all `required` columns, and those below it, ready for `records`.

    Columns are keyed in lower case with `_` for spaces and hyphens (`Max size` is `max_size`).
    """
    name, text = label(path), read_text(path)
    wanted = set(map(_key, required))
    rows = find_table(text, name, lambda cells: wanted <= set(map(_key, cells)))
    if not rows:
        raise InputError(f"{name}: no header row names the columns {', '.join(required)}")
    line, header = rows[0]
    return [(line, [_key(cell) for cell in header]), *rows[1:]]


def _key(cell: str) -> str:
    return re.sub(r"[\s_-]+", "_", cell.lower()).strip("_")


def find_table(text: str, name: str, is_header: Callable[[list[str]], bool]) -> list[Row]:
    """The header and the rows below it, split by the separator that gives the widest header, or nothing."""
    best: tuple[Row, Iterator[Row]] | None = None
    for separator in _SEPARATORS:
        rows = split_rows(text, separator, name)
        header = next((row for row in rows if is_header(row[1])), None)
        if header and (best is None or (-header[0], len(header[1])) > (-best[0][0], len(best[0][1]))):
            best = header, rows
    return [best[0], *best[1]] if best else []


def split_rows(text: str, separator: str, name: str) -> Iterator[Row]:
    """The rows that are neither blank nor a comment."""
    # A last line of its own shows whether a quote was left open and swallowed the rows after it.
    end = text.count("\n") + 2
    text = re.sub(rf"(?m)^ *{COMMENT}(?![,;\t]).*", "", text)
    reader = csv.reader(io.StringIO(text + "\n\0"), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num == end and line < end:
                raise InputError(f"{name}, line {line}: a quotation mark is never closed")
            cells = [cell.strip() for cell in cells]
            if line < end and any(cells) and not re.match(f"{COMMENT}.", cells[0]):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {line}: not a table: {error}") from None


def records(rows: list[Row], name: str) -> list[tuple[int, dict[str, str]]]:
    """The rows below the first, keyed by its cells."""
    (line, header), *body = rows
    named = [column for column in header if column]
    if len(set(named)) < len(named):
        twice = next(column for column in named if named.count(column) > 1)
        raise InputError(f"{name}, line {line}: two columns are called {twice!r}")
    # Row names, as R and pandas write them, have a first column without a heading.
    first = header.index(named[0])
    result = []
    for line, cells in body:
        for position, cell in enumerate(cells[first:], first):
            if cell and (position >= len(header) or not header[position]):
                cause = f"{cell[:60]!r} is in a column without a heading; does a cell need quotes?"
                raise InputError(f"{name}, line {line}: {cause}")
        cells += [""] * (len(header) - len(cells))
        result.append((line, {column: cell for column, cell in zip(header, cells, strict=False) if column}))
    return result

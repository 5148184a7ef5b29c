"""Tables as spreadsheets save them: any usual separator, a title above the header, blank rows."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeAlias

from boolsteer._errors import InputError
from boolsteer._text.lines import COMMENT
from boolsteer._text.messages import listing, warn

Row: TypeAlias = tuple[int, list[str]]
"""The line on which a row starts, and its cells."""

_SEPARATORS = ",;\t"


def headed_table(
    text: str, name: str, headers: Sequence[set[str]], synonyms: Mapping[str, str] = {}
) -> list[Row]:
    """The rows from the first that has all columns of one of `headers`, or nothing.

    Columns are keyed in lower case with `_` for spaces and hyphens (`Max size` is `max_size`). A row that is
    commented out is counted in a warning, since a name can start with `#` too.
    """

    def keys(cells: list[str]) -> list[str]:
        return [synonyms.get(key, key) for key in map(_key, cells)]

    rows = find_table(text, name, lambda cells: any(header <= set(keys(cells)) for header in headers))
    if not rows:
        return []
    (line, header), *body = rows
    kept, lines = {number for number, _ in rows}, enumerate(text.split("\n")[line:], line + 1)
    like_row = re.compile(
        rf'[\s"]*{COMMENT}' + (r"[^,;\t]*[,;\t]+\s*[^,;\t\s]" if len(header) > 1 else r"[^\s#]")
    )
    if skipped := [
        str(number) for number, content in lines if number not in kept and like_row.match(content)
    ]:
        which = (
            "1 row starts with # and was"
            if len(skipped) == 1
            else f"{len(skipped):,} rows start with # and were"
        )
        warn(f"{name}: {which} skipped as a comment: line {listing(skipped)}")
    return [(line, keys(header)), *body]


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
    """The rows that are not blank, a comment, or the fence of a table that was copied from Markdown."""
    # A last line of its own shows whether a quote was left open and swallowed the rows after it.
    end = text.count("\n") + 2
    text = re.sub(rf"(?m)^ *(?:{COMMENT}(?![,;\t]).*|```\w* *$)", "", text)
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

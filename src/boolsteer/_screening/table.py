"""The table of questions: its columns, and what their cells mean."""

from __future__ import annotations

import re
from difflib import get_close_matches
from itertools import zip_longest
from typing import Any, NamedTuple

from boolsteer._errors import InputError
from boolsteer._questions.cells import COLUMNS, read_cell
from boolsteer._text.decoding import FilePath, label
from boolsteer._text.tables import read_table, records

_NAMES = ("id", "name")
_NOTE = re.compile(r"notes?(?:_.+|[0-9]+)?")
_REQUIRED = ("model", "target")


class Row(NamedTuple):
    """`fault` says why the row could not be split into its columns."""

    line: int
    cells: dict[str, str]
    fault: str | None = None

    @property
    def name(self) -> str:
        return " ".join(filter(None, map(self.cells.get, _NAMES)))

    @property
    def notes(self) -> dict[str, str]:
        return {column: cell for column, cell in self.cells.items() if _NOTE.fullmatch(column)}

    def arguments(self) -> dict[str, Any]:
        """The filled cells, as arguments of `control`."""
        if self.fault:
            raise InputError(self.fault)
        for column in _REQUIRED:
            if not self.cells.get(column):
                raise InputError(f"the row has no {column}")
        filled = {name: read_cell(c, self.cells[c]) for c, name in COLUMNS.items() if self.cells.get(c)}
        return {column: self.cells[column] for column in _REQUIRED} | filled


def read_questions(path: FilePath) -> list[Row]:
    name = label(path)
    header, *body = read_table(path, _REQUIRED)
    line, columns = header
    records([header], name)
    for column in filter(None, columns):
        if column not in (*_REQUIRED, *COLUMNS, *_NAMES) and not _NOTE.fullmatch(column):
            (nearest,) = get_close_matches(column, [*_REQUIRED, *COLUMNS, *_NAMES], 1, 0)
            raise InputError(
                f"{name}, line {line}: unknown column {column!r}; the nearest name is {nearest}. "
                f"To keep it as a note, call it note_{column}"
            )
    if not body:
        raise InputError(f"{name}: there is no question below the header")
    rows = []
    for line, cells in body:
        try:
            rows.append(Row(*records([header, (line, cells)], name)[0]))
        except InputError as error:
            fault = str(error).removeprefix(f"{name}, line {line}: ")
            rows.append(Row(line, dict(zip_longest(columns, cells[: len(columns)], fillvalue="")), fault))
    return rows

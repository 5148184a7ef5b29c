"""The table of questions: its columns, and what their cells mean."""

from __future__ import annotations

from itertools import zip_longest
from typing import Any, NamedTuple

from boolsteer._errors import InputError
from boolsteer._questions.cells import COLUMNS, check_columns, is_note, read_cell
from boolsteer._questions.values import InFolder
from boolsteer._text.decoding import FilePath, label
from boolsteer._text.sources import read_table_text
from boolsteer._text.tables import headed_table, records

_NAMES = ("id", "name")
_POSITIONAL = ("model", "target")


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
        return {column: cell for column, cell in self.cells.items() if is_note(column)}

    def arguments(self, folder: str = "") -> dict[str, Any]:
        """The filled cells, as arguments of `control`. Files in them are looked for in `folder`."""
        if self.fault:
            raise InputError(self.fault)
        filled = {column: cell for column, cell in self.cells.items() if cell}
        options = {COLUMNS[c]: read_cell(c, cell, folder) for c, cell in filled.items() if c in COLUMNS}
        return options | {
            column: InFolder(filled[column], folder) for column in _POSITIONAL if column in filled
        }


def read_questions(path: FilePath, has_target: bool = False) -> list[Row]:
    name = label(path)
    table = headed_table(read_table_text(path), name, [{"model"}, {"scenarios"}])
    if not table:
        raise InputError(f"{name}: no header row names the column model")
    header, *body = table
    if not (has_target or {"target", "scenarios"}.intersection(header[1])):
        raise InputError(
            f"{name}: no header row names the columns model, target; add that column, or give --target"
        )
    columns = header[1]
    check_columns(header, name, [*_POSITIONAL, *COLUMNS, *_NAMES])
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

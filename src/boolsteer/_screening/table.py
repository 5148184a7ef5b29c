"""The table of questions: its columns, and what their cells mean."""

from typing import Any, NamedTuple

from boolsteer._errors import InputError
from boolsteer._questions.cells import COLUMN_WORDS, COLUMNS, read_cell
from boolsteer._questions.values import InFolder
from boolsteer._text.columns import Layout, no_header, read_table
from boolsteer._text.sources import Table, open_table

_NAMES = ("id", "name")
_POSITIONAL = ("model", "target")
_LAYOUT = Layout(
    {column: COLUMN_WORDS.get(column, "") for column in (*_NAMES, *_POSITIONAL, *COLUMNS)},
    [{"model"}, {"scenarios"}],
    "name",
    several={"fix", "baseline", "mutations", "exclude", "only"},
    literal=_NAMES,
    is_strict=True,
)


class Row(NamedTuple):
    """`fault` says why the row could not be split into its columns."""

    line: int
    cells: dict[str, str]
    notes: dict[str, str] = {}  # noqa: RUF012  (it is never changed)
    fault: str | None = None

    @property
    def name(self) -> str:
        return " ".join(filter(None, map(self.cells.get, _NAMES)))

    def arguments(self, folder: str = "") -> dict[str, Any]:
        """The filled cells, as arguments of `control`. Files in them are looked for in `folder`."""
        if self.fault:
            raise InputError(self.fault)
        filled = {column: cell for column, cell in self.cells.items() if cell}
        options = {COLUMNS[c]: read_cell(c, cell, folder) for c, cell in filled.items() if c in COLUMNS}
        return options | {
            column: InFolder(filled[column], folder) for column in _POSITIONAL if column in filled
        }


def read_questions(table: Table, has_target: bool = False) -> tuple[list[Row], str]:
    """Also the folder at which the paths in its cells start."""
    source = open_table(table, "the questions")
    records = read_table(source, _LAYOUT, keep_faults=True)
    if records is None:
        raise no_header(source, "the column model")
    if not records:
        raise InputError(f"{source.name}: there is no question below the header")
    if not (has_target or {"target", "scenarios"} & records[0].cells.keys()):
        raise InputError(
            f"{source.name}: no header row names the columns model, target; add that column, or give --target"
        )
    rows = [
        Row(one.line, {column: ", ".join(one.filled(column)) for column in one.cells}, one.notes, one.fault)
        for one in records
    ]
    return rows, source.folder

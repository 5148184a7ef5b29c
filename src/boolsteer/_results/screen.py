"""The state of a screen: how each row ended, and which strategies hold in how many."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from boolsteer._model.treatment import Treatment
from boolsteer._results import wording
from boolsteer._results.csv_text import to_csv
from boolsteer._results.layout import columns, counted, paragraph, sections
from boolsteer._results.result import Result, Table

_SHOWN = 20
_COUNTS = ("holds_in", "needless_in", "absent_in", "unknown_in")


@dataclass(frozen=True)
class RowStatus:
    """`row` counts the questions from 1, `line` the lines of their file. `result` is a path in the folder."""

    row: int
    line: int
    name: str
    model: str
    target: str
    notes: dict[str, str]
    status: Literal["complete", "incomplete", "failed", "pending"] = "pending"
    strategies: int | None = None
    complete_to_size: int | None = None
    result: str | None = None
    problem: str | None = None

    def __str__(self) -> str:
        name = f" ({self.name})" if self.name else ""
        return f"row {self.row}{name}, line {self.line}: {self.problem or self.status}"


@dataclass(frozen=True, repr=False)
class StrategyCount(Treatment):
    """Each row of the screen is counted once.

    Attributes:
        rows: Those that list it: there it is proved to work, and to be minimal.
        needless_in: How many list a proper subset of it. The whole need not work there.
        absent_in: How many others were searched to its size: there it fails, or is not allowed.
        unknown_in: How many were not searched to its size.
    """

    rows: tuple[int, ...]
    needless_in: int
    absent_in: int
    unknown_in: int

    __hash__ = Treatment.__hash__

    @property
    def holds_in(self) -> int:
        return len(self.rows)


@dataclass(frozen=True, repr=False, kw_only=True)
class ScreenResult(Result):
    """`summary` has each strategy that some row lists, the most frequent first.

    Attributes:
        reused: How many rows were answered by an earlier run.
    """

    _kind = "screen"

    reused: int
    rows: tuple[RowStatus, ...]
    summary: tuple[StrategyCount, ...]

    def _table(self) -> Table:
        rows = [[str(s), s.size, *(getattr(s, c) for c in _COUNTS), _ranges(s.rows)] for s in self.summary]
        return ["strategy", "size", *_COUNTS, "rows"], rows

    def __str__(self) -> str:
        statuses = Counter(row.status for row in self.rows)
        title = f"{counted(len(self.rows), 'row')}: " + ", ".join(
            f"{statuses[status]:,} {status}" for status in sorted(statuses)
        )
        title += f" ({self.reused:,} kept from an earlier run)." if self.reused else "."
        table, legend = None, f"No row lists a strategy{self._so_far}."
        if self.summary:
            table = columns(
                ([*(getattr(s, c) for c in _COUNTS), wording.spell(s)] for s in self.summary[:_SHOWN]),
                ["holds", "needless", "absent", "unknown", "strategy"],
            )
            legend = (
                "The figures count rows. Holds: it is a minimal strategy. Needless: a part of it is one.\n"
                "Absent: it is not allowed, or fails by that row's method.\n"
                "Unknown: the row was not searched to that size."
            )
        more = len(self.summary) - _SHOWN
        return sections(
            paragraph(title),
            table,
            f"... and {more:,} more in summary.csv." if more > 0 else None,
            paragraph(legend),
            None
            if self.complete
            else "INCOMPLETE: rows.csv says why. Run it again to redo the unfinished rows.",
        )


def _ranges(rows: tuple[int, ...]) -> str:
    """As `1..3 7`: a spreadsheet would take `1-3` for a date."""
    runs = ([row for _, row in run] for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]))
    return " ".join(f"{run[0]}..{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def rows_csv(screen: ScreenResult) -> str:
    header = ["row", "line", "name", "model", "target", "status"]
    header += ["strategies", "complete_to_size", "result", "problem"]
    notes = list(dict.fromkeys(column for row in screen.rows for column in row.notes))
    cells = ([*(getattr(row, c) for c in header), *map(row.notes.get, notes)] for row in screen.rows)
    return to_csv(header + notes, cells)

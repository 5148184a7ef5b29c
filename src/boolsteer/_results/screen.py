"""The state of a screen: how each row ended, and which strategies hold in how many."""

from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from boolsteer._model.treatment import Treatment
from boolsteer._results.result import Result, Table

COUNTS = ("holds_in", "needless_in", "absent_in", "unknown_in")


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
        rows = [[str(s), s.size, *(getattr(s, c) for c in COUNTS), _ranges(s.rows)] for s in self.summary]
        return ["strategy", "size", *COUNTS, "rows"], rows


def _ranges(rows: tuple[int, ...]) -> str:
    """As `1..3 7`: a spreadsheet would take `1-3` for a date."""
    runs = ([row for _, row in run] for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]))
    return " ".join(f"{run[0]}..{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)

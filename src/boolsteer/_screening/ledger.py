"""The running account of a screen."""

from dataclasses import replace
from typing import Any

from boolsteer._display.wording import STOPS
from boolsteer._results.result import Stop
from boolsteer._results.screen import RowStatus, ScreenResult
from boolsteer._screening.table import Row
from boolsteer._screening.tally import Findings, Tally


class Ledger:
    """Rows count from 1. `changed` says whether anything has happened since the last `result`."""

    def __init__(self, rows: list[Row]) -> None:
        self._rows = [
            RowStatus(
                number, row.line, row.name, row.cells.get("model", ""), row.cells.get("target", ""), row.notes
            )
            for number, row in enumerate(rows, 1)
        ]
        self._tally = Tally()
        self._stopped: Stop | None = None
        self._ended = self._unfinished = self._reused = 0
        self.changed = True

    def record(self, row: int, file: str, findings: Findings, reused: bool = False) -> None:
        self._tally.add(row, findings.strategies)
        self._reused += reused
        self._end(
            row,
            status="complete" if findings.complete else "incomplete",
            strategies=len(findings.strategies),
            complete_to_size=findings.complete_to_size,
            result=file,
            problem=None if findings.complete else STOPS[findings.stopped or "proof-limit"],
        )

    def fail(self, row: int, cause: str) -> None:
        self._end(row, status="failed", problem=cause)

    def _end(self, row: int, **ending: Any) -> None:
        self._rows[row - 1] = replace(self._rows[row - 1], **ending)
        self._ended += 1
        self._unfinished += ending["status"] != "complete"
        self.changed = True

    def abandon(self, stopped: Stop, cause: str | None) -> None:
        """The rows that are pending stay so."""
        self._stopped = stopped
        self._rows = [replace(row, problem=cause) if row.status == "pending" else row for row in self._rows]

    def status(self) -> str:
        trouble = f", {self._unfinished:,} failed or incomplete" if self._unfinished else ""
        return f"{self._ended:,} of {len(self._rows):,} rows done{trouble}"

    def result(self) -> ScreenResult:
        self.changed = False
        return ScreenResult(
            complete=all(row.status == "complete" for row in self._rows),
            stopped=self._stopped,
            reused=self._reused,
            rows=tuple(self._rows),
            summary=self._tally.counts([row.complete_to_size for row in self._rows]),
        )

"""What all results have in common."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, TypeAlias

from .._errors import InputError
from .._version import __version__

Stop: TypeAlias = Literal["timeout", "limit", "proof-limit", "worker-died", "interrupted"]
Table: TypeAlias = tuple[Sequence[str], Sequence[Sequence[object]]]

FAULTY_RELEASE = "0.1.0"
FAULTY_PROOF = (
    f"boolsteer {FAULTY_RELEASE} could overlook an attractor under async or general update, so what it gave as "
    "proved may be wrong or incomplete"
)

_REPR_LINES = 80


@dataclass(frozen=True, repr=False, kw_only=True)
class Result(ABC):
    """`str` gives the table that the command line prints.

    Attributes:
        complete: False if anything is missing or unsettled.
        stopped: What ended the work early, if anything.
    """

    _kind: ClassVar[str]

    complete: bool = True
    stopped: Stop | None = None
    _release: str = field(default=__version__, compare=False)
    """The one that computed it. Saving it again does not make it newer."""

    @abstractmethod
    def _table(self) -> Table:
        """The header and rows of the CSV and of the DataFrame."""

    @abstractmethod
    def __str__(self) -> str: ...

    @property
    def _proved_for(self) -> str | None:
        """The kind of attractor that had to be found or ruled out for this result, if any."""
        question = getattr(self, "question", None)
        if question is not None:
            return question.attractors if question.known_attractors is None else None
        return getattr(self, "update", None)

    @property
    def _doubt(self) -> str | None:
        """A warning, if the result rests on a proof that has since been found faulty."""
        return (
            FAULTY_PROOF
            if self._release == FAULTY_RELEASE and self._proved_for in ("async", "general")
            else None
        )

    @property
    def _shortfall(self) -> Stop | None:
        """Why it is incomplete. Undecided candidates stop nothing, so `stopped` does not tell of them."""
        return None if self.complete else self.stopped or "proof-limit"

    @property
    def _so_far(self) -> str:
        """To follow a count, lest it be taken for final."""
        return "" if self.complete else " so far"

    def __repr__(self) -> str:
        lines = str(self).split("\n")
        if len(lines) > _REPR_LINES:
            # The end says what is guaranteed, and whether anything is missing.
            lines[_REPR_LINES - 12 : -12] = [f"[{len(lines) - _REPR_LINES:,} more lines: print() shows them]"]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        from .notebook import result_html

        return result_html(self)

    def to_json(self) -> str:
        """Everything in the result; `load_result` reads it back."""
        from .codec import to_json

        return to_json(self)

    def to_csv(self) -> str:
        """Each row says whether the result is complete; an incomplete one has a row even if it is empty."""
        from .csv_text import to_csv

        header, rows = self._table()
        if not rows and not self.complete:
            rows = [[None] * len(header)]
        return to_csv([*header, "complete"], [[*row, self.complete] for row in rows])

    def to_dataframe(self) -> Any:
        """The rows of the CSV as a `pandas.DataFrame`, with `complete` in its `attrs`."""
        try:
            import pandas
        except ImportError:
            raise InputError("a DataFrame needs pandas: install boolsteer with the extra 'pandas'") from None
        header, rows = self._table()
        frame = pandas.DataFrame(rows, columns=header)
        frame.attrs["complete"] = self.complete
        return frame

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the JSON, whole or not at all."""
        from .._formats.files import write_whole

        write_whole(path, self.to_json())

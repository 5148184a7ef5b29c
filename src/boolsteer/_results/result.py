"""What all results have in common."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from types import ModuleType
from typing import Any, ClassVar, Literal

from boolsteer._errors import InputError
from boolsteer._model.levels import spell_values
from boolsteer._model.record import Record
from boolsteer._version import __version__
lazy import boolsteer._views as _views
lazy from boolsteer._results.stored.csv_text import to_csv
lazy from boolsteer._results.stored.json_writer import json_parts
lazy from boolsteer._text.files import write_whole

Stop = Literal["timeout", "limit", "proof-limit", "worker-died", "interrupted"]
type Table = tuple[Sequence[str], Sequence[Sequence[object]]]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result(Record, ABC):
    """`str` gives the table that the command line prints.

    Attributes:
        complete: False if anything is missing or unsettled.
        stopped: What ended the work early, if anything.
        levels: For each multi-valued species, its threshold variables from level 1 up.
    """

    _kind: ClassVar[str]

    complete: bool = True
    stopped: Stop | None = None
    levels: dict[str, tuple[str, ...]] = field(default_factory=dict)
    _release: str = field(default=__version__, compare=False)
    """The one that computed it. Saving it again does not make it newer."""

    @abstractmethod
    def _table(self) -> Table:
        """The header and rows of the CSV and of the DataFrame."""

    @property
    def _proved_for(self) -> str | None:
        """The kind of attractor that had to be found or ruled out for this result, if any."""
        question = getattr(self, "question", None)
        if question is not None:
            return question.attractors if question.known_attractors is None else None
        return getattr(self, "update", None)

    def _spell(self, values: Mapping[str, int]) -> str:
        """A subspace, in levels."""
        return spell_values(values, self.levels)

    def __str__(self) -> str:
        return str(views().as_text(self))

    def __repr__(self) -> str:
        return str(views().abridged(self))

    def _repr_html_(self) -> str:
        return str(views().in_notebook(self))

    def to_json(self) -> str:
        """Everything in the result; `load_result` reads it back."""
        return "".join(json_of(self))

    def to_csv(self) -> str:
        """Each row says whether the result is complete; an incomplete one has a row even if it is empty."""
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
        write_whole(path, json_of(self))


def views() -> ModuleType:
    """The one way up: Python asks a value itself how it is shown."""
    return _views


def json_of(result: Result) -> Iterator[str]:
    return json_parts(result, result._kind, result._release)


def table_of(result: Result) -> Table:
    return result._table()


def kind_of(result: Result) -> str:
    return result._kind


def shortfall(result: Result) -> Stop | None:
    """Why it is incomplete. Undecided candidates stop nothing, so `stopped` does not tell of them."""
    return None if result.complete else result.stopped or "proof-limit"


def release_of(result: Result) -> str:
    return result._release


def proved_for(result: Result) -> str | None:
    return result._proved_for

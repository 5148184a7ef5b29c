"""A list of attractors."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from boolsteer._model.kinds import Update
from boolsteer._results import wording
from boolsteer._results.layout import columns, counted, paragraph, sections
from boolsteer._results.result import Result, Table

_MOST_ON_TERMINAL = 20
_VALUES_ON_TERMINAL = 600
"""About a hundred lines."""


@dataclass(frozen=True)
class Attractor:
    """`fixed` has the variables that are constant in it, `states` its size and `state` one of its states."""

    fixed: dict[str, int]
    states: int
    state: dict[str, int]


@dataclass(frozen=True, repr=False, kw_only=True)
class Attractors(Result):
    """Iterating gives the attractors, stable states first.

    Attributes:
        one_to_one: Whether each minimal trap space holds one attractor, and none lies outside them.
        faithful: Whether, besides, each attractor moves in all that its minimal trap space leaves free.
        from_: The start from which they can be reached, if one was given.
    """

    _kind = "attractors"

    update: Update
    one_to_one: bool | None
    faithful: bool | None
    attractors: tuple[Attractor, ...]
    from_: dict[str, int] | None = None

    def __iter__(self) -> Iterator[Attractor]:
        return iter(self.attractors)

    def __len__(self) -> int:
        return len(self.attractors)

    def _table(self) -> Table:
        rows = [[number, a.states, self._spell(a.fixed)] for number, a in enumerate(self, 1)]
        return ["attractor", "states", "fixed"], rows

    def __str__(self) -> str:
        return self._listed(len(self))

    def _on_terminal(self) -> str:
        sizes = accumulate(len(attractor.fixed) for attractor in self.attractors[:_MOST_ON_TERMINAL])
        return self._listed(max(1, sum(size <= _VALUES_ON_TERMINAL for size in sizes)))

    def _listed(self, most: int) -> str:
        start = f" from {self._spell(self.from_)}" if self.from_ else ""
        stable = sum(attractor.states == 1 for attractor in self)
        title = (
            f"{counted(len(self), 'attractor')}{self._so_far}{start} under {wording.UPDATES[self.update]} update: "
            f"{counted(stable, 'stable state')}, {len(self) - stable:,} cyclic."
        )
        if self.one_to_one is not None:
            title += f" Minimal trap spaces {'match' if self.one_to_one else 'do not match'} them one to one"
            title += (
                ", but some hold still what their space leaves free."
                if self.one_to_one and not self.faithful
                else "."
            )
        rows = [
            (number, f"{a.states:,}", self._space(a.fixed))
            for number, a in enumerate(self.attractors[:most], 1)
        ]
        table = columns(rows, ["#", "states", "constant variables"]) if rows else None
        cut = f"Showing {most} of {len(self):,}. -o FILE writes them all, and `boolsteer fates` sums them up."
        return sections(
            paragraph(title), table, paragraph(cut * (most < len(self))), wording.incomplete(self.stopped)
        )

"""Basins, and the spaces of attraction inside them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from boolsteer._model.kinds import Update
from boolsteer._results import wording
from boolsteer._results.layout import columns, counted, paragraph, sections
from boolsteer._results.result import Result, Table, shortfall


@dataclass(frozen=True)
class Basin:
    """Of one attractor, named by its constant variables, or else of all attractors in the target.

    Attributes:
        weak: How many states can reach it.
        strong: How many can reach nothing else.
        weak_subspaces: On request, disjoint subspaces that make up the weak basin; likewise the strong one.
    """

    fixed: dict[str, int] | None
    weak: int
    strong: int
    weak_subspaces: tuple[dict[str, int], ...] | None = None
    strong_subspaces: tuple[dict[str, int], ...] | None = None


@dataclass(frozen=True, repr=False, kw_only=True)
class Basins(Result):
    """Iterating gives the basins. `states` counts the whole state space."""

    _kind = "basins"

    update: Update
    target: str | None
    states: int
    basins: tuple[Basin, ...]

    @property
    def _proved_for(self) -> str | None:
        return self.update if self.target is None else None

    def __iter__(self) -> Iterator[Basin]:
        return iter(self.basins)

    def __len__(self) -> int:
        return len(self.basins)

    def _of(self, basin: Basin) -> str:
        return self.target or self._space(basin.fixed or {})

    def _spaces(self, spaces: tuple[dict[str, int], ...] | None) -> str | None:
        return None if spaces is None else "; ".join(map(self._space, spaces))

    def _table(self) -> Table:
        rows = [
            [self._of(b), b.weak, b.strong, self._spaces(b.weak_subspaces), self._spaces(b.strong_subspaces)]
            for b in self
        ]
        return ["of", "weak", "strong", "weak_subspaces", "strong_subspaces"], rows

    def __str__(self) -> str:
        rows = []
        for basin in self:
            text = self._of(basin)
            if basin.weak_subspaces is not None:
                text += f"\nweak: {self._spaces(basin.weak_subspaces)}\nstrong: {self._spaces(basin.strong_subspaces)}"
            rows.append((*(f"{n:,} ({n / self.states:.1%})" for n in (basin.weak, basin.strong)), text))
        title = (
            f"Basins under {wording.UPDATES[self.update]} update, among {counted(self.states, 'state')}. A state "
            "of the weak basin can end there; one of the strong basin can end nowhere else."
        )
        table = columns(rows, ["weak", "strong", "of"]) if rows else None
        return sections(paragraph(title), table, wording.incomplete(self.stopped))


@dataclass(frozen=True, repr=False, kw_only=True)
class SpacesOfAttraction(Result):
    """Iterating gives the spaces. If one was `tested`, they are that one or none; else the maximal ones."""

    _kind = "spaces-of-attraction"

    update: Update
    target: str
    restricted: bool
    max_size: int | None
    tested: dict[str, int] | None
    spaces: tuple[dict[str, int], ...]

    def __iter__(self) -> Iterator[dict[str, int]]:
        return iter(self.spaces)

    def __len__(self) -> int:
        return len(self.spaces)

    def _table(self) -> Table:
        return ["fixed_variables", "fixed"], [[len(space), self._spell(space)] for space in self]

    def __str__(self) -> str:
        where = "the network restricted to it" if self.restricted else "the network"
        about = f"of attraction of {self.target} in {where}, under {wording.UPDATES[self.update]} update"
        ending = wording.incomplete(shortfall(self))
        if self.tested is not None:
            verb = "is" if self.spaces else "is not" if self.complete else "may or may not be"
            return sections(paragraph(f"{self._space(self.tested)} {verb} a space {about}."), ending)
        bound = "" if self.max_size is None else f", with up to {counted(self.max_size, 'fixed variable')}"
        title = paragraph(f"{counted(len(self), 'maximal space')}{self._so_far} {about}{bound}.")
        return sections(title, columns([self._space(space)] for space in self), ending)

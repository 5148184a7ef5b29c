"""Basins, and the spaces of attraction inside them."""

from collections.abc import Iterator
from dataclasses import dataclass

from boolsteer._model.kinds import Update
from boolsteer._results.phrases import spell_space
from boolsteer._results.result import Result, Table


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
        return self.target or spell_space(basin.fixed or {}, self.levels)

    def _spaces(self, spaces: tuple[dict[str, int], ...] | None) -> str | None:
        return None if spaces is None else "; ".join(spell_space(space, self.levels) for space in spaces)

    def _table(self) -> Table:
        rows = [
            [self._of(b), b.weak, b.strong, self._spaces(b.weak_subspaces), self._spaces(b.strong_subspaces)]
            for b in self
        ]
        return ["of", "weak", "strong", "weak_subspaces", "strong_subspaces"], rows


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

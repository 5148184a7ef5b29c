"""A list of attractors."""

from collections.abc import Iterator
from dataclasses import dataclass

from boolsteer._model.kinds import Update
from boolsteer._results.result import Result, Table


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

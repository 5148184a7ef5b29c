"""What a search finds."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Literal, TypeAlias

from boolsteer._dynamics.core.steps import Step
from boolsteer._model.treatment import Treatment

Basis: TypeAlias = Literal["percolation", "trap-spaces", "async", "sync", "general", "known-attractors"]


@dataclass(frozen=True, repr=False)
class Strategy(Treatment):
    """A treatment that forces the phenotype, and of which no proper subset does.

    Attributes:
        reaches: The trap space that it leads to, on the variables upstream of the phenotype.
        type: 1 if that trap space lies in the phenotype, 2 if only its attractors do.
        releasable: Whether it is proved that it may be stopped there; None if that proof outgrew its limit.
        rests_on: `percolation` holds under every update. Otherwise, the kind of attractor that was examined.
        steps: The percolation steps that bear on the phenotype, in order.
    """

    reaches: dict[str, int]
    type: Literal[1, 2]
    releasable: bool | None
    rests_on: Basis
    steps: tuple[Step, ...]

    __hash__ = Treatment.__hash__

    @classmethod
    def _deferring(cls, deferred: dict[str, Callable[[], object]], **known: object) -> Strategy:
        """A strategy that works out some fields when they are first read: a table needs neither long one."""
        strategy = object.__new__(cls)
        vars(strategy).update(known, _deferred=deferred)
        return strategy

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            work = vars(self).get("_deferred", {}).get(name)
            if work is None:
                raise AttributeError(f"'Strategy' object has no attribute {name!r}")
            return vars(self).setdefault(name, work())

    def __getstate__(self) -> dict[str, object]:
        return {field.name: getattr(self, field.name) for field in fields(self)}


@dataclass(frozen=True, repr=False)
class Undecided(Treatment):
    """A set whose proof outgrew the limit or, if it `works`, a strategy with such a set among its subsets."""

    works: Literal[True] | None

    __hash__ = Treatment.__hash__


def status_of(case: Undecided) -> str:
    return "works, perhaps not minimal" if case.works else "undecided"

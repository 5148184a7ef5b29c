"""What a search finds."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from boolsteer._dynamics.core.steps import Step
from boolsteer._model.deferring import Deferring
from boolsteer._model.treatment import Treatment
lazy from boolsteer._control.reliance import Dependency

Basis = Literal["percolation", "trap-spaces", "async", "sync", "general", "known-attractors", "fixed-points"]

REACHES_IN_PIECES = "_reaches_in_pieces"
"""What a search defers beside `reaches`: the same, in dictionaries that many strategies share."""


@dataclass(frozen=True, eq=False, repr=False)
class Strategy(Treatment, Deferring):
    """A treatment that forces the phenotype, where no smaller one does.

    Over several scenarios, `reaches` and `steps` are those of the first, and the rest is the worst case.

    Attributes:
        reaches: The trap space that it leads to, on the variables upstream of the phenotype.
        type: 1 if that trap space lies in the phenotype, 2 if only its attractors do.
        releasable: Whether it is proved that it may be stopped there; None if that proof outgrew its limit.
        rests_on: `percolation` holds under every update. Otherwise, the kind of attractor that was examined.
        steps: The percolation steps that bear on the phenotype, in order.
        share: With `min_share`, the fraction of the input settings in which it works; None if unsettled.
        shares: That in each scenario; `share` is their mean.
        dependencies: If they were asked for, the rules that could defeat it, each if it alone were wrong.
        untested: The rules of which that is not known.
    """

    reaches: dict[str, int]
    type: Literal[1, 2]
    releasable: bool | None
    rests_on: Basis
    steps: tuple[Step, ...]
    share: float | None = None
    shares: tuple[float | None, ...] = ()
    dependencies: tuple[Dependency, ...] | None = None
    untested: tuple[str, ...] | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Undecided(Treatment):
    """A set whose proof outgrew the limit or, if it `works`, a strategy with such a set among its smaller ones."""

    works: Literal[True] | None


def status_of(case: Undecided) -> str:
    return "works, perhaps not minimal" if case.works else "undecided"

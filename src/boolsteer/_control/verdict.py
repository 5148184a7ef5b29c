"""One method's verdict on a treatment that the user proposes."""

from __future__ import annotations

from dataclasses import dataclass

from .._dynamics.budget import ProofLimit
from .cell import Cell
from .counterexample import Counterexample, counterexample
from .explanation import Explainer
from .methods import method_named
from .problem import MethodName
from .search import Search
from .strategy import Basis, Treatment, listing_order, nodes_and_edges


@dataclass(frozen=True)
class Verdict:
    """None stands for what was not settled within the limits.

    Attributes:
        minimal: Whether no proper subset is a strategy too; `smaller` lists the smallest ones that are.
    """

    method: MethodName
    works: bool | None
    rests_on: Basis | None = None
    minimal: bool | None = None
    smaller: tuple[Treatment, ...] = ()
    witness: Counterexample | None = None


def judge(cell: Cell, name: MethodName) -> Verdict:
    """The verdict on all of the cell's allowed interventions together."""
    method, held = method_named(name, cell), cell.allowed
    try:
        refutation = method.refute(held)
    except ProofLimit:
        return Verdict(name, None)
    if refutation:
        return Verdict(name, False, witness=counterexample(cell, name, refutation))
    search = Search(method)
    found = [finding for size in range(held.bit_count()) for finding in search.findings(size) if finding]
    smaller = [Treatment(*nodes_and_edges(cell.decode(f.held))) for f in found if f.outcome != "undecided"]
    return Verdict(
        name,
        True,
        Explainer(cell, name).basis(held),
        minimal=False if smaller else None if found else True,
        smaller=tuple(sorted(smaller, key=listing_order)),
    )

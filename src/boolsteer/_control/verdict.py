"""One method's verdict on a treatment that the user proposes."""

from __future__ import annotations

from dataclasses import dataclass

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.counterexample import Counterexample, counterexample
from boolsteer._control.explanation import Explainer
from boolsteer._control.methods import method_named
from boolsteer._control.search.loop import SearchLoop
from boolsteer._control.strategy import Basis
from boolsteer._dynamics.core.budget import ProofLimit
from boolsteer._model.kinds import MethodName
from boolsteer._model.treatment import Treatment, listing_order, nodes_and_edges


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


def judge(network: ControlledNetwork, name: MethodName) -> Verdict:
    """The verdict on all of the cell's allowed interventions together."""
    method, held = method_named(name, network), network.allowed
    try:
        refutation = method.refute(held)
    except ProofLimit:
        return Verdict(name, None)
    if refutation:
        return Verdict(name, False, witness=counterexample(network, name, refutation))
    search = SearchLoop(method)
    found = [finding for size in range(held.bit_count()) for finding in search.findings(size) if finding]
    smaller = [Treatment(*nodes_and_edges(network.decode(f.held))) for f in found if f.outcome != "undecided"]
    return Verdict(
        name,
        True,
        Explainer(network, name).basis(held),
        minimal=False if smaller else None if found else True,
        smaller=tuple(sorted(smaller, key=listing_order)),
    )

"""What is said about a strategy beyond that it is one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from copy import copy
from functools import partial

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.strategy import Basis, Strategy
from boolsteer._dynamics.core.budget import ProofLimit
from boolsteer._dynamics.core.function import ONE
from boolsteer._dynamics.core.steps import Step, StepTracer
from boolsteer._model.kinds import MethodName
from boolsteer._model.treatment import nodes_and_edges

_SHARE = 0.1
"""Whether a permanent strategy may also be stopped is a side question, and gets this much of a proof's limit."""

_AT_ONCE = ContextVar("at_once", default=False)


@contextmanager
def explained_at_once(wanted: bool = True) -> Iterator[None]:
    """Work out the steps of each strategy as it is found, so that a timeout covers that too."""
    token = _AT_ONCE.set(wanted)
    try:
        yield
    finally:
        _AT_ONCE.reset(token)


class Explainer:
    def __init__(self, network: ControlledNetwork, method: MethodName) -> None:
        self._network = network
        self._method = method
        self._tracer = StepTracer(network.treated)
        self._safe: dict[int, bool | None] = {}
        self._escapes: list[int] = []

    def explain(self, held: int) -> Strategy:
        network = self._network
        space = self.reached(held)
        nodes, edges = nodes_and_edges(network.decode(held))
        strategy = Strategy._deferring(
            {
                "reaches": partial(network.treated.decode, space),
                "steps": partial(self._tracer.steps_to, network.phenotype, self._first(held), space),
            },
            nodes=nodes,
            edges=edges,
            type=1 if network.phenotype.on(space) == ONE else 2,
            releasable=self._releasable(held) if self._method in ("percolation", "exact") else True,
            rests_on=self.basis(held),
        )
        return copy(strategy) if _AT_ONCE.get() else strategy

    def reached(self, held: int) -> int:
        network = self._network
        return (
            network.treated.percolate(self._first(held))
            if self._method == "instant"
            else network.settled(held)
        )

    def steps(self, held: int) -> tuple[Step, ...]:
        """All of them, whether they bear on the phenotype or not."""
        return self._tracer.steps(self._first(held))

    def _first(self, held: int) -> int:
        """The trap space from which percolation sets out."""
        network = self._network
        kept = 0 if self._method == "instant" else held
        return held if network.source is None else network.treated.hull(network.start(held), kept)

    def basis(self, held: int) -> Basis:
        network, kind = self._network, self._network.problem.attractors
        space = network.released(held) if self._method == "temporary" else self.reached(held)
        if kind == "none" or network.phenotype.on(space) == ONE:
            return "percolation"
        return kind if network.problem.known is None else "known-attractors"

    def _releasable(self, held: int) -> bool | None:
        """The verdict of `temporary`."""
        network = self._network
        hull = network.stopped(held)
        if hull not in self._safe:
            ruled_out = network.plain.opposite(hull)
            if any(not region & ruled_out for region in self._escapes):
                return False
            try:
                with network.budget.proof(_SHARE):
                    escape = network.untreated_safety.escape(hull)
            except ProofLimit:
                self._safe[hull] = None
            else:
                self._safe[hull] = escape is None
                if escape:
                    self._escapes.append(escape.region)
        return self._safe[hull]

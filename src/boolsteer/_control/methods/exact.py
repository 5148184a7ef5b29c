"""`exact` and `instant`: every attractor that can be reached lies in the phenotype.

Under `exact` the treatment is kept. Under `instant` it only sets the start. Below, A=1 percolates to nothing,
but it lets T oscillate, which sooner or later sets P.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "A", "T": "A & !T", "P": "P | T"}, "P")
>>> [Exact(network).refute(network.treated.encode(held)) is None for held in ({"A": 1}, {"A": 0})]
[True, False]
"""

from collections.abc import Container, Sequence
from functools import cached_property
from random import Random

from boolsteer._control.methods.method import Method, Refutation, Sieve
from boolsteer._dynamics.attractors.safety import Safety
from boolsteer._dynamics.core.circuit import Premises, Trail
from boolsteer._dynamics.core.literals import Bits, Held, Subspace, lowest, members, select
lazy from boolsteer._dynamics.attractors.from_start import FromStart
lazy from boolsteer._dynamics.reachability.lanes import Lanes
lazy from boolsteer._dynamics.reachability.walks import random_state


class Exact(Method):
    _seen_to_work: Container[Held] = ()
    """By the last sieve."""

    @property
    def safety(self) -> Safety:
        return self.network.treated_safety

    @cached_property
    def reachable(self) -> FromStart | None:
        """None where trap spaces settle the question."""
        if self.network.source is None or self.safety.residual_proof is None:
            return None
        network, latches = self.network, self.network.problem.latches
        reset = network.plain.encode(
            {latch: 0 for name in latches if name is not None for latch in latches[name]}
        )
        return FromStart(self.safety, self.safety.residual_proof, network.budget, reset)

    @cached_property
    def sieve(self) -> Sieve | None:
        """A synchronous walk rests on most of the network, so its refutation rules out few other treatments."""
        network, circuit = self.network, self.network.treated
        if self.safety is not network.treated_safety or self.safety.kind != "sync" or circuit.ladders:
            return None
        lanes, random = Lanes(circuit, network.phenotype, network.budget), Random(0)
        has_one_walk = network.plain.both(network.source or 0) == circuit.real and not network.problem.latches

        def failing(many: Sequence[Held]) -> Bits:
            leaving, inside = lanes.verdicts(random_state(circuit, network.source or 0, random), many)
            self._seen_to_work = set(select(many, inside) if has_one_walk else ())
            return leaving

        return failing

    def refute(self, held: Held) -> Refutation | None:
        network = self.network
        if held in self._seen_to_work:
            return None
        if network.rows and network.source is not None and self.safety.kind == "trap-spaces":
            with network.budget.proof():
                return self._in_one_model(held)
        return self.refute_within(held, 0)

    def _in_one_model(self, held: Held) -> Refutation | None:
        """The hull of a start in all models at once is larger than in any one: an argument may use a row both ways."""
        network, stack = self.network, [0]
        while stack:
            if refutation := self.refute_within(held, rows := stack.pop()):
                used = (refutation.premises.unopposed | refutation.escape.region | rows) & network.rows
                if not (clash := used & network.treated.opposite(used)):
                    return refutation._replace(premises=refutation.premises.join(Premises(used)))
                stack += rows | lowest(clash), rows | network.treated.opposite(lowest(clash))
        return None

    def refute_within(self, held: Held, inputs: Subspace) -> Refutation | None:
        """Where some inputs have given literals, which the treatment does not oppose."""
        network = self.network
        if inputs and network.source is not None:
            network = network.starting_from(network.source | inputs)
        if self.reachable:
            route = self.reachable.route(network.start(held), held)
            return route and Refutation(
                route.escape, route.premises.join(network.why_at_start(route.start, held)), route.walk
            )
        space = network.settled(held)
        if network.source is None and inputs & ~space:
            space = network.treated.percolate(space | inputs, members(inputs))
        escape = self.safety.escape(space, held, percolated=True)
        if escape and escape.kind == "unsettled":
            return Refutation(escape, network.why_possible(escape.region, space, held))
        return escape and Refutation(escape, escape.premises.join(network.why_reachable(escape.region, held)))


class Instant(Exact):
    @property
    def safety(self) -> Safety:
        return self.network.untreated_safety

    def refute(self, held: Held) -> Refutation | None:
        network = self.network
        if self.reachable:
            route = self.reachable.route(network.start(held), 0)
            if route is None:
                return None
            needed = route.start if self.safety.kind == "sync" else self._drivers(route.start, held)
            return Refutation(route.escape, network.why_at_start(needed, held), route.walk)
        trail: Trail = []
        escape = self.safety.escape(network.plain.hull(network.start(held), trail=trail))
        if escape is None:
            return None
        at_start, _ = network.plain.trace_hull(escape.region, trail)
        return Refutation(escape, network.why_at_start(at_start, held))

    def _drivers(self, needed: Subspace, held: Held) -> Subspace:
        """A few of some literals that bring back the rest while they wait, as any may unless the update is `sync`."""
        network, kept = self.network, needed
        for literal in network.lookahead.least_wanted_first(needed, held):
            rest = kept ^ (1 << literal)
            if not needed & ~network.plain.percolate(rest, members(rest)):
                kept = rest
        return kept

"""`temporary`: wherever the cell can go once the treatment has done its work and is stopped, it is safe.

It cannot leave the hull of `S` in the untreated network. Below, a pulse of A sets B for good, but P itself falls back.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "0", "B": "A | B", "P": "B"}, "P")
>>> [Temporary(network).refute(network.treated.encode(held)) is None for held in ({"A": 1}, {"P": 1})]
[True, False]
"""

from __future__ import annotations

from boolsteer._control.methods.method import Method, Refutation
from boolsteer._dynamics.core.circuit import Trail
from boolsteer._dynamics.core.literals import Held, Subspace
from boolsteer._dynamics.spaces.escape import Escape


class Temporary(Method):
    def refute(self, held: Held) -> Refutation | None:
        network = self.network
        space = network.settled(held)
        trail: Trail = []
        escape = self._escape(network.stopped(held, trail))
        if escape is None:
            return None
        at_release, _ = network.plain.trace_hull(escape.region, trail)
        return Refutation(escape, network.why_possible(at_release, space, held))

    def _escape(self, hull: Subspace) -> Escape | None:
        return self.network.untreated_safety.escape(hull)


class LastStage(Temporary):
    """The end of a sequence, where the hull is percolated first. Only `--attractors none` can tell."""

    def _escape(self, hull: Subspace) -> Escape | None:
        plain = self.network.plain
        known = self.network.percolated(hull)
        escape = super()._escape(known)
        if escape and escape.kind == "unsettled":
            return escape._replace(region=plain.support(escape.region, plain.possible(known)).unopposed)
        return escape

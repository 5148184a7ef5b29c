"""`temporary`: wherever the cell can go once the treatment has done its work and is stopped, it is safe.

It cannot leave the hull of `S` in the untreated network. Below, a pulse of A sets B for good, but P itself falls back.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "0", "B": "A | B", "P": "B"}, "P")
>>> [Temporary(network).refute(network.treated.encode(held)) is None for held in ({"A": 1}, {"P": 1})]
[True, False]
"""

from boolsteer._control.methods.method import Method, Refutation
from boolsteer._dynamics.core.circuit import Premises, Trail
from boolsteer._dynamics.core.literals import Held, Literals, Subspace
from boolsteer._dynamics.spaces.escape import Escape


class Temporary(Method):
    def refute(self, held: Held) -> Refutation | None:
        network = self.network
        space = network.settled(held)
        trail: Trail = []
        escape = self._escape(network.stopped(held, trail), held)
        if escape is None:
            return None
        at_release, _ = network.plain.trace_hull(escape.region, trail)
        return Refutation(escape, network.why_possible(at_release, space, held))

    def _escape(self, hull: Subspace, held: Held) -> Escape | None:
        safety = self.network.untreated_safety
        space = hull if safety.kind == "none" else self.network.percolated(hull, held)
        return safety.escape(space, percolated=True)


class LastStage(Temporary):
    """The end of a sequence, where the hull is percolated first. Only `--attractors none` can tell."""

    def _escape(self, hull: Subspace, held: Held) -> Escape | None:
        known = self.network.percolated(hull, held)
        escape = self.network.untreated_safety.escape(known, percolated=True)
        return self._outlasting(escape.region, known) if escape and escape.kind == "unsettled" else escape

    def _outlasting(self, literals: Literals, known: Subspace) -> Escape:
        """With all that keeps percolation from ruling these out."""
        plain = self.network.plain
        return Escape("unsettled", plain.support(literals, plain.possible(known)).unopposed, Premises())

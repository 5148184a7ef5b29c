"""`temporary`: wherever the cell can go once the treatment has done its work and is stopped, it is safe."""

from __future__ import annotations

from ..._dynamics.circuit import Trail
from ..._dynamics.escape import Escape
from .method import Method, Refutation


class Temporary(Method):
    def refute(self, held: int) -> Refutation | None:
        cell = self.cell
        space = cell.settled(held)
        trail: Trail = []
        escape = self._escape(cell.stopped(held, trail))
        if escape is None:
            return None
        at_release, _ = cell.plain.trace_hull(escape.region, trail)
        return Refutation(escape, cell.why_possible(at_release, space, held))

    def _escape(self, hull: int) -> Escape | None:
        return self.cell.untreated_safety.escape(hull)


class LastStage(Temporary):
    """The end of a sequence, where the hull is percolated first. Only `--attractors none` can tell."""

    def _escape(self, hull: int) -> Escape | None:
        plain = self.cell.plain
        known = plain.percolate(hull)
        escape = super()._escape(known)
        if escape and escape.kind == "unsettled":
            return escape._replace(region=plain.support(escape.region, plain.possible(known)).used)
        return escape

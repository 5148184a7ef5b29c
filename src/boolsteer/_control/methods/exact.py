"""`exact` and `instant`: every attractor that can be reached lies in the phenotype.

Under `exact` the treatment is kept. Under `instant` it only sets the start.
"""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from ..._dynamics.circuit import Trail
from ..._dynamics.safety import Safety
from .method import Method, Refutation

if TYPE_CHECKING:
    from ..._dynamics.reachable import Reachable


class Exact(Method):
    @property
    def safety(self) -> Safety:
        return self.cell.treated_safety

    @cached_property
    def reachable(self) -> Reachable | None:
        """None where trap spaces settle the question."""
        if self.cell.source is None or self.safety.recurrence is None:
            return None
        from ..._dynamics.reachable import Reachable

        return Reachable(self.safety, self.safety.recurrence, self.cell.budget)

    def refute(self, held: int) -> Refutation | None:
        cell = self.cell
        if self.reachable:
            route = self.reachable.route(cell.start(held), held)
            return route and Refutation(
                route.escape, route.grounds.join(cell.why_at_start(route.start, held)), route.walk
            )
        escape = self.safety.escape(cell.settled(held), held, percolated=True)
        if escape and escape.kind == "unsettled":
            return Refutation(escape, cell.why_possible(escape.region, cell.settled(held), held))
        return escape and Refutation(escape, escape.grounds.join(cell.why_reachable(escape.region, held)))


class Instant(Exact):
    @property
    def safety(self) -> Safety:
        return self.cell.untreated_safety

    def refute(self, held: int) -> Refutation | None:
        cell = self.cell
        if self.reachable:
            route = self.reachable.route(cell.start(held), 0)
            return route and Refutation(route.escape, cell.why_at_start(route.start, held), route.walk)
        trail: Trail = []
        escape = self.safety.escape(cell.plain.hull(cell.start(held), trail=trail))
        if escape is None:
            return None
        at_start, _ = cell.plain.trace_hull(escape.region, trail)
        return Refutation(escape, cell.why_at_start(at_start, held))

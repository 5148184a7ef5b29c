"""Why the untreated cell can avoid the phenotype, for a search that finds nothing."""

from __future__ import annotations

from dataclasses import dataclass

from boolsteer._control.methods.method import Method
from boolsteer._dynamics.spaces.escape import EscapeKind


@dataclass(frozen=True)
class Obstacle:
    """With these `inputs`, the untreated cell can stay in `space`, where the phenotype does not come to hold.

    `kind` is as in a `Counterexample`. Of several scenarios, it is about the one that is named.
    """

    kind: EscapeKind
    inputs: dict[str, int]
    space: dict[str, int]
    scenario: str | None = None


def obstacle_in(method: Method) -> Obstacle | None:
    refutation = method.refute(0)
    if refutation is None:
        return None
    network, (kind, region, _) = method.network, refutation.escape
    plain, real = network.plain, network.treated.real
    needed = (region | refutation.premises.unopposed) & real
    inputs = set(network.problem.model.inputs)
    space = region & real if kind in ("unsettled", "attractor") else plain.percolate(region & real)
    return Obstacle(kind, {v: x for v, x in plain.decode(needed).items() if v in inputs}, plain.decode(space))

"""Why the untreated cell can avoid the phenotype, for a search that finds nothing."""

from dataclasses import dataclass, replace

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.methods import method_named
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.spaces.escape import EscapeKind
from boolsteer._model.kinds import MethodName
from boolsteer._model.record import Record
from boolsteer._problems.problem import Problem


@dataclass(frozen=True, eq=False, repr=False)
class Obstacle(Record):
    """With these `inputs`, the untreated cell can stay in `space`, where the phenotype does not come to hold.

    `kind` is as in a `Counterexample`. Of several scenarios, it is about the one that is named.
    """

    kind: EscapeKind
    inputs: dict[str, int]
    space: dict[str, int]
    scenario: str | None = None


def obstacle_in(problem: Problem, method: MethodName, budget: Budget) -> Obstacle | None:
    """None unless the untreated cell is proved to fail. The answer does not rest on this, but on the search."""
    if problem.latches:
        return None
    network = ControlledNetwork(replace(problem, agents=()), budget)
    try:
        refutation = method_named(method, network).refute(0)
    except ProofLimit:
        return None
    if refutation is None:
        return None
    kind, region, _ = refutation.escape
    plain, real = network.plain, network.treated.real
    needed = 0 if kind == "no-stable-state" else (region | refutation.premises.unopposed) & real
    inputs = set(network.problem.model.inputs)
    space = region & real if kind in ("unsettled", "attractor") else plain.percolate(region & real)
    return Obstacle(kind, {v: x for v, x in plain.decode(needed).items() if v in inputs}, plain.decode(space))

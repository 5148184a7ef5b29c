"""A sequence through attractors as a lab would follow it."""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import and_

from boolsteer._control.nogood import AgentSet
from boolsteer._control.stages import Stage
from boolsteer._control.through.planner import ThroughAttractors
from boolsteer._dynamics.core.circuit import Circuit, Trail
from boolsteer._dynamics.core.literals import Held, Subspace, collect, has, members
from boolsteer._model.treatment import treatment_fields
from boolsteer._problems.problem import inputs_of

_LAST, _FEW = 2, 4


def protocol(planner: ThroughAttractors, stages: Sequence[AgentSet], is_instant: bool) -> Iterator[Stage]:
    network, known = planner.network, planner.first
    circuit, inputs = network.treated, inputs_of([network.problem])
    # A short phenotype is the plainest sign.
    shown = network.phenotype.mask * (len(network.phenotype.regulators) <= _FEW)
    for chosen in stages:
        held = network.held(chosen)
        first = reached = circuit.overwrite(
            reduce(and_, (one.box for one in planner.attractors(known))), held
        )
        if not is_instant:
            reached = reduce(and_, (one.box for one in planner.during(known, held)))
        known = planner.after(known, chosen)
        boxes = [one.box & circuit.real for one in planner.attractors(known)]
        shared = reduce(and_, boxes)
        yield Stage(
            **treatment_fields(planner.agents.of(chosen), inputs),
            reaches=circuit.decode(reached & circuit.real),
            markers=circuit.decode(reached & ~first & circuit.real),
            known=circuit.decode(shared),
            key_markers=circuit.decode(
                (_signs(circuit, first, reached, held) | (reached & ~first & shown)) & circuit.real
            ),
            attractors=tuple(map(circuit.decode, boxes)),
            later_markers=circuit.decode(
                _signs(network.plain, reached, shared, 0) | (shared & ~reached & shown)
            ),
        )


def _signs(circuit: Circuit, before: Subspace, after: Subspace, held: Held) -> Subspace:
    """A few of the values that are new: those from which the others follow, and the last of the others."""
    kept, signs = before & after, after & ~before
    wanted = after & circuit.percolate(circuit.hull(after, held))
    for literal in members(signs):
        if not wanted & ~circuit.percolate(circuit.hull(kept | (signs ^ (1 << literal)), held)):
            signs ^= 1 << literal
    trail: Trail = []
    circuit.percolate(circuit.hull(kept | signs, held), trail=trail)
    following = [literal for literal, _ in trail if has(after & ~before & circuit.real, literal)]
    return (signs | collect(following[-_LAST:])) or collect(members(after & ~before & circuit.real)[:_LAST])

"""A start that is known only by markers: the attractors of the untreated cell that hold those values still."""

from collections.abc import Iterator
from itertools import islice

from boolsteer._dynamics.attractors.listing import FoundAttractor
from boolsteer._dynamics.attractors.reachable import attractor_boxes, attractors_from
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.literals import Subspace
from boolsteer._errors import InputError
from boolsteer._model.intervention import Intervention
from boolsteer._model.levels import spell_values
from boolsteer._problems.problem import Problem

MOST_STARTS = 1000


def attractors_with(problem: Problem, markers: dict[str, int], budget: Budget) -> list[dict[str, int]]:
    """The constant values of each. They are among the attractors that the cell has if the markers are held."""
    model = problem.model
    if problem.family or problem.attractors == "none" or problem.by_stable_states:
        raise InputError(
            "--from 'attractors with ...' needs known rules, and --attractors async, sync, general or trap-spaces"
        )
    variables = [variable for variable in model.variables if variable not in model.hidden]
    plain = Circuit.of(model, variables)
    held = Circuit.of(model.under(Intervention(*marker) for marker in markers.items()), variables)
    wanted, text = plain.canonical(plain.encode(markers)), spell_values(markers, model.levels) or "any values"
    try:
        found = list(islice(_each(held, problem, budget), MOST_STARTS + 1))
        if len(found) > MOST_STARTS:
            raise InputError(
                f"--from: over {MOST_STARTS:,} attractors may have {text}; give more values, such as the inputs'"
            )
        boxes = {one.box for one in found if _is_kept(plain, one, wanted, problem, budget)}
    except ProofLimit:
        raise InputError(
            f"--from: listing the attractors with {text} outgrew --proof-limit; give more values"
        ) from None
    if not boxes:
        raise InputError(f"--from: no attractor of the untreated cell holds {text} still")
    return sorted(map(plain.decode, boxes), key=lambda values: list(values.items()))


def _each(circuit: Circuit, problem: Problem, budget: Budget) -> Iterator[FoundAttractor]:
    kind = problem.attractors
    if kind == "trap-spaces" or kind == "none":
        return (FoundAttractor(box, 0, box) for box in attractor_boxes(circuit, kind, None, budget))
    return attractors_from(circuit, kind, 0, budget)


def _is_kept(
    plain: Circuit, found: FoundAttractor, wanted: Subspace, problem: Problem, budget: Budget
) -> bool:
    kind = problem.attractors
    if not wanted & ~plain.hull(found.box):
        return True
    if kind == "trap-spaces" or kind == "none" or found.states == 1:
        return False
    return any(
        one.box == found.box and one.states == found.states
        for one in attractors_from(plain, kind, found.member, budget)
    )

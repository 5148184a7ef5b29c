"""What all attractors in a trap space share, and the cases that lead there: why a strategy of type 2 works.

A guess at the shared values comes from one minimal trap space. Each escape from it drops some, until the rest is
proved. A *case* is a few values of a trap space, from which percolation reaches the phenotype.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "A", "B": "A", "C": "!A", "P": "B | C", "Q": "P"}, "Q")
>>> found = outlook(network.plain, network.phenotype, 0, network.problem, network.budget)
>>> found.shared, sorted(case["A"] for case in found.cases)
({'P': 1, 'Q': 1}, [0, 1])
"""

from dataclasses import dataclass

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._dynamics.attractors.safety import Safety
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import ONE, Function
from boolsteer._dynamics.core.literals import Subspace, members, select, variable_of
from boolsteer._dynamics.spaces.trap_spaces import TrapSpaceFormula, trap_spaces
from boolsteer._model.kinds import MethodName
from boolsteer._problems.problem import Problem

_MOST_CASES = 8


@dataclass(frozen=True)
class Outlook:
    """`shared` has values that every remaining attractor holds still, beyond those of the trap space.

    Attributes:
        cases: Each can come to stay, and then forces the phenotype.
        all_cases: Whether every minimal trap space that remains is in one of them.
        forced: For each case, all that follows from it.
    """

    shared: dict[str, int]
    cases: tuple[dict[str, int], ...]
    all_cases: bool
    forced: tuple[dict[str, int], ...]


UNSETTLED = Outlook({}, (), False, ())
"""What is known once the search for the reason has outgrown its limit."""


def outlook_of(problem: Problem, method: MethodName, budget: Budget) -> Outlook | None:
    """For a treatment of all the problem's agents that works. None if it is of type 1."""
    network = ControlledNetwork(problem, budget)
    held = network.allowed
    space = network.released(held) if method == "temporary" else network.settled(held) & network.treated.real
    if method == "instant" or problem.known is not None or network.phenotype.on(space) == ONE:
        return None
    circuit = network.kept if method == "exact" else network.plain
    try:
        with budget.proof(0.1):
            return outlook(circuit, network.phenotype, space, problem, budget)
    except ProofLimit:
        return UNSETTLED


def outlook(
    circuit: Circuit, phenotype: Function, space: Subspace, problem: Problem, budget: Budget
) -> Outlook:
    shared = next(trap_spaces(circuit, "minimal", budget, space))
    while shared & ~space:
        wanted = circuit.inside(shared)
        escape = Safety(circuit, wanted, problem.attractors, budget).escape(space)
        if escape is None:
            break
        around = circuit.percolate(circuit.hull(space | escape.region))
        fewer = shared & (
            around if escape.kind == "attractor" else next(trap_spaces(circuit, "minimal", budget, around))
        )
        shared = fewer if fewer != shared else space
    cases, complete = _cases(circuit, phenotype, space, problem.upstream, budget)
    forced = tuple(circuit.decode(circuit.percolate(space | case) & ~space) for case in cases)
    return Outlook(circuit.decode(shared & ~space), tuple(map(circuit.decode, cases)), complete, forced)


def _cases(
    circuit: Circuit, phenotype: Function, space: Subspace, upstream: list[str], budget: Budget
) -> tuple[list[Subspace], bool]:
    """What is near the phenotype is dropped from a case first, so that causes are left and not effects."""
    distance = {circuit.index[name]: place for place, name in enumerate(upstream)}
    formula = TrapSpaceFormula(circuit, budget)
    formula.only_percolated()
    formula.only_with_inputs_fixed()
    inside, cases = formula.constant(phenotype, 1), list[Subspace]()
    while len(cases) < _MOST_CASES and (found := formula.find([*formula.inside(space), inside])) is not None:
        motif = circuit.support(phenotype.cause(1, found, space), found, given=space).unopposed & ~space
        drivers = motif
        for literal in sorted(members(motif), key=lambda literal: distance[variable_of(literal)]):
            if phenotype.on(circuit.percolate(space | (drivers ^ (1 << literal)))) == ONE:
                drivers ^= 1 << literal
        cases.append(drivers)
        # A minimal trap space that meets the motif lies in it.
        formula.solver.add(formula.inside(circuit.opposite(motif)))
        formula.solver.add(select(formula.unfixed, drivers))
    return cases, formula.find(formula.inside(space)) is None

"""A set of states that meets every asynchronous attractor, and so every general one.

Take variables that meet every negative cycle, and a *retained* value for each. Rank states by these
variables as digits of a number, with a retained value as 1. Every attractor has a state of the highest rank
in it. From there, with those variables still, the rest can reach a stable state (Richard, 2010), which has
the same rank. So every attractor holds a *candidate*: a state in which the rest is stable, and from which no
state of a higher rank can be reached. (After Trinh, Akutsu and Hiraishi, 2022, who ask only that no single
step raises the rank.) A treatment only takes edges away, so one feedback set serves all treatments.

In the negative loop below, one of the four states is a candidate.

>>> from boolsteer._formats.reading import read_model
>>> circuit, budget = Circuit.of(read_model({"A": "!B", "B": "A"})), Budget()
>>> candidates = Candidates(circuit, Solver(budget), retained_literals(circuit, budget))
>>> candidates.dismiss(candidates.find([]))
>>> candidates.find([]) is None
True
"""

from collections.abc import Iterable

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import (
    Literals,
    State,
    Subspace,
    above,
    collect,
    highest,
    members,
    select,
    value_of,
    variable_of,
)
from boolsteer._dynamics.core.sat import Solver, StateVariables, Switches
from boolsteer._dynamics.reachability.closed_sets import ClosedSet
from boolsteer._dynamics.reachability.walks import Walk
from boolsteer._dynamics.spaces.feedback import negative_feedback_set
from boolsteer._errors import InternalError


def retained_literals(circuit: Circuit, budget: Budget) -> Literals:
    """The literals that a candidate may have although their rules disagree."""
    feedback = negative_feedback_set(circuit, budget)
    return collect(2 * variable + _usual_value(circuit.functions[variable]) for variable in feedback)


def _usual_value(function: Function) -> int:
    share = [0.0, 1.0]
    for _, low, high in function.diagram.nodes[2:]:
        share.append((share[low] + share[high]) / 2)
    return int(share[function.diagram.root] > 0.5)


class Candidates:
    """The candidates that have not been dismissed yet, under each setting of the switches."""

    def __init__(
        self, circuit: Circuit, solver: Solver, retained: Literals, switches: Switches | None = None
    ) -> None:
        self._circuit = circuit
        self._retained = retained
        self.solver = solver
        self.switches = switches or Switches(solver, 0)
        self.state = StateVariables(solver, circuit)
        self._digits = select(self.state.has, retained)
        self._priorities = {abs(digit): 1e6 + place for place, digit in enumerate(self._digits)}
        self._sets: dict[ClosedSet, int] = {}
        for literal in members(circuit.everything ^ retained):
            unless = [self.state.lacks[literal], *self.switches.of(literal)]
            solver.require(unless, circuit.functions[variable_of(literal)], value_of(literal), self.state.has)
        if not solver.solve(self.switches.holding(0)):
            raise InternalError("a network seems to have no attractor")

    def prefer_high_rank(self) -> None:
        """For the next one. Going down the ranks takes fewer lemmas than skipping about."""
        self.solver.prefer(self._digits)
        self.solver.decide_first(self._priorities)

    def find(self, assumptions: list[int]) -> State | None:
        return self.state.read() if self.solver.solve(assumptions) else None

    def inside(self, closed: ClosedSet) -> int:
        """An assumption that the candidate lies in a set."""
        if closed not in self._sets:
            self._sets[closed] = closed.assumption(self.solver, self.state)
        return self._sets[closed]

    def dismiss(self, space: Subspace, premises: Premises | None = None, unless: Iterable[int] = ()) -> None:
        """Rule out the candidates in a subspace, under every treatment that leaves the premises standing."""
        clause = [*unless, *select(self.state.lacks, space)]
        if premises:
            # A candidate has the held values, so none in `space` is under a treatment that opposes it.
            clause += self.switches.any_on(self._circuit.opposite(premises.unopposed & ~space))
            clause += [-switch for switch in self.switches.any_on(premises.held)]
        self.solver.add(clause)

    def outranked(self, walk: Walk) -> bool:
        """If a walk passes a state that outranks its first, dismiss all from which the same steps do."""
        retained, first = self._retained, walk.states[0]
        rank = first & retained
        if not walk.cut_at(lambda state: (state & retained) > rank):
            return False
        gained = highest(walk.state & retained & ~first)
        higher = retained & above(gained)
        goal = gained
        while True:
            start, moved, premises = walk.regress(goal)
            # A higher digit that the steps clear must be set again, or have been clear from the first.
            cleared = self._circuit.opposite(moved) & higher
            if not cleared & first & ~goal:
                self.dismiss(start | self._circuit.opposite(gained | (cleared & ~first)), premises)
                return True
            goal |= cleared & first

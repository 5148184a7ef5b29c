"""Few literals that keep one another possible: the reason why percolation stops short.

Following causes greedily gathers half of a large network. A SAT solver that tries to drop every literal
finds a set from which hardly one can go, and the smaller the set, the more treatments it rules out.
"""

from functools import cached_property

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.literals import Held, Literals, Subspace, select, value_of, variable_of
from boolsteer._dynamics.core.sat import Solver, Switches
from boolsteer._dynamics.spaces.lookahead import Lookahead
from boolsteer._errors import InternalError


class MinimalSupport:
    def __init__(self, circuit: Circuit, budget: Budget, holdable: Literals, lookahead: Lookahead) -> None:
        self._lookahead = lookahead
        self._circuit = circuit
        self._budget = budget
        self._holdable = holdable

    @cached_property
    def _formula(self) -> tuple[Solver, range, list[int], Switches]:
        solver = Solver(self._budget)
        kept = solver.block(2 * self._circuit.size)
        switches = Switches(solver, self._holdable)
        for literal, variable in enumerate(kept):
            function = self._circuit.functions[variable_of(literal)]
            solver.require(
                [-variable, *switches.of(literal)], function, value_of(literal), kept, loosely=True
            )
        return solver, kept, [-variable for variable in kept], switches

    def support(self, literals: Literals, space: Subspace, held: Held) -> Premises:
        """`Circuit.support` within what a percolated space leaves possible."""
        circuit = self._circuit
        solver, kept, dropped, switches = self._formula
        question = select(dropped, circuit.opposite(space)) + select(kept, literals)
        for required in (0, held):
            self._lookahead.prefer_few(solver, kept, dropped)
            if solver.solve(question + switches.holding(required)):
                return circuit.support(literals, solver.read(kept), held)
        raise InternalError("percolation leaves a value possible, but nothing supports it")

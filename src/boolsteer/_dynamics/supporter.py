"""Few literals that keep one another possible: the reason why percolation stops short.

Following causes greedily gathers half of a large network. A SAT solver that tries to drop every literal
finds a set from which hardly one can go, and the smaller the set, the more treatments it rules out.
"""

from __future__ import annotations

from functools import cached_property

from .._errors import InternalError
from .budget import Budget
from .circuit import Circuit, Grounds
from .literals import select
from .sat import Solver, Switches
from .spared import Spared


class Supporter:
    def __init__(self, circuit: Circuit, budget: Budget, holdable: int, spared: Spared) -> None:
        self._spared = spared
        self._circuit = circuit
        self._budget = budget
        self._holdable = holdable

    @cached_property
    def _formula(self) -> tuple[Solver, range, list[int], Switches]:
        solver = Solver(self._budget)
        kept = solver.block(2 * self._circuit.size)
        switches = Switches(solver, self._holdable)
        for literal, variable in enumerate(kept):
            function = self._circuit.functions[literal >> 1]
            solver.require([-variable, *switches.of(literal)], function, literal & 1, kept, loosely=True)
        return solver, kept, [-variable for variable in kept], switches

    def support(self, literals: int, space: int, held: int) -> Grounds:
        """`Circuit.support` within what a percolated space leaves possible."""
        circuit = self._circuit
        solver, kept, dropped, switches = self._formula
        question = select(dropped, circuit.opposite(space)) + select(kept, literals)
        for leaned in (0, held):
            self._spared.prefer_few(solver, dropped)
            if solver.solve(question + switches.holding(leaned)):
                return circuit.support(literals, solver.read(kept), held)
        raise InternalError("percolation leaves a value possible, but nothing supports it")

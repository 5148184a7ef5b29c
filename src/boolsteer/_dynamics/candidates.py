"""A set of states that meets every asynchronous attractor, and so every general one.

Take variables that meet every negative cycle, and a value for each. With those variables still, the rest
can reach a stable state (Richard, 2010); then let one of them move to its chosen value, and repeat. So every
state can reach a *candidate*: a state where the rest is stable and none of them can move to its value
(Trinh, Akutsu and Hiraishi, 2022).
"""

from __future__ import annotations

from .budget import Budget
from .circuit import Circuit
from .feedback import negative_feedback_set
from .function import Function
from .literals import collect, members
from .sat import Solver, read_state, state_rail


def restless_literals(circuit: Circuit, budget: Budget) -> int:
    """The literals that a candidate may have although their rules disagree."""
    feedback = negative_feedback_set(circuit, budget)
    return collect(2 * variable + _usual_value(circuit.functions[variable]) for variable in feedback)


def _usual_value(function: Function) -> int:
    share = [0.0, 1.0]
    for _, low, high in function.diagram.nodes[2:]:
        share.append((share[low] + share[high]) / 2)
    return int(share[function.diagram.root] > 0.5)


class Candidates:
    """The candidates that have not been dismissed yet."""

    def __init__(self, circuit: Circuit, solver: Solver, budget: Budget) -> None:
        self._solver = solver
        self._state = solver.block(circuit.size)
        self.rail = state_rail(self._state)
        for literal in members(circuit.everything ^ restless_literals(circuit, budget)):
            solver.require([-self.rail[literal]], circuit.functions[literal >> 1], literal & 1, self.rail)

    def next(self) -> int | None:
        return read_state(self._solver, self._state) if self._solver.solve() else None

    def dismiss(self, space: int) -> None:
        self._solver.add([-self.rail[literal] for literal in members(space)])

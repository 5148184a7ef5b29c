"""`exact` with `--attractors fixed-points`: there is a stable state, and all have the phenotype.

A network without a negative cycle has a stable state (Aracena, 2008). So one outside the phenotype stands for
many treatments: for all that leave the few values that keep it outside, and that hold the negative cycles still.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "A", "T": "A & !T", "P": "P | T"}, "P")
>>> [StableStates(network).refute(network.treated.encode(held)) is None for held in ({"P": 1}, {"A": 1})]
[True, False]
"""

from functools import cached_property

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.methods.method import Method, Refutation
from boolsteer._dynamics.core.circuit import Premises
from boolsteer._dynamics.core.literals import Held, literals_of, select, value_of, variable_of
from boolsteer._dynamics.core.sat import Solver, StateVariables, Switches
from boolsteer._dynamics.spaces.escape import Escape
from boolsteer._dynamics.spaces.feedback import negative_feedback_set


class StableStates(Method):
    def __init__(self, network: ControlledNetwork) -> None:
        super().__init__(network)
        circuit, self._solver = network.treated, Solver(network.budget)
        self._state, self._switches = (
            StateVariables(self._solver, circuit),
            Switches(self._solver, network.allowed),
        )
        for literal, lacks in enumerate(self._state.lacks):
            function, unless = circuit.functions[variable_of(literal)], [lacks, *self._switches.of(literal)]
            self._solver.require(unless, function, value_of(literal), self._state.has)
        self._sides = self._solver.block(2)
        for value, side in enumerate(self._sides):
            self._solver.require([-side], network.phenotype, value, self._state.has)
        self._cut = literals_of(negative_feedback_set(circuit, network.budget))

    @cached_property
    def cautious(self) -> Method:
        """Nothing here is ever undecided."""
        return self

    def refute(self, held: Held) -> Refutation | None:
        network, solver, circuit = self.network, self._solver, self.network.treated
        question = self._switches.holding(held) + select(self._state.has, held)
        if solver.solve([*question, self._sides[0]]):
            state = self._state.read()
            premises = circuit.support(
                network.phenotype.cause(0, state, 0, held) | (state & self._cut), state, held
            )
            return Refutation(Escape("stable-state", state, premises), premises)
        if solver.solve([*question, self._sides[1]]):
            return None
        core = solver.core()
        needed, absent = self._state.among(core), self._switches.among(core)[1]
        premises = Premises(circuit.opposite(absent), needed)
        return Refutation(Escape("no-stable-state", 0, premises), premises)

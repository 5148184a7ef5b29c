"""The response as DrugLogics has it: the mean of a readout over all attractors of the treated model.

>>> from boolsteer._formats.reading import read_model
>>> from boolsteer._model.rule import Rule
>>> problem = Problem(read_model({"A": "A", "P": "A & !P"}), Rule("P"), "async")
>>> ByAttractors(problem, [Readout("P", {"P": 1})], Budget()).measure(())
[Measure(mean=0.25, least=0.0, greatest=0.5, attractors=2, error=None, course=())]
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from math import fsum

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._dynamics.attractors.reachable import attractor_boxes
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.literals import Subspace, collect
from boolsteer._dynamics.spaces.trap_spaces import MinimalTrapSpaces
from boolsteer._model.agent import Agent
from boolsteer._model.readout import Readout
from boolsteer._problems.problem import Problem
from boolsteer._problems.steps import under_treatment
from boolsteer._response.measure import Measure


class ByAttractors:
    """For treatments that are made of the problem's agents."""

    def __init__(self, problem: Problem, readouts: Sequence[Readout], budget: Budget) -> None:
        self._problem, self._readouts, self._budget = problem, readouts, budget
        self._numbers = {agent.name: number for number, agent in enumerate(problem.agents)}
        self._network = network = ControlledNetwork(problem, budget, problem.model.variables)
        self._read = network.plain.both(network.plain.encode({v: 0 for one in readouts for v in one.weights}))

    @cached_property
    def _spaces(self) -> MinimalTrapSpaces:
        return MinimalTrapSpaces(self._network.treated, self._budget, self._network.allowed)

    def measure(self, treatment: Sequence[Agent]) -> list[Measure]:
        """Raises `ProofLimit` rather than take the mean of some attractors."""
        counts = Counter(box & self._read for box in self._boxes(treatment))
        seen = list(map(self._network.plain.decode, counts))
        measures = []
        for readout in self._readouts:
            values = list(map(readout.of, seen))
            total = fsum(value * count for value, count in zip(values, counts.values(), strict=True))
            measures.append(Measure(total / counts.total(), min(values), max(values), counts.total()))
        return measures

    def _boxes(self, treatment: Sequence[Agent]) -> Iterable[Subspace]:
        problem, network = self._problem, self._network
        if problem.attractors == "trap-spaces":
            held = network.held(collect(self._numbers[agent.name] for agent in treatment))
            return self._spaces.inside(network.settled(held) if network.source else held, held)
        treated = under_treatment(problem, treatment)
        circuit = Circuit.of(treated.model)
        return attractor_boxes(
            circuit, problem.attractors, circuit.encode(treated.source or {}), self._budget
        )

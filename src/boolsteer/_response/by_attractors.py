"""The response as DrugLogics has it: the mean of a readout over all attractors of the treated model.

>>> from boolsteer._formats.reading import read_model
>>> from boolsteer._model.rule import Rule
>>> problem = Problem(read_model({"A": "A", "P": "A & !P"}), Rule("P"), "async")
>>> (found,) = ByAttractors(problem, [Readout("P", {"P": 1})], Budget()).measure(())
>>> found.attractors, found.mean, (found.least, found.greatest), (found.low, found.high)
(2, 0.25, (0.0, 0.5), (0.0, 1.0))
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from math import fsum

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._dynamics.attractors.census import Census
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.literals import Subspace, collect, has, literals_of
from boolsteer._model.agent import Agent
from boolsteer._model.readout import Readout
from boolsteer._problems.problem import Problem
from boolsteer._problems.steps import with_conditions
from boolsteer._response.measure import Measure


class ByAttractors:
    """For treatments that are made of the problem's agents."""

    def __init__(self, problem: Problem, readouts: Sequence[Readout], budget: Budget) -> None:
        problem, hidden = with_conditions(problem, [rule for one in readouts for rule, _ in one.conditions])
        self._numbers = {agent.name: number for number, agent in enumerate(problem.agents)}
        self._network = network = ControlledNetwork(
            problem, budget, problem.model.without_outputs(problem.readouts)
        )
        index, names = network.plain.index, iter(hidden)
        self._weights = [
            {index[v]: x for v, x in one.weights.items()} | {index[next(names)]: x for _, x in one.conditions}
            for one in readouts
        ]
        self._read = literals_of(variable for weights in self._weights for variable in weights)
        self._census = Census(network.treated, self._read, problem.attractors, budget, network.allowed)
        self._ranges = cache(self._ranges_in)

    def measure(self, treatment: Sequence[Agent]) -> list[Measure]:
        """Raises `ProofLimit` rather than take the mean of some attractors."""
        counts, measures = self._fates(treatment), []
        for ranges in zip(*map(self._ranges, counts), strict=True):
            lows, values, highs = zip(*ranges, strict=True)
            mean = (
                fsum(value * count for value, count in zip(values, counts.values(), strict=True))
                / counts.total()
            )
            measures.append(
                Measure(mean, min(values), max(values), counts.total(), low=min(lows), high=max(highs))
            )
        return measures

    def _ranges_in(self, fate: Subspace) -> list[tuple[float, float, float]]:
        """Each readout with all that moves at its lowest, at one half, and at its highest."""
        found = []
        for weights in self._weights:
            on = [weight for v, weight in weights.items() if has(fate, 2 * v + 1)]
            moving = [weight for v, weight in weights.items() if not fate & literals_of([v])]
            low, high = (fsum([*on, *(end(weight, 0) for weight in moving)]) for end in (min, max))
            found.append((low, fsum([*on, *(weight / 2 for weight in moving)]), high))
        return found

    def _fates(self, treatment: Sequence[Agent]) -> Counter[Subspace]:
        network = self._network
        held = network.held(collect(self._numbers[agent.name] for agent in treatment))
        if network.source:
            return Counter(self._census.reached(network.start(held), held))
        return self._census.inside(network.settled(held), held)

"""A weighted sum of variables and conditions, which a treatment aims to lower."""

from itertools import accumulate
from math import fsum
from typing import NamedTuple

from boolsteer._model.model import Model
from boolsteer._model.rule import Rule


class Readout(NamedTuple):
    """A species gives its weight to each of its thresholds. In a state, a condition counts 1 or 0."""

    name: str
    weights: dict[str, float]
    conditions: tuple[tuple[Rule, float], ...] = ()

    @property
    def variables(self) -> list[str]:
        return list(
            dict.fromkeys([*self.weights, *(v for rule, _ in self.conditions for v in rule.regulators)])
        )

    def bounds(self, model: Model) -> tuple[float, float]:
        """With each term at its own least, and at its own greatest."""
        sums = [[0.0, weight] for _, weight in self.conditions]
        for name, low, high, _ in map(model.span, set(map(model.owner, self.weights))):
            at_level = list(accumulate((self.weights.get(v, 0) for v in model.thresholds(name)), initial=0.0))
            sums.append(at_level[low : high + 1])
        return fsum(map(min, sums)), fsum(map(max, sums))

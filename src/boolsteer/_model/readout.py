"""A weighted sum of variables, which a treatment aims to lower."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import accumulate
from math import fsum
from typing import NamedTuple

from boolsteer._model.model import Model


class Readout(NamedTuple):
    """A species gives its weight to each of its thresholds."""

    name: str
    weights: dict[str, float]

    def of(self, values: Mapping[str, float]) -> float:
        """A variable without a value is moving, and counts one half."""
        return fsum(weight * values.get(variable, 0.5) for variable, weight in self.weights.items())

    def bounds(self, model: Model) -> tuple[float, float]:
        """The least and the greatest sum that a state has."""
        sums = []
        for name, low, high, _ in map(model.span, set(map(model.owner, self.weights))):
            at_level = list(accumulate((self.weights.get(v, 0) for v in model.thresholds(name)), initial=0.0))
            sums.append(at_level[low : high + 1])
        return fsum(map(min, sums)), fsum(map(max, sums))

"""What a MaBoSS model says beyond its rules: how fast each variable changes, and where runs start."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

from boolsteer._model.expression import Expression, substitute
from boolsteer._model.intervention import Intervention

Rate: TypeAlias = tuple[tuple[float, Expression], ...]
"""The first value whose condition holds, and else 0."""


class StartGroup(NamedTuple):
    """Variables that are drawn together: each outcome gives their values, and its probability."""

    variables: tuple[str, ...]
    outcomes: tuple[tuple[tuple[int, ...], float], ...]

    def certain(self) -> dict[str, int]:
        columns = zip(*(values for values, _ in self.outcomes), strict=True)
        return {
            v: column[0] for v, column in zip(self.variables, columns, strict=True) if len(set(column)) == 1
        }


class Kinetics(NamedTuple):
    """A variable without `rates` (up, down) follows its rule at rate 1; one in no group starts at random."""

    rates: Mapping[str, tuple[Rate, Rate]] = {}
    start: tuple[StartGroup, ...] = ()
    settings: Mapping[str, float] = {}
    """Of `max_time`, `time_tick`, `sample_count`, `discrete_time` and `seed_pseudorandom`, those that are given."""

    def under(self, interventions: Iterable[Intervention]) -> Kinetics:
        rates = dict(self.rates)
        for variable, value, source in interventions:
            if source is None:
                rates.pop(variable, None)
            elif variable in rates:
                read = {source: bool(value)}
                up, down = (
                    tuple((x, substitute(when, read)) for x, when in rate) for rate in rates[variable]
                )
                rates[variable] = up, down
        return self._replace(rates=rates)

    def starting_at(self, values: Mapping[str, int]) -> Kinetics:
        """With these values for certain. The others keep their joint distribution."""
        start = [StartGroup((variable,), (((value,), 1.0),)) for variable, value in values.items()]
        for variables, outcomes in self.start:
            kept = [place for place, variable in enumerate(variables) if variable not in values]
            merged: dict[tuple[int, ...], float] = {}
            for outcome, probability in outcomes:
                part = tuple(outcome[place] for place in kept)
                merged[part] = merged.get(part, 0) + probability
            if kept:
                start.append(StartGroup(tuple(variables[place] for place in kept), tuple(merged.items())))
        return self._replace(start=tuple(start))

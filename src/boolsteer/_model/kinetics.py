"""What a MaBoSS model says beyond its rules: how fast each variable changes, and where runs start."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple, TypeAlias

from boolsteer._model.expression import Expression, substitute
from boolsteer._model.intervention import Intervention

Rate: TypeAlias = tuple[tuple[float, Expression], ...]
"""The sum of the values whose conditions hold. Each value is positive."""

Schedule: TypeAlias = tuple[tuple[float, float], ...]
"""Ascending times, each with a probability. At that time the variable is set to 1 with it, and else to 0, whatever
it was and independently of others. It is not held there: from then on it follows its rates again."""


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
    schedules: Mapping[str, Schedule] = {}
    internal: Collection[str] = ()
    """The variables that MaBoSS leaves out of its output."""
    mutants: Collection[str] = ()
    """The variables whose rules are constant only because they start where a rate of 0 keeps them."""

    def under(self, interventions: Iterable[Intervention]) -> Kinetics:
        """What is held starts at its value, and has neither rates nor a schedule."""
        rates, held = dict(self.rates), {}
        for variable, value, source in interventions:
            if source is None:
                rates.pop(variable, None)
                held[variable] = value
            elif variable in rates:
                read = {source: bool(value)}
                up, down = (
                    tuple((x, substitute(when, read)) for x, when in rate) for rate in rates[variable]
                )
                rates[variable] = up, down
        schedules = {variable: one for variable, one in self.schedules.items() if variable not in held}
        return self._replace(rates=rates, schedules=schedules).starting_at(held)

    def starting_at(self, values: Mapping[str, int]) -> Kinetics:
        """With these values for certain. The others keep their joint distribution."""
        certain = (StartGroup((variable,), (((value,), 1.0),)) for variable, value in values.items())
        return self._replace(start=(*certain, *without(self.start, values)))


def without(start: Iterable[StartGroup], dropped: Collection[str]) -> tuple[StartGroup, ...]:
    """The joint distribution of the other variables."""
    groups = []
    for group in start:
        kept = [place for place, variable in enumerate(group.variables) if variable not in dropped]
        if len(kept) == len(group.variables):
            groups.append(group)
        elif kept:
            merged: dict[tuple[int, ...], float] = {}
            for outcome, probability in group.outcomes:
                part = tuple(outcome[place] for place in kept)
                merged[part] = merged.get(part, 0) + probability
            groups.append(StartGroup(tuple(group.variables[place] for place in kept), tuple(merged.items())))
    return tuple(groups)

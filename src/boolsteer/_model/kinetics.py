"""What a MaBoSS model says beyond its rules: how fast each variable changes, and where runs start."""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from boolsteer._model.expression import Expression, not_, substitute
from boolsteer._model.intervention import Intervention

type Rate = tuple[tuple[float, Expression], ...]
"""The sum of the values whose conditions hold. Each value is positive."""

type Schedule = tuple[tuple[float, float], ...]
"""Ascending times, each with a probability. At that time the variable is set to 1 with it, and else to 0, whatever
it was and independently of others. It is not held there: from then on it follows its rates again."""

_PROFILE_FACTOR = 100.0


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

    def rates_of(self, variable: str, rule: Expression) -> tuple[Rate, Rate]:
        return self.rates.get(variable) or (((1.0, rule),), ((1.0, not_(rule)),))

    def with_profile(self, profile: Mapping[str, float], rules: Mapping[str, Expression]) -> Kinetics:
        """After Béal et al. 2021: a gene starts on with its value as the chance, and its rates lean that way."""
        rates = dict(self.rates)
        for gene, value in profile.items():
            factor = _PROFILE_FACTOR ** (2 * value - 1)
            up, down = self.rates_of(gene, rules[gene])
            rates[gene] = (
                tuple((rate * factor, when) for rate, when in up),
                tuple((rate / factor, when) for rate, when in down),
            )
        coins = (coin(gene, value) for gene, value in profile.items())
        return self._replace(rates=rates, start=(*coins, *without(self.start, profile)))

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


def coin(variable: str, chance: float) -> StartGroup:
    """On with that probability."""
    return StartGroup((variable,), tuple(one for one in (((0,), 1 - chance), ((1,), chance)) if one[1]))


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

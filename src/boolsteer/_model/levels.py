"""Multi-valued species, which the rest of the code sees as Boolean *thresholds*: `X_bi` says that X >= i.

Only states in which each threshold implies those below it exist. A range of levels is then a subspace:

>>> levels = {"X": ("X_b1", "X_b2", "X_b3")}
>>> range_values(levels["X"], 1, 2)
{'X_b1': 1, 'X_b3': 0}
>>> spell_values({"A": 0, "X_b1": 1, "X_b3": 0}, levels), spell_values({"X_b2": 0}, levels)
('A=0 X=1..2', 'X<=1')
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from boolsteer._model.expression import Expression, and_, or_, quote

type Levels = Mapping[str, tuple[str, ...]]
"""For each multi-valued species, its thresholds from level 1 up."""


class Species(NamedTuple):
    """`targets[i - 1]` holds where it tends to level i or above. No level below `lowest` exists."""

    thresholds: tuple[str, ...]
    targets: tuple[Expression, ...]
    lowest: int = 0

    def rules(self) -> Iterator[tuple[str, Expression]]:
        """After van Ham, as in bioLQM: the level moves towards its target one step at a time."""
        thresholds, lowest = self.thresholds, self.lowest
        for i, (variable, target) in enumerate(zip(thresholds, self.targets, strict=True)):
            supported = and_(thresholds[i : i + 2]) if i + 1 < len(thresholds) else False
            yield variable, i < lowest or and_([or_([target, supported]), *thresholds[lowest:i]])

    def reached(self) -> list[Expression]:
        """For each threshold, that the level is at least there. One counts only if those below it are on."""
        return [and_(self.thresholds[self.lowest : i + 1]) for i in range(len(self.thresholds))]


class Range(NamedTuple):
    """The levels from `low` to `high` of a species, or of a Boolean variable, whose top level is `highest`."""

    name: str
    low: int
    high: int
    highest: int = 1

    @property
    def condition(self) -> str:
        if self.low == self.high:
            return f"={self.low}"
        return (
            f"<={self.high}"
            if not self.low
            else f">={self.low}"
            if self.high == self.highest
            else f"={self.low}..{self.high}"
        )

    def __str__(self) -> str:
        return quote(self.name) + self.condition


def range_values(thresholds: Sequence[str], low: int, high: int) -> dict[str, int]:
    return dict.fromkeys(thresholds[:low], 1) | dict.fromkeys(thresholds[high:], 0)


def ranges(values: Mapping[str, int], levels: Levels) -> list[Range]:
    """A subspace in the model's own terms, in the order of its variables."""
    owners = {v: (name, place) for name, thresholds in levels.items() for place, v in enumerate(thresholds)}
    found: dict[str, Range] = {}
    for variable, value in values.items():
        name, place = owners.get(variable, (variable, 0))
        highest = len(levels[name]) if variable in owners else 1
        known = found.get(name) or Range(name, 0, highest, highest)
        low, high = (max(known.low, place + 1), known.high) if value else (known.low, min(known.high, place))
        found[name] = Range(name, low, high, highest)
    return list(found.values())


def spell_values(values: Mapping[str, int], levels: Levels, separator: str = " ") -> str:
    return separator.join(map(str, ranges(values, levels)) if levels else map(_spell_setting, values.items()))


def species_names(variables: Iterable[str], levels: Levels) -> list[str]:
    """The names, with each species once in place of its thresholds."""
    return [entry.name for entry in ranges(dict.fromkeys(variables, 1), levels)]


@lru_cache(maxsize=1 << 16)
def _spell_setting(setting: tuple[str, int]) -> str:
    return f"{quote(setting[0])}={setting[1]}"

"""What can be done to a network, and how it is written."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from boolsteer._model.expression import quote


class Intervention(NamedTuple):
    """`variable=value`, or with a source `source->variable=value`: that rule reads `source` as `value`."""

    variable: str
    value: int
    source: str | None = None

    def __str__(self) -> str:
        edge = "" if self.source is None else f"{quote(self.source)}->"
        return f"{edge}{quote(self.variable)}={self.value}"


class Selector(NamedTuple):
    """An entry of `exclude` or `only`: a variable or, with a source, an edge; perhaps at one value alone."""

    variable: str
    value: int | None = None
    source: str | None = None

    def matches(self, intervention: Intervention) -> bool:
        """A bare variable covers the edges into it; `A=0` is about the variable alone."""
        if intervention.variable != self.variable:
            return False
        if self.source is None and self.value is None:
            return True
        return intervention.source == self.source and self.value in (None, intervention.value)

    def __str__(self) -> str:
        edge = "" if self.source is None else f"{quote(self.source)}->"
        return edge + quote(self.variable) + ("" if self.value is None else f"={self.value}")


def by_name(intervention: Intervention) -> tuple[str, str, int]:
    """The order in which interventions are listed."""
    variable, value, source = intervention
    return (variable, "", value) if source is None else (source, variable, value)


def by_size_and_name(interventions: Iterable[Intervention]) -> tuple[int, str]:
    """The order in which strategies are listed."""
    ordered = sorted(interventions, key=by_name)
    return len(ordered), " ".join(map(str, ordered))


def node_values(interventions: Iterable[Intervention]) -> dict[str, int]:
    """The variables that are held, without the edges."""
    return {variable: value for variable, value, source in interventions if source is None}


def spell_values(values: Mapping[str, int], separator: str = " ") -> str:
    return separator.join(map(_spell_setting, values.items()))


@lru_cache(maxsize=1 << 16)
def _spell_setting(setting: tuple[str, int]) -> str:
    return f"{quote(setting[0])}={setting[1]}"

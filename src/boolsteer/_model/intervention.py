"""What can be done to a network, and how it is written."""

from collections.abc import Iterable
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


def by_name(intervention: Intervention) -> tuple[str, str, int]:
    """The order in which interventions are listed."""
    variable, value, source = intervention
    return (variable, "", value) if source is None else (source, variable, value)


def node_values(interventions: Iterable[Intervention]) -> dict[str, int]:
    """The variables that are held, without the edges."""
    return {variable: value for variable, value, source in interventions if source is None}

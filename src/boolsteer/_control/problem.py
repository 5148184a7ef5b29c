"""A control question, with every name resolved."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from boolsteer._model.intervention import Intervention, Selector, by_name
from boolsteer._model.kinds import AttractorKind, InterventionKind
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule


@dataclass(frozen=True)
class Problem:
    """`model` already has the context (`fix`) worked in."""

    model: Model
    phenotype: Rule
    attractors: AttractorKind
    allowed: tuple[Intervention, ...] = ()
    source: dict[str, int] | None = None
    known: tuple[dict[str, int], ...] | None = None

    @cached_property
    def variables(self) -> list[str]:
        """All that matters: what feeds the phenotype, or a variable that may be intervened on."""
        return self.model.upstream([*self.phenotype.regulators, *(i.variable for i in self.allowed)])


def allowed_interventions(
    model: Model,
    phenotype: Rule,
    kind: InterventionKind,
    exclude: tuple[Selector, ...],
    only: tuple[Selector, ...] | None,
) -> tuple[Intervention, ...]:
    """Those upstream of the phenotype: no other is part of a minimal strategy."""
    allowed = []
    barred, wanted = _by_variable(exclude), _by_variable(only or ())
    for variable in model.upstream(phenotype.regulators):
        sources: list[str | None] = [] if kind == "edge" else [None]
        if kind != "node":
            sources += model.rules[variable].regulators
        for intervention in (Intervention(variable, value, source) for source in sources for value in (0, 1)):
            if any(selector.matches(intervention) for selector in barred.get(variable, ())):
                continue
            if only is None or any(selector.matches(intervention) for selector in wanted.get(variable, ())):
                allowed.append(intervention)
    return tuple(sorted(allowed, key=by_name))


def _by_variable(selectors: tuple[Selector, ...]) -> dict[str, list[Selector]]:
    grouped: dict[str, list[Selector]] = {}
    for selector in selectors:
        grouped.setdefault(selector.variable, []).append(selector)
    return grouped

"""A control question about one model, with every name resolved."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from boolsteer._model.agent import Agent
from boolsteer._model.intervention import Intervention
from boolsteer._model.kinds import AttractorKind, MethodName
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule


@dataclass(frozen=True)
class Problem:
    """`model` already has the context worked in. No agent has an effect on a variable that is `fixed` by it."""

    model: Model
    phenotype: Rule
    attractors: AttractorKind
    agents: tuple[Agent, ...] = ()
    source: dict[str, int] | None = None
    known: tuple[dict[str, int], ...] | None = None
    fixed: frozenset[str] = frozenset()

    @cached_property
    def upstream(self) -> list[str]:
        """What can influence the phenotype."""
        return self.model.upstream(self.phenotype.regulators)

    @property
    def open_inputs(self) -> list[str]:
        """The names upstream that keep their values, and that the start does not set."""
        model, given = self.model, self.source or {}
        inputs = set(model.inputs).intersection(self.upstream)
        names = dict.fromkeys(model.owner(variable) for variable in model.variables if variable in inputs)
        unpinned = {name: model.thresholds(name)[model.span(name).low :] for name in names}
        return [name for name in names if given.keys().isdisjoint(unpinned[name])]

    def effect(self, agent: Agent) -> list[Intervention]:
        """Its interventions, less those that find nothing to act on here."""
        targets, fixed = self.model.targets, self.fixed
        return [
            one
            for one in agent.interventions
            if one.variable in targets
            and one.variable not in fixed
            and (one.source is None or one.source in targets[one.variable].regulators)
        ]

    def variables(self, method: MethodName | None = None) -> list[str]:
        """All that matters. Only `release` also asks about what an agent does away from the phenotype."""
        upstream = set(self.upstream)
        touched = (one.variable for agent in self.agents for one in self.effect(agent))
        kept = touched if method == "release" else filter(upstream.__contains__, touched)
        return self.model.upstream([*self.phenotype.regulators, *kept])


def inputs_of(problems: Iterable[Problem]) -> dict[str, str]:
    """The variables that are inputs in any scenario, each with the name behind it."""
    return {
        variable: problem.model.owner(variable) for problem in problems for variable in problem.model.inputs
    }


def distinct(problems: Iterable[Problem], method: MethodName) -> list[Problem]:
    """One of each group that is the same in all that matters; the first stays first."""
    kept: dict[object, Problem] = {}
    for problem in problems:
        variables = problem.variables(method) if method == "release" else problem.upstream
        source = None if problem.source is None else tuple(map(problem.source.get, variables))
        rules = tuple((v, problem.model.targets[v].diagram, v in problem.fixed) for v in variables)
        kept.setdefault((problem.phenotype.diagram, source, rules), problem)
    return list(kept.values())

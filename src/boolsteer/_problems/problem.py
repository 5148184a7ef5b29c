"""A question about one model, with every name resolved."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from boolsteer._model.agent import Agent
from boolsteer._model.expression import and_, not_, or_
from boolsteer._model.intervention import Intervention
from boolsteer._model.kinds import AttractorKind
from boolsteer._model.model import Model
from boolsteer._model.record import Record
from boolsteer._model.rule import Rule
lazy from boolsteer._problems.family import Family


@dataclass(frozen=True, eq=False, repr=False)
class Problem(Record):
    """The steps that derived it are already worked into `model`.

    Attributes:
        fixed: The variables on which no agent has an effect.
        observed: The variables that are looked at beside those of the phenotype.
        settings: For a variable of an open input, the hidden one that it starts at and follows.
        family: If some rules are unknown, the models that they allow.
        never: What no state that can be reached may have.
        moving: The names that every attractor must keep changing.
        latches: The hidden variables that stand for those two. All must end at 1. By the name that they watch, or
            by None for `never`.
        by_stable_states: Whether only stable states count, of which there must be one.
    """

    model: Model
    phenotype: Rule
    attractors: AttractorKind
    agents: tuple[Agent, ...] = ()
    source: dict[str, int] | None = None
    known: tuple[dict[str, int], ...] | None = None
    fixed: frozenset[str] = frozenset()
    observed: tuple[str, ...] = ()
    settings: Mapping[str, str] = field(default_factory=dict)
    family: None | Family = None  # noqa: RUF036 (`dataclass` would load a lazy name that comes first)
    never: Rule | None = None
    moving: tuple[str, ...] = ()
    latches: Mapping[str | None, tuple[str, ...]] = field(default_factory=dict)
    by_stable_states: bool = False

    @cached_property
    def goal(self) -> Rule:
        """What the engine is to find in every attractor."""
        if not (self.family or self.latches):
            return self.phenotype
        wanted = and_(
            [self.phenotype.expression, *(latch for each in self.latches.values() for latch in each)]
        )
        return Rule(or_([not_(self.family.valid), wanted]) if self.family else wanted)

    @property
    def is_for_exact_alone(self) -> bool:
        """Whether the other methods, and stopping a treatment, have no meaning here."""
        return bool(self.family or self.latches or self.by_stable_states)

    @property
    def readouts(self) -> tuple[str, ...]:
        moving = (variable for name in self.moving for variable in self.model.thresholds(name))
        watched = *(self.never.regulators if self.never else ()), *moving
        return tuple(dict.fromkeys([*self.phenotype.regulators, *self.observed, *watched]))

    @cached_property
    def upstream(self) -> list[str]:
        """The readouts, and what can influence them. A loop anywhere can keep a state from being stable."""
        valid = [self.family.valid] if self.family else []
        loops = self.model.without_outputs() if self.by_stable_states else []
        found = self.model.upstream([*self.readouts, *self.goal.regulators, *valid, *loops])
        if self.source is None or not self.settings:
            return found
        # An input starts at its setting, even if a treatment keeps its rule from reading that.
        return self.model.upstream([*found, *(self.settings[v] for v in found if v in self.settings)])

    @property
    def open_inputs(self) -> list[str]:
        """The names upstream that keep their values, and that the start does not set."""
        model, given = self.model, self.source or {}
        inputs = set(model.inputs).intersection(self.upstream)
        names = dict.fromkeys(model.owner(variable) for variable in model.variables if variable in inputs)
        unpinned = {name: model.thresholds(name)[model.span(name).low :] for name in names}
        return [name for name in names if given.keys().isdisjoint(unpinned[name])]

    def effect(self, *agents: Agent) -> list[Intervention]:
        """What their interventions do here. Those that find nothing to act on are left out."""
        targets, fixed = self.model.targets, self.fixed
        given = (one for agent in agents for one in agent.interventions)
        return [
            one
            for one in (map(self._rerouted, given) if self.settings else given)
            if one.variable in targets
            and one.variable not in fixed
            and (one.source is None or one.source in targets[one.variable].regulators)
        ]

    def _rerouted(self, one: Intervention) -> Intervention:
        """The edge from an input to itself now comes from its setting."""
        variable, value, source = one
        if source and source in self.settings and self.model.owner(source) == self.model.owner(variable):
            return Intervention(variable, value, self.settings[source])
        return one


def inputs_of(problems: Iterable[Problem]) -> dict[str, str]:
    """The variables that are inputs in any scenario, each with the name behind it."""
    return {
        variable: problem.model.owner(variable) for problem in problems for variable in problem.model.inputs
    }

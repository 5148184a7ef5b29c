"""Treatments and contexts, as agents of a model."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType

from boolsteer._errors import InputError
from boolsteer._model.agent import Agent, agent_order, agents_at, edge_agent, range_agent
from boolsteer._model.expression import quote
from boolsteer._model.intervention import Intervention
from boolsteer._model.levels import Range
from boolsteer._model.model import Model
from boolsteer._questions.terms import Term, edge_of, intersection, range_of
from boolsteer._questions.values import InFolder, Interventions, Values, layered, terms_of
from boolsteer._text.messages import nearest
lazy from boolsteer._questions.patterns import expanded

type Panel = Mapping[str, Agent]
"""Drugs by name."""
NO_DRUGS: Panel = MappingProxyType({})


def parse_treatment(
    value: Values | Interventions | InFolder | None, model: Model, panel: Panel = NO_DRUGS
) -> tuple[Agent, ...]:
    """Ordered by name. It may begin with files, or with perturbations that the model stores."""
    merged: dict[object, Agent] = {}
    for layer in layered(
        value,
        model,
        {**model.states, **model.perturbations},
        lambda entry: agents_of(expanded(terms_of(entry, model, panel, is_sum=True), model), model, panel),
        panel,
    ):
        merged |= {agent.place or agent.name: agent for agent in layer}
    return consistent(merged.values())


def agents_of(terms: Iterable[Term], model: Model, panel: Panel = NO_DRUGS) -> tuple[Agent, ...]:
    """Two ranges of one species, such as X>=1 and X<=2, make one agent."""
    drugs: dict[str, Agent] = {}
    places: dict[tuple[str, str | None], Range] = {}
    for term in terms:
        if term.value is None and term.source is None and panel:
            if term.name not in panel and term.name not in model.known_names:
                raise InputError(f"unknown drug {term.name!r}{nearest(term.name, panel)}")
            if term.name in panel:
                drugs[term.name] = panel[term.name]
                continue
        target = None if term.source is None else edge_of(term, model)[1]
        if term.source is not None and term.value is None:
            raise InputError(f"the edge needs a value, as in {quote(term.source)}->{quote(term.name)}=0")
        new = range_of(term.source or term.name, term, model)
        old = places.setdefault((new.name, target), new)
        if old.low > new.high or new.low > old.high:
            raise InputError(
                f"contradictory interventions: {_agent(model, old, target).name} and {_agent(model, new, target).name}"
            )
        places[new.name, target] = intersection(old, new)
    for held in places.values():
        if held == model.span(held.name) and held.low < held.high:
            raise InputError(f"{quote(held.name)} is left all its values, so that is no intervention")
    return consistent(
        [*drugs.values(), *(_agent(model, held, target) for (_, target), held in places.items())]
    )


def _agent(model: Model, held: Range, target: str | None) -> Agent:
    return range_agent(model, held) if target is None else edge_agent(model, held, target)


def consistent(agents: Iterable[Agent]) -> tuple[Agent, ...]:
    ordered = tuple(sorted(agents, key=lambda agent: agent_order(agent.name)))
    holding: dict[tuple[str, str | None], tuple[int, Agent]] = {}
    for agent in ordered:
        for variable, value, source in agent.interventions:
            first, other = holding.setdefault((variable, source), (value, agent))
            if first != value:
                parts = (
                    next(p for p in a.parts or [a] if Intervention(variable, x, source) in p.interventions)
                    for a, x in ((other, first), (agent, value))
                )
                why = f": {' and '.join(part.name for part in parts)}" if agent.parts or other.parts else ""
                raise InputError(f"contradictory interventions: {other.label} and {agent.label}{why}")
    return ordered


def widenings(agent: Agent, model: Model) -> list[Agent]:
    """The ranges that hold less than this one."""
    if agent.held is None or agent.target is not None:
        return []
    return [
        other
        for other in agents_at(model, agent.held.name, "node")
        if set(other.interventions) < set(agent.interventions)
    ]

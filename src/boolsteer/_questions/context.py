"""What a cell is like before any treatment: its context, baseline, mutations and start."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from boolsteer._errors import InputError
from boolsteer._model.agent import Agent, agent_order, range_agent, union
from boolsteer._model.intervention import Intervention, node_values
from boolsteer._model.kinetics import StartGroup
from boolsteer._model.levels import ranges
from boolsteer._model.model import Model
from boolsteer._model.record import Record
from boolsteer._questions.starts import parse_start, without_attractors
from boolsteer._questions.terms import Term, resolve_name
from boolsteer._questions.treatments import agents_of, parse_treatment
from boolsteer._questions.values import layered, parse_values, terms_of
from boolsteer._text.messages import listing
lazy from boolsteer._questions.effects import raises
lazy from boolsteer._questions.patterns import expanded


@dataclass(frozen=True, eq=False, repr=False)
class Context(Record):
    """The `mutations` are worked into the others: a loss is among `fix`, and a gain in `baseline`."""

    fix: tuple[Agent, ...] = ()
    baseline: tuple[Agent, ...] = ()
    start: dict[str, int] | None = None
    mutations: tuple[Agent, ...] = ()
    fixed: frozenset[str] = frozenset()
    """The variables that no treatment can change."""
    drawn: tuple[StartGroup, ...] = ()
    """How a simulation draws the variables that the start leaves open, where `--from` says that."""
    is_settled: bool = False
    """Whether the cell starts in any attractor that has the values of `start`."""

    @cached_property
    def interventions(self) -> tuple[Intervention, ...]:
        return union([*self.fix, *self.baseline])


class _Added(NamedTuple):
    earlier: object
    later: object


def overlaid(options: Mapping[str, Any], row: Mapping[str, Any]) -> dict[str, Any]:
    """The filled cells of a row replace the options, but its mutations add to theirs."""
    both = {**options, **row}
    if options.get("mutations") is not None and "mutations" in row:
        both["mutations"] = _Added(options["mutations"], row["mutations"])
    return both


def parse_context(
    given: Mapping[str, Any], model: Model, is_row: bool = False, is_simulated: bool = False
) -> Context:
    """In a row of a table, `fix` overrules `baseline`. Elsewhere, a name in both is a mistake."""
    mutations = parse_mutations(given["mutations"], model)
    fix = [agent for agent in parse_fix(given["fix"], model) if held_name(agent) not in mutations]
    baseline = [
        agent for agent in parse_ranges(given["baseline"], model) if held_name(agent) not in mutations
    ]
    settled = set(map(held_name, fix))
    if not is_row and (both := sorted(str(n) for n in map(held_name, baseline) if n in settled)):
        raise InputError(
            f"--baseline has {listing(both)}, which --fix already settles; drop it from one of them"
        )
    baseline = [agent for agent in baseline if held_name(agent) not in settled]
    for name, agent in mutations.items():
        is_loss = agent.held is not None and agent.held.high == model.span(name).low
        (fix if is_loss else baseline).append(agent)
    start, drawn = None, tuple[StartGroup, ...]()
    values, is_settled = without_attractors(given["from_"], model)
    if values is not None:
        start, drawn = parse_start(values, model, is_simulated)
        start |= node_values(union(mutations.values()))
    return Context(
        _by_name(fix),
        _by_name(baseline),
        start and dict(sorted(start.items())),
        _by_name(list(mutations.values())),
        frozenset(v for name in filter(None, map(held_name, fix)) for v in model.thresholds(name)),
        drawn,
        is_settled,
    )


def parse_fix(value: Any, model: Model) -> tuple[Agent, ...]:
    return () if value is None else parse_treatment(value, model)


def parse_ranges(value: Any, model: Model) -> tuple[Agent, ...]:
    values = {} if value is None else parse_values(value, model)
    return tuple(range_agent(model, held) for held in ranges(values, model.levels))


def parse_mutations(value: Any, model: Model) -> dict[str, Agent]:
    """By the name that each is about. A later one wins."""
    if value is None:
        return {}
    if isinstance(value, _Added):
        return parse_mutations(value.earlier, model) | parse_mutations(value.later, model)

    def interpret(entry: Any) -> dict[str, Agent]:
        found = {}
        for term in expanded(terms_of(entry, model, is_sum=True), model):
            (agent,) = agents_of([_as_level(term, model)], model)
            if (name := held_name(agent)) is None:
                raise InputError(
                    f"a mutation is of a variable, but {agent.name} is an edge; give it as --fix"
                )
            found[name] = agent
        return found

    layers = layered(value, model, {**model.states, **model.perturbations}, interpret)
    return {name: agent for layer in layers for name, agent in layer.items()}


def _as_level(term: Term, model: Model) -> Term:
    """A word such as `loss` stands for the lowest level, and `gain` for the highest."""
    if term.source is not None or (is_gain := raises(str(term.value))) is None:
        return term
    span = model.span(resolve_name(term.name, model))
    return term._replace(value=span.high if is_gain else span.low)


def held_name(agent: Agent) -> str | None:
    """None for an edge or a drug."""
    return agent.held.name if agent.held and agent.target is None else None


def _by_name(agents: list[Agent]) -> tuple[Agent, ...]:
    return tuple(sorted(agents, key=lambda agent: agent_order(agent.name)))

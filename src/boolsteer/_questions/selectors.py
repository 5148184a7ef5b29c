"""The entries of `exclude` and `only`, and the agents that they leave."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple

from boolsteer._errors import InputError
from boolsteer._model.agent import Agent, agent_order, agents_at
from boolsteer._model.expression import quote
from boolsteer._model.levels import Range
from boolsteer._model.model import Model
from boolsteer._questions.terms import Term, edge_of, range_of, resolve_name
from boolsteer._questions.treatments import NO_DRUGS, Panel
from boolsteer._questions.values import Selectors, layered, terms_of
from boolsteer._text.messages import nearest
lazy from boolsteer._questions.patterns import matching


class Selector(NamedTuple):
    """Names or, with `sources`, the edges from those into them; perhaps only at some of their ranges."""

    text: str
    names: frozenset[str]
    sources: frozenset[str] | None = None
    at: Callable[[Range], bool] | None = None
    drugs: frozenset[str] = frozenset()
    is_pattern: bool = False

    def matches(self, agent: Agent) -> bool:
        """A bare name covers the edges into it; `A=0` is about the variable alone."""
        if agent.held is None:
            return agent.name in self.drugs
        if (agent.target or agent.held.name) not in self.names:
            return False
        if self.sources is None and self.at is None:
            return True
        right_kind = (
            agent.target is None
            if self.sources is None
            else agent.target is not None and agent.held.name in self.sources
        )
        return right_kind and (self.at is None or self.at(agent.held))


def whole_name(name: str) -> Selector:
    return Selector(quote(name), frozenset([name]))


def parse_selectors(value: Selectors | None, model: Model, panel: Panel = NO_DRUGS) -> tuple[Selector, ...]:
    def interpret(entry: Any) -> list[Selector]:
        return [_selector(term, model, panel) for term in terms_of(entry, model, panel)]

    layers = layered(value, model, {}, interpret, panel)
    return tuple({selector.text: selector for layer in layers for selector in layer}.values())


def _selector(term: Term, model: Model, panel: Panel) -> Selector:
    known = {*model.known_names, *panel}
    if any(
        isinstance(end, str) and end not in known and re.search(r"[*?]", end)
        for end in (term.name, term.source)
    ):
        return _pattern(term, model, panel)
    if term.name in panel and term.value is None and term.source is None:
        return Selector(term.name, frozenset(), drugs=frozenset([term.name]))
    if panel and term.name not in known:
        raise InputError(f"unknown drug or variable {term.name!r}{nearest(str(term.name), known)}")
    source, name = (
        (None, model.owner(resolve_name(term.name, model))) if term.source is None else edge_of(term, model)
    )
    read = resolve_name(term.source or term.name, model)
    text = quote(read) if source is None else f"{quote(read)}->{quote(name)}"
    at = None
    if term.value is not None:
        given = range_of(read, term, model)
        text += given.condition if read == given.name else f"={int(given.low > model.span(given.name).low)}"
        at = given.__eq__ if source is None else partial(_within, given)
    if read != model.owner(read) and source is None:
        at = partial(
            _holds_threshold, model.thresholds(name).index(read) + 1, None if at is None else int(text[-1])
        )
    return Selector(text, frozenset([name]), None if source is None else frozenset([source]), at)


def _within(outer: Range, inner: Range) -> bool:
    return outer.low <= inner.low and inner.high <= outer.high


def _holds_threshold(threshold: int, value: int | None, held: Range) -> bool:
    """A threshold stands for the ranges that end at it."""
    return (value != 0 and held.low == threshold) or (value != 1 and held.high == threshold - 1)


def _pattern(term: Term, model: Model, panel: Panel) -> Selector:
    names = set(map(model.owner, model.variables))

    def meant(end: str) -> frozenset[str]:
        return (
            frozenset([model.owner(resolve_name(end, model))])
            if end in model.known_names
            else frozenset(matching(end, names))
        )

    def at(held: Range) -> bool:
        try:
            return held == range_of(held.name, term, model)
        except InputError:
            return False

    targets, sources = meant(term.name), None if term.source is None else meant(term.source)
    drugs = frozenset(matching(term.name, panel)) if term.value is None and sources is None else frozenset()
    text = "->".join(
        end if re.fullmatch(r"[\w*?]+", end) else quote(end) for end in (term.source, term.name) if end
    )
    text += "" if term.value is None else f"{term.relation}{term.value}"
    selector = Selector(text, targets, sources, None if term.value is None else at, drugs, True)
    if not drugs and not any(
        selector.matches(agent) for name in targets for agent in agents_at(model, name, "both")
    ):
        raise InputError(f"the pattern {text} matches nothing in the model")
    return selector


def allowed(
    agents: Iterable[Agent], barred: Sequence[Selector], wanted: Sequence[Selector] | None
) -> tuple[Agent, ...]:
    """A drug is barred with any of its targets, and wanted with all of them. Ordered by name."""
    is_barred, is_wanted = _matcher(barred), _matcher(wanted or ())
    kept = (
        agent
        for agent in agents
        if not any(map(is_barred, (agent, *agent.parts)))
        and (wanted is None or is_wanted(agent) or (agent.parts and all(map(is_wanted, agent.parts))))
    )
    return tuple(sorted(kept, key=lambda agent: agent_order(agent.name)))


def _matcher(selectors: Sequence[Selector]) -> Callable[[Agent], bool]:
    by_name: dict[str, list[Selector]] = {}
    for selector in selectors:
        for name in selector.names | selector.drugs:
            by_name.setdefault(name, []).append(selector)

    def matches(agent: Agent) -> bool:
        name = agent.name if agent.held is None else agent.target or agent.held.name
        return any(selector.matches(agent) for selector in by_name.get(name, ()))

    return matches

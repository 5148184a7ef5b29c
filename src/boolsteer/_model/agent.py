"""Agents: named sets of interventions that count as one. docs/concepts.md defines them.

Results name an agent by text alone, so the text is all that is needed to order and describe one.

>>> sorted(["B=0", "A->C=1", "A>=2", "PD"], key=agent_order)
['A>=2', 'A->C=1', 'B=0', 'PD']
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from boolsteer._model.expression import quote
from boolsteer._model.intervention import Intervention, by_name
from boolsteer._model.kinds import InterventionKind
from boolsteer._model.levels import Range, range_values
from boolsteer._model.model import Model

_NAME = r'"(?:[^"]|"")*"|\w+'
_SPELLING = re.compile(rf"(?:({_NAME})->)?({_NAME})([<>]?=[0-9]+(?:\.\.[0-9]+)?)")


class Agent(NamedTuple):
    """A range of one name, an edge from `source` into it, or a drug, which is made of such `parts`."""

    name: str
    interventions: tuple[Intervention, ...]
    held: Range | None = None
    """The levels at which the name is held, or as which the edge's source is read."""
    target: str | None = None
    """For an edge, the name that it leads into."""
    parts: tuple[Agent, ...] = ()
    origin: str = ""
    """For a drug, its file and line."""

    @property
    def label(self) -> str:
        return f"{self.name} ({self.origin})" if self.origin else self.name

    @property
    def place(self) -> tuple[str, str | None] | None:
        """A treatment has one agent at most in each."""
        return self.held and (self.held.name, self.target)


def range_agent(model: Model, held: Range) -> Agent:
    values = range_values(model.thresholds(held.name), held.low, held.high)
    return Agent(str(held), tuple(Intervention(*setting) for setting in values.items()), held)


def edge_agent(model: Model, read: Range, target: str) -> Agent:
    values = range_values(model.thresholds(read.name), read.low, read.high)
    edges = model.edges_into(target).get(read.name, ())
    interventions = tuple(Intervention(v, values[u], u) for u, v in edges if u in values)
    return Agent(f"{quote(read.name)}->{quote(target)}{read.condition}", interventions, read, target)


def agents_at(model: Model, name: str, kind: InterventionKind) -> Iterator[Agent]:
    """All that change the rule of a name."""
    _, lowest, highest, _ = model.span(name)
    for low in range(lowest, highest + 1) if kind != "edge" else ():
        for high in range(low, highest + (low > lowest)):
            yield range_agent(model, Range(name, low, high, highest))
    for source in model.edges_into(name) if kind != "node" else ():
        span = model.span(source)
        for level in range(span.low, span.high + 1):
            yield edge_agent(model, span._replace(low=level, high=level), name)


def union(agents: Iterable[Agent]) -> tuple[Intervention, ...]:
    """What a treatment does, ordered by name."""
    return tuple(sorted({one for agent in agents for one in agent.interventions}, key=by_name))


class Spelling(NamedTuple):
    """An agent's text, taken apart. A drug has only its `name`."""

    name: str
    condition: str = ""
    source: str | None = None


@lru_cache(maxsize=1 << 16)
def spelling(agent: str) -> Spelling:
    match = _SPELLING.fullmatch(agent)
    if match is None:
        return Spelling(agent)
    source, name = (
        part and (part[1:-1].replace('""', '"') if part[0] == '"' else part) for part in match.group(1, 2)
    )
    return Spelling(name, match[3], source)


@lru_cache(maxsize=1 << 16)
def agent_order(agent: str) -> tuple[str, str, str]:
    name, condition, source = spelling(agent)
    return (name, "", condition) if source is None else (source, name, condition)


def joined(agents: Sequence[str]) -> str:
    """As people read them. The name of a drug may have spaces, so drugs have a plus between them."""
    return (" " if all(spelling(agent).condition for agent in agents) else " + ").join(agents)


def by_size_and_name(agents: Iterable[str]) -> tuple[int, str]:
    """The order in which strategies are listed."""
    ordered = sorted(agents, key=agent_order)
    return len(ordered), " ".join(ordered)

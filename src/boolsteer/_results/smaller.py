"""Which treatments are smaller than another, told from the agents' text: those with fewer agents or wider ranges.

>>> wider = wider_ranges(["A=0", "X=2", "X>=1"])
>>> list(parts_of(("A=0", "X=2"), 1, wider))
[('A=0',), ('X=2',), ('X>=1',)]
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations, product

from boolsteer._model.agent import spelling
from boolsteer._text.limits import MAX_LEVEL


def wider_ranges(agents: Iterable[str]) -> dict[str, list[str]]:
    """For each agent, itself and those among the others that allow more levels."""
    spans = {agent: _span(agent) for agent in sorted(set(agents))}
    named: dict[str, list[str]] = {}
    for agent in filter(spans.__getitem__, spans):
        named.setdefault(spelling(agent).name, []).append(agent)
    return {
        a: [b for b in named[spelling(a).name] if span <= spans[b]] if span else [a]
        for a, span in spans.items()
    }


def parts_of(agents: tuple[str, ...], size: int, wider: Mapping[str, list[str]]) -> Iterator[tuple[str, ...]]:
    """The treatments of one size that are smaller, or the same."""
    return (part for some in combinations(agents, size) for part in product(*map(wider.__getitem__, some)))


def _span(agent: str) -> set[int]:
    """The levels that a range allows, as far as its text tells. Nothing for an edge or a drug."""
    _, condition, source = spelling(agent)
    if source is not None or not condition:
        return set()
    ends = [int(end) for end in condition.lstrip("<>=").split("..")]
    return set(range(0 if "<" in condition else ends[0], (MAX_LEVEL if ">" in condition else ends[-1]) + 1))

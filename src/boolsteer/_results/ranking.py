"""How often each agent occurs."""

from collections import Counter
from collections.abc import Iterable

from boolsteer._model.agent import agent_order
from boolsteer._model.treatment import Treatment


def rank(strategies: Iterable[Treatment]) -> list[tuple[str, int]]:
    counts = Counter(agent for strategy in strategies for agent in strategy.agents)
    return sorted(counts.items(), key=lambda item: (-item[1], agent_order(item[0])))

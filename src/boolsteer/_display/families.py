"""Folding strategies that differ only in interchangeable agents, and ranking agents."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from heapq import heapify, heappop, heappush
from itertools import chain, combinations
from math import prod
from typing import NamedTuple

from boolsteer._model.agent import agent_order
from boolsteer._model.treatment import Treatment, listing_order

type Slots = tuple[int, ...]
"""Places in a `_Choices`, by their first agents from the last down."""


class Family[T: Treatment](NamedTuple):
    """The members are exactly the ways to take one agent from each slot."""

    slots: list[list[str]]
    members: list[T]


class _Choices(dict[tuple[int, ...], int]):
    """Numbers for the sets of agents in a slot, since tuples of tuples are slow. They sort as their first agents do."""

    def __init__(self) -> None:
        self.agents: dict[int, tuple[int, ...]] = {}

    def __missing__(self, agents: tuple[int, ...]) -> int:
        number = self[agents] = (agents[0] << 32) + len(self)
        self.agents[number] = agents
        return number


def fold[T: Treatment](
    strategies: Iterable[T], traits: Callable[[T], Hashable] = lambda _: None
) -> list[Family[T]]:
    """Each strategy lands in one family, with others of the same traits. Small ones come first."""
    strategies = list(strategies)
    names = sorted(set().union(*(strategy.agents for strategy in strategies)), key=agent_order)
    choices = _Choices()
    single = {name: choices[number,] for number, name in enumerate(names)}
    alike: dict[Hashable, dict[Slots, list[T]]] = defaultdict(dict)
    for strategy in strategies:
        slots = tuple(sorted(map(single.__getitem__, strategy.agents), reverse=True))
        alike[traits(strategy)][slots] = [strategy]
    families = []
    for group in alike.values():
        while _merge(group, choices):
            pass
        for slots, members in group.items():
            lists = [[names[number] for number in choices.agents[slot]] for slot in reversed(slots)]
            lists.sort(key=lambda slot: len(slot) > 1)
            families.append(Family(lists, sorted(members, key=listing_order)))
    families.sort(key=lambda f: (len(f.slots), -prod(map(len, f.slots)), listing_order(f.members[0])))
    return families


def _merge[T: Treatment](families: dict[Slots, list[T]], choices: _Choices) -> bool:
    """Unite families that agree in all slots but one, the largest such groups first."""
    groups: dict[Slots, list[Slots]] = defaultdict(list)
    for slots in filter(None, families):
        for rest in combinations(slots, len(slots) - 1):
            groups[rest].append(slots)
    queue = [
        (-len(group), place, rest) for place, (rest, group) in enumerate(groups.items()) if len(group) > 1
    ]
    heapify(queue)
    merged = bool(queue)
    while queue:
        claimed, place, rest = heappop(queue)
        group = list(filter(families.__contains__, groups[rest]))
        if len(group) == -claimed:
            differing = set().union(*group).difference(rest)
            choice = choices[tuple(sorted(chain(*map(choices.agents.__getitem__, differing))))]
            families[tuple(sorted([*rest, choice], reverse=True))] = list(chain(*map(families.pop, group)))
        elif len(group) > 1:
            heappush(queue, (-len(group), place, rest))
    return merged

"""Folding strategies that differ only in interchangeable agents, and ranking agents."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from heapq import heapify, heappop, heappush
from math import prod
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from boolsteer._model.agent import agent_order
from boolsteer._model.treatment import Treatment, listing_order

T = TypeVar("T", bound=Treatment)
Slots: TypeAlias = tuple[tuple[int, ...], ...]
"""Agents by their numbers, and all in order."""


class Family(NamedTuple, Generic[T]):
    """The members are exactly the ways to take one agent from each slot."""

    slots: list[list[str]]
    members: list[T]


def fold(strategies: Iterable[T], traits: Callable[[T], Hashable] = lambda _: None) -> list[Family[T]]:
    """Each strategy lands in one family, with others of the same traits. Small ones come first."""
    strategies = list(strategies)
    names = sorted({agent for strategy in strategies for agent in strategy.agents}, key=agent_order)
    single: dict[str, tuple[int, ...]] = {name: (number,) for number, name in enumerate(names)}
    alike: dict[Hashable, dict[Slots, list[T]]] = {}
    for strategy in strategies:
        slots = tuple(sorted(map(single.__getitem__, strategy.agents)))
        alike.setdefault(traits(strategy), {})[slots] = [strategy]
    families = []
    for group in alike.values():
        while _merge(group):
            pass
        for slots, members in group.items():
            lists = [[names[number] for number in slot] for slot in slots]
            lists.sort(key=lambda slot: len(slot) > 1)
            families.append(Family(lists, sorted(members, key=listing_order)))
    families.sort(key=lambda f: (len(f.slots), -prod(map(len, f.slots)), listing_order(f.members[0])))
    return families


def _merge(families: dict[Slots, list[T]]) -> bool:
    """Unite families that agree in all slots but one, the largest such groups first."""
    groups: dict[Slots, list[Slots]] = {}
    for slots in families:
        for place in range(len(slots)):
            groups.setdefault(slots[:place] + slots[place + 1 :], []).append(slots)
    queue = [
        (-len(group), place, rest) for place, (rest, group) in enumerate(groups.items()) if len(group) > 1
    ]
    heapify(queue)
    merged = bool(queue)
    while queue:
        claimed, place, rest = heappop(queue)
        group = [slots for slots in groups[rest] if slots in families]
        if len(group) == -claimed:
            choice = tuple(sorted(i for slots in group for slot in slots if slot not in rest for i in slot))
            families[tuple(sorted([*rest, choice]))] = [one for slots in group for one in families.pop(slots)]
        elif len(group) > 1:
            heappush(queue, (-len(group), place, rest))
    return merged

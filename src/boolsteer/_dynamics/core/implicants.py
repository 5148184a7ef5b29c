"""The cheapest set of literals that forces a value of a rule."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import itemgetter

from boolsteer._model.bdd import Diagram

_BARRED, _COSTLY = 255, 16
_UNREACHABLE = 1 << 40
_MAX_REMEMBERED = 20_000


def price_of(allowed: int, cheap: int, costly: int) -> int:
    """An ordinary literal costs 1, and a cheap one, which is already in use, nothing."""
    return _BARRED if not allowed else 0 if cheap else _COSTLY if costly else 1


class Implicants:
    """`prices` picks this rule's own from the prices of all literals."""

    def __init__(self, diagram: Diagram, signs: Sequence[int], literals: list[int], value: int) -> None:
        """`signs` are those of the nodes' tests, and `literals` those of the diagram's variables."""
        self._diagram = diagram
        self._signs = [sign if value else -sign for sign in signs]
        self._literals = literals
        self._value = value
        self._known: dict[tuple[int, ...], tuple[int, ...] | None] = {}
        self.prices: Callable[[bytearray], tuple[int, ...]] = (
            itemgetter(*literals) if literals else lambda _: ()
        )

    def at(self, prices: tuple[int, ...]) -> tuple[int, ...] | None:
        """The literals, or None if only barred ones would do."""
        if prices in self._known:
            return self._known[prices]
        cube = self._cheapest_path(prices)
        if 0 in self._signs[2:]:
            cube = self._without_spare(cube, prices)
        if len(self._known) > _MAX_REMEMBERED:
            self._known.clear()
        literals = self._known[prices] = (
            None if cube is None else tuple(self._literals[place] for place in cube)
        )
        return literals

    def _cheapest_path(self, prices: tuple[int, ...]) -> list[int] | None:
        """A branch that its sign makes the worse one needs no literal: the other does no worse."""
        _, nodes, root = self._diagram
        tolls = [_UNREACHABLE if price == _BARRED else price for price in prices]
        cost = [_UNREACHABLE, 0] if self._value else [0, _UNREACHABLE]
        for (level, low, high), sign in zip(nodes[2:], self._signs[2:], strict=True):
            by_low = cost[low] if sign > 0 else cost[low] + tolls[2 * level]
            by_high = cost[high] if sign < 0 else cost[high] + tolls[2 * level + 1]
            cost.append(by_low if by_low < by_high else by_high)
        if cost[root] >= _UNREACHABLE:
            return None
        cube = []
        node = root
        while node > 1:
            level, *children = nodes[node]
            sign = self._signs[node]
            branch = int(sign < 0)
            if cost[children[branch]] + (0 if sign else tolls[2 * level]) > cost[node]:
                branch ^= 1
                cube.append(2 * level + branch)
            elif not sign:
                cube.append(2 * level)
            node = children[branch]
        return cube

    def _without_spare(self, cube: list[int] | None, prices: tuple[int, ...]) -> list[int] | None:
        """Where a variable can act both ways, a path may be too long, or all paths of a subspace be needed."""
        if cube is None:
            cube = [place for place, price in enumerate(prices) if price != _BARRED]
            if len({place >> 1 for place in cube}) < len(cube) or not self._forces(set(cube)):
                return None
        kept = set(cube)
        for place in sorted(cube, key=prices.__getitem__, reverse=True):
            if self._forces(kept - {place}):
                kept.remove(place)
        return sorted(kept)

    def _forces(self, cube: set[int]) -> bool:
        _, nodes, root = self._diagram
        seen = {self._value}
        stack = [root]
        while stack:
            if (node := stack.pop()) not in seen:
                if node < 2:
                    return False
                seen.add(node)
                level, low, high = nodes[node]
                stack += (low,) if 2 * level in cube else (high,) if 2 * level + 1 in cube else (low, high)
        return True

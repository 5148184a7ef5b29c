"""The cheapest set of literals that forces a value of a rule."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from operator import itemgetter

from boolsteer._dynamics.core.literals import collect
from boolsteer._model.bdd import Branching, Diagram, Node

_BARRED, _COSTLY = 255, 16
_UNREACHABLE = 1 << 40
_TOLLS = [*range(_BARRED), _UNREACHABLE]
_FREE = -1
"""The place of no literal."""
_MAX_REMEMBERED = 20_000


def price_of(allowed: int, cheap: int, costly: int) -> int:
    """An ordinary literal costs 1, and a cheap one, which is already in use, nothing."""
    return _BARRED if not allowed else 0 if cheap else _COSTLY if costly else 1


@lru_cache(maxsize=2048)
def _tests(
    nodes: tuple[Branching, ...], signs: tuple[int, ...], value: int
) -> tuple[list[int], list[tuple[Node, Node, int, int]]]:
    """The places of the literals that can help; and for each node its children, and which of those each needs.

    A branch that its sign makes the worse one needs none: the other does no worse. Most rules have one of a few shapes.
    """
    toward = 1 if value else -1
    tests = [
        (low, high, _FREE if sign * toward > 0 else 2 * level, _FREE if sign * toward < 0 else 2 * level + 1)
        for (level, low, high), sign in zip(nodes[2:], signs[2:], strict=True)
    ]
    places = sorted({place for test in tests for place in test[2:]} - {_FREE})
    numbers = {place: number for number, place in enumerate(places)} | {_FREE: _FREE}
    return places, [(low, high, numbers[off], numbers[on]) for low, high, off, on in tests]


class Implicants(dict[tuple[int, ...], tuple[int, ...] | None]):
    """For the prices of its `literals`, the cheapest of them; None if only barred ones would do.

    `prices` picks those from the prices of all literals. A look-up stays in C.
    """

    def __init__(self, diagram: Diagram, signs: Sequence[int], literals: list[int], value: int) -> None:
        """`signs` are those of the nodes' tests, and `literals` those of the diagram's variables."""
        self._diagram, self._value = diagram, value
        self._is_monotone = 0 not in signs[2:]
        self._places, self._tests = _tests(diagram.nodes, tuple(signs), value)
        self.literals = [literals[place] for place in self._places]
        """Those that can help."""
        self.mask = collect(self.literals)
        # With one place, it would not give a tuple.
        self.prices: Callable[[bytearray], tuple[int, ...]] = (
            itemgetter(*self.literals, self.literals[0]) if self.literals else lambda _: ()
        )

    def __missing__(self, prices: tuple[int, ...]) -> tuple[int, ...] | None:
        cube = self._cheapest_path(prices)
        if not self._is_monotone:
            cube = self._without_spare(cube, prices)
        if len(self) > _MAX_REMEMBERED:
            self.clear()
        literals = self[prices] = None if cube is None else tuple(map(self.literals.__getitem__, cube))
        return literals

    def _cheapest_path(self, prices: tuple[int, ...]) -> list[int] | None:
        """As places among the `literals`."""
        tolls, tests = [*map(_TOLLS.__getitem__, prices), 0], self._tests
        cost = [_UNREACHABLE, 0] if self._value else [0, _UNREACHABLE]
        for low, high, off, on in tests:
            by_low, by_high = cost[low] + tolls[off], cost[high] + tolls[on]
            cost.append(by_low if by_low < by_high else by_high)
        if cost[node := self._diagram.root] >= _UNREACHABLE:
            return None
        cube = []
        while node > 1:
            low, high, off, on = tests[node - 2]
            is_high = cost[high] == cost[node] if on == _FREE else cost[low] + tolls[off] > cost[node]
            node, place = (high, on) if is_high else (low, off)
            if place != _FREE:
                cube.append(place)
        return cube

    def _without_spare(self, cube: list[int] | None, prices: tuple[int, ...]) -> list[int] | None:
        """Where a variable can act both ways, a path may be too long, or all paths of a subspace be needed."""
        places = self._places
        if cube is None:
            cube = [number for number in range(len(places)) if prices[number] != _BARRED]
            kept = {places[number] for number in cube}
            if len({place >> 1 for place in kept}) < len(kept) or not self._forces(kept):
                return None
        kept = {places[number] for number in cube}
        for number in sorted(cube, key=prices.__getitem__, reverse=True):
            if self._forces(kept - {places[number]}):
                kept.remove(places[number])
        return sorted(number for number in cube if places[number] in kept)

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

"""The fewest of some sets that together have every member of any.

>>> fewest_covering([0b001111, 0b010011, 0b101100])
([1, 2], True)
"""

from collections.abc import Sequence
from functools import reduce
from operator import or_

from boolsteer._dynamics.core.literals import Bits, lowest

_MOST_STEPS = 300_000


def fewest_covering(sets: Sequence[Bits]) -> tuple[list[int], bool]:
    """Their places, each adding the most to those before it; and whether it is proved that no fewer do.

    Of equal sets, the first is taken.
    """
    places = {one: place for place, one in reversed(list(enumerate(sets))) if one}
    everything = reduce(or_, places, 0)
    best, steps = _greedily(list(places), places, everything), _MOST_STEPS
    stack: list[tuple[Bits, list[Bits]]] = [(everything, [])]
    while stack and steps > 0:
        left, chosen = stack.pop()
        steps -= len(places)
        if not left:
            best = min(best, chosen, key=len)
        elif (
            max((one & left).bit_count() for one in places) * (len(best) - len(chosen) - 1)
            >= left.bit_count()
        ):
            gains = {one & left: one for one in places if one & lowest(left)}
            stack += ((left ^ gain, [*chosen, gains[gain]]) for gain in sorted(gains, key=int.bit_count))
    return [places[one] for one in _greedily(best, places, everything)], not stack


def _greedily(sets: list[Bits], places: dict[Bits, int], left: Bits) -> list[Bits]:
    chosen = []
    while left:
        chosen.append(max(sets, key=lambda one: ((one & left).bit_count(), -places[one])))
        left &= ~chosen[-1]
    return chosen

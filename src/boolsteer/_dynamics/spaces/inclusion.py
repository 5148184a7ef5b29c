"""Which of many subspaces lie inside which.

>>> order = Inclusion([0b0000, 0b0010, 0b1000, 0b1010])
>>> list(order.largest(order.inside(0))), bin(order.smallest())
([1, 2], '0b1000')
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import and_

from boolsteer._dynamics.core.batches import Columns
from boolsteer._dynamics.core.literals import Bits, Subspace, collect_many, lowest, select


class Inclusion:
    """The spaces differ, and are sorted by their number of literals. Sets of them are bits."""

    def __init__(self, spaces: Sequence[Subspace]) -> None:
        self.spaces = spaces
        self.all: Bits = (1 << len(spaces)) - 1
        self._having = list(Columns(spaces, max(spaces).bit_length()))

    def inside(self, number: int) -> Bits:
        """Itself excepted."""
        return reduce(and_, select(self._having, self.spaces[number]), self.all) ^ (1 << number)

    def largest(self, among: Bits) -> Iterator[int]:
        """Those that lie inside no other of them."""
        while among:
            number = lowest(among).bit_length() - 1
            yield number
            among &= ~(self.inside(number) | (1 << number))

    def smallest(self) -> Bits:
        count = len(self.spaces)
        return collect_many((number for number in range(count) if not self.inside(number)), count)

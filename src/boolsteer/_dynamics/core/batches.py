"""Percolation and hulls of many subspaces at once: a literal is an integer, with one bit for each subspace.

That bit says whether the literal is possible there. Percolation takes away each literal that its rule cannot give,
and a hull adds each that it can. It is for the benchmark's long answers and sequences.

>>> from boolsteer._dynamics.core.circuit import Circuit
>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "0", "B": "A | B"}))
>>> batches = circuit.batches
>>> reached = batches.percolated([circuit.encode({"A": 1}), 0], Budget())
>>> [circuit.decode(space) for space in (*reached, *batches.hulls(reached, (), Budget()))]
[{'A': 1, 'B': 1}, {'A': 0}, {'B': 1}, {'A': 0}]
"""

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import islice

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.components import finishing_order
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import Bits, Held, Subspace

_SPACES_A_NODE = 8
"""A batch pays from about this many subspaces for each node of an average rule."""
_DIGITS = [(b"0" * (1 << bit) + b"1" * (1 << bit)) * (128 >> bit) for bit in range(8)]
"""For each bit, its digit in every byte."""


class Batches:
    def __init__(self, functions: Sequence[Function], successors: Sequence[list[int]]) -> None:
        self._functions = functions
        self._order = finishing_order(successors)[::-1]
        places = {variable: place for place, variable in enumerate(self._order)}
        self._readers = [[places[reader] for reader in readers] for readers in successors]
        nodes = sum(len(function.diagram.nodes) for function in functions)
        self.fewest = _SPACES_A_NODE * nodes // max(len(functions), 1)
        """Fewer subspaces are quicker each on its own."""

    def percolated(self, spaces: Sequence[Subspace], budget: Budget) -> list[Subspace]:
        return self._changed(self.narrow, spaces, spaces, budget)

    def hulls(self, spaces: Sequence[Subspace], held: Sequence[Held], budget: Budget) -> list[Subspace]:
        """`held` has a treatment for each space, or is empty."""
        return self._changed(self.widen, spaces, held, budget)

    def _changed(
        self, change: Callable[..., None], spaces: Sequence[Subspace], kept: Sequence[Held], budget: Budget
    ) -> list[Subspace]:
        width, every = 2 * len(self._functions), (1 << len(spaces)) - 1
        fixed = list(Columns(spaces, width))
        possible = [every ^ row for row in opposites(fixed)]
        change(possible, fixed if kept is spaces else list(Columns(kept or [0], width)), every, budget)
        return list(Columns([every ^ row for row in opposites(possible)], len(spaces)))

    def narrow(self, possible: list[Bits], held: list[Bits], every: Bits, budget: Budget) -> None:
        """Percolate in place. Both lists have a row for each literal, and `every` has the bits of all spaces."""
        for off, zero, one in self._sweeps(possible, every, budget):
            stays = held[off] | held[off + 1]
            possible[off] &= zero | stays
            possible[off + 1] &= one | stays

    def widen(self, possible: list[Bits], held: list[Bits], every: Bits, budget: Budget) -> None:
        """Take the hulls, likewise."""
        for off, zero, one in self._sweeps(possible, every, budget):
            moves = every ^ (held[off] | held[off + 1])
            possible[off] |= zero & moves
            possible[off + 1] |= one & moves

    def _sweeps(self, possible: list[Bits], every: Bits, budget: Budget) -> Iterator[tuple[int, Bits, Bits]]:
        """A variable's literal for 0, and where its rule can be 0 and 1. It goes on while the caller changes rows."""
        sweep, later = list(range(len(self._order))), list[int]()
        waiting = bytearray(b"\1") * len(sweep)
        while sweep:
            budget.spend()
            waiting[place := heappop(sweep)] = 0
            variable = self._order[place]
            function, off = self._functions[variable], 2 * variable
            zero, one = [every, 0], [0, every]
            for literal, low, high, sign in function.nodes[2:]:
                by_low, by_high = possible[literal], possible[literal + 1]
                # Where one branch is never the worse, the test does not matter for the other.
                if sign > 0:
                    zero.append(zero[high] | (by_low & zero[low]))
                    one.append(one[low] | (by_high & one[high]))
                elif sign < 0:
                    zero.append(zero[low] | (by_high & zero[high]))
                    one.append(one[high] | (by_low & one[low]))
                else:
                    zero.append((by_low & zero[low]) | (by_high & zero[high]))
                    one.append((by_low & one[low]) | (by_high & one[high]))
            before = possible[off : off + 2]
            yield off, zero[function.diagram.root], one[function.diagram.root]
            for reader in self._readers[variable] if possible[off : off + 2] != before else ():
                if not waiting[reader]:
                    waiting[reader] = 1
                    heappush(sweep if reader > place else later, reader)
            if not sweep:
                sweep, later = later, sweep


def opposites(rows: list[Bits]) -> list[Bits]:
    """For each literal, the row of its opposite."""
    return [rows[literal ^ 1] for literal in range(len(rows))]


class Columns:
    """For each bit below `width`, the rows that have it."""

    def __init__(self, rows: Sequence[Bits], width: int) -> None:
        self._width, self._stride = width, width // 8 + 1
        self._bytes = b"".join([row.to_bytes(self._stride, "little") for row in reversed(rows)])

    def __getitem__(self, bit: int) -> Bits:
        return int(self._bytes[bit >> 3 :: self._stride].translate(_DIGITS[bit & 7]) or b"0", 2)

    def __iter__(self) -> Iterator[Bits]:
        eights = (self._bytes[first :: self._stride] or b"\0" for first in range(self._stride))
        return islice((int(eight.translate(digit), 2) for eight in eights for digit in _DIGITS), self._width)

"""Percolation and hulls of many subspaces at once: a literal is an integer, with one bit for each subspace.

That bit says whether the literal is possible there. Percolation takes away each literal that its rule cannot give,
and a hull adds each that it can. This halves the time of the benchmark's long answers.

>>> from boolsteer._dynamics.core.circuit import Circuit
>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "0", "B": "A | B"}))
>>> batches = circuit.batches
>>> reached = batches.percolated([circuit.encode({"A": 1}), 0])
>>> [circuit.decode(space) for space in (*reached, *batches.hulls(reached))]
[{'A': 1, 'B': 1}, {'A': 0}, {'B': 1}, {'A': 0}]
"""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import repeat

from boolsteer._dynamics.core.components import finishing_order
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import Bits, Held, Subspace

_SPACES_A_NODE = 8
"""A batch pays from about this many subspaces for each node of an average rule."""


class Batches:
    def __init__(self, functions: Sequence[Function], successors: Sequence[list[int]]) -> None:
        self._functions = functions
        self._order = finishing_order(successors)[::-1]
        places = {variable: place for place, variable in enumerate(self._order)}
        self._readers = [[places[reader] for reader in readers] for readers in successors]
        nodes = sum(len(function.diagram.nodes) for function in functions)
        self.fewest = _SPACES_A_NODE * nodes // max(len(functions), 1)
        """Fewer subspaces are quicker each on its own."""

    def percolated(self, spaces: Sequence[Subspace]) -> list[Subspace]:
        return self._closed(spaces, spaces, widen=False)

    def hulls(self, spaces: Sequence[Subspace], held: Sequence[Held] = ()) -> list[Subspace]:
        """`held` has a treatment for each space, or is empty."""
        return self._closed(spaces, held, widen=True)

    def _closed(self, spaces: Sequence[Subspace], kept: Sequence[Held], widen: bool) -> list[Subspace]:
        size, count, every = len(self._functions), len(spaces), (1 << len(spaces)) - 1
        fixed = transposed(spaces, 2 * size)
        still = fixed if kept is spaces else transposed(kept, len(fixed)) if kept else [0] * len(fixed)
        possible = [every ^ fixed[literal ^ 1] for literal in range(len(fixed))]
        # Sweeps in one order, regulators first, that visit only the readers of a change.
        sweep: list[int] = list(range(size))
        later: list[int] = []
        waiting = bytearray(b"\1") * size
        while sweep:
            waiting[place := heappop(sweep)] = 0
            variable = self._order[place]
            function, off, on = self._functions[variable], 2 * variable, 2 * variable + 1
            zero, one = [every, 0], [0, every]
            for literal, low, high, _ in function.nodes[2:]:
                by_low, by_high = possible[literal], possible[literal + 1]
                zero.append((by_low & zero[low]) | (by_high & zero[high]))
                one.append((by_low & one[low]) | (by_high & one[high]))
            root, stays = function.diagram.root, still[off] | still[on]
            if widen:
                after = possible[off] | (zero[root] & ~stays), possible[on] | (one[root] & ~stays)
            else:
                after = possible[off] & (zero[root] | stays), possible[on] & (one[root] | stays)
            if after != (possible[off], possible[on]):
                possible[off], possible[on] = after
                for reader in self._readers[variable]:
                    if not waiting[reader]:
                        waiting[reader] = 1
                        heappush(sweep if reader > place else later, reader)
            if not sweep:
                sweep, later = later, sweep
        return transposed([every ^ possible[literal ^ 1] for literal in range(len(fixed))], count)


def transposed(rows: Sequence[Bits], width: int) -> list[Bits]:
    """For each bit below `width`, the rows that have it."""
    digits = "".join(map(format, reversed(rows), repeat(f"0{width}b")))
    return [int(digits[place::width], 2) for place in reversed(range(width))]

"""Percolation and hulls in long strides, for when the single steps are not wanted.

Often one literal alone forces another, as A=0 does to `A & B`. All that follows from a literal in this way is
worked out once, and then added in one stroke. That makes a chain cost one step, whatever its length. Such a
run stops at a held literal that opposes it, so there the steps are taken singly.

This exists for speed: it keeps the benchmark's chain from taking quadratic time, and changes little elsewhere.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from boolsteer._dynamics.core.components import components
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import Held, Literals, Subspace, literals_of, members, zeros


class Shortcuts:
    def __init__(self, functions: Sequence[Function], successors: Sequence[list[int]]) -> None:
        self._functions = functions
        self._zeros = low = zeros(len(functions))
        # Sets of variables have both literals of each.
        self._readers = [literals_of(readers) for readers in successors]
        forces: list[list[int]] = [[] for _ in range(2 * len(functions))]
        for literal in range(len(forces)):
            for cause in members(_sufficient(functions[literal >> 1], literal & 1)):
                forces[cause].append(literal)
        # For each literal: all that it forces, the opposites of those, and the variables that read any.
        self._runs = [(0, 0, 0)] * len(forces)
        for component in reversed(components(forces)):
            forced = readers = 0
            for literal in component:
                forced |= 1 << literal
                readers |= self._readers[literal >> 1]
                for target in forces[literal]:
                    forced |= self._runs[target][0]
                    readers |= self._runs[target][2]
            run = (forced, ((forced & low) << 1) | ((forced >> 1) & low), readers)
            for literal in component:
                self._runs[literal] = run

    def percolate(self, space: Subspace, free: Literals, changed: Iterable[int] | None) -> Subspace:
        functions, runs = self._functions, self._runs
        pending = free if changed is None else 0
        for literal in changed or ():
            pending |= self._readers[literal >> 1] & free
        while pending:
            place = pending.bit_length() - 2
            pending ^= 3 << place
            function = functions[place >> 1]
            if (value := function.values.get(space & function.mask)) is None:
                value = function.on(space)
            if value:
                forced, opposed, readers = runs[place + value - 1]
                if opposed & (space | forced):
                    forced, opposed, readers = value << place, (3 - value) << place, self._readers[place >> 1]
                elif forced & space:
                    readers = self._readers_of(forced & free)
                space |= forced
                free &= ~(forced | opposed)
                pending = (pending | readers) & free
        return space

    def hull(self, space: Subspace, held: Held, doubtful: Literals) -> Subspace:
        """What a possible literal forces is possible too."""
        functions, runs = self._functions, self._runs
        loose = space & ~held
        pending = loose & doubtful
        while pending:
            literal = pending.bit_length() - 1
            pending ^= 1 << literal
            function = functions[literal >> 1]
            if (value := function.values.get(space & function.mask)) is None:
                value = function.on(space)
            if value != 1 + (literal & 1):
                _, opposed, readers = runs[literal ^ 1]
                if opposed & held:
                    opposed, readers = 1 << literal, self._readers[literal >> 1]
                elif opposed & ~loose:
                    readers = self._readers_of(opposed & loose)
                loose &= ~opposed
                space &= ~opposed
                pending = (pending | readers) & loose
        return space

    def _readers_of(self, literals: Literals) -> Literals:
        """Of the new part of a run: to wake the readers of the whole again and again would cost more."""
        readers = 0
        while literals:
            literals ^= 1 << (literal := literals.bit_length() - 1)
            readers |= self._readers[literal >> 1]
        return readers


def _sufficient(function: Function, value: int) -> Literals:
    """The literals that alone force a value: every path to the other value contradicts each of them."""
    found = [0, -1] if value else [-1, 0]
    for literal, low, high, _ in function.nodes[2:]:
        found.append((found[low] | (2 << literal)) & (found[high] | (1 << literal)))
    return max(found[function.diagram.root], 0)

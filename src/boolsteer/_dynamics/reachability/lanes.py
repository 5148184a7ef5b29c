"""Synchronous walks under thousands of treatments at once: a variable is an integer, with one bit for each.

This makes the benchmark's slow `sync` questions from a start several times as fast.

Below, A=1 makes P oscillate, and without a treatment it stays on.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "0", "P": "!A | !P"}))
>>> lanes = Lanes(circuit, circuit.outside(circuit.encode({"P": 0})), Budget())
>>> list(map(bin, lanes.verdicts(circuit.encode({"A": 1, "P": 0}), 4 * [0, circuit.encode({"A": 1})])))
['0b10101010', '0b1010101']
"""

from collections.abc import Sequence
from functools import reduce
from operator import or_, xor

from boolsteer._dynamics.core.batches import Columns
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import Bits, Held, State, collect_many, has, select

_FIRST_LAP, _LAST_LAP = 8, 4096
"""In each, a walk is watched for a return to the state in which the lap began (after Brent, 1980). They double."""
_FEWEST_LANES = 3
"""Fewer are quicker each on its own."""
_SHORT = 3_000
"""Shorter rows are hardly quicker."""


class _Program:
    """Some functions as one list of choices. Each reads the constants, the variables, and earlier choices."""

    def __init__(self, functions: Sequence[Function], variables: int) -> None:
        places = {(2 + variable, 0, 1): 2 + variable for variable in range(variables)}
        self._roots = []
        for function in functions:
            own = [0, 1]
            for literal, low, high, _ in function.nodes[2:]:
                own.append(places.setdefault((2 + (literal >> 1), own[low], own[high]), 2 + len(places)))
            self._roots.append(own[function.diagram.root])
        self._choices = list(places)[variables:]

    def __call__(self, every: Bits, variables: list[Bits]) -> list[Bits]:
        rows = [0, every, *variables]
        for test, low, high in self._choices:
            if not low:
                rows.append(rows[test] & rows[high])
            elif high == 1:
                rows.append(rows[test] | rows[low])
            else:
                rows.append(rows[low] ^ (rows[test] & (rows[low] ^ rows[high])))
        return [rows[root] for root in self._roots]


class Lanes:
    def __init__(self, circuit: Circuit, phenotype: Function, budget: Budget) -> None:
        self._size, self._real, self._budget = circuit.size, len(circuit.names), budget
        self._wires = _Program(circuit.functions[self._real :], self._real)
        self._rules = _Program([*circuit.functions[: self._real], phenotype], circuit.size)

    def verdicts(self, start: State, treatments: Sequence[Held]) -> tuple[Bits, Bits]:
        """The places of those whose walk is seen to end in a cycle: one that leaves the phenotype, and one inside."""
        places, lap, offending = list(range(len(treatments))), _FIRST_LAP, list[int]()
        while len(places) >= _FEWEST_LANES and lap <= _LAST_LAP:
            found, open_, lap = self._until_few(start, [treatments[place] for place in places], lap)
            offending += select(places, found)
            places = select(places, open_)
        leaving, unseen = (collect_many(some, len(treatments)) for some in (offending, places))
        return leaving, ((1 << len(treatments)) - 1) ^ leaving ^ unseen

    def _until_few(self, start: State, treatments: Sequence[Held], lap: int) -> tuple[Bits, Bits, int]:
        """Those that offend, those that are left open, and the next lap. A few had best begin again, in short rows."""
        every = (1 << len(treatments)) - 1
        holding = list(Columns(treatments, 2 * self._size))
        state = [every * has(start, 2 * variable + 1) for variable in range(self._real)]
        masks = [(every ^ off, on) for off, on in zip(holding[::2], holding[1::2], strict=True)]
        of_rules, of_wires = masks[: self._real], masks[self._real :]
        state, open_, offending = _held(state, of_rules), every, 0
        while lap <= _LAST_LAP and (open_.bit_count() * 4 > len(treatments) or len(treatments) < _SHORT):
            first, inside = state, every
            for _ in range(lap):
                if open_.bit_count() < _FEWEST_LANES:
                    return offending, open_, lap
                self._budget.spend()
                *after, wanted = self._rules(every, state + _held(self._wires(every, state), of_wires))
                state, inside = _held(after, of_rules), inside & wanted
                closed = open_ & ~reduce(or_, map(xor, state, first, strict=True), 0)
                open_ ^= closed
                offending |= closed & ~inside
            lap *= 2
        return offending, open_, lap


def _held(rows: list[Bits], masks: list[tuple[Bits, Bits]]) -> list[Bits]:
    return [(row & not_off) | on for row, (not_off, on) in zip(rows, masks, strict=True)]

"""Choosing one open channel in each run, by its rate. A word says which of 16 channels are open."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from boolsteer._response.simulation.bits import WORD, Words, counted, words_for

type Floats = NDArray[np.float64]
type Numbers = NDArray[np.unsignedinteger[Any]]
type Choice = Callable[[Words, Floats], tuple[Numbers, Floats]]
"""From the open channels and a uniform number for each run, to the number of the chosen channel and the total rate.

It is a closed channel if none is open, or by rounding, once in some 10^15 steps.
"""

_HALVES = [np.uint16(half) for half in (8, 4, 2, 1)]
_ONE, _SHIFT = np.uint16(1), np.uint32(WORD)


def choice_among(rates: Sequence[float]) -> Choice:
    return _ByRank(rates) if len(set(rates)) == 1 and len(rates) < (1 << (WORD - 1)) else _BySums(rates)


class _ByRank:
    """With equal rates, counting does. It saves 10 to 20% on the benchmark's MAPK and invasion models."""

    def __init__(self, rates: Sequence[float]) -> None:
        self._rate, self._type = rates[0], np.min_scalar_type(WORD * words_for(len(rates)))

    def __call__(self, words: Words, uniform: Floats) -> tuple[Numbers, Floats]:
        ends = counted(words)
        for before, after in pairwise(ends):
            after += before
        total = ends[-1].astype(np.float64)
        # What is left of the rank at the start of each word. Past the chosen one, it wraps around to a large number.
        left = np.empty_like(ends)
        left[0] = uniform * total
        np.subtract(left[0], ends[:-1], left[1:])
        number = np.add.reduce((ends[:-1] <= left[0]).view(np.uint8), 0, self._type)
        # So the chosen word has the least key. It is inverted, to win against the empty words before it.
        keys = left.astype(np.uint32)
        keys <<= _SHIFT
        keys |= ~words
        number *= self._type.type(WORD)
        number += _bits_by_rank().take(np.minimum.reduce(keys), mode="clip")
        total *= self._rate
        return number, total


@cache
def _bits_by_rank() -> NDArray[np.uint8]:
    """In row `k`, for each inverted word, the number of the bit that has `k` others below it."""
    table = np.zeros((WORD, 1 << WORD), np.uint8)
    counts = counted(np.arange(1 << WORD, dtype=np.uint16))
    for bit in range(WORD):
        table[:, 1 << bit : 2 << bit] = table[:, : 1 << bit]
        table[counts[: 1 << bit], np.arange(1 << bit, 2 << bit)] = bit
    return table[:, ::-1].copy()


class _BySums:
    """A table has the sum of the rates for each word. Running sums find the word, and four halvings the channel."""

    def __init__(self, rates: Sequence[float]) -> None:
        count = words_for(len(rates))
        # The channels that fill up the words are never open. With the last rate, equal words can share a table.
        filled = [*rates, *[rates[-1] if rates else 0.0] * (WORD * count - len(rates))]
        kinds: dict[tuple[float, ...], int] = {}
        own = [
            kinds.setdefault(tuple(filled[WORD * word : WORD * (word + 1)]), len(kinds))
            for word in range(count)
        ]
        tables = np.zeros((len(kinds), 1 << WORD))
        for bit, column in enumerate(np.array(list(kinds)).T):
            np.add(tables[:, : 1 << bit], column[:, None], tables[:, 1 << bit : 2 << bit])
        self._tables, self._all = [tables[kind] for kind in own], tables.ravel()
        self._offsets = np.array(own, np.intp) << WORD if len(kinds) > 1 else None
        self._type = np.min_scalar_type(WORD * count)

    def _running_sums(self, words: Words) -> Floats:
        """Of the rates before each word, and last of all."""
        sums = np.empty((len(words) + 1, words.shape[1]))
        before = sums[0]
        before.fill(0)
        for table, word, after in zip(self._tables, words, sums[1:], strict=True):
            table.take(word, out=after, mode="wrap")
            after += before
            before = after
        return sums

    def __call__(self, words: Words, uniform: Floats) -> tuple[Numbers, Floats]:
        sums, runs = self._running_sums(words), len(uniform)
        points = uniform * sums[-1]
        number = np.add.reduce((sums[1:-1] <= points).view(np.uint8), 0, self._type)
        wide = number.astype(np.intp)
        places = wide * runs + np.arange(runs)
        word, rest = words.take(places), points - sums.take(places)
        offsets = None if self._offsets is None else self._offsets.take(wide)
        bit = np.zeros(runs, np.uint16)
        for half in _HALVES:
            below = ((_ONE << (bit + half)) - _ONE) & word
            is_beyond = self._all.take(below if offsets is None else offsets + below, mode="wrap") <= rest
            bit += is_beyond * half
        return number * WORD + bit, sums[-1]

"""Choosing one open channel in each run, by its rate. A word says which of 16 channels are open."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from boolsteer._response.simulation.bits import WORD, Words, counted, words_for

Floats: TypeAlias = NDArray[np.float64]
Numbers: TypeAlias = NDArray[np.unsignedinteger[Any]]
Choice: TypeAlias = Callable[[Words, Floats], tuple[Numbers, Floats]]
"""From the open channels and a uniform number for each run, to the number of the chosen channel and the total rate.

It is a closed channel if none is open, or by rounding, once in some 10^15 steps.
"""

_HALVES = [np.uint16(half) for half in (8, 4, 2, 1)]
_ONE = np.uint16(1)


def choice_among(rates: Sequence[float]) -> Choice:
    return _ByRank(rates[0]) if len(set(rates)) == 1 and len(rates) < (1 << (WORD - 1)) else _BySums(rates)


class _ByRank:
    """With equal rates, counting does. It saves 10 to 20% on the benchmark's MAPK and invasion models."""

    def __init__(self, rate: float) -> None:
        self._rate = rate

    def __call__(self, words: Words, uniform: Floats) -> tuple[Numbers, Floats]:
        counts = counted(words)
        total = np.add.reduce(counts, 0, np.uint16).astype(np.float64)
        rank = (uniform * total).astype(np.uint16)
        word, number, left = words[0].copy(), np.zeros_like(rank), rank.copy()
        for place in range(1, len(words)):
            left -= counts[place - 1]
            is_beyond = (left.view(np.int16) >= 0).astype(np.uint16)
            number += is_beyond
            # What is left wraps around to a large number once it is past the chosen word.
            np.minimum(rank, left, out=rank)
            is_beyond *= words[place] - word
            word += is_beyond
        places = word.astype(np.uint32)
        places |= rank.astype(np.uint32) << np.uint32(WORD)
        number *= np.uint16(WORD)
        number += _bits_by_rank().take(places)
        return number, total * self._rate


@cache
def _bits_by_rank() -> NDArray[np.uint8]:
    """In row `k`, for each word, the number of the bit that has `k` others below it."""
    table = np.zeros((WORD, 1 << WORD), np.uint8)
    counts = counted(np.arange(1 << WORD, dtype=np.uint16))
    for bit in range(WORD):
        table[:, 1 << bit : 2 << bit] = table[:, : 1 << bit]
        table[counts[: 1 << bit], np.arange(1 << bit, 2 << bit)] = bit
    return table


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

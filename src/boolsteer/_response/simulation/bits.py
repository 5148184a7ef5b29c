"""Two ways to keep the bits of many runs, and the way between them.

*Rows* have a row for each signal and a bit for each run, which suits logic. *Words* have a column for each run and 16
signals in each entry, which suits look-ups. Signal `s` is bit `s % 16` of word `s // 16`.

>>> words = np.array([[1, 2, 3]], np.uint16)
>>> unpacked(as_rows(words)[:2])[:, :3].tolist(), as_words(as_rows(words))[:, :3].tolist()
([[1, 0, 1], [0, 1, 1]], [[1, 2, 3]])
"""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

type Rows = NDArray[np.uint64]
type Words = NDArray[np.uint16]

WORD = 16
_SWAPS = [
    (np.uint64(distance), np.uint64(mask * 0x0001_0001_0001_0001))
    for distance, mask in ((8, 0x00FF), (4, 0x0F0F), (2, 0x3333), (1, 0x5555))
]
_COUNTS = np.array([byte.bit_count() for byte in range(256)], np.uint8)
# NumPy 1 lacks the function.
_count_bits = getattr(np, "bitwise_count", _COUNTS.take)


def words_for(signals: int) -> int:
    return max(-(-signals // WORD), 1)


def padded(runs: int) -> int:
    """Rows hold a multiple of 64 runs."""
    return -(-runs // 64) * 64


def as_words(rows: Rows) -> Words:
    """The number of rows must be a multiple of 16."""
    return _transposed(rows).view(np.uint16).reshape(len(rows) // WORD, -1)


def as_rows(words: Words) -> Rows:
    """Runs in which all is off fill them up."""
    count, runs = words.shape
    filled = np.empty((count, padded(runs)), np.uint16)
    filled[:, :runs], filled[:, runs:] = words, 0
    return _transposed(filled.reshape(WORD * count, -1).view(np.uint64))


def unpacked(rows: Rows) -> NDArray[np.uint8]:
    """A byte for each bit, with the runs in the order that words have."""
    bits = np.unpackbits(rows.view(np.uint8), axis=1, bitorder="little")
    return bits.reshape(len(rows), -1, WORD).transpose(0, 2, 1).reshape(len(rows), -1)


def flat(rows: Rows) -> NDArray[np.bool_]:
    """The bits, row after row. In each, the runs are in the order of `interleaved`."""
    return np.unpackbits(rows.view(np.uint8), bitorder="little").view(np.bool_)


def interleaved[T: np.generic](values: NDArray[T]) -> NDArray[T]:
    """From the order that the runs have in words to the one that they have in rows."""
    return values.reshape(WORD, -1).T.ravel()


def counted(words: Words) -> Words:
    """The number of bits that are set in each."""
    counts: Words = _count_bits(words.view(np.uint8)).view(np.uint16)
    counts *= np.uint16(0x0101)
    counts >>= np.uint16(8)
    return counts


def decoded(numbers: NDArray[np.unsignedinteger[Any]], wanted: NDArray[np.bool_], count: int) -> Rows:
    """`count` rows, in which each run that is wanted has the bit of its number."""
    # A number's row is where the row of its upper digits meets that of its lower three.
    kind = np.min_scalar_type(count + 8)
    ordered = interleaved(numbers.astype(kind) | ((~wanted).astype(kind) * kind.type(np.iinfo(kind).max)))
    masks, digits = _digits(count)
    planes = np.packbits((ordered & masks) == digits, axis=1, bitorder="little").view(np.uint64)
    rows: Rows = (planes[8:, None] & planes[:8]).reshape(-1, planes.shape[1])
    return rows[:count]


@cache
def _digits(count: int) -> tuple[NDArray[Any], NDArray[Any]]:
    kind = np.min_scalar_type(count + 8)
    digits = np.array([*range(8), *range(0, count, 8)], kind)[:, None]
    masks = np.full_like(digits, 7)
    masks[8:] = ~masks[8:]
    return masks, digits


def _transposed(rows: Rows) -> Rows:
    """Each square of 16 by 16 bits, by swapping ever smaller corners.

    The rows are shuffled so that each swap is between two halves, since NumPy is twice as fast without strides.
    """
    width = rows.shape[1]
    halves = rows.reshape(-1, WORD, width).transpose(1, 0, 2).copy().reshape(2, -1, width)
    for distance, mask in _SWAPS:
        upper, lower = halves[0], halves[1]
        differences = upper >> distance
        differences ^= lower
        differences &= mask
        lower ^= differences
        differences <<= distance
        upper ^= differences
        halves = halves.transpose(1, 0, 2).copy().reshape(2, -1, width)
    return halves.reshape(-1, width)

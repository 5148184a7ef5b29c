"""Sets of literals as the bits of an integer: the one data structure of all the dynamics.

Variable `v` at value `c` is the *literal* `2 * v + c`. A subspace is the set of literals that it fixes, a state
a subspace that fixes everything, and a treatment the set of literals that it holds. So more literals make a
smaller subspace, and one `&` or `|` works on all variables at once.

With variables A, B and C, the subspace A=1 C=0 is:

>>> space = collect([2 * 0 + 1, 2 * 2 + 0])
>>> bin(space), members(space), select(["A=0", "A=1", "B=0", "B=1", "C=0", "C=1"], space)
('0b10010', [1, 4], ['A=1', 'C=0'])
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import compress, count
from typing import TypeVar

T = TypeVar("T")

_FLAGS = bytes.maketrans(b"01", b"\0\1")
_DIGITS = bytes.maketrans(b"\0\1", b"01")


def flags(literals: int) -> bytes:
    """One byte for each bit, lowest first: iterating over these stays in C."""
    return bin(literals)[:1:-1].encode().translate(_FLAGS)


def from_flags(flags: bytes | bytearray) -> int:
    return int(flags[::-1].translate(_DIGITS) or b"0", 2)


def select(items: Sequence[T], literals: int) -> list[T]:
    return list(compress(items, flags(literals)))


def members(literals: int) -> list[int]:
    """The positions of the set bits, lowest first."""
    if literals.bit_count() > 8 + (literals.bit_length() >> 4):
        return list(compress(count(), flags(literals)))
    found = []
    while literals:
        top = literals.bit_length() - 1
        found.append(top)
        literals ^= 1 << top
    found.reverse()
    return found


def collect(positions: Iterable[int]) -> int:
    literals = 0
    for position in positions:
        literals |= 1 << position
    return literals


def subsets(literals: int) -> list[int]:
    """From the set itself down to the empty one."""
    found = [subset := literals]
    while subset:
        found.append(subset := (subset - 1) & literals)
    return found


def zeros(variables: int) -> int:
    """The state in which this many variables are all 0."""
    return ((1 << (2 * variables)) - 1) // 3


def collect_many(positions: Iterable[int], length: int) -> int:
    """`collect`, for more than a few positions, all below `length`."""
    present = bytearray(length)
    for position in positions:
        present[position] = 1
    return from_flags(bytes(present))

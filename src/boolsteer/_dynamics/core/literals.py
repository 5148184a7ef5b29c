"""Sets of literals as the bits of an integer: the one data structure of all the dynamics.

Variable `v` at value `c` is the *literal* `2 * v + c`. A subspace is the set of literals that it fixes, a state
a subspace that fixes everything, and a treatment the set of literals that it holds. So more literals make a
smaller subspace, and one `&` or `|` works on all variables at once.

With variables A, B and C, the subspace A=1 C=0 is:

>>> space = collect([2 * 0 + 1, 2 * 2 + 0])
>>> bin(space), members(space), select(["A=0", "A=1", "B=0", "B=1", "C=0", "C=1"], space)
('0b10010', [1, 4], ['A=1', 'C=0'])
>>> has(space, 4), variable_of(4), value_of(4), fixes(space, 1)
(True, 2, 0, False)
>>> bin(lowest(space)), bin(highest(space)), bin(space & above(0b10)), bin(literals_of([0, 2]))
('0b10', '0b10000', '0b10000', '0b110011')

Loops that run for each literal or candidate spell these out, since a call costs more than the operation.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import compress, count

type Bits = int
"""Any set of small numbers, such as literals or agents: bit `n` is set if it has `n`."""

type Literals = int
"""Any set of literals. It may have both of a variable; as a mask, -1 has all."""

type Subspace = int
"""At most one literal of each variable, standing for the states that have them all. So 0 is the whole space."""

type State = int
"""Exactly one literal of each variable."""

type Held = int
"""The literals that a treatment keeps whatever their rules say: at most one of each variable or wire."""

_FLAGS = bytes.maketrans(b"01", b"\0\1")
_DIGITS = bytes.maketrans(b"\0\1", b"01")


def variable_of(literal: int) -> int:
    return literal >> 1


def value_of(literal: int) -> int:
    return literal & 1


def literals_of(variables: Iterable[int]) -> Literals:
    """Both literals of each."""
    return 3 * collect(2 * variable for variable in variables)


def has(literals: Literals, literal: int) -> bool:
    return bool((literals >> literal) & 1)


def fixes(space: Subspace, variable: int) -> bool:
    return bool((space >> (2 * variable)) & 3)


def lowest(bits: Bits) -> Bits:
    """The set of just the lowest member."""
    return bits & -bits


def highest(bits: Bits) -> Bits:
    """The set of just the highest member. There must be one."""
    return 1 << (bits.bit_length() - 1)


def above(bit: Bits) -> Bits:
    """A mask of all that is higher than the one member of a set."""
    return -2 * bit


def flags(bits: Bits) -> bytes:
    """One byte for each bit, lowest first: iterating over these stays in C."""
    return bin(bits)[:1:-1].encode().translate(_FLAGS)


def from_flags(flags: bytes | bytearray) -> Bits:
    return int(flags[::-1].translate(_DIGITS) or b"0", 2)


def select[T](items: Sequence[T], bits: Bits) -> list[T]:
    return list(compress(items, flags(bits)))


def members(bits: Bits) -> list[int]:
    """The positions of the set bits, lowest first."""
    if bits.bit_count() > 8 + (bits.bit_length() >> 4):
        return list(compress(count(), flags(bits)))
    found = []
    while bits:
        top = bits.bit_length() - 1
        found.append(top)
        bits ^= 1 << top
    found.reverse()
    return found


def collect(positions: Iterable[int]) -> Bits:
    bits = 0
    for position in positions:
        bits |= 1 << position
    return bits


def subsets(bits: Bits) -> list[Bits]:
    """From the set itself down to the empty one."""
    found = [subset := bits]
    while subset:
        found.append(subset := (subset - 1) & bits)
    return found


_subsets = lru_cache(16)(subsets)


def keys_within(table: Mapping[Bits, object], bits: Bits) -> Iterable[Bits]:
    """Those that are subsets of a set. It looks through whichever are fewer: the subsets, or the keys."""
    if len(table) >> bits.bit_count():
        return filter(table.__contains__, _subsets(bits))
    return [part for part in table if (part & bits) == part]


def zeros(variables: int) -> State:
    """The state in which this many variables are all 0."""
    return ((1 << (2 * variables)) - 1) // 3


def collect_many(positions: Iterable[int], length: int) -> Bits:
    """`collect`, for more than a few positions, all below `length`."""
    present = bytearray(length)
    for position in positions:
        present[position] = 1
    return from_flags(bytes(present))

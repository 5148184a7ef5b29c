"""Heights for the items of a graph in columns, so that few of its links cross and most run level (after Sugiyama)."""

from collections.abc import Sequence
from itertools import accumulate, combinations
from statistics import fmean

_SWEEPS = 12


def middles(
    columns: Sequence[Sequence[int]], heights: Sequence[float], links: Sequence[tuple[int, int]]
) -> list[float]:
    """Items are numbers, and a link joins one to another in the next column. The top of the highest is at 0."""
    before: list[list[int]] = [[] for _ in heights]
    after: list[list[int]] = [[] for _ in heights]
    for left, right in links:
        before[right].append(left)
        after[left].append(right)
    y = [0.0] * len(heights)
    attempts = []
    order = [list(column) for column in columns]
    for _ in range(_SWEEPS):
        for side, sweep in ((before, order), (after, order[::-1])):
            for column in sweep:
                wanted = {item: fmean([y[other] for other in side[item]] or [y[item]]) for item in column}
                column.sort(key=wanted.__getitem__)
                for item, middle in zip(column, _stacked(column, wanted, heights), strict=True):
                    y[item] = middle
        attempts.append((sum(_crossings(column, after, y) for column in order), list(y)))
    # Of equally good ones, the last has settled best.
    y = min(reversed(attempts), key=lambda attempt: attempt[0])[1]
    top = min(middle - height / 2 for middle, height in zip(y, heights, strict=True))
    return [middle - top for middle in y]


def _stacked(column: Sequence[int], wanted: dict[int, float], heights: Sequence[float]) -> list[float]:
    """As near to where they are wanted as they can be in this order: neighbours that collide move as one."""
    ends = accumulate(heights[item] for item in column)
    offsets = [end - heights[item] / 2 for item, end in zip(column, ends, strict=True)]
    blocks: list[list[float]] = []
    for item, offset in zip(column, offsets, strict=True):
        blocks.append([wanted[item] - offset])
        while len(blocks) > 1 and fmean(blocks[-2]) > fmean(blocks[-1]):
            blocks[-2:] = [blocks[-2] + blocks[-1]]
    shifts = (shift for block in blocks for shift in [fmean(block)] * len(block))
    return [shift + offset for shift, offset in zip(shifts, offsets, strict=True)]


def _crossings(column: Sequence[int], after: Sequence[Sequence[int]], y: Sequence[float]) -> int:
    ends = [y[right] for left in column for right in sorted(after[left], key=y.__getitem__)]
    return sum(upper > lower for upper, lower in combinations(ends, 2))

"""How far a combination goes beyond its parts. Negative means further.

>>> means = {("A",): 0.8, ("B",): 0.5, ("A", "B"): 0.1}
>>> hsa, bliss = excesses(("A", "B"), {key: Measure(mean) for key, mean in means.items()}, (0, 1))
>>> round(hsa.value, 2), round(bliss.value, 2), hsa.is_synergy
(-0.4, -0.3, True)
"""

from collections.abc import Mapping
from math import hypot
from typing import NamedTuple

from boolsteer._response.measure import Measure

ERRORS_FOR_SYNERGY = 3
"""With two, one in forty idle pairs would be marked, and a table has hundreds."""

_DIGITS = 12
"""Beyond these, a difference is rounding."""


class Excess(NamedTuple):
    value: float
    error: float | None
    is_synergy: bool


def excesses(
    agents: tuple[str, ...], measures: Mapping[tuple[str, ...], Measure], bounds: tuple[float, float]
) -> tuple[Excess, Excess] | None:
    """Over the highest single agent (HSA), and over Bliss independence. None unless every part was measured."""
    splits = [((agent,), tuple(other for other in agents if other != agent)) for agent in agents]
    if len(agents) < 2 or not all(part in measures for split in splits for part in split):
        return None
    whole, (least, greatest) = measures[agents], bounds
    width = greatest - least or 1
    hsa, bliss = list[tuple[float, float]](), []
    for one, rest in ((measures[one], measures[rest]) for one, rest in splits):
        hsa += ((whole.mean - part.mean, hypot(whole.error or 0, part.error or 0)) for part in (one, rest))
        both, first, second = ((measure.mean - least) / width for measure in (whole, one, rest))
        error = hypot(whole.error or 0, second * (one.error or 0), first * (rest.error or 0)) / width
        bliss.append((both - first * second, error))
    return _largest(hsa, whole), _largest(bliss, whole)


def _largest(candidates: list[tuple[float, float]], whole: Measure) -> Excess:
    value, error = max(candidates)
    is_synergy = all(
        round(excess + ERRORS_FOR_SYNERGY * spread, _DIGITS) < 0 for excess, spread in candidates
    )
    return Excess(round(value, _DIGITS) + 0.0, None if whole.error is None else error, is_synergy)

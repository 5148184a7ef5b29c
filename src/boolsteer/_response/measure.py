"""The value of a readout under one treatment, and its mean over scenarios."""

from collections.abc import Sequence
from math import fsum, hypot
from typing import NamedTuple


class Measure(NamedTuple):
    """The fields are those of a `ReadoutValue`: `error` and `course` by simulation, and the others by attractors."""

    mean: float
    least: float | None = None
    greatest: float | None = None
    attractors: int | None = None
    error: float | None = None
    course: tuple[float, ...] = ()
    low: float | None = None
    high: float | None = None


def averaged(measures: Sequence[Measure]) -> Measure:
    """The ends of a range are those of any scenario."""
    count = len(measures)
    errors = [m.error for m in measures if m.error is not None]
    return Measure(
        fsum(m.mean for m in measures) / count,
        min((m.least for m in measures if m.least is not None), default=None),
        max((m.greatest for m in measures if m.greatest is not None), default=None),
        sum(m.attractors or 0 for m in measures) if all(m.attractors for m in measures) else None,
        hypot(*errors) / count if errors else None,
        tuple(fsum(values) / count for values in zip(*(m.course for m in measures), strict=True)),
        min((m.low for m in measures if m.low is not None), default=None),
        max((m.high for m in measures if m.high is not None), default=None),
    )

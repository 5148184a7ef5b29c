"""How one figure of a response is written, and which synergies are large enough to mark."""

import re

from boolsteer._model.agent import joined
from boolsteer._model.expression import quote
from boolsteer._model.levels import Levels
from boolsteer._results.response_rows import ReadoutValue, Response

LEAST_MARKED = 0.01
"""Of a readout's span. A smaller excess may be beyond doubt, but no experiment would show it."""

_TERM = re.compile(r'(?:([0-9]+\.?[0-9]*(?:e[+-]?[0-9]+)?)\*)?(\[(?:"[^"]*"|[^\]"])*\]|"[^"]*"|[^\s+-]\S*)')


def label_of(response: Response) -> str:
    treatment = joined(response.agents) or "untreated"
    return f"{response.name} ({treatment})" if response.name and response.name != treatment else treatment


def figure(value: float | None) -> str:
    return "" if value is None else f"{round(value, 3) + 0.0:.10g}"


def span_of(readout: str, levels: Levels) -> float:
    """From its least to its greatest sum. It is read from the name, which is all that stored results have.

    >>> span_of('-0.5*[A & !B] + p53 - 2*"C-1"', {"p53": ("p53_b1", "p53_b2")})
    4.5
    """
    heights = {quote(name): len(thresholds) for name, thresholds in levels.items()}
    return sum(float(weight or 1) * heights.get(term, 1) for weight, term in _TERM.findall(readout))


def by_hsa(value: ReadoutValue, span: float) -> bool:
    return bool(value.synergy) and (value.hsa or 0) <= -LEAST_MARKED * span


def by_bliss(value: ReadoutValue) -> bool:
    """Its excess is a share of the span already."""
    return bool(value.bliss_synergy) and (value.bliss or 0) <= -LEAST_MARKED


def ends(value: ReadoutValue) -> tuple[float, float] | None:
    """None for a simulation. Results of earlier releases have only the attractors' means."""
    low, high = (value.least, value.greatest) if value.low is None else (value.low, value.high)
    return None if low is None or high is None else (low, high)


def spread(value: ReadoutValue, between: str = " to ") -> str:
    low, high = map(figure, ends(value) or (0, 0))
    return f"{low}{between}{high}" * (low != high)

"""Searching for strategies."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal, Unpack, overload

from boolsteer._answers.control import compare_methods, find_strategies, stream_strategies
from boolsteer._api.network import ModelSource, unwrapped
from boolsteer._api.signatures import takes
from boolsteer._control.strategy import Strategy
from boolsteer._questions.options import CompareOptions, ControlOptions, GridOptions, complete
from boolsteer._questions.values import Values
from boolsteer._results.control import ControlResult
lazy from boolsteer._answers.grid import find_grid
lazy from boolsteer._results.comparison import Comparison
lazy from boolsteer._results.grid import GridResult


@overload
def control(
    model: ModelSource | None = None,
    target: Values | None = None,
    *,
    per_scenario: Literal[False] | None = None,
    **options: Unpack[ControlOptions],
) -> ControlResult: ...


@overload
def control(
    model: ModelSource | None = None,
    target: Values | None = None,
    *,
    per_scenario: Literal[True],
    **options: Unpack[ControlOptions],
) -> GridResult: ...


@takes(GridOptions)
def control(
    model: ModelSource | None = None, target: Values | None = None, **options: Any
) -> ControlResult | GridResult:
    """Every smallest set of interventions that forces a phenotype.

    Args:
        model: Whatever `load` takes.
        target: Values (`"A=1,B=0"` or a dictionary), an expression (`"A & !B | C"`) or a file.

    Always look at `complete` in the result. Ctrl-C raises `Interrupted`, which holds the result so far.

    >>> [str(s) for s in control({"A": "B", "B": "A", "C": "A"}, "C=1")]
    ['A=1', 'B=1']
    """
    if options.get("per_scenario"):
        return find_grid(unwrapped(model), target, complete(options))
    return find_strategies(unwrapped(model), target, complete(options))


@takes(ControlOptions)
def iter_control(
    model: ModelSource | None = None, target: Values | None = None, **options: Unpack[ControlOptions]
) -> Iterator[Strategy]:
    """The strategies of `control` as they are found: by size, but not by name.

    The iterator ends only if it has given them all, or `limit` of them. Otherwise it raises `Unfinished`.
    """
    return stream_strategies(unwrapped(model), target, complete(options))


@takes(CompareOptions)
def compare(
    model: ModelSource | None = None, target: Values | None = None, **options: Unpack[CompareOptions]
) -> Comparison:
    """Which methods find which strategy. It runs each method that the options allow."""
    return compare_methods(unwrapped(model), target, complete(options))

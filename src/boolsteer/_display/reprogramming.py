"""Strategies as `algorecell_types`, in which the CoLoMoTo tools compare their answers."""

from typing import Any

from boolsteer._display.control import unfinished
from boolsteer._errors import InputError, Unfinished
from boolsteer._results.control import ControlResult


def reprogramming_strategies(result: ControlResult, allow_incomplete: bool) -> Any:
    if with_edge := next((strategy for strategy in result if strategy.edges), None):
        raise InputError(
            f"algorecell_types cannot express an intervention on an edge, as in {with_edge}; "
            "search with interventions='node'"
        )
    if not (result.complete or allow_incomplete):
        raise Unfinished(
            f"{unfinished(result)} ReprogrammingStrategies would not show that; "
            "pass allow_incomplete=True to convert what was found."
        )
    try:
        import algorecell_types as types
    except ImportError:
        raise InputError("this needs algorecell_types: install boolsteer with the extra 'colomoto'") from None
    method, start = result.question.method or "release", result.question.from_
    perturbation = {
        "release": types.TemporaryPerturbation,
        "temporary": types.TemporaryPerturbation,
        "percolation": types.PermanentPerturbation,
        "exact": types.PermanentPerturbation,
        "instant": types.InstantaneousPerturbation,
    }[method]
    converted = types.ReprogrammingStrategies()
    if start:
        converted.register_alias("start", dict(start))
    for strategy in result:
        applied = perturbation(dict(strategy.nodes))
        converted.add(
            types.FromCondition("start", applied) if start else types.FromAny(applied),
            method=method,
            releasable=strategy.releasable,
            rests_on=strategy.rests_on,
            complete=result.complete,
        )
    return converted

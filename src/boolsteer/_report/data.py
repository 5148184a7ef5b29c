"""A result in the form that the scripts read.

Variables, interventions, steps and traits are listed once and named by position. A literal is twice the
position of its variable, plus its value. A subspace is a string with 0, 1 or * for each variable.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from boolsteer._control.strategy import Strategy
from boolsteer._model.intervention import spell_values
from boolsteer._model.treatment import Treatment, interventions_of
from boolsteer._report.statements import outcome
from boolsteer._results import wording
from boolsteer._results.control import ControlResult
from boolsteer._results.control_text import families, traits
from boolsteer._results.families import rank
from boolsteer._results.layout import yes_no
from boolsteer._results.sequences import SequenceResult, spell_orders


def page_data(result: ControlResult | SequenceResult) -> dict[str, Any]:
    model, question = result.model, result.question
    if isinstance(result, ControlResult):
        index = _Index(model.upstream, result.strategies)
        answers = _strategies(result, index)
    else:
        index = _Index(model.upstream, [stage for sequence in result for stage in sequence.stages])
        answers = _sequences(result, index)
    place = index.variables
    return {
        "target": question.target,
        "instant": question.method == "instant",
        "variables": model.upstream,
        "readouts": [place[name] for name in model.readouts],
        "regulations": [
            {"from": place[r.from_], "to": place[r.to], "sign": int(r.sign)} for r in model.regulations
        ],
        "interventions": [
            {
                "text": str(intervention),
                "action": wording.action(intervention),
                "variable": place[intervention.variable],
                "value": intervention.value,
                "source": None if intervention.source is None else place[intervention.source],
            }
            for intervention in index.interventions
        ],
        **answers,
    }


class _Index:
    def __init__(self, variables: Iterable[str], treatments: Iterable[Treatment]) -> None:
        self.variables = {name: place for place, name in enumerate(variables)}
        self.interventions = {intervention: place for place, (intervention, _) in enumerate(rank(treatments))}

    def held(self, treatment: Treatment) -> list[int]:
        return [self.interventions[intervention] for intervention in interventions_of(treatment)]

    def literals(self, values: Iterable[tuple[str, int]]) -> tuple[int, ...]:
        return tuple(2 * self.variables[name] + value for name, value in values)

    def space(self, values: Mapping[str, int]) -> str:
        return "".join(["01*"[values.get(name, 2)] for name in self.variables])


def _strategies(result: ControlResult, index: _Index) -> dict[str, Any]:
    steps: dict[tuple[int, ...], int] = {}
    kinds: dict[Hashable, dict[str, object]] = {}

    def entry(strategy: Strategy) -> dict[str, object]:
        told = (
            index.literals([(step.variable, step.value), *step.because.items()]) for step in strategy.steps
        )
        kind = kinds.setdefault(
            traits(strategy),
            {
                "place": len(kinds),
                "mayStop": yes_no(strategy.releasable),
                "type": strategy.type,
                "outcome": outcome(strategy, result.question),
            },
        )
        return {
            "held": index.held(strategy),
            "traits": kind["place"],
            "steps": [steps.setdefault(step, len(steps)) for step in told],
            "reaches": index.space(strategy.reaches),
        }

    places = {interventions_of(strategy): place for place, strategy in enumerate(result)}
    return {
        "strategies": [entry(strategy) for strategy in result],
        "families": [
            {
                "slots": [[index.interventions[choice] for choice in slot] for slot in slots],
                "members": [places[interventions_of(member)] for member in members],
            }
            for slots, members in families(result)
        ],
        "steps": list(steps),
        "traits": list(kinds.values()),
    }


def _sequences(result: SequenceResult, index: _Index) -> dict[str, Any]:
    return {
        "sequences": [
            {
                "orders": spell_orders(sequence),
                "stages": [
                    {
                        "held": index.held(stage),
                        # As text, since a marker need not be upstream of the phenotype.
                        "markers": [(spell_values({name: v}), v) for name, v in stage.markers.items()],
                        "reaches": index.space(stage.reaches),
                        "known": index.space(stage.known),
                    }
                    for stage in sequence.stages
                ],
            }
            for sequence in result
        ]
    }

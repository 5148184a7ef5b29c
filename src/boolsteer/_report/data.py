"""A result in the form that the scripts read. `index.py` says how it numbers things.

A *view* is the graph of one scenario, with a picture of each strategy in it.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

from boolsteer._control.outlook import Outlook
from boolsteer._control.strategy import Strategy
from boolsteer._display import asked, wording
from boolsteer._display.check import verdict_shown
from boolsteer._display.control import families, shares_by_scenario, traits
from boolsteer._model.levels import Levels, ranges
from boolsteer._report import statements
from boolsteer._report.index import Index
from boolsteer._report.outlooks import outlooks
from boolsteer._results.check import CheckResult, course_of, shown_scenario
from boolsteer._results.control import ControlResult
from boolsteer._results.sequences import SequenceResult, spell_orders
from boolsteer._results.summary import ModelSummary, Picture, ScenarioRecord


def page_data(result: ControlResult | SequenceResult | CheckResult) -> dict[str, Any]:
    question, models = result.question, [result.model]
    drugs = question.drugs or {}
    if isinstance(result, ControlResult):
        models += (pictured.model for pictured in result.pictures)
        index = Index(models, result.strategies, result.levels, drugs)
        answers = _strategies(result, index)
    elif isinstance(result, CheckResult):
        index = Index([course_of(result).model], [result.treatment], result.levels, drugs)
        answers = _checked(result, index)
    else:
        index = Index(
            models, [stage for sequence in result for stage in sequence.stages], result.levels, drugs
        )
        answers = _sequences(result, index)
    return {"instant": question.method == "instant", **answers, **index.tables()}


def _view(index: Index, model: ModelSummary, cell: ScenarioRecord, levels: Levels) -> dict[str, Any]:
    def places(*agents: str) -> list[int]:
        return [index.variables[name] for name in asked.held_names(agents) if name in index.variables]

    return {
        "name": cell.name,
        "target": cell.target,
        "cell": asked.caption([cell], levels),
        "fixed": places(*cell.fix),
        "mutated": places(*cell.mutations),
        "given": places(*asked.unmutated([*cell.fix, *cell.baseline], cell.mutations)),
        **index.graph(model),
    }


def _only_view(index: Index, result: ControlResult | SequenceResult) -> dict[str, Any]:
    return _view(index, result.model, asked.record_of(result.question, result.model), result.levels)


def _picture(index: Index, of: Strategy | Picture, outlook: Outlook | None = None) -> dict[str, Any]:
    picture = {"steps": index.steps(of.steps), "reaches": index.space(of.reaches), "type": of.type}
    if outlook is None:
        return picture
    cases = [
        {"given": index.literals(case), "values": index.space(of.reaches | forced)}
        for case, forced in zip(outlook.cases, outlook.forced, strict=True)
    ]
    ends = index.space(of.reaches | outlook.shared)
    return {**picture, "outlook": {"ends": ends, "cases": cases, "allCases": outlook.all_cases}}


def _strategies(result: ControlResult, index: Index) -> dict[str, Any]:
    question = result.question
    kinds: dict[Hashable, int] = {}
    numbers = [kinds.setdefault(traits(strategy), len(kinds)) for strategy in result]
    examples = dict(zip(numbers, result, strict=True))
    places = {strategy.agents: place for place, strategy in enumerate(result)}
    explained, is_mean = outlooks(result), len(result.scenarios) > 1
    views = [
        _view(index, pictured.model, record, result.levels)
        | {"pictures": [_picture(index, picture) for picture in pictured.strategies]}
        for record, pictured in zip(result.scenarios, result.pictures, strict=False)
    ] or [_only_view(index, result)]
    firsts: Iterable[Picture | Strategy] = (
        result.pictures[0].strategies if result.pictures else result.strategies
    )
    views[0]["pictures"] = [
        _picture(index, one, explained.get(s) if one.type == 2 else None)
        for s, one in zip(result, firsts, strict=True)
    ]
    return {
        "views": views,
        "strategies": [
            {"held": index.held(s), "traits": kind} for s, kind in zip(result, numbers, strict=True)
        ],
        "families": [
            {
                "slots": [[index.agents[choice] for choice in slot] for slot in slots],
                "members": [places[member.agents] for member in members],
            }
            for slots, members in families(result)
        ],
        "places": statements.places(question),
        "traits": [
            {
                "mayStop": wording.may_stop(strategy),
                "works": wording.how(strategy, question),
                "share": strategy.share and wording.percent(strategy.share) + " on average" * is_mean,
                "shares": shares_by_scenario(result, strategy),
                "basis": statements.basis(strategy),
                "advice": f"{statements.share(result, strategy)} {statements.advice(strategy, question)}".strip(),
            }
            for strategy in examples.values()
        ],
    }


def _checked(result: CheckResult, index: Index) -> dict[str, Any]:
    course = course_of(result)
    cell = shown_scenario(result) or asked.record_of(result.question, result.model)
    view = _view(index, course.model, cell, result.levels)
    view["pictures"] = [_picture(index, Picture(course.reaches, course.steps, 1), course.outlook)]
    return {
        "views": [view],
        "strategies": [{"held": index.held(result.treatment), "traits": 0}],
        "places": {},
        "traits": [{"basis": "", "advice": verdict_shown(result)}],
    }


def _sequences(result: SequenceResult, index: Index) -> dict[str, Any]:
    return {
        "views": [_only_view(index, result)],
        "sequences": [
            {
                "orders": spell_orders(sequence),
                "stages": [
                    {
                        "held": index.held(stage),
                        # As text, since a marker need not be upstream of the phenotype.
                        "markers": [(str(m), int(m.low > 0)) for m in ranges(stage.markers, result.levels)],
                        "then": wording.stopping(stage),
                        "reaches": index.space(stage.reaches),
                        "known": index.space(stage.known),
                    }
                    for stage in sequence.stages
                ],
            }
            for sequence in result
        ],
    }

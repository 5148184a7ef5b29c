"""A result in the form that the scripts read. `index.py` says how it numbers things.

A *view* is the graph of one scenario, with a picture of each strategy in it.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

from boolsteer._control.outlook import Outlook
from boolsteer._control.strategy import Strategy
from boolsteer._model.agent import spelling
from boolsteer._model.levels import ranges
from boolsteer._report import statements
from boolsteer._report.index import Index
from boolsteer._report.outlooks import outlooks
from boolsteer._results import wording
from boolsteer._results.check import CheckResult
from boolsteer._results.control import ControlResult
from boolsteer._results.control_text import families, traits
from boolsteer._results.sequences import SequenceResult, spell_orders
from boolsteer._results.summary import ModelSummary, Picture


def page_data(result: ControlResult | SequenceResult | CheckResult) -> dict[str, Any]:
    question, models = result.question, [result.model]
    drugs = question.drugs or {}
    if isinstance(result, ControlResult):
        models += (pictured.model for pictured in result.pictures)
        index = Index(models, result.strategies, result.levels, drugs)
        answers = _strategies(result, index)
    elif isinstance(result, CheckResult):
        index = Index(models, [result.treatment], result.levels, drugs)
        answers = _checked(result, index)
    else:
        index = Index(
            models, [stage for sequence in result for stage in sequence.stages], result.levels, drugs
        )
        answers = _sequences(result, index)
    return {"instant": question.method == "instant", **answers, **index.tables()}


def _view(index: Index, name: str, model: ModelSummary, target: str, fix: Iterable[str]) -> dict[str, Any]:
    held = (agent.name for agent in map(spelling, fix) if agent.source is None)
    fixed = [index.variables[name] for name in held if name in index.variables]
    return {"name": name, "target": target, "fixed": fixed, **index.graph(model)}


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
    explained = outlooks(result)
    views = [
        _view(index, record.name, pictured.model, record.target, record.fix)
        | {"pictures": [_picture(index, picture) for picture in pictured.strategies]}
        for record, pictured in zip(result.scenarios, result.pictures, strict=False)
    ] or [_view(index, "", result.model, question.target, question.fix)]
    firsts: Iterable[Picture | Strategy] = (
        result.pictures[0].strategies if result.pictures else result.strategies
    )
    views[0]["pictures"] = [
        _picture(index, one, explained.get(s)) for s, one in zip(result, firsts, strict=True)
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
                "works": wording.how(strategy),
                "share": strategy.share and wording.percent(strategy.share),
                "basis": statements.basis(strategy),
                "advice": statements.advice(strategy, question),
            }
            for strategy in examples.values()
        ],
    }


def _checked(result: CheckResult, index: Index) -> dict[str, Any]:
    name = result.scenarios[0].name if result.scenarios else ""
    view = _view(index, name, result.model, result.question.target, result.question.fix)
    view["pictures"] = [_picture(index, Picture(result.reaches, result.steps, 1), result.outlook)]
    return {
        "views": [view],
        "strategies": [{"held": index.held(result.treatment), "traits": 0}],
        "places": {},
        "traits": [{"basis": "", "advice": statements.verdict(result)}],
    }


def _sequences(result: SequenceResult, index: Index) -> dict[str, Any]:
    return {
        "views": [_view(index, "", result.model, result.question.target, result.question.fix)],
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

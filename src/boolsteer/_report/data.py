"""A result in the form that the scripts read. `index.py` says how it numbers things.

A *view* is the graph of one scenario, with a picture of each answer in it: its trap space, and its tales.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from boolsteer._control.strategy import Strategy
from boolsteer._display import asked, check, dependencies, wording
from boolsteer._display.command import without_folder
from boolsteer._display.control import families, shares_by_scenario, traits
from boolsteer._display.tales import Tale
from boolsteer._model.levels import Levels, ranges
from boolsteer._reasons.cases import QUICK, THOROUGH, Effort
from boolsteer._report import statements
from boolsteer._report.explained import Explained
from boolsteer._report.index import Index
from boolsteer._results.check import CheckResult, course_of, scenario_of
from boolsteer._results.control import ControlResult
from boolsteer._results.sequences import SequenceResult, spell_orders
from boolsteer._results.summary import ModelSummary, Picture, ScenarioRecord

ROOM_FOR_REASONS = 1_000_000
"""Answers times scenarios times upstream variables."""
_ROOM_FOR_THOROUGH = 10_000


def page_data(result: ControlResult | SequenceResult | CheckResult, is_live: bool = False) -> dict[str, Any]:
    """In a live page only the first strategy has its tales: the app fetches those of one that is clicked."""
    if isinstance(result, ControlResult):
        index, answers = _strategies(result, is_live)
    else:
        index, answers = _checked(result) if isinstance(result, CheckResult) else _sequences(result)
    return {**answers, **index.tables()}


def _view(index: Index, model: ModelSummary, cell: ScenarioRecord, levels: Levels) -> dict[str, Any]:
    def places(*agents: str) -> list[int]:
        return [index.variables[name] for name in asked.held_names(agents) if name in index.variables]

    return {
        "name": cell.name,
        "target": asked.heading([cell]),
        "cell": asked.caption([cell], levels),
        "source": f"Model: {without_folder(model.name)}." * bool(model.name),
        "fixed": places(*cell.fix),
        "unknown": [index.variables[name] for name in model.unknown if name in index.variables],
        "mutated": places(*cell.mutations),
        "given": places(*asked.unmutated([*cell.fix, *cell.baseline], cell.mutations)),
        **index.graph(model),
    }


def _picture(index: Index, reaches: Mapping[str, int], tales: Iterable[Tale] | None) -> dict[str, Any]:
    return {"reaches": index.space(reaches), "tales": None if tales is None else list(map(index.tale, tales))}


def _effort(rank: int, models: Sequence[ModelSummary]) -> Effort | None:
    """For the answer that has this place in the order of their importance."""
    size = rank * sum(len(model.upstream) for model in models)
    return THOROUGH if size < _ROOM_FOR_THOROUGH else QUICK if size < ROOM_FOR_REASONS else None


def _strategies(result: ControlResult, is_live: bool) -> tuple[Index, dict[str, Any]]:
    question, levels, folded = result.question, result.levels, families(result)
    models = [pictured.model for pictured in result.pictures] or [result.model]
    index = Index(models, result.strategies, levels, question.drugs or {})
    kinds: dict[Hashable, int] = {}
    numbers = [kinds.setdefault(traits(strategy), len(kinds)) for strategy in result]
    places = {strategy.agents: place for place, strategy in enumerate(result)}
    # Those that head a row of the table come first.
    ranked = dict.fromkeys([*(family.members[0].agents for family in folded), *places])
    efforts = {agents: _effort(rank, models) for rank, agents in enumerate(ranked) if not (is_live and rank)}
    cells = result.scenarios if result.pictures else [asked.record_of(question, result.model)]
    views = []
    for place, (model, cell) in enumerate(zip(models, cells, strict=False)):
        explained = Explained(question, levels, model, cell, result.strategies)
        drawn: Iterable[Picture | Strategy] = result.pictures[place].strategies if result.pictures else result
        each = zip(result, drawn, strict=True)
        pictures = [
            _picture(
                index,
                p.reaches,
                explained.of_strategy(s, p, efforts[s.agents]) if s.agents in efforts else None,
            )
            for s, p in each
        ]
        views.append(_view(index, model, cell, levels) | {"pictures": pictures})
    is_mean = len(result.scenarios) > 1
    return index, {
        "views": views,
        "strategies": [
            {"held": index.held(s), "traits": kind, **index.dependencies(s)}
            for s, kind in zip(result, numbers, strict=True)
        ],
        "families": [
            {
                "slots": [[index.agents[choice] for choice in slot] for slot in slots],
                "members": [places[member.agents] for member in members],
            }
            for slots, members in folded
        ],
        "traits": [
            {
                "mayStop": wording.may_stop(strategy),
                "works": "yes"
                if asked.is_about_more_than_ends(question, result.scenarios)
                else wording.how(strategy, question),
                "share": strategy.share and wording.percent(strategy.share) + " on average" * is_mean,
                "shares": shares_by_scenario(result, strategy),
                "advice": " ".join(
                    filter(
                        None,
                        [
                            statements.share(result, strategy),
                            statements.advice(strategy, result),
                            dependencies.sentence(strategy),
                        ],
                    )
                ),
                "rules": dependencies.counted_rules(strategy) if question.dependencies else None,
                "ruleCount": dependencies.number(strategy),
            }
            for strategy in dict(zip(numbers, result, strict=True)).values()
        ],
    }


def _checked(result: CheckResult) -> tuple[Index, dict[str, Any]]:
    courses = [course_of(result), *result.others]
    tales = [check.tales_of(result, course) for course in courses]
    named = [link.name for each in tales for tale in each for link in tale.links]
    models, drugs = [course.model for course in courses], result.question.drugs or {}
    index = Index(models, [result.treatment], result.levels, drugs, named)
    views = [
        _view(index, course.model, scenario_of(result, course) or _only_cell(result), result.levels)
        | {"verdict": check.verdict_in(result, course), "pictures": [_picture(index, course.reaches, each)]}
        for course, each in zip(courses, tales, strict=True)
    ]
    return index, {
        "views": views,
        "strategies": [
            {"held": index.held(result.treatment), **index.dependencies(result.verdicts.get("exact"))}
        ],
    }


def _only_cell(result: CheckResult | SequenceResult) -> ScenarioRecord:
    return asked.record_of(result.question, result.model)


def _sequences(result: SequenceResult) -> tuple[Index, dict[str, Any]]:
    levels, cell, stages = (
        result.levels,
        _only_cell(result),
        [stage for one in result for stage in one.stages],
    )
    index = Index([result.model], stages, levels, result.question.drugs or {})
    explained = Explained(result.question, levels, result.model, cell, stages)
    pictures = [
        _picture(
            index, {}, explained.of_stages(one.stages, _effort(rank, [result.model])) if one.stages else ()
        )
        for rank, one in enumerate(result)
    ]
    return index, {
        "views": [_view(index, result.model, cell, levels) | {"pictures": pictures}],
        "sequences": [
            {
                "orders": spell_orders(sequence),
                "stages": [
                    {
                        "held": index.held(stage),
                        # As text, since a marker need not be upstream of the phenotype.
                        "markers": [
                            (str(m), int(m.low > 0))
                            for m in ranges(wording.awaited(stage), levels)
                            if stage.attractors is None
                        ],
                        "until": wording.until(stage, levels, result.question.method == "instant"),
                        "then": wording.after_stage(stage, levels),
                    }
                    for stage in sequence.stages
                ],
            }
            for sequence in result
        ],
    }

"""What a result records of its models and scenarios."""

import os
import re
from collections.abc import Sequence
from dataclasses import MISSING, fields
from typing import Any, Literal, get_origin, get_type_hints

from boolsteer._answers.posing import ResolvedQuestion, ResolvedScenario
from boolsteer._answers.run import Run
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.explanation import Explainer
from boolsteer._control.strategy import Strategy
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.literals import Held, collect
from boolsteer._model.expression import fold
from boolsteer._model.kinds import MethodName
from boolsteer._model.model import Model
from boolsteer._model.treatment import Treatment
from boolsteer._questions.options import OPTIONS
from boolsteer._questions.record import Question
from boolsteer._results.result import Result
from boolsteer._results.summary import ModelSummary, Picture, Regulation, ScenarioPictures, ScenarioRecord

_MAX_PICTURED = 2_000_000
"""Scenarios times strategies times variables."""
_MOST_PICTURED = 200
_MOST_NAMES_IN_RULES = 200_000


def summary(scenario: ResolvedScenario, rules: Literal["none", "if short", "all"] = "none") -> ModelSummary:
    original, model = scenario.original, scenario.problem.model
    problem = scenario.problem
    upstream = sorted(set(problem.upstream) - model.hidden)
    unknown = problem.family.tables if problem.family else {}
    # A species with one level drops out of the phenotype, so a page could not read the target again.
    lost = set(model.species).intersection(re.findall(r"\w+", scenario.question.target))
    is_readable = all(set(model.thresholds(name)) <= set(upstream) for name in lost)
    has_rules = (
        not problem.is_for_exact_alone
        and is_readable
        and (rules == "all" or (rules != "none" and _is_short(model, upstream)))
    )
    return ModelSummary(
        original.name,
        original.checksum,
        len(original),
        original.notes,
        tuple(sorted(problem.readouts)),
        tuple(upstream),
        tuple(sorted(set(model.inputs).intersection(upstream))),
        tuple(
            Regulation(source, variable, 1 if sign > 0 else -1 if sign < 0 else 0)
            for variable in upstream
            for source, sign in sorted(model.targets[variable].signs.items())
            if source not in model.hidden
        ),
        {v: str(model.targets[v]) for v in upstream} if has_rules else {},
        tuple(sorted(unknown)),
    )


def _is_short(model: Model, variables: Sequence[str]) -> bool:
    """Rules that come from arithmetic on levels can be far longer as text than they are in memory."""
    lengths = (fold(model.targets[v].expression, lambda _: 1, lambda _, parts: sum(parts)) for v in variables)
    return sum(lengths) <= _MOST_NAMES_IN_RULES


def scenario_records(asked: ResolvedQuestion) -> tuple[ScenarioRecord, ...]:
    return tuple(
        ScenarioRecord(
            name,
            original.name,
            question.target,
            question.fix,
            question.baseline or (),
            question.from_,
            mutations=question.mutations or (),
            never=question.never,
        )
        for name, original, _, question, _ in (asked.scenarios if asked.is_table else ())
    )


def pictures(
    asked: ResolvedQuestion, method: MethodName, strategies: Sequence[Strategy]
) -> tuple[ScenarioPictures, ...]:
    """For as many scenarios, from the first on, as a page can hold."""
    if not asked.is_table:
        return ()
    numbers = {agent.name: number for number, agent in enumerate(asked.problems[0].agents)}
    chosen = [collect(map(numbers.__getitem__, strategy.agents)) for strategy in strategies]
    cost = max(len(chosen), 100) * (len(asked.problems[0].upstream) + 10)
    found = []
    for scenario in asked.scenarios[: min(max(_MAX_PICTURED // cost, 1), _MOST_PICTURED)]:
        explainer = Explainer(ControlledNetwork(scenario.problem, Budget()), method)
        drawn = tuple(_picture(explainer, explainer.network.held(one)) for one in chosen)
        found.append(ScenarioPictures(scenario.name, summary(scenario, "if short"), drawn))
    return tuple(found)


def _picture(explainer: Explainer, held: Held) -> Picture:
    reached = explainer.reached(held)
    return Picture(
        reaches=explainer.upstream_values(reached),
        steps=explainer.steps_to_phenotype(held, reached),
        type=1 if explainer.is_inside(held) else 2,
    )


def unread[R: Result](kind: type[R], run: Run, source: object, target: object = None, **known: object) -> R:
    """The result of a run whose time ran out before the question was read."""
    options = run.options
    name = str(source) if isinstance(source, str | os.PathLike) and "\n" not in str(source) else ""
    limits: dict[str, Any] = {
        key: dict(options)[key] for key in ("max_size", "interventions", "limit", "timeout")
    }
    if limits["max_size"] is None:
        limits["max_size"] = OPTIONS["max_size"].default
    blanks = {
        "question": Question(
            str(target or ""),
            options["attractors"],
            options["proof_limit"],
            options["method"] or "release",
            **limits,
        ),
        "model": ModelSummary(name, "", 0, ("the time ran out while it was read",), (), (), (), ()),
        "complete_to_size": -1,
        "target": target and str(target),
        "treatment": Treatment({}, ()),
    }
    empties = {tuple: (), dict: {}, int: 0}
    kinds = {name: get_origin(hint) or hint for name, hint in get_type_hints(kind).items()}
    needed = (
        field for field in fields(kind) if field.default is MISSING and field.default_factory is MISSING
    )
    values: dict[str, Any] = {f.name: blanks.get(f.name, empties.get(kinds[f.name])) for f in needed}
    values |= known
    return kind(**values, complete=False, stopped="timeout")

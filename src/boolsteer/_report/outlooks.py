"""Why the strategies of type 2 work, found from the rules that their result holds."""

from __future__ import annotations

from dataclasses import replace

from boolsteer._control.outlook import Outlook, outlook_of
from boolsteer._control.strategy import Strategy
from boolsteer._display.asked import held_names
from boolsteer._display.control import families
from boolsteer._dynamics.core.budget import Budget
from boolsteer._errors import InputError
from boolsteer._formats.reading import read_model
from boolsteer._model.agent import Agent
from boolsteer._model.expression import quote
from boolsteer._model.levels import Species
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._model.treatment import interventions_of
from boolsteer._problems.problem import Problem
from boolsteer._questions.targets import on_levels
from boolsteer._questions.values import parse_phenotype
from boolsteer._results.control import ControlResult

_EFFORT = 2500
"""Strategies times upstream variables, for one page."""


def outlooks(result: ControlResult) -> dict[Strategy, Outlook]:
    """Those that head a row of the table come first. For the others, it is only known what the target says."""
    question = result.question
    heads = [family.members[0] for family in families(result)]
    wanted = [strategy for strategy in dict.fromkeys([*heads, *result]) if strategy.type == 2]
    if not wanted or not result.model.rules or question.min_share:
        return {}
    try:
        problem = _problem(result)
    except InputError as error:
        raise InputError(f"the result is damaged: model.rules or the target: {error}") from None
    phenotype = problem.phenotype
    implied = {
        v: x for v in phenotype.regulators for x in (0, 1) if phenotype.restrict({v: 1 - x}).constant == 0
    }
    found = dict.fromkeys(wanted, Outlook(implied, (), False, ()))
    for strategy in wanted[: max(_EFFORT // len(problem.model), 3)]:
        treated = replace(problem, agents=(Agent("", interventions_of(strategy)),))
        outlook = outlook_of(treated, question.method or "release", Budget(None, question.proof_limit))
        if outlook:
            found[strategy] = replace(outlook, shared=outlook.shared | implied)
    return found


def _problem(result: ControlResult) -> Problem:
    question, texts = result.question, result.model.rules
    rules = read_model("".join(f"{quote(v)}, {text}\n" for v, text in texts.items()), "bnet").rules
    species = {
        name: Species(thresholds, tuple(rules[v].expression for v in thresholds))
        for name, thresholds in result.levels.items()
        if all(v in rules for v in thresholds)
    }
    stepwise = {v: Rule(rule) for one in species.values() for v, rule in one.rules()}
    model = Model(rules | stepwise, species=species)
    return Problem(
        model,
        on_levels(parse_phenotype(question.target, model), model),
        question.attractors,
        source=question.from_ and {v: x for v, x in question.from_.items() if v in rules},
        known=question.known_attractors,
        fixed=frozenset(v for name in held_names(question.fix) for v in model.thresholds(name)),
    )

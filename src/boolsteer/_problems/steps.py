"""The steps that derive one problem from another.

Below, the input A gets a setting. A treatment on its own edge then cuts it off from that.

>>> from boolsteer._formats.reading import read_model
>>> from boolsteer._questions.treatments import parse_treatment
>>> model = read_model({"P": "A"})
>>> problem = with_settings(Problem(model, Rule("P"), "async"))
>>> problem.model.rules["A"], under_treatment(problem, parse_treatment("A->A=1", model)).model.rules["A"]
(Rule('"A setting"'), Rule('1'))
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from boolsteer._model.agent import Agent
from boolsteer._model.intervention import node_values
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._problems.problem import Problem
from boolsteer._questions.context import Context

if TYPE_CHECKING:
    from boolsteer._problems.family import Family


def derived(problem: Problem, model: Model, family: Family | None, context: Context) -> Problem:
    """What a problem asks, asked afresh of a model, or of the `family` that stands in its place."""
    fresh = replace(problem, model=family.model if family else model, family=family, fixed=frozenset())
    return in_context(fresh, context)


def in_context(problem: Problem, context: Context) -> Problem:
    model = problem.model.under(context.interventions)
    for group in context.drawn:
        others = model.kinetics.starting_at(dict.fromkeys(group.variables, 0)).start[len(group.variables) :]
        model = replace(model, kinetics=model.kinetics._replace(start=(*others, group)))
    return replace(
        problem,
        model=model,
        source=context.start,
        fixed=problem.fixed | context.fixed,
    )


def under_treatment(problem: Problem, treatment: Iterable[Agent]) -> Problem:
    """With a treatment that is kept worked into the rules. What it holds starts at its value."""
    held = problem.effect(*treatment)
    source = None if problem.source is None else problem.source | node_values(held)
    return replace(problem, model=problem.model.under(held), source=source, agents=())


def with_conditions(problem: Problem, conditions: Sequence[Rule]) -> tuple[Problem, list[str]]:
    """A hidden output for each. It is constant in an attractor just if its condition is, and adds no attractor."""
    model = problem.model
    rules = {model.unused_name(f"condition {number}"): rule for number, rule in enumerate(conditions)}
    if not rules:
        return problem, []
    derived = replace(model, rules=model.rules | rules, hidden=model.hidden.union(rules))
    source = None if problem.source is None else problem.source | dict.fromkeys(rules, 0)
    return replace(problem, model=derived, source=source, observed=(*problem.observed, *rules)), list(rules)


def with_settings(problem: Problem) -> Problem:
    """Each open input follows a hidden one, its *setting*, which still says how it began once it is treated."""
    model = problem.model
    rules, species = dict(model.rules), dict(model.species)
    settings: dict[str, str] = {}
    for name in problem.open_inputs:
        own = {variable: model.unused_name(f"{variable} setting") for variable in model.thresholds(name)}
        settings |= own
        if name not in species:
            rules[name] = rules[own[name]] = Rule(own[name])
            continue
        setting = species[name]._replace(thresholds=tuple(own.values()))
        targets, twin = tuple(setting.reached()), model.unused_name(f"{name} setting")
        species |= {twin: setting._replace(targets=targets), name: species[name]._replace(targets=targets)}
        rules |= {v: Rule(rule) for key in (name, twin) for v, rule in species[key].rules()}
    derived = replace(model, rules=rules, species=species, hidden=model.hidden.union(settings.values()))
    return replace(problem, model=derived, settings={**problem.settings, **settings})

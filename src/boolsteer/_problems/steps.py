"""The steps that derive one problem from another.

Below, the input A gets a setting. A treatment on its own edge then cuts it off from that.

>>> from boolsteer._formats.reading import read_model
>>> from boolsteer._questions.treatments import parse_treatment
>>> model = read_model({"P": "A"})
>>> problem = with_settings(Problem(model, Rule("P"), "async"))
>>> problem.model.rules["A"], under_treatment(problem, parse_treatment("A->A=1", model)).model.rules["A"]
(Rule('"A setting"'), Rule('1'))
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from boolsteer._model.agent import Agent
from boolsteer._model.expression import and_, conjunction, not_, or_
from boolsteer._model.intervention import node_values
from boolsteer._model.levels import range_values
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule, plain_rule
from boolsteer._problems.problem import Problem
from boolsteer._questions.context import Context
from boolsteer._questions.targets import on_levels
lazy from boolsteer._problems.family import Family


def derived(problem: Problem, model: Model, family: Family | None, context: Context) -> Problem:
    """What a problem asks, asked afresh of a model, or of the `family` that stands in its place."""
    fresh = replace(problem, model=family.model if family else model, family=family, fixed=frozenset())
    return with_latches(in_context(fresh, context))


def with_latches(problem: Problem) -> Problem:
    """For `never`, a latch is on until the cell has it. For a moving name, one for each level is off until
    the name leaves that level.

    An update may leave a latch as it is, on the way to an attractor. So one that stays off there can be off.
    """
    model = problem.model
    rules: dict[str, Rule] = {}
    start: dict[str, int] = {}
    latches: dict[str | None, tuple[str, ...]] = {}
    if problem.never:
        latch = model.unused_name("not yet seen")
        rules[latch], start[latch] = Rule(and_([latch, not_(problem.never.expression)])), 1
        latches[None] = (latch,)
    for name in problem.moving:
        _, low, high, _ = model.span(name)
        own = {model.unused_name(f"{name} has left {level}"): level for level in range(low, high + 1)}
        for latch, level in own.items():
            at_level = on_levels(Rule(conjunction(range_values(model.thresholds(name), level, level))), model)
            rules[latch], start[latch] = Rule(or_([latch, not_(at_level.expression)])), 0
        latches[name] = tuple(own)
    if not rules:
        return problem
    derived = replace(model, rules=model.rules | rules, hidden=model.hidden.union(rules))
    source = None if problem.source is None else problem.source | start
    return replace(problem, model=derived, source=source, latches=latches)


def parts_asked(problem: Problem) -> Iterator[Problem]:
    """Each thing that it asks, by itself. A treatment works if it does for each."""
    bare = replace(problem, phenotype=plain_rule(True), never=None, moving=(), latches={})
    if problem.never:
        yield replace(bare, never=problem.never, latches={None: problem.latches[None]})
    if problem.phenotype.constant != 1:
        yield replace(bare, phenotype=problem.phenotype)
    for name in problem.moving:
        yield replace(bare, moving=(name,), latches={name: problem.latches[name]})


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

"""The rules that strategies depend on: each is made unknown in turn, for all the strategies that may need it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from boolsteer._answers.posing import ResolvedQuestion, ResolvedScenario
from boolsteer._answers.run import Run
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.defeat import Defeats
from boolsteer._control.methods.exact import Exact
from boolsteer._control.nogood import AgentSet
from boolsteer._control.reliance import Dependency, relied_on
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.literals import collect
from boolsteer._model.expression import and_, not_, or_
from boolsteer._model.levels import spell_values
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._model.unknown import UnknownRule, arrows_of
from boolsteer._problems.family import Family, forgetting, why_certain
from boolsteer._problems.problem import Problem
from boolsteer._problems.steps import derived
from boolsteer._questions.context import held_name
from boolsteer._questions.values import parse_phenotype

_MOST_REGULATORS = 8
_SHARE = 0.2
"""Of a proof's limit, for one rule and one strategy."""

_Test = Callable[[AgentSet], str | None]
"""Gives a rule that defeats a strategy, or None if there is none. Raises `ProofLimit` if that stays open."""


class Dependencies(NamedTuple):
    dependencies: tuple[Dependency, ...]
    untested: tuple[str, ...]


def dependencies_of(
    asked: ResolvedQuestion, strategies: Sequence[Sequence[str]], run: Run
) -> list[Dependencies]:
    """Each strategy is given by its agents. What the run leaves undone is untested."""
    used = {name for agents in strategies for name in agents}
    asked = asked.with_agents(agent for agent in asked.problems[0].agents if agent.name in used)
    numbers = {agent.name: number for number, agent in enumerate(asked.problems[0].agents)}
    sets = [collect(map(numbers.__getitem__, agents)) for agents in strategies]
    waiting = [_suspects(scenario, sets) for scenario in asked.scenarios]
    found: dict[AgentSet, dict[str, Dependency]] = {chosen: {} for chosen in sets}
    total = sum(map(len, waiting))
    with run.guarded():
        jobs = (
            (s, name, left)
            for s, own in zip(asked.scenarios, waiting, strict=True)
            for name, left in own.items()
        )
        for done, (scenario, name, left) in enumerate(jobs if run.stopped in (None, "limit") else ()):
            run.status = f"dependencies: {done:,} of {total:,} rules"
            left[:] = (chosen for chosen in left if name not in found[chosen])
            test = _test_of(scenario, name, run.budget) if left else None
            for chosen in left.copy() if test else ():
                with suppress(ProofLimit), run.budget.proof(_SHARE):
                    if test and (rule := test(chosen)):
                        change = _change(scenario.original, name, rule)
                        found[chosen][name] = Dependency(name, rule, scenario.name or None, change)
                    left.remove(chosen)
    untested: dict[AgentSet, set[str]] = {chosen: set() for chosen in sets}
    for name, left in (item for own in waiting for item in own.items()):
        for chosen in left:
            untested[chosen].add(name)
    return [
        Dependencies(tuple(own[name] for name in sorted(own)), tuple(sorted(untested[chosen] - own.keys())))
        for chosen, own in found.items()
    ]


def _suspects(scenario: ResolvedScenario, sets: Sequence[AgentSet]) -> dict[str, list[AgentSet]]:
    """For each name whose rule could be another, the strategies that may need it. The quickest come first."""
    network, model = ControlledNetwork(scenario.problem, Budget()), _as_asked(scenario)
    overruled = set(map(held_name, (*scenario.context.fix, *scenario.context.baseline)))
    inputs = set(map(model.owner, model.inputs))

    @cache
    def has_others(name: str) -> bool:
        if name not in model.known_names or name in overruled or name in inputs or name in model.pinned:
            return False
        if name in model.unknown:
            return model.unknown[name].template is not None
        arrows = () if name in model.species else arrows_of(model.rules[name])
        return not UnknownRule(arrows).is_settled or bool(why_certain(model, name))

    found: dict[str, list[AgentSet]] = {}
    for chosen in sets:
        for name in filter(
            has_others, dict.fromkeys(map(model.owner, relied_on(network, network.held(chosen))))
        ):
            found.setdefault(name, []).append(chosen)
    return dict(sorted(found.items(), key=lambda item: len(model.edges_into(item[0]))))


def _as_asked(scenario: ResolvedScenario) -> Model:
    family = scenario.problem.family
    return family.read if family else scenario.original


def _test_of(scenario: ResolvedScenario, name: str, budget: Budget) -> _Test | None:
    model, observed = _as_asked(scenario), scenario.question.observed or ()
    if why_certain(model, name) or len(model.edges_into(name)) > _MOST_REGULATORS:
        return _by_extremes(scenario, name, budget)
    family = Family(forgetting(model, [name]), observed)
    network = ControlledNetwork(derived(scenario.problem, model, family, scenario.context), budget)
    defeats, table = Defeats(network, family), family.tables[name]

    def test(chosen: AgentSet) -> str | None:
        values = defeats.find(network.held(chosen), table.guess)
        return None if values is None else table.spelled(values)

    return test


def _by_extremes(scenario: ResolvedScenario, name: str, budget: Budget) -> _Test | None:
    """Too many rules are possible to prove anything of them all.

    But the AND or the OR of the regulators may defeat it.
    """
    model, observed = _as_asked(scenario), scenario.question.observed or ()
    if name in model.unknown or any(
        model.owner(one) in model.species for one in [name, *model.edges_into(name)]
    ):
        return None
    helping = [arrow.helping for arrow in arrows_of(model.rules[name])]
    rules = [
        rule
        for rule in map(Rule, (and_(helping), or_(helping)))
        if all(rule.evaluate(s) == s[name] for s in observed)
    ]

    def problem_with(rule: Rule) -> Problem:
        other = replace(model, rules=model.rules | {name: rule})
        return derived(
            scenario.problem, other, Family(other, observed) if other.unknown else None, scenario.context
        )

    methods = [(str(rule), Exact(ControlledNetwork(problem_with(rule), budget))) for rule in rules]

    def test(chosen: AgentSet) -> str:
        for text, method in methods:
            if method.refute(method.network.held(chosen)):
                return text
        raise ProofLimit

    return test


def _change(model: Model, name: str, text: str) -> str:
    """Where one rule is on and the other is not."""
    if text in ("0", "1"):
        return f"always {'on' if text == '1' else 'off'}"
    old, new = model.rules[name].expression, parse_phenotype(text, model).expression
    parts = []
    for word, ours, other in (("on", new, old), ("off", old, new)):
        diagram = Rule(and_([ours, not_(other)])).diagram
        ways: list[dict[str, int] | None] = [None, {}]
        for level, *children in diagram.nodes[2:]:
            each = ((value, ways[child]) for value, child in enumerate(children))
            found = ({diagram.variables[level]: value, **rest} for value, rest in each if rest is not None)
            ways.append(min(found, key=len))
        if (way := ways[diagram.root]) is not None:
            parts.append(
                f"unlike now, {word} where {'e.g. ' * (not diagram.is_subspace)}{spell_values(way, {})}"
            )
    return "; ".join(parts)

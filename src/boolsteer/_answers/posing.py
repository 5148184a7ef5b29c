"""From the options that a user gives to the problem in each scenario, and to the record of the question."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

from boolsteer._answers.known_attractors import plausible
from boolsteer._answers.run import Run
from boolsteer._control.problem import Problem
from boolsteer._errors import InputError
from boolsteer._model.agent import Agent, agent_order, range_agent, spelling, union
from boolsteer._model.clock import clocked
from boolsteer._model.expression import or_
from boolsteer._model.intervention import Intervention, node_values
from boolsteer._model.levels import ranges, species_names
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._questions.drugs import read_panel
from boolsteer._questions.options import Options
from boolsteer._questions.record import Question
from boolsteer._questions.scenarios import Scenario, combined, read_scenarios
from boolsteer._questions.targets import on_levels, spell_target
from boolsteer._questions.treatments import Panel, parse_treatment
from boolsteer._questions.values import Values, parse_attractors, parse_phenotype, parse_values
from boolsteer._text.messages import at_line, listing, warn

_MOST_DOUBTS = 5


class ResolvedScenario(NamedTuple):
    """One scenario, with every name resolved."""

    name: str
    original: Model
    """As it was read."""
    problem: Problem
    question: Question
    resting: dict[str, int]
    """The values of the context and the baseline."""


class ResolvedQuestion(NamedTuple):
    """`names` is a model in which to look up what concerns all scenarios. `question` goes into the result."""

    scenarios: tuple[ResolvedScenario, ...]
    names: Model
    panel: Panel
    question: Question

    @property
    def problems(self) -> list[Problem]:
        return [scenario.problem for scenario in self.scenarios]

    @property
    def is_table(self) -> bool:
        return self.question.scenarios is not None

    def with_agents(self, agents: Iterable[Agent]) -> ResolvedQuestion:
        agents = tuple(agents)
        return self._replace(
            scenarios=tuple(s._replace(problem=replace(s.problem, agents=agents)) for s in self.scenarios)
        )


class Observed(NamedTuple):
    """In place of a target, for a question that has none: the variables that it looks at in a model."""

    variables: Callable[[Model], Iterable[str]]


def resolve(
    run: Run, source: object, target: Values | Observed | None, started: bool = False
) -> ResolvedQuestion:
    """All but the agents. `started` says that the context holds from the start in any case."""
    options = run.options
    if options["scenarios"] is None:
        scenarios = [Scenario("", run.read(source))]
    else:
        default = cache(partial(run.read, source))
        with clocked(run.budget.spend):
            scenarios = read_scenarios(options["scenarios"], default, options["input_format"])
        if options["known_attractors"] is not None:
            raise InputError("--known-attractors are those of one model; drop it, or drop --scenarios")
    posed, doubts = [], dict[str, list[str]]()
    understood: dict[object, _Terms] = {}
    for scenario in scenarios:
        run.budget.spend()
        with at_line(*scenario.place):
            # The rows of an ensemble say the same of thousands of models with the same names.
            key = id(scenario.given), _vocabulary(scenario.model)
            terms = understood.get(key) or _understand(scenario, target, options)
            if all(one.source is None for one in terms.rules):
                understood[key] = terms
            posed.append(_pose(scenario, terms))
        for doubt in _doubts(posed[-1], not isinstance(target, Observed), started):
            doubts.setdefault(doubt, []).append(scenario.name)
    for doubt, where in list(doubts.items())[:_MOST_DOUBTS]:
        warn(doubt + (f" (in {listing(where, 3)})" if where[0] else ""))
    if len(doubts) > _MOST_DOUBTS:
        warn(f"{len(doubts) - _MOST_DOUBTS:,} more such warnings about other scenarios are not shown")
    names = combined([scenario.model for scenario in scenarios])
    panel = read_panel(options["drugs"], names)
    question = replace(
        posed[0].question,
        drugs={name: tuple(part.name for part in drug.parts) for name, drug in panel.items()} or None,
        scenarios=None if options["scenarios"] is None else _checksum(posed),
    )
    return ResolvedQuestion(tuple(posed), names, panel, question)


class _Terms(NamedTuple):
    """What the options mean in one model. `rules` are those of the context and the baseline."""

    question: Question
    phenotype: Rule
    rules: tuple[Intervention, ...]
    fixed: frozenset[str]


def _vocabulary(model: Model) -> object:
    has_more = model.species or model.aliases or model.perturbations or model.states
    return id(model) if has_more else frozenset(model.rules)


def _pose(scenario: Scenario, terms: _Terms) -> ResolvedScenario:
    question, phenotype, rules, fixed = terms
    model = scenario.model.under(rules)
    problem = Problem(
        model, phenotype, question.attractors, (), question.from_, question.known_attractors, fixed
    )
    return ResolvedScenario(scenario.name, scenario.model, problem, question, node_values(rules))


def _understand(scenario: Scenario, default_target: Values | Observed | None, defaults: Options) -> _Terms:
    model = scenario.model
    given: dict[str, Any] = {**defaults, "target": default_target, **scenario.given}
    if isinstance(default_target, Observed):
        given["target"] = Rule(or_(default_target.variables(model)))
    if given["target"] is None:
        raise InputError("there is no target; give --target" + " or fill the cell" * bool(scenario.name))
    context = () if given["fix"] is None else parse_treatment(given["fix"], model)
    fixed = frozenset(
        v for agent in context if agent.held and not agent.target for v in model.thresholds(agent.held.name)
    )
    resting = {} if given["baseline"] is None else parse_values(given["baseline"], model)
    baseline = [
        range_agent(model, held)
        for held in ranges(resting, model.levels)
        if fixed.isdisjoint(model.thresholds(held.name))
    ]
    if len(baseline) < len(ranges(resting, model.levels)) and not scenario.name:
        both = listing(species_names(sorted(fixed.intersection(resting)), model.levels))
        raise InputError(f"--baseline has {both}, which --fix already settles; drop it from one of them")
    phenotype = parse_phenotype(given["target"], model)
    source = None if given["from_"] is None else dict(sorted(parse_values(given["from_"], model).items()))
    rules = union([*context, *baseline])
    known = None
    if given["known_attractors"] is not None:
        if given["attractors"] == "none":
            raise InputError("--attractors none ignores attractors; drop it, or drop --known-attractors")
        known = plausible(parse_attractors(given["known_attractors"], model), model, rules)
    question = Question(
        spell_target(phenotype, model.levels),
        given["attractors"],
        given["proof_limit"],
        fix=tuple(agent.name for agent in context),
        from_=source,
        known_attractors=known,
        limit=given["limit"],
        timeout=given["timeout"],
        baseline=tuple(sorted((agent.name for agent in baseline), key=agent_order)) or None,
    )
    return _Terms(question, on_levels(phenotype, model), rules, fixed)


def _doubts(posed: ResolvedScenario, has_target: bool, started: bool) -> Iterator[str]:
    model, problem, question = posed.problem.model, posed.problem, posed.question
    constants = {v: x for v in problem.fixed if (x := model.targets[v].constant) is not None}
    if (
        has_target
        and constants.keys() & problem.phenotype.regulators
        and problem.phenotype.restrict(constants).constant == 0
    ):
        yield "--fix contradicts the target, so nothing can force it"
    if problem.source is None or started:
        return
    for option, agents in (("--fix", question.fix), ("--baseline", question.baseline or ())):
        names = (spelling(agent) for agent in agents)
        values = {
            v: model.targets[v].constant
            for name, _, edge in names
            if edge is None
            for v in model.thresholds(name)
        }
        late = {v: x for v, x in values.items() if x is not None and problem.source.get(v) != x}
        if late:
            missing = listing(list(map(str, ranges(late, model.levels))))
            yield (
                f"--from does not have {missing} of {option}, so the cell may "
                "start otherwise and change only later; if that holds from the start, put it in --from too"
            )


def _checksum(scenarios: Iterable[ResolvedScenario]) -> str:
    from hashlib import sha256

    parts = (
        (
            s.name,
            s.original.checksum,
            s.question.target,
            s.question.fix,
            s.question.baseline,
            s.question.from_,
        )
        for s in scenarios
    )
    return sha256(repr(list(parts)).encode("utf-8", "surrogatepass")).hexdigest()

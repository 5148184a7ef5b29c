"""From the options that a user gives to the problem in each scenario, and to the record of the question."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

from boolsteer._answers.doubts import Doubts, hopeless_target, late_context, passing_start, replaced_options
from boolsteer._answers.families import Families
from boolsteer._answers.known_attractors import plausible
from boolsteer._answers.run import Run
from boolsteer._errors import InputError
from boolsteer._model.agent import Agent
from boolsteer._model.clock import clocked
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule, plain_rule
from boolsteer._problems.problem import Problem
from boolsteer._problems.steps import derived
from boolsteer._questions.context import (
    Context,
    overlaid,
    parse_context,
    parse_fix,
    parse_mutations,
    parse_ranges,
)
from boolsteer._questions.drugs import read_panel
from boolsteer._questions.record import Question
from boolsteer._questions.scenarios import Scenario, combined, read_scenarios
from boolsteer._questions.targets import on_levels, spell_target
from boolsteer._questions.treatments import Panel
from boolsteer._questions.values import Values, parse_attractors, parse_phenotype
from boolsteer._text.messages import at_line
from boolsteer._text.sources import Table

MOST_CELLS = 1_000_000
"""Of a grid of treatments by scenarios."""


class ResolvedScenario(NamedTuple):
    """One scenario, with every name resolved."""

    name: str
    original: Model
    """As it was read."""
    problem: Problem
    question: Question
    context: Context


class ResolvedQuestion(NamedTuple):
    """`names` is a model in which to look up what concerns all scenarios. `question` goes into the result."""

    scenarios: tuple[ResolvedScenario, ...]
    names: Model
    panel: Panel
    question: Question
    defaults: dict[str, str] | None = None
    """With scenarios, the options that serve their blank cells."""
    profiled: tuple[str, ...] = ()
    """The genes that have a profile in any scenario."""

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
    run: Run,
    source: object,
    target: Values | Observed | None,
    is_simulated: bool = False,
    profiles: Table | None = None,
) -> ResolvedQuestion:
    """All but the agents. In a simulation, the context holds from the start in any case."""
    options: dict[str, Any] = {**run.options, "target": target}
    scenarios = _read(run, source)
    names = combined([scenario.model for scenario in scenarios])
    if profiles is not None:
        from boolsteer._questions.profiles import read_profiles, with_profiles

        scenarios = with_profiles(scenarios, read_profiles(profiles, names), options["scenarios"] is not None)
    posed, doubts, families = [], Doubts(), Families(options, names)
    understood: dict[object, _Terms] = {}
    for scenario in scenarios:
        run.budget.spend()
        with at_line(*scenario.place):
            # The rows of an ensemble say the same of thousands of models with the same names.
            key = id(scenario.given), _vocabulary(scenario.model)
            terms = understood.get(key) or _understand(scenario, options, is_simulated)
            if all(one.source is None for one in terms.context.interventions):
                understood[key] = terms
            family, question = families.of(scenario.model, terms.question)
            problem = derived(terms.problem, _profiled(scenario), family, terms.context)
        posed.append(ResolvedScenario(scenario.name, scenario.model, problem, question, terms.context))
        doubts.add([*hopeless_target(problem, terms.context), *terms.doubts], scenario.name)
    doubts.tell()
    panel = read_panel(options["drugs"], names)
    drugs = {name: _names(drug.parts) for name, drug in panel.items()}
    question = replace(posed[0].question, drugs=drugs or None)
    if options["scenarios"] is None and profiles is None:
        return ResolvedQuestion(tuple(posed), names, panel, question)
    question = replace(question, scenarios=_checksum(posed))
    if profiles is not None:
        question = replace(question, profiles=_digest([sorted(s.profile.items()) for s in scenarios]))
    genes = tuple(sorted({gene for scenario in scenarios for gene in scenario.profile}))
    return ResolvedQuestion(tuple(posed), names, panel, question, _defaults(options, names), genes)


def as_grid(asked: ResolvedQuestion) -> ResolvedQuestion:
    if not asked.is_table:
        raise InputError("--per-scenario answers for each row of --scenarios; add that table, or drop it")
    return asked._replace(question=replace(asked.question, per_scenario=True))


def _read(run: Run, source: object) -> list[Scenario]:
    options = run.options
    if options["scenarios"] is None:
        return [Scenario("", run.read(source))]
    default = cache(partial(run.read, source))
    with clocked(run.budget.spend):
        scenarios = read_scenarios(options["scenarios"], default, options["input_format"])
    for scenario in scenarios:
        run.admitted(scenario.model)
    if options["known_attractors"] is not None:
        raise InputError("--known-attractors are those of one model; drop it, or drop --scenarios")
    return scenarios


def _profiled(scenario: Scenario) -> Model:
    """Its model with its profile. The mutations that the model's own file makes overrule that, as others do."""
    model = scenario.model
    if not scenario.profile:
        return model
    free = model.rules.keys() - {*model.kinetics.mutants, *model.pinned}
    profile = {gene: value for gene, value in scenario.profile.items() if gene in free}
    rules = {gene: model.rules[gene].expression for gene in profile}
    return replace(model, kinetics=model.kinetics.with_profile(profile, rules))


class _Terms(NamedTuple):
    """What the options mean in any model with some names. The `problem` is not yet in its `context`."""

    question: Question
    problem: Problem
    context: Context
    doubts: list[str]


def _vocabulary(model: Model) -> object:
    has_more = model.species or model.pinned or model.aliases or model.perturbations or model.states
    return id(model) if has_more else (frozenset(model.rules), frozenset(model.inputs))


def _understand(scenario: Scenario, options: Mapping[str, Any], is_simulated: bool) -> _Terms:
    model, given = scenario.model, overlaid(options, scenario.given)
    if given["target"] is None:
        raise InputError("there is no target; give --target" + " or fill the cell" * bool(scenario.name))
    context = parse_context(given, model, bool(scenario.name), is_simulated)
    phenotype: Rule = plain_rule(True)
    observed, target = tuple[str, ...](), ""
    if isinstance(options["target"], Observed):
        observed = tuple(dict.fromkeys(options["target"].variables(model)))
    else:
        phenotype = parse_phenotype(given["target"], model)
        target = spell_target(phenotype, model.levels)
    known = None
    if given["known_attractors"] is not None:
        if given["attractors"] == "none":
            raise InputError("--attractors none ignores attractors; drop it, or drop --known-attractors")
        known = plausible(parse_attractors(given["known_attractors"], model), model, context.interventions)
    question = Question(
        target,
        given["attractors"],
        given["proof_limit"],
        fix=_names(context.fix),
        from_=context.start,
        known_attractors=known,
        limit=given["limit"],
        timeout=given["timeout"],
        baseline=_names(context.baseline) or None,
        mutations=_names(context.mutations) or None,
        dependencies=given["dependencies"] or None,
    )
    problem = Problem(model, on_levels(phenotype, model), question.attractors, known=known, observed=observed)
    doubts = [
        *replaced_options(options, scenario.given, model),
        *(() if is_simulated else late_context(context, model)),
    ]
    doubts += passing_start(context, model) if "from_" in scenario.given else ()
    return _Terms(question, problem, context, doubts)


def _names(agents: Iterable[Agent]) -> tuple[str, ...]:
    return tuple(agent.name for agent in agents)


def _defaults(options: Mapping[str, Any], model: Model) -> dict[str, str]:
    """The options that serve the rows of a table, as text. One that no row can use is left out."""
    readers: dict[str, Callable[[Any], str]] = {
        "target": lambda value: spell_target(parse_phenotype(value, model), model.levels),
        "fix": lambda value: ",".join(_names(parse_fix(value, model))),
        "baseline": lambda value: ",".join(_names(parse_ranges(value, model))),
        "from_": lambda value: ",".join(_names(parse_ranges(value, model))),
        "mutations": lambda value: ",".join(_names(parse_mutations(value, model).values())),
    }
    found = {}
    for option, read in readers.items():
        if options[option] is not None and not isinstance(options[option], Observed):
            with suppress(InputError):
                found[option.rstrip("_")] = read(options[option])
    return found


def _checksum(scenarios: Iterable[ResolvedScenario]) -> str:
    """Stored screens depend on it, so what is added must leave it as it is where that is not used."""
    parts = (
        (name, model.checksum, asked.target, asked.fix, asked.baseline, asked.from_, *(asked.mutations or ()))
        for name, model, _, asked, _ in scenarios
    )
    return _digest(list(parts))


def _digest(value: object) -> str:
    from hashlib import sha256

    return sha256(repr(value).encode("utf-8", "surrogatepass")).hexdigest()

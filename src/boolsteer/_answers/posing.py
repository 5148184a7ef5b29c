"""From the options that a user gives to the problem in each scenario, and to the record of the question."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple
lazy from hashlib import sha256

from boolsteer._answers.doubts import (
    Doubts,
    forbidden_start,
    hopeless_target,
    late_context,
    passing_start,
    replaced_options,
)
from boolsteer._answers.families import Families
from boolsteer._answers.run import Run
from boolsteer._errors import InputError
from boolsteer._model.agent import Agent
from boolsteer._model.clock import clocked
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule, plain_rule
from boolsteer._problems.problem import Problem
from boolsteer._problems.steps import derived
from boolsteer._questions.aims import Aim, parse_aim
from boolsteer._questions.context import (
    Context,
    overlaid,
    parse_context,
    parse_fix,
    parse_mutations,
    parse_ranges,
)
from boolsteer._questions.record import Question
from boolsteer._questions.scenario import Scenario, combined
from boolsteer._questions.starts import without_attractors
from boolsteer._questions.targets import on_levels, spell_target
from boolsteer._questions.treatments import Panel
from boolsteer._questions.values import Values, parse_attractors, parse_phenotype
from boolsteer._text.messages import at_line
from boolsteer._text.sources import Table
lazy from boolsteer._answers.known_attractors import plausible
lazy from boolsteer._answers.settled_starts import attractors_with
lazy from boolsteer._questions.drugs import read_panel
lazy from boolsteer._questions.profiles import read_profiles, with_profiles
lazy from boolsteer._questions.scenarios import read_scenarios

MOST_CELLS = 1_000_000
"""Of a grid of treatments by scenarios."""
_CYCLING = (
    "an attractor of --from keeps cycling; every state with its constant values counts as a start, which may be more "
    "than it has, so a treatment that works may be missed"
)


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
        scenarios = with_profiles(scenarios, read_profiles(profiles, names), options["scenarios"] is not None)
    posed, doubts, families = [], Doubts(), Families(options, names)
    understood: dict[object, _Terms] = {}
    for scenario in scenarios:
        run.budget.spend()
        with at_line(*scenario.place):
            # The rows of an ensemble say the same of thousands of models with the same names.
            key = id(scenario.given), _vocabulary(scenario.model)
            terms = understood.get(key) or _understand(scenario, options, is_simulated, run.command)
            if all(one.source is None for one in terms.context.interventions):
                understood[key] = terms
            family, question = families.of(scenario.model, terms.question)
            problem = derived(terms.problem, _profiled(scenario), family, terms.context)
            one = ResolvedScenario(scenario.name, scenario.model, problem, question, terms.context)
            posed += _in_each_attractor(one, run, doubts) if terms.context.is_settled else [one]
        doubts.add(
            [*hopeless_target(problem, terms.context), *forbidden_start(problem), *terms.doubts],
            scenario.name,
        )
    doubts.tell()
    panel = _panel(options, names)
    drugs = {name: _names(drug.parts) for name, drug in panel.items()}
    question = replace(posed[0].question, drugs=drugs or None)
    if options["scenarios"] is None and profiles is None and len(posed) == 1:
        return ResolvedQuestion(tuple(posed), names, panel, question)
    checksum = _checksum(posed)
    if profiles is not None:
        checksum = _digest([checksum, *(sorted(one.profile.items()) for one in scenarios)])
    question = replace(question, scenarios=checksum)
    genes = tuple(sorted({gene for scenario in scenarios for gene in scenario.profile}))
    return ResolvedQuestion(tuple(posed), names, panel, question, _defaults(options, names), genes)


def _panel(options: Mapping[str, Any], names: Model) -> Panel:
    if options["drugs"] is None:
        return {}
    return read_panel(options["drugs"], names)


def _in_each_attractor(scenario: ResolvedScenario, run: Run, doubts: Doubts) -> list[ResolvedScenario]:
    """A scenario for each attractor that has the values of the start."""
    name, original, problem, question, context = scenario
    starts, each = attractors_with(problem, context.start or {}, run.budget), []
    if run.command != "sequence through attractors" and any(len(start) < len(original) for start in starts):
        doubts.add([_CYCLING] * (problem.attractors != "trap-spaces"), name)
    for number, start in enumerate(starts, 1):
        own = replace(context, start=start)
        label = ", ".join(filter(None, [name, f"attractor {number}" * (len(starts) > 1)]))
        each.append(
            ResolvedScenario(
                label, original, derived(problem, original, None, own), replace(question, from_=start), own
            )
        )
    return each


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


def _understand(scenario: Scenario, options: Mapping[str, Any], is_simulated: bool, command: str) -> _Terms:
    model, given = scenario.model, overlaid(options, scenario.given)
    if given["target"] is None and given["never"] is None:
        raise InputError("there is no target; give --target" + " or fill the cell" * bool(scenario.name))
    context = parse_context(given, model, bool(scenario.name), is_simulated)
    aim, observed, target = Aim(plain_rule(True)), tuple[str, ...](), ""
    if isinstance(options["target"], Observed):
        observed = tuple(dict.fromkeys(options["target"].variables(model)))
    elif given["target"] is not None and not (given["never"] is not None and given["target"] == ""):
        aim = parse_aim(given["target"], model)
        target = aim.spelled(model)
    never = None if given["never"] is None else _parse_never(given["never"], model)
    _refuse_mismatches(aim, never, given["attractors"], context, command, is_simulated)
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
        never=spell_target(never, model.levels) if never else None,
    )
    problem = Problem(
        model,
        on_levels(aim.phenotype, model),
        "trap-spaces" if question.attractors == "fixed-points" else question.attractors,
        known=known,
        observed=observed,
        never=never and on_levels(never, model),
        moving=aim.moving,
        by_stable_states=question.attractors == "fixed-points",
    )
    doubts = [
        *replaced_options(options, scenario.given, model),
        *(() if is_simulated or context.is_settled else late_context(context, model)),
    ]
    doubts += passing_start(context, model) if "from_" in scenario.given and not context.is_settled else ()
    return _Terms(question, problem, context, doubts)


def _parse_never(given: Any, model: Model) -> Rule:
    try:
        return parse_phenotype(given, model)
    except InputError as error:
        raise InputError(str(error).replace("the target is", "--never is")) from None


def _refuse_mismatches(
    aim: Aim, never: Rule | None, kind: str, context: Context, command: str, is_simulated: bool
) -> None:
    is_stable = kind == "fixed-points"
    special = (
        "a target that is moving" * bool(aim.moving)
        or "--never" * bool(never)
        or "--attractors fixed-points" * is_stable
    )
    causes = {
        f"{special} is for control and check": special and command not in ("control", "check"),
        "nothing is moving in a stable state; drop --attractors fixed-points": is_stable and aim.moving,
        "--attractors fixed-points looks at no paths, so it takes neither --from nor --never; use --attractors async": (
            is_stable and (never or context.start is not None)
        ),
        "--never is about the way from a known start; add --from": never and context.start is None,
        "a simulation starts from values, not from attractors; pick one, as in --from attractors.json#1": (
            is_simulated and context.is_settled
        ),
    }
    for cause in (cause for cause, applies in causes.items() if applies):
        raise InputError(cause)


def _names(agents: Iterable[Agent]) -> tuple[str, ...]:
    return tuple(agent.name for agent in agents)


def _defaults(options: Mapping[str, Any], model: Model) -> dict[str, str]:
    """The options that serve the rows of a table, as text. One that no row can use is left out."""
    readers: dict[str, Callable[[Any], str]] = {
        "target": lambda value: parse_aim(value, model).spelled(model),
        "never": lambda value: spell_target(parse_phenotype(value, model), model.levels),
        "fix": lambda value: ",".join(_names(parse_fix(value, model))),
        "baseline": lambda value: ",".join(_names(parse_ranges(value, model))),
        "from_": lambda value: _spell_start(value, model),
        "mutations": lambda value: ",".join(_names(parse_mutations(value, model).values())),
    }
    found = {}
    for option, read in readers.items():
        if options[option] is not None and not isinstance(options[option], Observed):
            with suppress(InputError):
                found[option.rstrip("_")] = read(options[option])
    return found


def _spell_start(value: Any, model: Model) -> str:
    values, is_settled = without_attractors(value, model)
    return "attractors with " * is_settled + ",".join(_names(parse_ranges(values, model)))


def _checksum(scenarios: Iterable[ResolvedScenario]) -> str:
    """Stored screens depend on it, so what is added must leave it as it is where that is not used."""
    parts = (
        (name, model.checksum, asked.target, asked.fix, asked.baseline, asked.from_, *(asked.mutations or ()))
        + (asked.never,) * bool(asked.never)
        for name, model, _, asked, _ in scenarios
    )
    return _digest(list(parts))


def _digest(value: object) -> str:
    return sha256(repr(value).encode("utf-8", "surrogatepass")).hexdigest()

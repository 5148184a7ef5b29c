"""What may be intervened on, and which methods can answer."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import get_args

from boolsteer._answers.doubts import Doubts, idle_agents
from boolsteer._answers.posing import ResolvedQuestion, resolve
from boolsteer._answers.run import Run
from boolsteer._errors import InputError
from boolsteer._model.agent import Agent, agents_at
from boolsteer._model.kinds import InterventionKind, MethodName
from boolsteer._problems.scope import offered_names
from boolsteer._questions.context import held_name
from boolsteer._questions.options import OPTIONS, Options
from boolsteer._questions.selectors import allowed, parse_selectors, whole_name
from boolsteer._questions.treatments import parse_treatment
from boolsteer._questions.values import InFolder, Interventions, Values
from boolsteer._text.messages import warn


def resolve_search(run: Run, source: object, target: Values | None) -> ResolvedQuestion:
    return with_choices(resolve(run, source, target), run.options)


def resolve_control(run: Run, source: object, target: Values | None) -> ResolvedQuestion:
    """Its question has the method, which is checked."""
    asked = resolve_search(run, source, target)
    method = run.options["method"] or ("exact" if only_exact(asked) else "release")
    if reason := objection(method, asked):
        raise InputError(reason)
    return asked._replace(question=replace(asked.question, method=method))


def only_exact(asked: ResolvedQuestion) -> str | None:
    """What no other method can answer, if the question has that."""
    causes = {
        "--min-share is": asked.question.min_share,
        "--dependencies is": asked.question.dependencies,
        "--never is": any(problem.never for problem in asked.problems),
        "a target that is moving is": any(problem.moving for problem in asked.problems),
        "--attractors fixed-points is": asked.problems[0].by_stable_states,
        "unknown rules are": any(problem.family for problem in asked.problems),
    }
    return next((cause for cause, applies in causes.items() if applies), None)


def with_choices(asked: ResolvedQuestion, options: Options, upstream_only: bool = True) -> ResolvedQuestion:
    """Add the agents. One that is upstream of no phenotype is part of no minimal strategy."""
    names, panel, problems, kind = asked.names, asked.panel, asked.problems, options["interventions"]
    barred = list(parse_selectors(options["exclude"], names, panel))
    if options["exclude_target"]:
        barred += map(whole_name, sorted({names.owner(v) for p in problems for v in p.readouts}))
    if options["exclude_inputs"]:
        barred += map(
            whole_name, sorted({names.owner(v) for s in asked.scenarios for v in s.original.inputs})
        )
    barred = list({selector.text: selector for selector in barred}.values())
    wanted = None if options["only"] is None else parse_selectors(options["only"], names, panel)
    if wanted == ():
        raise InputError("--only is empty; name what may be intervened on, or leave it out")
    for selector in () if panel else wanted or ():
        if kind == "node" and selector.sources is not None:
            raise InputError(f"--only has the edge {selector.text}; add --interventions edge or both")
        if kind == "edge" and selector.sources is None and selector.at is not None:
            raise InputError(
                f"--only has {selector.text}, which is no edge; use --interventions node or both"
            )
        if not selector.is_pattern:
            refuse_fixed(asked, "--only", selector.text, *selector.names, *selector.sources or ())
    agents = allowed(panel.values() or offered(asked, kind, not upstream_only), barred, wanted)
    if panel:
        warn_of_idle(asked, agents)
    else:
        named = [selector for selector in wanted or () if not selector.is_pattern]
        aimed = (
            a for name in sorted({n for s in named for n in s.names}) for a in agents_at(names, name, kind)
        )
        warn_of_idle(asked, allowed(aimed, barred, named))
    if not agents and problems[0].readouts and (barred or wanted or problems[0].fixed):
        warn("nothing that can influence the phenotype may be intervened on: see --exclude, --only and --fix")
    question = replace(
        asked.question,
        max_size=_max_size(options, agents),
        smallest=options["smallest"] or None,
        interventions=kind,
        exclude=tuple(selector.text for selector in barred),
        only=tuple(selector.text for selector in wanted) if wanted else None,
        min_share=options["min_share"],
    )
    return asked.with_agents(agents)._replace(question=question)


def _max_size(options: Options, agents: Collection[Agent]) -> int:
    given: int | None = options["max_size"]
    if given is None and options["smallest"]:
        return len({agent.place or agent.name for agent in agents})
    return OPTIONS["max_size"].default if given is None else given


def offered(asked: ResolvedQuestion, kind: InterventionKind, everywhere: bool = False) -> Iterator[Agent]:
    """The agents where there are no drugs."""
    model = asked.names if asked.is_table else asked.problems[0].model
    return (
        agent for name in offered_names(asked.problems, everywhere) for agent in agents_at(model, name, kind)
    )


def warn_of_idle(asked: ResolvedQuestion, agents: Collection[Agent]) -> None:
    doubts = Doubts()
    for scenario in asked.scenarios:
        doubts.add(idle_agents(scenario.problem, scenario.context, agents), scenario.name)
    doubts.tell()


def resolve_treatment(
    asked: ResolvedQuestion, given: Values | Interventions | InFolder | None, option: str = "--apply"
) -> tuple[Agent, ...]:
    treatment = parse_treatment(given, asked.names, asked.panel)
    for agent in treatment:
        if agent.held:
            ends = [agent.target, agent.held.name] if agent.target else [agent.held.name]
            refuse_fixed(asked, option, agent.name, *ends)
    return treatment


def refuse_fixed(
    asked: ResolvedQuestion, option: str, text: str, name: str, source: str | None = None
) -> None:
    """In a table of scenarios that is resistance, and no mistake."""
    problem = asked.problems[0]
    is_fixed = not problem.fixed.isdisjoint(problem.model.thresholds(name))
    if not asked.is_table and (
        is_fixed or (source is not None and source not in problem.model.edges_into(name))
    ):
        if name in map(held_name, asked.scenarios[0].context.mutations):
            other = "--mutations"
        else:
            other = "--fix or --baseline" if asked.question.baseline and not is_fixed else "--fix"
        remedy = ", or use --baseline for a value that a treatment may overrule" * is_fixed
        raise InputError(
            f"{option} has {text}, which {other} already settles; drop it from one of them{remedy}"
        )


def objection(method: MethodName, asked: ResolvedQuestion) -> str | None:
    """Why a method cannot answer this question, and what would work."""
    question, first = asked.question, asked.problems[0]
    edges = any(one.source is not None for agent in first.agents for one in agent.interventions)
    if method != "exact" and (cause := only_exact(asked)):
        return f"{cause} about treatments that are kept: use --method exact"
    if question.min_share and (question.dependencies or any(problem.family for problem in asked.problems)):
        return "--min-share counts input settings in one model; shares of the models of unknown rules are not counted"
    if first.by_stable_states and (
        question.min_share or question.dependencies or any(p.family for p in asked.problems)
    ):
        return (
            "--attractors fixed-points asks for one stable state in one "
            "model: it takes no share and no unknown rules"
        )
    if method == "instant" and any(problem.source is None for problem in asked.problems):
        return "--method instant needs a known start: add --from, or use --method temporary"
    if method == "instant" and (edges or (question.interventions in ("edge", "both") and not asked.panel)):
        return "--method instant sets variables once: use --interventions node, or --method temporary"
    if method in ("exact", "instant") and first.attractors == "none":
        return (
            f"--method {method} is about attractors: use --attractors async, sync, general or trap-spaces, "
            "or --method percolation"
        )
    if method in ("exact", "instant") and first.known is not None:
        return f"--method {method} needs more than a list of attractors: use --method release or temporary"
    return None


def possible_methods(asked: ResolvedQuestion) -> list[MethodName]:
    methods = [method for method in get_args(MethodName) if not objection(method, asked)]
    if not methods:
        raise InputError(str(objection("exact", asked)))
    return methods

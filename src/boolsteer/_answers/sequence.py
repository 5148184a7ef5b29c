"""Searching for treatments in stages."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import cache
from math import inf
from typing import Literal, NamedTuple, cast, get_args

from boolsteer._answers.advice import kept_instead
from boolsteer._answers.choices import resolve_search
from boolsteer._answers.posing import ResolvedQuestion
from boolsteer._answers.run import Run
from boolsteer._answers.summaries import summary, unread
from boolsteer._control.controlled import ControlledNetwork, whole_network
from boolsteer._control.diagnosis import Diagnosis, Trial
from boolsteer._control.stages import Plan, Planner, Stage
from boolsteer._dynamics.core.budget import Allowance, Budget, Exhausted, ProofLimit, Timeout
from boolsteer._dynamics.core.literals import Subspace, collect, select
from boolsteer._errors import InputError
from boolsteer._model.agent import Agent, by_size_and_name, joined
from boolsteer._model.kinds import Through
from boolsteer._model.treatment import treatment_fields
from boolsteer._problems.problem import Problem, inputs_of
from boolsteer._questions.options import Options, check_choice, check_count
from boolsteer._questions.values import Values
from boolsteer._reasons.markers import key_markers
from boolsteer._results.sequences import Sequence, SequenceResult
lazy from boolsteer._control.through.planner import ThroughAttractors
lazy from boolsteer._control.through.protocol import protocol

_TRIAL_STEPS = 3_000_000

Stages = tuple[tuple[Agent, ...], ...]


class Manner(NamedTuple):
    """The options that only `sequence` has."""

    max_stages: int
    through: Through | None
    method: Literal["temporary", "instant"] | None


def find_sequences(source: object, target: Values, manner: Manner, options: Options) -> SequenceResult:
    manner = _checked(manner)
    run = Run(options, "sequence through attractors" if manner.through else "sequence")
    try:
        asked = resolve_search(run, source, target)
    except Timeout:
        blank = unread(SequenceResult, run, source, target)
        return replace(blank, question=replace(blank.question, **manner._asdict()))
    asked, starts = _as_one(asked, manner)
    (problem,) = asked.problems
    plans: list[Plan] = []
    planner = None
    with run.guarded(), closing(planner := _planner(asked, manner, starts, run.budget)):
        for plan in _plans(planner, manner.max_stages, 1 if manner.through else options["jobs"], run):
            plans.append(plan)  # One at a time, since a timeout keeps what is here.
    if getattr(planner, "gave_up", False):
        run.stopped = run.stopped or "proof-limit"
    decoded = [(tuple(tuple(select(problem.agents, stage)) for stage in plan.stages), plan) for plan in plans]
    decoded.sort(key=lambda entry: _order(entry[0]))
    folded = _fold(stages for stages, plan in decoded if plan.proved and plan.shortest)
    if run.limit and len(folded) > run.limit:
        folded = folded[: run.limit]
        run.stopped = run.stopped or "limit"
    told = _teller(problem, planner, manner)
    undecided = tuple(
        Sequence(told(stages), works=plan.proved or None)
        for stages, plan in decoded
        if not (plan.proved and plan.shortest)
    )
    result = SequenceResult(
        complete=not (run.stopped or undecided),
        stopped=run.stopped,
        question=replace(asked.question, **manner._asdict()),
        levels=asked.names.levels,
        model=summary(asked.scenarios[0], rules="if short"),
        undecided=undecided,
        sequences=tuple(Sequence(told(stages), orders) for stages, orders in folded),
        starts=starts,
    )
    if result.complete and not result.sequences:
        with run.guarded():
            trials = () if manner.through else _tried_through_attractors(asked, manner, starts, run)
            result = replace(
                result, diagnosis=Diagnosis(trials=(*trials, *kept_instead(asked, run.budget).trials))
            )
    return run.finish(result)


def _checked(manner: Manner) -> Manner:
    """With None for the cautious stages, as they were first recorded."""
    max_stages, through, method = manner
    check_count("--max-stages", max_stages, 1)
    check_choice("--through", through or "attractors", get_args(Through))
    check_choice("--method", method or "temporary", ("temporary", "instant"))
    if method == "instant" and through == "trap-spaces":
        raise InputError("--method instant waits for the cell to settle: use --through attractors")
    is_through = through == "attractors" or method == "instant"
    return (
        Manner(max_stages, "attractors", method or "temporary")
        if is_through
        else Manner(max_stages, None, None)
    )


def _as_one(asked: ResolvedQuestion, manner: Manner) -> tuple[ResolvedQuestion, tuple[dict[str, int], ...]]:
    """With the attractors of a start by markers. The cautious stages know only what those share."""
    if manner.through and (reason := _objection(asked, manner.method)):
        raise InputError(reason)
    first = asked.scenarios[0]
    if not first.context.is_settled:
        return asked, ()
    starts = tuple(scenario.problem.source or {} for scenario in asked.scenarios)
    shared = {v: x for v, x in starts[0].items() if all(start.get(v) == x for start in starts)}
    one = first._replace(name="", problem=replace(first.problem, source=shared))
    return asked._replace(scenarios=(one,), question=replace(asked.question, scenarios=None)), starts


def _objection(asked: ResolvedQuestion, method: str | None) -> str | None:
    problem = asked.problems[0]
    if problem.attractors == "none" or problem.known is not None:
        return (
            "--through attractors must find them: it takes neither --attractors none nor --known-attractors"
        )
    has_edges = any(one.source is not None for agent in problem.agents for one in agent.interventions)
    if method == "instant" and (has_edges or (asked.question.interventions != "node" and not asked.panel)):
        return "--method instant sets variables once: use --interventions node, or --method temporary"
    return None


def _planner(
    asked: ResolvedQuestion, manner: Manner, starts: tuple[dict[str, int], ...], budget: Budget
) -> Planner:
    arguments = asked.problems[0], asked.question.max_size or 0, budget
    if not manner.through:
        return Planner(*arguments)
    return ThroughAttractors(*arguments, manner.method == "instant", starts)


def _plans(planner: Planner, max_stages: int, jobs: int, run: Run) -> Iterator[Plan]:
    is_found = False
    for length in range(max_stages + 1):
        run.status = f"sequences of {length} stages"
        for plan in planner.of_length(length, jobs):
            is_found |= bool(plan.proved)
            yield plan
        if planner.exhausted or is_found:
            return


def _teller(
    problem: Problem, planner: Planner | None, manner: Manner
) -> Callable[[Stages], tuple[Stage, ...]]:
    if not manner.through or planner is None:
        return _replayer(whole_network(problem, Budget()))

    def told(stages: Stages) -> tuple[Stage, ...]:
        planner.network.budget.deadline = inf  # What was found before the time ran out is still told.
        sets = [collect(map(problem.agents.index, stage)) for stage in stages]
        try:
            return tuple(protocol(cast("ThroughAttractors", planner), sets, manner.method == "instant"))
        except ProofLimit:
            return tuple(
                Stage(**treatment_fields(stage), reaches={}, markers={}, known={}, attractors=())
                for stage in stages
            )

    return told


def _tried_through_attractors(
    asked: ResolvedQuestion, manner: Manner, starts: tuple[dict[str, int], ...], run: Run
) -> tuple[Trial, ...]:
    if _objection(asked, "temporary"):
        return ()
    change, agents = "--through attractors", asked.problems[0].agents
    try:
        planner = _planner(
            asked, manner._replace(through="attractors"), starts, Allowance(run.budget, _TRIAL_STEPS)
        )
        plan = next((one for one in _plans(planner, manner.max_stages, 1, run) if one.proved), None)
    except ProofLimit, Exhausted:
        return (Trial(change, None, False),)
    if plan is None:
        return (Trial(change, None, planner.is_sure),)
    stages = (joined([agent.name for agent in select(agents, stage)]) for stage in plan.stages)
    return (Trial(change, (", then ".join(stages),) * bool(plan.stages), True),)


def _order(stages: Stages) -> tuple[int, int, list[tuple[int, str]]]:
    return len(stages), sum(map(len, stages)), list(map(_stage_order, stages))


def _stage_order(stage: Iterable[Agent]) -> tuple[int, str]:
    return by_size_and_name(agent.name for agent in stage)


def _fold(sequences: Iterable[Stages]) -> list[tuple[Stages, tuple[tuple[int, ...], ...]]]:
    """The first of the sequences that have the same stages, with the orders of the others."""
    groups: dict[Stages, list[Stages]] = {}
    for stages in sequences:
        groups.setdefault(tuple(sorted(stages, key=_stage_order)), []).append(stages)
    return [
        (first, tuple(_positions(other, first) for other in others)) for first, *others in groups.values()
    ]


def _positions(stages: Stages, among: Stages) -> tuple[int, ...]:
    positions: list[int] = []
    for stage in stages:
        positions.append(next(i for i, other in enumerate(among) if other == stage and i not in positions))
    return tuple(positions)


def _replayer(network: ControlledNetwork) -> Callable[[Stages], tuple[Stage, ...]]:
    """Replays stages on the whole network. Sequences share many of theirs."""
    plain, agents, inputs = network.plain, network.problem.agents, inputs_of([network.problem])

    @cache
    def replay(known: Subspace, stage: tuple[Agent, ...], is_last: bool) -> tuple[Stage, Subspace]:
        now, held = network.starting_from(known), network.held(collect(map(agents.index, stage)))
        reached = now.settled(held) & network.treated.real
        settling = reached & ~network.treated.hull(now.start(held), held)
        known = now.released(held)
        reaches, markers, after = map(plain.decode, (reached, settling, known))
        key = plain.decode(key_markers(now, held, is_last))
        fields = treatment_fields(stage, inputs)
        return Stage(**fields, reaches=reaches, markers=markers, known=after, key_markers=key), known

    def protocol(stages: Stages) -> Iterator[Stage]:
        known = plain.hull(network.source or 0)
        for number, stage in enumerate(stages, 1):
            told, known = replay(known, stage, number == len(stages))
            yield told

    return lambda stages: tuple(protocol(stages))

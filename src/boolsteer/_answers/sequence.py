"""Searching for treatments in stages."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace

from boolsteer._answers.advice import kept_instead
from boolsteer._answers.choices import resolve_search
from boolsteer._answers.run import Run
from boolsteer._answers.summaries import summary, unread
from boolsteer._control.controlled import ControlledNetwork, whole_network
from boolsteer._control.stages import Plan, Planner, Stage
from boolsteer._dynamics.core.budget import Budget, Timeout
from boolsteer._dynamics.core.literals import collect, select
from boolsteer._model.agent import Agent, by_size_and_name
from boolsteer._model.treatment import treatment_fields
from boolsteer._problems.problem import inputs_of
from boolsteer._questions.options import Options, check_count
from boolsteer._questions.values import Values
from boolsteer._reasons.markers import key_markers
from boolsteer._results.sequences import Sequence, SequenceResult

Stages = tuple[tuple[Agent, ...], ...]


def find_sequences(source: object, target: Values, max_stages: int, options: Options) -> SequenceResult:
    check_count("--max-stages", max_stages, 1)
    run = Run(options)
    try:
        asked = resolve_search(run, source, target)
    except Timeout:
        blank = unread(SequenceResult, run, source, target)
        return replace(blank, question=replace(blank.question, max_stages=max_stages))
    (problem,) = asked.problems
    plans: list[Plan] = []
    with run.guarded(), closing(Planner(problem, asked.question.max_size or 0, run.budget)) as planner:
        for length in range(max_stages + 1):
            run.status = f"sequences of {length} stages"
            for plan in planner.of_length(length, options["jobs"]):
                plans.append(plan)  # One at a time, since a timeout keeps what is here.
            if planner.exhausted or any(plan.proved for plan in plans):
                break
    decoded = [(tuple(tuple(select(problem.agents, stage)) for stage in plan.stages), plan) for plan in plans]
    decoded.sort(key=lambda entry: _order(entry[0]))
    folded = _fold(stages for stages, plan in decoded if plan.proved and plan.shortest)
    if run.limit and len(folded) > run.limit:
        folded = folded[: run.limit]
        run.stopped = run.stopped or "limit"
    whole = whole_network(problem, Budget())
    undecided = tuple(
        Sequence(_protocol(whole, stages), works=plan.proved or None)
        for stages, plan in decoded
        if not (plan.proved and plan.shortest)
    )
    result = SequenceResult(
        complete=not (run.stopped or undecided),
        stopped=run.stopped,
        question=replace(asked.question, max_stages=max_stages),
        levels=asked.names.levels,
        model=summary(asked.scenarios[0], rules="if short"),
        undecided=undecided,
        sequences=tuple(Sequence(_protocol(whole, stages), orders) for stages, orders in folded),
    )
    if result.complete and not result.sequences:
        with run.guarded():
            result = replace(result, diagnosis=kept_instead(asked, run.budget))
    return run.finish(result)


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


def _protocol(network: ControlledNetwork, stages: Stages) -> tuple[Stage, ...]:
    """Replay the stages on the whole network."""
    plain = network.plain
    known = plain.hull(network.source or 0)
    protocol = []
    agents, inputs = network.problem.agents, inputs_of([network.problem])
    for number, stage in enumerate(stages, 1):
        now, held = network.starting_from(known), network.held(collect(map(agents.index, stage)))
        reached = now.settled(held) & network.treated.real
        settling = reached & ~network.treated.hull(now.start(held), held)
        known = now.released(held)
        reaches, markers, after = map(plain.decode, (reached, settling, known))
        key = plain.decode(key_markers(now, held, number == len(stages)))
        protocol.append(
            Stage(
                **treatment_fields(stage, inputs),
                reaches=reaches,
                markers=markers,
                known=after,
                key_markers=key,
            )
        )
    return tuple(protocol)

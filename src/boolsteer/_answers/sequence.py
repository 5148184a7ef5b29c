"""Searching for treatments in stages."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace

from boolsteer._answers.posing import resolve_search
from boolsteer._answers.run import Run
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.stages import Plan, Planner, Stage
from boolsteer._model.intervention import Intervention, by_size_and_name
from boolsteer._model.treatment import nodes_and_edges
from boolsteer._questions.options import Options, check_count
from boolsteer._questions.values import Values
from boolsteer._results.sequences import Sequence, SequenceResult

Stages = tuple[tuple[Intervention, ...], ...]


def find_sequences(source: object, target: Values, max_stages: int, options: Options) -> SequenceResult:
    check_count("--max-stages", max_stages, 1)
    run = Run(options)
    asked = resolve_search(run.read(source), target, options)
    problem = asked.problem
    plans: list[Plan] = []
    planner = Planner(problem, asked.question.max_size or 0, run.budget)
    with run.guarded(), closing(planner):
        for length in range(max_stages + 1):
            run.status = f"sequences of {length} stages"
            for plan in planner.of_length(length, options["jobs"]):
                plans.append(plan)  # One at a time, since a timeout keeps what is here.
            if planner.exhausted or any(plan.proved for plan in plans):
                break
    decoded = [(tuple(map(planner.network.decode, plan.stages)), plan) for plan in plans]
    decoded.sort(key=lambda entry: _order(entry[0]))
    folded = _fold(stages for stages, plan in decoded if plan.proved and plan.shortest)
    if run.limit and len(folded) > run.limit:
        folded = folded[: run.limit]
        run.stopped = run.stopped or "limit"
    whole = ControlledNetwork(problem, run.budget, problem.model.variables)
    undecided = tuple(
        Sequence(_protocol(whole, stages), works=plan.proved or None)
        for stages, plan in decoded
        if not (plan.proved and plan.shortest)
    )
    result = SequenceResult(
        complete=not (run.stopped or undecided),
        stopped=run.stopped,
        question=replace(asked.question, max_stages=max_stages),
        model=asked.summary(),
        undecided=undecided,
        sequences=tuple(Sequence(_protocol(whole, stages), orders) for stages, orders in folded),
    )
    return run.finish(result)


def _order(stages: Stages) -> tuple[int, int, list[tuple[int, str]]]:
    return len(stages), sum(map(len, stages)), [by_size_and_name(stage) for stage in stages]


def _fold(sequences: Iterable[Stages]) -> list[tuple[Stages, tuple[tuple[int, ...], ...]]]:
    """The first of the sequences that have the same stages, with the orders of the others."""
    groups: dict[Stages, list[Stages]] = {}
    for stages in sequences:
        groups.setdefault(tuple(sorted(stages, key=by_size_and_name)), []).append(stages)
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
    for interventions in stages:
        now, held = network.starting_from(known), network.encode(interventions)
        reached = now.settled(held) & network.treated.real
        settling = reached & ~network.treated.hull(now.start(held), held)
        known = now.released(held)
        protocol.append(
            Stage(*nodes_and_edges(interventions), *map(plain.decode, (reached, settling, known)))
        )
    return tuple(protocol)

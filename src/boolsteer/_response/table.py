"""Measuring many treatments in every scenario, here or on workers."""

from __future__ import annotations

import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._model.agent import Agent
from boolsteer._model.readout import Readout
from boolsteer._problems.problem import Problem
from boolsteer._processes.executors import Executor, spread
from boolsteer._processes.supervisor import Failure, Task
from boolsteer._response.by_attractors import ByAttractors
from boolsteer._response.measure import Measure
from boolsteer._response.simulation.plan import Plan
lazy from boolsteer._response.simulation.estimate import simulate

type Outcome = list[Measure] | Failure | None
"""A measure for each readout; None if a proof outgrew its limit."""
type Row = tuple[int, Sequence[Outcome]]
"""The number of a treatment, with its outcome in each scenario."""

_LARGEST_BATCH = 32
_BATCHES_PER_WORKER = 4


class Assay(NamedTuple):
    """One scenario, and how to measure in it. Without a `plan`, that is by attractors."""

    number: int
    problem: Problem
    resting: dict[str, int]
    readouts: Sequence[Readout]
    plan: Plan | None

    def measures(
        self, treatments: Sequence[Sequence[Agent]], budget: Budget
    ) -> Iterator[list[Measure] | None]:
        if self.plan:
            for treatment in treatments:
                yield simulate(
                    self.problem, self.resting, treatment, self.readouts, self.plan, self.number, budget
                )
            return
        agents = {agent.name: agent for treatment in treatments for agent in treatment}
        assay = ByAttractors(replace(self.problem, agents=tuple(agents.values())), self.readouts, budget)
        for treatment in treatments:
            try:
                yield assay.measure(treatment)
            except ProofLimit:
                yield None


def rows_here(
    assays: Sequence[Assay], treatments: Sequence[Sequence[Agent]], budget: Budget
) -> Iterator[Row]:
    for number, parts in enumerate(
        zip(*(assay.measures(treatments, budget) for assay in assays), strict=True)
    ):
        yield number, parts
        budget.spend()


def rows_on(
    executor: Executor, assays: Sequence[Assay], treatments: Sequence[Sequence[Agent]], budget: Budget
) -> Iterator[Row]:
    """Every treatment gets its row, if only of failures."""
    parts: dict[int, dict[int, Outcome]] = {number: {} for number in range(len(treatments))}
    try:
        for number, scenario, outcome in _outcomes(executor, assays, treatments, budget):
            parts[number][scenario] = outcome
            if len(parts[number]) == len(assays):
                yield number, [one for _, one in sorted(parts.pop(number).items())]
    except ConnectionError as error:
        yield from ((number, [Failure(str(error))]) for number in parts)


def _outcomes(
    executor: Executor, assays: Sequence[Assay], treatments: Sequence[Sequence[Agent]], budget: Budget
) -> Iterator[tuple[int, int, Outcome]]:
    """A task is a few treatments in one scenario. Earlier treatments go first, so that rows get finished.

    Those of a task that failed are tried once more, each alone, so that one that kills its worker costs no other.
    """
    share = len(treatments) * len(assays) // (_BATCHES_PER_WORKER * executor.capacity())
    size = 1 if assays[0].plan else min(max(share, 1), _LARGEST_BATCH)
    batches = [range(first, min(first + size, len(treatments))) for first in range(0, len(treatments), size)]
    packed = [pickle.dumps(assay) for assay in assays]
    running: dict[int, tuple[Sequence[int], int]] = {}

    def tasks(pairs: Iterable[tuple[Sequence[int], int]]) -> Iterator[tuple[int, Task]]:
        for key, (batch, scenario) in enumerate(pairs):
            running[key] = batch, scenario
            work = partial(_measure_all, packed[scenario], [treatments[n] for n in batch], budget.proof_limit)
            yield key, Task(pickle.dumps(work), None)

    again: list[tuple[Sequence[int], int]] = []
    for pairs in (product(batches, range(len(assays))), again):
        for ended in spread(executor, tasks(pairs)):
            for key, outcome in ended:
                batch, scenario = running.pop(key)
                if not isinstance(outcome, Failure):
                    yield from ((number, scenario, one) for number, one in zip(batch, outcome, strict=True))
                elif pairs is again:
                    yield batch[0], scenario, outcome
                else:
                    again += [([number], scenario) for number in batch]
            budget.spend()


def _measure_all(
    assay: bytes, treatments: Sequence[Sequence[Agent]], proof_limit: int
) -> list[list[Measure] | None]:
    return list(pickle.loads(assay).measures(treatments, Budget(None, proof_limit)))

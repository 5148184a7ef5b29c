"""Measuring many treatments in every scenario, here or on workers."""

from __future__ import annotations

import pickle
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple, TypeAlias

from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._model.agent import Agent
from boolsteer._model.readout import Readout
from boolsteer._problems.problem import Problem
from boolsteer._processes.executors import Executor, spread
from boolsteer._processes.supervisor import Failure, Task
from boolsteer._response.by_attractors import ByAttractors
from boolsteer._response.measure import Measure
from boolsteer._response.simulation import Plan, simulate

Outcome: TypeAlias = list[Measure] | Failure | None
"""A measure for each readout; None if a proof outgrew its limit."""
Row: TypeAlias = tuple[int, Sequence[Outcome]]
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
                yield simulate(self.problem, self.resting, treatment, self.readouts, self.plan, self.number)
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
    """A task is a few treatments in one scenario. Earlier treatments go first, so that rows get finished."""
    share = len(treatments) * len(assays) // (_BATCHES_PER_WORKER * executor.capacity())
    size = 1 if assays[0].plan else min(max(share, 1), _LARGEST_BATCH)
    batches = [range(first, min(first + size, len(treatments))) for first in range(0, len(treatments), size)]
    packed = [pickle.dumps(assay) for assay in assays]

    def task(batch: range, assay: bytes) -> Task:
        work = partial(_measure_all, assay, [treatments[number] for number in batch], budget.proof_limit)
        return Task(pickle.dumps(work), None, leaks=assays[0].plan is not None)

    parts: dict[int, dict[int, Outcome]] = {}
    for ended in spread(executor, enumerate(task(*pair) for pair in product(batches, packed))):
        for key, outcome in ended:
            batch, scenario = divmod(key, len(assays))
            for place, number in enumerate(batches[batch]):
                row = parts.setdefault(number, {})
                row[scenario] = outcome if isinstance(outcome, Failure) else outcome[place]
                if len(row) == len(assays):
                    yield number, [one for _, one in sorted(parts.pop(number).items())]
        budget.spend()


def _measure_all(
    assay: bytes, treatments: Sequence[Sequence[Agent]], proof_limit: int
) -> list[list[Measure] | None]:
    return list(pickle.loads(assay).measures(treatments, Budget(None, proof_limit)))

"""The mean of each readout under one treatment, with its standard error and its time course."""

from collections.abc import Mapping, Sequence
from hashlib import sha256
from math import fsum, sqrt

import numpy as np
from numpy.typing import NDArray

from boolsteer._dynamics.core.budget import Budget
from boolsteer._model.agent import Agent
from boolsteer._model.expression import Expression
from boolsteer._model.intervention import node_values
from boolsteer._model.readout import Readout
from boolsteer._problems.problem import Problem
from boolsteer._problems.steps import under_treatment
from boolsteer._response.measure import Measure
from boolsteer._response.simulation.chain import chain_of, started
from boolsteer._response.simulation.course import Course
from boolsteer._response.simulation.gillespie import Simulator
from boolsteer._response.simulation.plan import Plan


def simulate(
    problem: Problem,
    resting: Mapping[str, int],
    treatment: Sequence[Agent],
    readouts: Sequence[Readout],
    plan: Plan,
    stream: int,
    budget: Budget,
) -> list[Measure]:
    """`resting` has the values of the context and the baseline. Each treatment and `stream` has its own chance."""
    held, model = problem.effect(*treatment), under_treatment(problem, treatment).model
    kinetics = started(model, resting, problem.source or {}).starting_at(node_values(held))
    rows: dict[Expression, int] = {}
    tallies = [_Tally(readout, rows) for readout in readouts]
    key = repr((plan.seed, stream, sorted(agent.name for agent in treatment)))
    seed = int.from_bytes(sha256(key.encode("utf-8", "surrogatepass")).digest())
    random = np.random.Generator(np.random.SFC64(seed))
    # A readout can cancel itself; a stand-in keeps the arrays from being empty.
    simulator = Simulator(chain_of(model, kinetics, list(rows) or [False]), random, budget)
    course, batches = Course(len(rows) or 1, plan.time), -(-plan.runs // simulator.batch)
    for batch in range(batches):
        terms = simulator.run((plan.runs + batch) // batches, plan.time, course)
        for tally in tallies:
            tally.add(terms)
    windows = course.sums()
    return [tally.measure(windows) for tally in tallies]


class _Tally:
    """Of one readout. It adds its terms to `rows`, which numbers them."""

    def __init__(self, readout: Readout, rows: dict[Expression, int]) -> None:
        weighted = [*readout.weights.items(), *((rule.expression, x) for rule, x in readout.conditions)]
        self._rows = np.array([rows.setdefault(term, len(rows)) for term, _ in weighted], np.intp)
        self._weights = np.array([weight for _, weight in weighted], np.float64)
        self._counts = np.zeros(len(weighted), np.int64)
        self._runs, self._first, self._sum, self._squares = 0, 0.0, 0.0, 0.0

    def add(self, terms: NDArray[np.uint8]) -> None:
        own = terms[self._rows]
        values = (own * self._weights[:, None]).sum(0)
        # Taken from one of the values, the squares lose no digits, and are 0 if all runs agree.
        self._first = self._first if self._runs else values[0]
        values -= self._first
        self._counts += own.sum(1, np.int64)
        self._runs += len(values)
        self._sum += values.sum()
        self._squares += np.square(values).sum()

    def measure(self, windows: NDArray[np.float64]) -> Measure:
        runs = self._runs
        variance = max(self._squares - self._sum**2 / runs, 0) / (runs - 1)
        course = (windows[self._rows] * self._weights[:, None]).sum(0) / runs
        return Measure(
            fsum(self._weights * self._counts) / runs,
            error=sqrt(variance / runs),
            course=tuple(round(value, 4) + 0.0 for value in course.tolist()),
        )

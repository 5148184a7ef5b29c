"""Treatments in stages: breadth first over what is known of the cell.

Knowing more never hurts: a smaller trap space leads to a smaller one under the same stage, and a part of a
safe one is safe. So a stage is of no use if fewer interventions, or fewer stages, tell at least as much.

Below, a pulse must first set the latch, and then be taken away.

>>> from boolsteer._control.controlled import example
>>> from dataclasses import replace
>>> problem = example({"Pulse": "Pulse", "Latch": "Latch | Pulse", "P": "Latch & !Pulse"}, "P").problem
>>> planner = Planner(replace(problem, agents=problem.agents[-2:]), 1, Budget())
>>> plans = [plan for length in range(3) for plan in planner.of_length(length)]
>>> [[planner.agents.of(stage)[0].name for stage in plan.stages] for plan in plans]
[['Pulse=1', 'Pulse=0']]
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import product
from operator import or_
from time import monotonic
from typing import Any, NamedTuple

from boolsteer._control.agents import AgentSets
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.dead_ends import DeadEnds
from boolsteer._control.judge import Judge
from boolsteer._control.nogood import AgentSet
from boolsteer._control.search.loop import Finding, SearchLoop
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.literals import Subspace, highest, lowest, members
from boolsteer._model.treatment import Treatment
from boolsteer._problems.problem import Problem
from boolsteer._processes.replicas import PATIENCE, Replicas

_MAX_REMEMBERED = 100_000

type Ways = dict[Subspace, list[tuple[Subspace, AgentSet]]]
"""For what is known after some stages, each last one of them, with what was known before it."""


@dataclass(frozen=True, repr=False)
class Stage(Treatment):
    """Hold this until the cell is in `reaches`, then stop.

    Attributes:
        markers: The values in `reaches` to wait for; the others hold from the first moment.
        key_markers: A few of those that imply the rest: once they read so at one time, it may be stopped.
        known: The trap space that the cell cannot leave afterwards.
        attractors: Through attractors, the constant values of each that the cell can then settle in. `reaches` and
            `known` are then only what all attractors share, and the markers are signs of them.
        later_markers: Through attractors, a few signs that the cell has settled after the stage.
    """

    reaches: dict[str, int]
    markers: dict[str, int]
    known: dict[str, int]
    key_markers: dict[str, int] | None = None
    attractors: tuple[dict[str, int], ...] | None = None
    later_markers: dict[str, int] | None = None

    __hash__ = Treatment.__hash__


class Plan(NamedTuple):
    """The treatment of each stage. `proved` is None if the last proof outgrew its limit."""

    stages: tuple[AgentSet, ...]
    proved: bool | None
    shortest: bool
    """Whether it is sure that no stage and no intervention can be dropped."""


class Planner:
    def __init__(self, problem: Problem, max_size: int, budget: Budget) -> None:
        self._arguments = (problem, max_size)
        self.network = ControlledNetwork(problem, budget)
        self.agents = AgentSets(problem.agents)
        self._max_size = min(max_size, self.agents.places)
        self.first = self._at_first()
        self._frontier = [self.first]
        self._ways_in: Ways = {self.first: []}
        self._after = lru_cache(_MAX_REMEMBERED)(self.after)
        self._dead_ends = DeadEnds(self.network, self.agents, self._max_size)
        self._unfinished: list[Subspace] = []
        self._safe: dict[Subspace, bool | None] = {}
        self._doubtful = False
        self._replicas: Replicas | None = None
        self._began = monotonic()

    def _at_first(self) -> Subspace:
        return self.network.plain.hull(self.network.source or 0)

    def after(self, known: Subspace, chosen: AgentSet) -> Subspace:
        return self.network.starting_from(known).released(self.network.held(chosen))

    def _has_phenotype(self, known: Subspace) -> bool:
        return self.network.untreated_safety.is_safe(known)

    def _last_judge(self, known: Subspace) -> Judge:
        return self._dead_ends.last_judge(known)

    def of_length(self, length: int, jobs: int = 1) -> Iterator[Plan]:
        """Call this for each length in turn until one has a proved plan, and `close` at the end."""
        ways = self._before_last(length, jobs) if length > 1 else self._ways_in
        doubtful = self._doubtful
        for plan in self._finish(ways, jobs) if length else self._untreated():
            self._doubtful |= not plan.proved
            yield plan._replace(shortest=False) if doubtful else plan

    @property
    def exhausted(self) -> bool:
        return not self._frontier

    @property
    def is_sure(self) -> bool:
        """Whether nothing so far was undecided."""
        return not self._doubtful

    def close(self) -> None:
        if self._replicas:
            self._replicas.close()

    def _untreated(self) -> Iterator[Plan]:
        if (safe := self._is_safe(self.first)) is not False:
            yield Plan((), safe, True)

    def _before_last(self, length: int, jobs: int) -> Ways:
        """Only the stages before the last two are all tried."""
        if length > 2:
            self._advance(jobs)
            self.network.lookahead.shunned = self.network.plain.opposite(reduce(or_, self._frontier, 0))
        return self._further("hopeful_stages", jobs, len(self._frontier))

    def _finish(self, ways: Ways, jobs: int) -> Iterator[Plan]:
        # The lessons that make this quick are with the processes that searched the stage before.
        for known, finding in self._each("last_stages", _most_first(ways), jobs if self._replicas else 1):
            for earlier in self._histories(known, ways):
                stages = (*earlier, finding.chosen)
                shorter: set[bool | None] = set()
                for part in self._parts(stages):
                    shorter.add(self._succeeds(part))
                    if True in shorter:
                        break
                else:
                    proved = None if finding.outcome == "undecided" else True
                    yield Plan(stages, proved, finding.outcome == "strategy" and None not in shorter)

    def _advance(self, jobs: int) -> Ways:
        fresh = self._further("next_stages", jobs)
        self._ways_in |= fresh
        self._frontier = _most_first(fresh)
        return fresh

    def _further(self, stages: str, jobs: int, *more: int) -> Ways:
        fresh: Ways = {}
        useless: set[Subspace] = set()
        for known, chosen, after in self._each(stages, self._frontier, jobs, *more):
            self.network.budget.spend()
            if after not in fresh and (after in useless or any(not after & ~old for old in self._ways_in)):
                useless.add(after)
            else:
                fresh.setdefault(after, []).append((known, chosen))
        return fresh

    def _each(self, method: str, frontier: list[Subspace], jobs: int, *more: int) -> Iterator[Any]:
        for done, known in enumerate(frontier):
            if jobs > 1 and done + 1 < len(frontier) and monotonic() - self._began > PATIENCE:
                self._replicas = self._replicas or Replicas(
                    jobs, self.network.budget, Planner, *self._arguments
                )
                yield from self._replicas.spread(method, frontier[done:], lambda _, known: (known, *more))
                return
            yield from getattr(self, method)(known, *more)

    def last_stages(self, known: Subspace) -> Iterator[tuple[Subspace, Finding]]:
        """If no stage finishes from somewhere, none does where less is known. So the most comes first."""
        if any(not known & ~more for more in self._unfinished):
            return
        search = SearchLoop(self._last_judge(known), self.agents, self.network.budget, is_repeated=True)
        is_dead = True
        for size in range(self._max_size + 1):
            for finding in filter(None, search.findings(size)):
                is_dead = False
                yield known, finding
        self._unfinished += [known] * is_dead

    def next_stages(self, known: Subspace) -> Iterator[tuple[Subspace, AgentSet, Subspace]]:
        batches = self._dead_ends.all_stages.outcomes(known)
        stages = ((batch.stage(lane), batch.known[lane]) for batch in batches for lane in members(batch.all))
        return self._telling(known, stages)

    def hopeful_stages(self, known: Subspace, starts: int) -> Iterator[tuple[Subspace, AgentSet, Subspace]]:
        return self._telling(known, self._dead_ends.last_but_one(known, starts))

    def _telling(
        self, known: Subspace, stages: Iterable[tuple[AgentSet, Subspace]]
    ) -> Iterator[tuple[Subspace, AgentSet, Subspace]]:
        """Those that tell something that no smaller stage does, and what is known after each."""
        network = self.network.starting_from(known)
        after = lru_cache(_MAX_REMEMBERED)(lambda chosen: network.released(network.held(chosen)))
        for chosen, told in stages:
            network.budget.spend()
            # Most add nothing to one of their agents, and that is quick to see.
            if chosen and (told == after(chosen ^ lowest(chosen)) or told == after(chosen ^ highest(chosen))):
                continue
            if all(told & ~after(part) for part in self.agents.at_most(chosen)[1:]):
                yield known, chosen, told

    def _histories(self, known: Subspace, ways: Ways) -> Iterator[tuple[AgentSet, ...]]:
        if known == self.first:
            yield ()
        for before, chosen in ways[known]:
            yield from ((*earlier, chosen) for earlier in self._histories(before, self._ways_in))

    def _succeeds(self, stages: Iterable[AgentSet]) -> bool | None:
        known = self.first
        try:
            self.network.budget.spend()
            for chosen in stages:
                known = self._after(known, chosen)
        except ProofLimit:
            return None
        return self._is_safe(known)

    def _is_safe(self, known: Subspace) -> bool | None:
        if known not in self._safe:
            try:
                self._safe[known] = self._has_phenotype(known)
            except ProofLimit:
                self._safe[known] = None
        return self._safe[known]

    def _parts(self, stages: tuple[AgentSet, ...]) -> Iterator[tuple[AgentSet, ...]]:
        """Each way to make stages smaller, some of them before the last: that one is minimal already."""
        *earlier, last = map(self.agents.at_most, stages)
        smaller = list(product(*earlier))[1:]
        # With the whole last stage, a part is the most likely to succeed.
        return ((*part, end) for end in last for part in smaller)


def _most_first(knowns: Iterable[Subspace]) -> list[Subspace]:
    """As a number, a set of bits is greater than each of its parts."""
    return sorted(knowns, reverse=True)

"""The search on several processes: each takes branches of one size, and they pass their nogoods on.

A search that is soon done starts no process.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import batched, starmap
from time import monotonic
from typing import NamedTuple

from boolsteer._control.agents import AgentSets
from boolsteer._control.explanation import is_explained_at_once
from boolsteer._control.judge import Judge
from boolsteer._control.methods import method_named
from boolsteer._control.nogood import Branch, Nogood
from boolsteer._control.scenarios import networks_for
from boolsteer._control.search.describing import Described, Describer
from boolsteer._control.search.loop import SearchLoop
from boolsteer._control.search.twins import Twins, twins_in
from boolsteer._control.strategy import Strategy, Undecided
from boolsteer._dynamics.core.budget import Budget
from boolsteer._model.kinds import MethodName
from boolsteer._problems.problem import Problem, inputs_of
lazy from boolsteer._control.share import ShareJudge
lazy from boolsteer._processes.replicas import PATIENCE, Replicas

_FEWEST_BRANCHES, _MOST_TASKS = 12, 100
"""For each worker."""
_BATCH_SECONDS = 0.1


class _News(NamedTuple):
    """What one process has learnt since it last told."""

    found: list[Described]
    nogoods: list[Nogood]
    undecided: list[int]


class ParallelSearch:
    def __init__(
        self,
        problems: Sequence[Problem],
        method: MethodName,
        min_share: float | None,
        may_stop: bool,
        budget: Budget,
    ) -> None:
        """There is a problem for each scenario, all with the same agents. `may_stop` allows `stop_at`."""
        self._arguments = (problems, method, min_share, may_stop)
        self._budget = budget
        self.agents = AgentSets(problems[0].agents)
        networks = networks_for(problems, method, budget)
        self._shares = None
        judge = Judge(method_named(method, network) for network in networks)
        if min_share is not None:
            judge = self._shares = ShareJudge(problems, min_share, budget)
        has_twins = method in ("exact", "percolation") and len(networks) == 1 and not may_stop
        twins = Twins(twins_in(networks[0]) if has_twins else ())
        self._loop = SearchLoop(judge, self.agents, budget, twins.others)
        self._describer = Describer(networks, method, self.agents, inputs_of(problems), twins, self._shares)
        self._replicas: Replicas | None = None
        self._is_spread = False
        self._told: dict[object, int] = {}
        self._began = monotonic()

    def of_size(self, size: int, jobs: int = 1, is_last: bool = False) -> Iterator[Strategy | Undecided]:
        """Call this for each size in turn, and `close` at the end."""
        if not self._is_spread:
            findings = self._loop.findings(size, None, is_last)
            for found in self._describer.described(findings, is_explained_at_once()):
                if found:
                    yield self._describer.record(*found)
                elif jobs > 1 and size > 0 and self._can_hand_over(jobs):
                    break
            else:
                return
        # The nogoods rule out all that is done, so the replicas can simply begin this size again.
        self._is_spread = True
        yield from self._spread(size, is_last, self._start_replicas(jobs))

    def _can_hand_over(self, jobs: int) -> bool:
        """The workers start early, since they take a while to get ready."""
        return monotonic() - self._began > PATIENCE / 4 and self._start_replicas(jobs).is_ready

    def _start_replicas(self, jobs: int) -> Replicas:
        self._replicas = self._replicas or Replicas(jobs, self._budget, ParallelSearch, *self._arguments)
        return self._replicas

    def stop_at(self, last: Strategy) -> None:
        """Skip sets that would be listed after a strategy. No further size may be searched."""
        for nogood in self.agents.listed_after(last.agents):
            self._loop.enumeration.add(nogood)

    def may_find_more(self, size: int) -> bool:
        """Whether larger sets are worth a search for the smallest strategy, after one of this size."""
        return self._loop.may_find_more(size)

    def untreated_shares(self) -> tuple[float | None, ...]:
        """In each scenario, if shares are asked about."""
        return tuple(
            None if one is None else float(one) for one in (self._shares.shares(0) if self._shares else ())
        )

    def close(self) -> None:
        if self._replicas:
            self._replicas.close()

    def _spread(self, size: int, is_last: bool, replicas: Replicas) -> Iterator[Strategy | Undecided]:
        loop = self._loop
        branches = [loop.root]
        for _ in range(size):
            if len(branches) < _FEWEST_BRANCHES * replicas.size:
                branches = [child for branch in branches for child in loop.enumeration.split(branch)]
        # Neighbours share most of their proofs. The first branches are the largest, so the workers end together.
        bundles = list(batched(branches, len(branches) // (_MOST_TASKS * replicas.size) + 1, strict=False))

        def task(worker: object, bundle: Sequence[Branch]) -> tuple[int, Sequence[Branch], bool, _News, bool]:
            unheard = loop.enumeration.log[self._told.get(worker, 0) :]
            self._told[worker] = len(loop.enumeration.log)
            return size, bundle, is_last, _News([], unheard, loop.undecided), is_explained_at_once()

        for news in replicas.spread("work", bundles, task):
            self._hear(news)
            yield from starmap(self._describer.record, news.found)

    def work(
        self, size: int, bundle: Sequence[Branch], is_last: bool, news: _News, with_steps: bool
    ) -> Iterator[_News]:
        """A worker's part."""
        self._hear(news)
        loop = self._loop
        found: list[Described] = []
        told, since = len(loop.enumeration.log), monotonic()

        def own_news() -> _News:
            # At the last size, a nogood that requires a whole set tells the others nothing.
            learnt = loop.enumeration.log[told:]
            useful = [one for one in learnt if not is_last or one.required.bit_count() < size]
            return _News(found, useful, loop.undecided)

        for one in self._describer.described(loop.findings(size, bundle, is_last), with_steps):
            if one:
                found.append(one)
            if monotonic() - since > _BATCH_SECONDS:
                yield own_news()
                found, told, since = [], len(loop.enumeration.log), monotonic()
        yield own_news()

    def _hear(self, news: _News) -> None:
        for nogood in news.nogoods:
            self._loop.enumeration.add(nogood)
        self._loop.undecided += [held for held in news.undecided if held not in self._loop.undecided]

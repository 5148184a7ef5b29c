"""The search on several processes: each takes branches of one size, and they pass their nogoods on.

A search that is soon done starts no process.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby, islice, starmap
from operator import itemgetter
from time import monotonic
from typing import Any, NamedTuple, TypeAlias

from boolsteer._control.agents import AgentSets
from boolsteer._control.explanation import Explainer, is_explained_at_once, share_fields, verdicts
from boolsteer._control.judge import Judge
from boolsteer._control.methods import method_named
from boolsteer._control.nogood import AgentSet, Branch, Nogood
from boolsteer._control.scenarios import networks_for
from boolsteer._control.search.loop import Finding, SearchLoop
from boolsteer._control.search.twins import Twins, twins_in
from boolsteer._control.strategy import REACHES_IN_PIECES, Strategy, Undecided
from boolsteer._dynamics.core.budget import Budget
from boolsteer._model.deferring import deferring
from boolsteer._model.kinds import MethodName
from boolsteer._model.treatment import treatment_fields
from boolsteer._problems.problem import Problem, inputs_of
from boolsteer._processes.replicas import PATIENCE, Replicas

_TASKS_PER_WORKER = 12
_BATCH_SECONDS = 0.1
_FOUND_FOR_ONE_WAITING = 4
_MOST_IN_BATCH = 3_000

_Described: TypeAlias = tuple[AgentSet, dict[str, Any]]


class _News(NamedTuple):
    """What one process has learnt since it last told."""

    found: list[_Described]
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
        self._method: MethodName = method
        self._budget = budget
        self.agents = AgentSets(problems[0].agents)
        self._inputs = inputs_of(problems)
        networks = networks_for(problems, method, budget)
        self._explainers = [Explainer(network, method) for network in networks]
        self._shares = None
        judge = Judge(method_named(method, network) for network in networks)
        if min_share is not None:
            from boolsteer._control.share import ShareJudge

            judge = self._shares = ShareJudge(problems, min_share, budget)
        has_twins = method in ("exact", "percolation") and len(networks) == 1 and not may_stop
        self._twins = Twins(twins_in(networks[0]) if has_twins else ())
        self._loop = SearchLoop(judge, self.agents, budget, self._twins.others)
        self._described = 0
        self._replicas: Replicas | None = None
        self._is_spread = False
        self._told: dict[object, int] = {}
        self._began = monotonic()

    def of_size(self, size: int, jobs: int = 1, is_last: bool = False) -> Iterator[Strategy | Undecided]:
        """Call this for each size in turn, and `close` at the end."""
        if not self._is_spread:
            for found in self._batches(self._loop.findings(size, None, is_last), is_explained_at_once()):
                yield from starmap(self._record, found)
                if jobs > 1 and size > 0 and (seconds := monotonic() - self._began) > PATIENCE / 2:
                    self._start_replicas(jobs)  # They take the other half to get ready.
                    if seconds > PATIENCE:
                        break
            else:
                return
        # The nogoods rule out all that is done, so the replicas can simply begin this size again.
        self._is_spread = True
        yield from self._spread(size, is_last, self._start_replicas(jobs))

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

    def _batches(
        self, findings: Iterator[Finding | None], with_steps: bool
    ) -> Iterator[Iterable[_Described]]:
        """The first findings come one by one. Later ones wait for a moment, since many together are quicker."""
        waiting: list[Finding] = []
        due = 0.0
        for finding in findings:
            if finding:
                waiting.append(finding)
            if len(waiting) * _FOUND_FOR_ONE_WAITING >= self._described or monotonic() > due:
                yield from self._with_twins(waiting, with_steps)
                waiting, due = [], monotonic() + _BATCH_SECONDS
        yield from self._with_twins(waiting, with_steps)

    def _with_twins(self, findings: list[Finding], with_steps: bool) -> Iterator[Iterable[_Described]]:
        """There may be millions. One batch is given even if it is empty, so that the caller can look at the clock."""
        self._described += len(findings)
        every = ((one, finding) for finding in findings for one in self._twins.like(finding.chosen))
        while len(batch := list(islice(every, _MOST_IN_BATCH))) == _MOST_IN_BATCH:
            yield self._describe(batch, with_steps)
        yield self._describe(batch, with_steps)

    def _describe(self, batch: list[tuple[AgentSet, Finding]], with_steps: bool) -> Iterator[_Described]:
        first, agents = self._explainers[0], self.agents
        if len(self._explainers) == 1:
            first.expect([chosen for chosen, _ in batch])
        for (judged, outcome), twins in groupby(batch, itemgetter(1)):
            shares = (
                share_fields(self._shares.shares(judged)) if self._shares and outcome == "strategy" else {}
            )
            for chosen, _ in twins:
                self._budget.spend()
                fields = {**treatment_fields(agents.of(chosen), self._inputs), **shares}
                if outcome == "strategy":
                    held = first.held(chosen)
                    fields["reached"] = reached = first.reached(held)
                    if with_steps:
                        fields["steps"] = first.steps_to_phenotype(held, reached)
                    yield chosen, fields | verdicts(self._explainers, self._method, chosen)
                elif agents.is_consistent(chosen):
                    yield chosen, fields | {"works": True if outcome == "works" else None}

    def _record(self, chosen: AgentSet, fields: dict[str, Any]) -> Strategy | Undecided:
        if "works" in fields:
            return Undecided(**fields)
        first, reached = self._explainers[0], fields.pop("reached")
        later: dict[str, Callable[[], object]] = {
            "reaches": partial(first.upstream_values, reached),
            REACHES_IN_PIECES: partial(first.upstream_pieces, reached),
        }
        if "steps" not in fields:
            later["steps"] = partial(first.steps_to_phenotype, first.held(chosen), reached)
        return deferring(Strategy, later, **fields)

    def _spread(self, size: int, is_last: bool, replicas: Replicas) -> Iterator[Strategy | Undecided]:
        loop = self._loop
        branches = [loop.root]
        count = _TASKS_PER_WORKER * replicas.size
        for _ in range(size):
            if len(branches) < count:
                branches = [child for branch in branches for child in loop.enumeration.split(branch)]
        bundles = [branches[first::count] for first in range(min(count, len(branches)))]

        def task(worker: object, bundle: list[Branch]) -> tuple[int, list[Branch], bool, _News, bool]:
            unheard = loop.enumeration.log[self._told.get(worker, 0) :]
            self._told[worker] = len(loop.enumeration.log)
            return size, bundle, is_last, _News([], unheard, loop.undecided), is_explained_at_once()

        for news in replicas.spread("work", bundles, task):
            self._hear(news)
            yield from starmap(self._record, news.found)

    def work(
        self, size: int, bundle: list[Branch], is_last: bool, news: _News, with_steps: bool
    ) -> Iterator[_News]:
        """A worker's part."""
        self._hear(news)
        loop = self._loop
        found: list[_Described] = []
        told, since = len(loop.enumeration.log), monotonic()
        for batch in self._batches(loop.findings(size, bundle, is_last), with_steps):
            found += batch
            if monotonic() - since > _BATCH_SECONDS:
                yield _News(found, loop.enumeration.log[told:], loop.undecided)
                found, told, since = [], len(loop.enumeration.log), monotonic()
        yield _News(found, loop.enumeration.log[told:], loop.undecided)

    def _hear(self, news: _News) -> None:
        for nogood in news.nogoods:
            self._loop.enumeration.add(nogood)
        self._loop.undecided += [held for held in news.undecided if held not in self._loop.undecided]

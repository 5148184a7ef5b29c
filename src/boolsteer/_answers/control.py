"""Running a search to its end, or to whatever stops it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from typing import TYPE_CHECKING, get_args

from boolsteer._answers.posing import ResolvedQuestion, objection, resolve_search
from boolsteer._answers.run import Run
from boolsteer._control.search.parallel import ParallelSearch
from boolsteer._control.strategy import Strategy, Undecided
from boolsteer._errors import InputError, Unfinished
from boolsteer._model.kinds import MethodName
from boolsteer._model.treatment import listing_order
from boolsteer._questions.options import Options
from boolsteer._questions.values import Values
from boolsteer._results.control import ControlResult

if TYPE_CHECKING:
    from boolsteer._results.comparison import Comparison


class SearchRecord:
    """Iterating runs a search size by size. This keeps what it finds, and how far it gets."""

    def __init__(self, method: MethodName, asked: ResolvedQuestion, run: Run) -> None:
        if reason := objection(method, asked.problem, asked.question.interventions != "node"):
            raise InputError(reason)
        self._method: MethodName = method
        self._asked, self._run = asked, run
        self._strategies: list[Strategy] = []
        self._undecided: list[Undecided] = []
        self._searched = -1

    def __iter__(self) -> Iterator[Strategy]:
        run, problem = self._run, self._asked.problem
        max_size = self._asked.question.max_size or 0
        largest = min(max_size, len({(i.variable, i.source) for i in problem.allowed}))
        with closing(ParallelSearch(problem, self._method, run.budget)) as search:
            for size in range(largest + 1):
                run.status = f"{self._method}: size {size}, {len(self._strategies):,} found"
                for found in search.of_size(size, run.options["jobs"]):
                    if isinstance(found, Undecided):
                        self._undecided.append(found)
                        continue
                    self._strategies.append(found)
                    run.status = f"{self._method}: size {size}, {len(self._strategies):,} found"
                    yield found
                self._searched = size
                if size == 0 and self._strategies:
                    break
                # A size is always finished, so that the limit keeps the same strategies on every run.
                if run.limit and len(self._strategies) >= run.limit + (size == largest):
                    run.stopped = "limit"
                    return
        self._searched = max_size

    def result(self) -> ControlResult:
        run = self._run
        strategies = sorted(self._strategies, key=listing_order)
        kept = strategies[: run.limit]
        unsettled = [case.size for case in (*self._undecided, *strategies[len(kept) :])]
        settled = min([self._searched, *(size - 1 for size in unsettled)])
        complete = settled == self._asked.question.max_size
        return ControlResult(
            complete=complete,
            stopped=None if complete else run.stopped,
            complete_to_size=settled,
            question=replace(self._asked.question, method=self._method),
            model=self._asked.summary(),
            undecided=tuple(sorted(self._undecided, key=listing_order)),
            strategies=tuple(kept),
        )

    def exhaust(self) -> ControlResult:
        if self._run.stopped == "limit":
            self._run.stopped = None
        if not self._run.stopped:
            with self._run.guarded():
                for _ in self:
                    pass
        return self.result()


def find_strategies(source: object, target: Values, options: Options) -> ControlResult:
    run = Run(options)
    asked = resolve_search(run.read(source), target, options)
    return run.finish(SearchRecord(options["method"], asked, run).exhaust())


def stream_strategies(source: object, target: Values, options: Options) -> Iterator[Strategy]:
    """Bad input is refused at once, and not when the first strategy is asked for."""
    run = Run(options)
    record = SearchRecord(options["method"], resolve_search(run.read(source), target, options), run)

    def strategies() -> Iterator[Strategy]:
        for count, strategy in enumerate(record, 1):
            yield strategy
            if count == run.limit:
                return
        if undecided := record.result().undecided:
            raise Unfinished(f"proofs outgrew their limit, first that of {undecided[0]!r}")

    return strategies()


def compare_methods(source: object, target: Values, options: Options) -> Comparison:
    from boolsteer._results.comparison import Comparison, MethodSummary, compared

    run = Run(options)
    asked = resolve_search(run.read(source), target, options)
    edges = asked.question.interventions != "node"
    methods: list[MethodName] = [m for m in get_args(MethodName) if not objection(m, asked.problem, edges)]
    results = {method: SearchRecord(method, asked, run).exhaust() for method in methods}
    comparison = Comparison(
        complete=all(result.complete for result in results.values()),
        stopped=next((result.stopped for result in reversed(results.values()) if result.stopped), None),
        question=asked.question,
        model=asked.summary(),
        methods=tuple(MethodSummary(m, len(r), r.complete_to_size, r.undecided) for m, r in results.items()),
        strategies=compared(results),
    )
    return run.finish(comparison)

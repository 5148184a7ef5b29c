"""Running a search to its end, or to whatever stops it."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial

from boolsteer._answers.choices import possible_methods, resolve_control, resolve_search
from boolsteer._answers.posing import ResolvedQuestion
from boolsteer._answers.run import Run
from boolsteer._answers.summaries import pictures, scenario_records, summary, unread
from boolsteer._control.search.parallel import ParallelSearch
from boolsteer._control.strategy import Strategy, Undecided
from boolsteer._dynamics.core.budget import Timeout
from boolsteer._errors import InputError, Unfinished
from boolsteer._model.deferring import deferring
from boolsteer._model.kinds import MethodName
from boolsteer._model.treatment import listing_order
from boolsteer._questions.options import Options
from boolsteer._questions.values import Values
from boolsteer._results.control import ControlResult, asked_size
lazy from boolsteer._answers.advice import diagnose
lazy from boolsteer._answers.dependencies import dependencies_of
lazy from boolsteer._control.diagnosis import Diagnosis
lazy from boolsteer._control.obstacle import Obstacle, obstacle_in
lazy from boolsteer._results.comparison import Comparison, MethodSummary, compared

_BETWEEN_CUTS = 1.05
"""By this much the list must have grown: a cut has its cost."""


class SearchRecord:
    """Iterating runs a search size by size. This keeps what it finds, and how far it gets."""

    def __init__(self, asked: ResolvedQuestion, run: Run) -> None:
        self._method: MethodName = asked.question.method or "release"
        self._asked, self._run = asked, run
        self._strategies: list[Strategy] = []
        self._undecided: dict[tuple[str, ...], Undecided] = {}
        self._searched = -1
        self._next_cut = 0.0
        self._untreated: tuple[float | None, ...] = ()
        self._obstacle: Obstacle | None = None
        self._diagnosis: Diagnosis | None = None
        self._lacks_dependencies = False

    def __iter__(self) -> Iterator[Strategy]:
        run, asked = self._run, self._asked
        max_size = asked.question.max_size or 0
        with closing(
            ParallelSearch(
                asked.problems, self._method, asked.question.min_share, bool(run.limit), run.budget
            )
        ) as search:
            largest = min(max_size, search.agents.places)
            for size in range(largest + 1):
                run.status = f"{self._method}: size {size}, {len(self._strategies):,} found"
                for found in search.of_size(size, run.options["jobs"], size == largest):
                    if isinstance(found, Undecided):
                        self._undecided[found.agents] = found
                        continue
                    self._keep(found, search)
                    run.status = f"{self._method}: size {size}, {len(self._strategies):,} found"
                    yield found
                self._searched = size
                if size == 0 and self._strategies:
                    break
                is_met = self._strategies or any(case.works for case in self._undecided.values())
                is_enough = asked.question.smallest and (is_met or not search.may_find_more(size))
                # The limit cuts only after a size, so that it keeps the same strategies on every run.
                if run.limit and len(self._strategies) >= run.limit + bool(is_enough or size == largest):
                    run.stopped = "limit"
                    return
                if is_enough:
                    break
            self._searched = max_size
            self._untreated = search.untreated_shares()

    def _keep(self, found: Strategy, search: ParallelSearch) -> None:
        """One strategy past the limit shows that the list is cut. What comes after that is not looked for."""
        strategies, limit = self._strategies, self._run.limit
        strategies.append(found)
        if limit and len(strategies) > max(limit, self._next_cut):
            self._next_cut = len(strategies) * _BETWEEN_CUTS
            search.stop_at(sorted(strategies, key=listing_order)[limit])

    def result(self) -> ControlResult:
        run = self._run
        strategies = sorted(self._strategies, key=listing_order)
        kept = strategies[: run.limit]
        # One process may prove what another gave up on.
        proved = {strategy.agents for strategy in strategies} if self._undecided else set()
        undecided = [case for agents, case in self._undecided.items() if agents not in proved]
        unsettled = [case.size for case in (*undecided, *strategies[len(kept) :])]
        asked = self._asked
        whole = asked_size(asked.question, kept)
        settled = min([self._searched, whole, *(size - 1 for size in unsettled)])
        complete = settled == whole and not self._lacks_dependencies
        return deferring(
            ControlResult,
            {"pictures": partial(pictures, asked, self._method, kept)},
            complete=complete,
            stopped=None if complete else run.stopped,
            levels=asked.names.levels,
            complete_to_size=settled,
            question=asked.question,
            model=summary(asked.scenarios[0], "all" if any(one.type == 2 for one in kept) else "if short"),
            undecided=tuple(sorted(undecided, key=listing_order)),
            strategies=tuple(kept),
            obstacle=self._obstacle,
            scenarios=scenario_records(asked),
            diagnosis=self._diagnosis,
            untreated_shares=self._untreated,
            defaults=asked.defaults,
        )

    def exhaust(self, diagnosed: bool = True) -> ControlResult:
        if self._run.stopped == "limit":
            self._run.stopped = None
        if not self._run.stopped:
            with self._run.guarded():
                for _ in self:
                    pass
                if diagnosed and not (self._strategies or self._undecided):
                    self._diagnose()
        if self._asked.question.dependencies and self._strategies:
            self._add_dependencies()
        return self.result()

    def _add_dependencies(self) -> None:
        self._strategies.sort(key=listing_order)
        kept = self._strategies[: self._run.limit]
        found = dependencies_of(self._asked, [strategy.agents for strategy in kept], self._run)
        self._strategies[: len(kept)] = (
            replace(strategy, **own._asdict()) for strategy, own in zip(kept, found, strict=True)
        )
        self._lacks_dependencies = self._run.stopped not in (None, "limit")

    def _diagnose(self) -> None:
        run, asked = self._run, self._asked
        run.status = "there is no strategy; trying what would help"
        self._diagnosis = diagnosis = diagnose(asked, self._method, run.budget)
        for scenario in sorted(asked.scenarios, key=lambda one: one.name not in diagnosis.hopeless):
            if found := obstacle_in(scenario.problem, self._method, run.budget):
                self._obstacle = replace(found, scenario=scenario.name or None)
                return


def find_strategies(source: object, target: Values | None, options: Options) -> ControlResult:
    run = Run(options, "control")
    try:
        asked = resolve_control(run, source, target)
    except Timeout:
        return unread(ControlResult, run, source, target)
    return run.finish(SearchRecord(asked, run).exhaust())


def stream_strategies(source: object, target: Values | None, options: Options) -> Iterator[Strategy]:
    """Bad input is refused at once, and not when the first strategy is asked for."""
    if options["dependencies"]:
        raise InputError("dependencies are worked out for all strategies together; use control")
    run = Run(options, "control")
    record = SearchRecord(resolve_control(run, source, target), run)

    def strategies() -> Iterator[Strategy]:
        for count, strategy in enumerate(record, 1):
            yield strategy
            if count == run.limit:
                return
        if undecided := record.result().undecided:
            raise Unfinished(f"proofs outgrew their limit, first that of {undecided[0]!r}")

    return strategies()


def compare_methods(source: object, target: Values | None, options: Options) -> Comparison:
    run = Run(options, "control")
    try:
        asked = resolve_search(run, source, target)
    except Timeout:
        return unread(Comparison, run, source, target)
    methods = possible_methods(asked)
    results = {
        method: SearchRecord(asked._replace(question=replace(asked.question, method=method)), run).exhaust(
            False
        )
        for method in methods
    }
    comparison = Comparison(
        complete=all(result.complete for result in results.values()),
        stopped=next((result.stopped for result in reversed(results.values()) if result.stopped), None),
        question=asked.question,
        levels=asked.names.levels,
        model=summary(asked.scenarios[0]),
        methods=tuple(MethodSummary(m, len(r), r.complete_to_size, r.undecided) for m, r in results.items()),
        strategies=compared(results),
        scenarios=scenario_records(asked),
    )
    return run.finish(comparison)

"""Which treatment works in which scenario."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from time import monotonic
from typing import Any

from boolsteer._answers.choices import resolve_control
from boolsteer._answers.posing import MOST_CELLS, ResolvedQuestion, as_grid
from boolsteer._answers.run import Run
from boolsteer._answers.summaries import scenario_records, summary, unread
from boolsteer._control.cover import fewest_covering
from boolsteer._control.diagnosis import Probe
from boolsteer._control.grid import Grid
from boolsteer._control.nogood import AgentSet
from boolsteer._control.search.loop import Finding
from boolsteer._dynamics.core.budget import Timeout
from boolsteer._dynamics.core.literals import collect
from boolsteer._errors import InputError
from boolsteer._model.agent import by_size_and_name
from boolsteer._model.treatment import treatment_fields
from boolsteer._problems.problem import inputs_of
from boolsteer._processes import replicas
from boolsteer._questions.options import Options
from boolsteer._questions.values import Values
from boolsteer._results.grid import Cover, GridResult, GridRow
from boolsteer._text.messages import warn


def find_grid(source: object, target: Values | None, options: Options) -> GridResult:
    if options["dependencies"]:
        raise InputError("a grid has no dependencies; drop --per-scenario, or use `check --dependencies`")
    run = Run(options, "control")
    try:
        asked = as_grid(resolve_control(run, source, target))
    except Timeout:
        return unread(GridResult, run, source, target)
    found: dict[int, list[Finding]] = {}
    verdicts: dict[int, dict[AgentSet, bool | None]] = {}
    with ExitStack() as stack:
        work = _Work(asked, run, stack)
        with run.guarded():
            for place, findings in work.each("search", lambda _: ()):
                found[place] = findings
                run.status = f"searched {len(found):,} of {len(asked.scenarios):,} scenarios"
        listed = _listed(found, work.grid, len(asked.scenarios), run)
        for place, findings in found.items():
            verdicts[place] = {one.chosen: one.outcome != "undecided" or None for one in findings}
        with run.guarded():
            rest = work.each("judge", lambda place: ([one for one in listed if one not in verdicts[place]],))
            for done, (place, more) in enumerate(rest if run.stopped in (None, "limit") else (), 1):
                verdicts[place] |= more
                run.status = f"judged {len(listed):,} treatments in {done:,} of {len(found):,} scenarios"
    return run.finish(_result(asked, work.grid, listed, found, verdicts, run))


class _Work:
    """Here at first, and on other processes once that is worth it."""

    def __init__(self, asked: ResolvedQuestion, run: Run, stack: ExitStack) -> None:
        question = asked.question
        self._arguments = (
            asked.problems,
            Probe(
                question.method or "release",
                question.max_size or 0,
                question.min_share,
                bool(question.smallest),
            ),
        )
        self.grid = Grid(*self._arguments, run.budget)
        self._run, self._stack, self._began = run, stack, monotonic()
        self._replicas: replicas.Replicas | None = None

    def each(self, method: str, arguments: Callable[[int], tuple[Any, ...]]) -> Iterator[Any]:
        jobs, places = self._run.options["jobs"], range(len(self._arguments[0]))
        for place in places:
            if jobs > 1 and monotonic() - self._began > replicas.PATIENCE:
                if self._replicas is None:
                    self._replicas = replicas.Replicas(jobs, self._run.budget, Grid, *self._arguments)
                    self._stack.callback(self._replicas.close)
                yield from self._replicas.spread(
                    method, places[place:], lambda _, one: (one, *arguments(one))
                )
                return
            yield from getattr(self.grid, method)(place, *arguments(place))


def _listed(found: dict[int, list[Finding]], grid: Grid, scenarios: int, run: Run) -> list[AgentSet]:
    """With the undecided candidates, since each may be a strategy."""
    listed = sorted(
        {one.chosen for findings in found.values() for one in findings},
        key=lambda chosen: by_size_and_name(agent.name for agent in grid.agents.of(chosen)),
    )
    room = max(MOST_CELLS // scenarios, 1)
    if room < min(len(listed), run.limit or len(listed)):
        warn(
            f"a grid has up to {MOST_CELLS:,} fields, so it keeps the first {room:,} of {len(listed):,} treatments; "
            "use a smaller --max-size, --only or --drugs"
        )
    kept = listed[: min(room, run.limit or room)]
    run.stopped = run.stopped or ("limit" if len(kept) < len(listed) else None)
    return kept


def _result(
    asked: ResolvedQuestion,
    grid: Grid,
    listed: Sequence[AgentSet],
    found: dict[int, list[Finding]],
    verdicts: dict[int, dict[AgentSet, bool | None]],
    run: Run,
) -> GridResult:
    names, inputs, kept = (
        [scenario.name for scenario in asked.scenarios],
        inputs_of(asked.problems),
        set(listed),
    )
    minimal = [
        {f.chosen for f in found.get(place, ()) if f.outcome == "strategy"} for place in range(len(names))
    ]
    columns = [verdicts.get(place, {}) for place in range(len(names))]
    rows = tuple(
        GridRow(
            **treatment_fields(grid.agents.of(chosen), inputs),
            works_in=tuple(name for name, column in zip(names, columns, strict=True) if column.get(chosen)),
            minimal_in=tuple(name for name, own in zip(names, minimal, strict=True) if chosen in own),
            undecided_in=tuple(
                n for n, column in zip(names, columns, strict=True) if column.get(chosen) is None
            ),
        )
        for chosen in listed
    )
    unfinished = tuple(
        name
        for place, name in enumerate(names)
        if place not in found or len(minimal[place] & kept) < len(found[place])
    )
    complete = not unfinished and not any(row.undecided_in for row in rows)
    places, fewest = fewest_covering(
        [collect(place for place, column in enumerate(columns) if column.get(chosen)) for chosen in listed]
    )
    return GridResult(
        complete=complete,
        stopped=None if complete else run.stopped,
        levels=asked.names.levels,
        question=asked.question,
        model=summary(asked.scenarios[0]),
        scenarios=scenario_records(asked),
        treatments=rows,
        hopeless=tuple(name for place, name in enumerate(names) if found.get(place) == []),
        unfinished=unfinished,
        cover=Cover(tuple(rows[place].agents for place in places), fewest and complete) if places else None,
        defaults=asked.defaults,
    )

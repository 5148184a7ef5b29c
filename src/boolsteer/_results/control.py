"""The answer to a control question."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from boolsteer._control.strategy import Strategy, Undecided, status_of
from boolsteer._model.deferring import Deferring
from boolsteer._questions.record import Question
from boolsteer._results.result import Result, Table, views
from boolsteer._results.summary import ModelSummary, ScenarioPictures, ScenarioRecord
lazy from boolsteer._control.diagnosis import Diagnosis
lazy from boolsteer._control.obstacle import Obstacle
lazy from boolsteer._results.phrases import DEPENDENCY_COLUMNS, dependency_fields
lazy from boolsteer._results.ranking import rank


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ControlResult(Result, Deferring):
    """Iterating gives the strategies, by size and then by name.

    Attributes:
        complete_to_size: The largest size up to which nothing is missing or undecided; -1 if there is none.
        obstacle: If there is no strategy, how the untreated cell avoids the phenotype.
        diagnosis: If there is none, which scenarios are to blame, and which changes to the question help.
        scenarios: Those of a table. `pictures` shows what each strategy does in the first of them.
        untreated_shares: With `min_share`, the share of the untreated cell in each scenario.
        defaults: With scenarios, the options that serve their blank cells.
    """

    _kind = "control"

    complete_to_size: int
    question: Question
    model: ModelSummary
    undecided: tuple[Undecided, ...]
    strategies: tuple[Strategy, ...]
    obstacle: None | Obstacle = None  # noqa: RUF036 (`dataclass` would load a lazy name that comes first)
    scenarios: tuple[ScenarioRecord, ...] = ()
    pictures: tuple[ScenarioPictures, ...] = field(default_factory=tuple)
    diagnosis: None | Diagnosis = None  # noqa: RUF036
    untreated_shares: tuple[float | None, ...] = ()
    defaults: dict[str, str] | None = None

    def __iter__(self) -> Iterator[Strategy]:
        return iter(self.strategies)

    def __len__(self) -> int:
        return len(self.strategies)

    def counts(self) -> dict[int, int]:
        """How many strategies there are of each size."""
        return dict(Counter(strategy.size for strategy in self.strategies))

    def ranking(self) -> list[tuple[str, int]]:
        """Each agent with the number of strategies that have it, the most frequent first."""
        return rank(self.strategies)

    def to_reprogramming_strategies(self, *, allow_incomplete: bool = False) -> Any:
        """The strategies as `algorecell_types.ReprogrammingStrategies`.

        That type has no edges and no mark of incompleteness. So an edge raises `InputError`, and an
        incomplete result raises `Unfinished` unless it is allowed.
        """
        return views().for_colomoto(self, allow_incomplete)

    @property
    def _proved_for(self) -> str | None:
        # Under percolation, only whether a strategy may be stopped depends on attractors.
        return super()._proved_for if self.question.method != "percolation" or self.strategies else None

    def _table(self) -> Table:
        rows: list[list[object]] = [
            [
                str(s),
                s.size,
                "strategy",
                s.releasable,
                s.type,
                s.rests_on,
                self._spell(s.reaches),
                " ".join(s.inputs_set),
                s.share,
                self._each_share(s),
            ]
            for s in self.strategies
        ]
        rows += [
            [str(case), case.size, status_of(case), *[None] * 4, " ".join(case.inputs_set), None, None]
            for case in self.undecided
        ]
        header = [
            "strategy",
            "size",
            "status",
            "releasable",
            "type",
            "rests_on",
            "reaches",
            "inputs_set",
            "share",
            "scenario_shares",
        ]
        end = -2 if not self.question.min_share else None if self.scenarios else -1
        header, rows = header[:end], [row[:end] for row in rows]
        if self.question.dependencies:
            header += DEPENDENCY_COLUMNS
            for row, strategy in zip_longest(rows, self.strategies):
                row += dependency_fields(strategy)
        return header, rows

    def _each_share(self, strategy: Strategy) -> str:
        each = zip(self.scenarios, strategy.shares, strict=False)
        return "; ".join(f"{one.name}: {'unknown' if share is None else share}" for one, share in each)


def asked_size(question: Question, strategies: Sequence[Strategy]) -> int:
    """What `complete_to_size` is for a whole list. Past the smallest strategies, `smallest` does not look."""
    return strategies[0].size if question.smallest and strategies else question.max_size or 0

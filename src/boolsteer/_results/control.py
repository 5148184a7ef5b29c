"""The answer to a control question."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from .._control.strategy import Strategy, Undecided
from .._model.intervention import spell_values
from .question import ModelSummary, Question
from .result import Result, Table


@dataclass(frozen=True, repr=False, kw_only=True)
class ControlResult(Result):
    """Iterating gives the strategies, by size and then by name.

    Attributes:
        complete_to_size: The largest size up to which nothing is missing or undecided; -1 if there is none.
    """

    _kind = "control"

    complete_to_size: int
    question: Question
    model: ModelSummary
    undecided: tuple[Undecided, ...]
    strategies: tuple[Strategy, ...]

    def __iter__(self) -> Iterator[Strategy]:
        return iter(self.strategies)

    def __len__(self) -> int:
        return len(self.strategies)

    def counts(self) -> dict[int, int]:
        """How many strategies there are of each size."""
        return dict(Counter(strategy.size for strategy in self.strategies))

    def ranking(self) -> list[tuple[str, int]]:
        """Each intervention with the number of strategies that have it, the most frequent first."""
        from .families import rank

        return [(str(intervention), count) for intervention, count in rank(self.strategies)]

    def to_reprogramming_strategies(self, *, allow_incomplete: bool = False) -> Any:
        """The strategies as `algorecell_types.ReprogrammingStrategies`.

        That type has no edges and no mark of incompleteness. So an edge raises `InputError`, and an
        incomplete result raises `Unfinished` unless it is allowed.
        """
        from .reprogramming import reprogramming_strategies

        return reprogramming_strategies(self, allow_incomplete)

    @property
    def _proved_for(self) -> str | None:
        # Under percolation, only whether a strategy may be stopped depends on attractors.
        return super()._proved_for if self.question.method != "percolation" or self.strategies else None

    def _table(self) -> Table:
        rows: list[list[object]] = [
            [str(s), s.size, "strategy", s.releasable, s.type, s.rests_on, spell_values(s.reaches)]
            for s in self.strategies
        ]
        rows += [[str(case), case.size, case._status, None, None, None, None] for case in self.undecided]
        return ["strategy", "size", "status", "releasable", "type", "rests_on", "reaches"], rows

    def __str__(self) -> str:
        from .control_text import control_text

        return control_text(self)

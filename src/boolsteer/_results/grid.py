"""Which treatment works in which scenario."""

from collections.abc import Iterator
from dataclasses import dataclass

from boolsteer._model.treatment import Treatment
from boolsteer._questions.record import Question
from boolsteer._results.result import Result, Table
from boolsteer._results.summary import ModelSummary, ScenarioRecord


@dataclass(frozen=True, repr=False)
class GridRow(Treatment):
    """The scenarios are in the order of the table. In all others, it is proved not to be a strategy of the method.

    Attributes:
        minimal_in: Of those that it `works_in`, where it is proved that no smaller treatment does.
    """

    works_in: tuple[str, ...]
    minimal_in: tuple[str, ...]
    undecided_in: tuple[str, ...]

    __hash__ = Treatment.__hash__


@dataclass(frozen=True)
class Cover:
    """Some listed treatments, each by its agents, such that one works wherever any does. `fewest` is proved."""

    treatments: tuple[tuple[str, ...], ...]
    fewest: bool


@dataclass(frozen=True, repr=False, kw_only=True)
class GridResult(Result):
    """Iterating gives each treatment that is a minimal strategy in some scenario, by size and then by name.

    Attributes:
        hopeless: The scenarios that are proved to have no strategy.
        unfinished: Those whose list of strategies may lack some.
        defaults: The options that serve the blank cells of the table.
    """

    _kind = "grid"

    question: Question
    model: ModelSummary
    scenarios: tuple[ScenarioRecord, ...]
    treatments: tuple[GridRow, ...]
    hopeless: tuple[str, ...]
    unfinished: tuple[str, ...]
    cover: Cover | None = None
    defaults: dict[str, str] | None = None

    def __iter__(self) -> Iterator[GridRow]:
        return iter(self.treatments)

    def __len__(self) -> int:
        return len(self.treatments)

    def _table(self) -> Table:
        rows = [
            [str(one), one.size, name, None if name in undecided else name in works, name in minimal]
            for one in self
            for works, minimal, undecided in [map(set, (one.works_in, one.minimal_in, one.undecided_in))]
            for name in (scenario.name for scenario in self.scenarios)
        ]
        return ["treatment", "size", "scenario", "works", "minimal"], rows

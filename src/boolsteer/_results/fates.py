"""What a cell can become, and under which inputs."""

from collections.abc import Iterator
from dataclasses import dataclass

from boolsteer._model.expression import quote
from boolsteer._model.levels import species_names
from boolsteer._model.treatment import Treatment
from boolsteer._questions.record import Question
from boolsteer._response.fates import Fate
from boolsteer._results.result import Result, Table
from boolsteer._results.summary import ModelSummary, ScenarioRecord


@dataclass(frozen=True, repr=False, kw_only=True)
class FatesResult(Result):
    """Iterating gives the fates, scenario by scenario, and the most frequent first.

    Attributes:
        shown: The variables that a fate is about.
        inputs: The open inputs that can influence them.
        unfinished: The scenarios that may have more fates.
        defaults: With scenarios, the options that serve their blank cells.
    """

    _kind = "fates"

    question: Question
    model: ModelSummary
    treatment: Treatment
    shown: tuple[str, ...]
    inputs: tuple[str, ...]
    fates: tuple[Fate, ...]
    scenarios: tuple[ScenarioRecord, ...] = ()
    unfinished: tuple[str, ...] = ()
    defaults: dict[str, str] | None = None

    def __iter__(self) -> Iterator[Fate]:
        return iter(self.fates)

    def __len__(self) -> int:
        return len(self.fates)

    def _table(self) -> Table:
        rows = [
            [
                number,
                self._spell(fate.fixed),
                " ".join(map(quote, species_names(fate.moving, self.levels))),
                fate.share,
                fate.inputs,
                *[fate.scenario] * bool(self.scenarios),
            ]
            for number, fate in enumerate(self, 1)
        ]
        return ["fate", "fixed", "moving", "share", "inputs", *["scenario"] * bool(self.scenarios)], rows

"""How far each treatment moves some readouts."""

from collections.abc import Iterator
from dataclasses import dataclass

from boolsteer._model.treatment import Treatment
from boolsteer._questions.record import Question
from boolsteer._results.response_rows import Guarantee, Response, Simulation
from boolsteer._results.result import Result, Table
from boolsteer._results.summary import ModelSummary, ScenarioRecord

_FIGURES = (
    *("mean", "least", "greatest", "error", "change"),
    *("hsa", "hsa_error", "synergy", "bliss", "bliss_error", "bliss_synergy", "attractors"),
)


@dataclass(frozen=True, repr=False, kw_only=True)
class ResponseResult(Result):
    """Iterating gives the untreated cell, and then the treatments from the lowest first readout up.

    Attributes:
        simulation: How it was simulated; None if the figures are by attractors.
        guarantee: What is proved of the treatments, if they are a result of `control` on the same cell.
        unfinished: The treatments that have no figures.
        defaults: With scenarios, the options that serve their blank cells.
    """

    _kind = "response"

    question: Question
    model: ModelSummary
    scenarios: tuple[ScenarioRecord, ...]
    readouts: tuple[str, ...]
    simulation: Simulation | None
    guarantee: Guarantee | None
    responses: tuple[Response, ...]
    unfinished: tuple[Treatment, ...]
    defaults: dict[str, str] | None = None

    def __iter__(self) -> Iterator[Response]:
        return iter(self.responses)

    def __len__(self) -> int:
        return len(self.responses)

    def _table(self) -> Table:
        basis = "simulation" if self.simulation else self.question.attractors
        rows = [
            [
                *(str(one), one.name, one.size, readout),
                *(getattr(value, name) for name in _FIGURES),
                *(basis, value.low, value.high, scenario),
                "mean of all scenarios" if scenario is None else "one scenario",
            ]
            for one in self
            for scenario, values in [(None, one.readouts), *((s.name, s.readouts) for s in one.scenarios)]
            for readout, value in zip(self.readouts, values, strict=True)
        ]
        header = [
            "treatment",
            "name",
            "size",
            "readout",
            *_FIGURES,
            "basis",
            "low",
            "high",
            "scenario",
            "scope",
        ]
        end = None if self.question.per_scenario else -2
        return header[:end], [row[:end] for row in rows]

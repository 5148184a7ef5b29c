"""How far each treatment moves some readouts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from boolsteer._model.treatment import Treatment
from boolsteer._questions.record import Question
from boolsteer._response.synergy import ERRORS_FOR_SYNERGY
from boolsteer._results import asked, wording
from boolsteer._results.charts.drawing import Chart
from boolsteer._results.layout import columns, counted, led_by_text, paragraph, sections
from boolsteer._results.pictured import Pictured
from boolsteer._results.response_charts import response_charts
from boolsteer._results.response_rows import Guarantee, ReadoutValue, Response, Simulation, figure, label_of
from boolsteer._results.result import Table, shortfall
from boolsteer._results.summary import ModelSummary, ScenarioRecord
from boolsteer._text.messages import listing

_MOST_ON_TERMINAL = 40
_FIGURES = (
    *("mean", "least", "greatest", "error", "change"),
    *("hsa", "hsa_error", "synergy", "bliss", "bliss_error", "bliss_synergy", "attractors"),
)


@dataclass(frozen=True, repr=False, kw_only=True)
class ResponseResult(Pictured):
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
            [str(one), one.name, one.size, readout, *(getattr(value, name) for name in _FIGURES), basis]
            for one in self
            for readout, value in zip(self.readouts, one.readouts, strict=True)
        ]
        return ["treatment", "name", "size", "readout", *_FIGURES, "basis"], rows

    def _described(self) -> list[tuple[str, str]]:
        return asked.describe(self.question, self.model, self.levels, self.scenarios)

    def _headline(self) -> str:
        treated = [one.readouts[0] for one in self if one.size]
        headline = f"{counted(len(treated), 'treatment')}{self._so_far}, the lowest first"
        if any(value.synergy is not None for value in treated):
            hsa, bliss = (
                sum(bool(getattr(value, by)) for value in treated) for by in ("synergy", "bliss_synergy")
            )
            headline += f"; {hsa:,} with synergy by HSA, and {bliss:,} by Bliss"
        return f"{headline}. {self._mean()}".strip()

    def _mean(self) -> str:
        count = len(self.scenarios)
        return (
            f"Each figure is the mean over {count:,} scenarios: an effect or a synergy may be in only some."
            * (count > 1)
        )

    def _notes(self) -> list[str]:
        simulation, proof, notes = self.simulation, self.guarantee, []
        if proof:
            share = (
                f" in {wording.percent(proof.min_share)} of the settings or more" if proof.min_share else ""
            )
            notes.append(
                f"Proved by `control --method {proof.method} --attractors {proof.attractors}`: in the end each "
                f"treatment forces {proof.target}{share}."
                + " That needs it to be stopped, while here it is kept."
                * (proof.method in ("temporary", "instant"))
            )
        if simulation:
            notes.append(
                f"Estimated, not proved: each figure is a mean over {simulation.runs:,} runs of MaBoSS at time "
                f"{simulation.time:g} (seed {simulation.seed}), with its standard error."
            )
            if simulation.drawn:
                notes.append(
                    f"The start of {listing(simulation.drawn)} is drawn as the file under --from says."
                )
        elif self.responses:
            notes.append(
                "Each mean is exact: all attractors count alike, and a moving variable counts 0.5. "
                "So it is no probability, and no treatment is proved to force anything by it. "
                + wording.basis(self.question, None).replace("This is", "The attractors are")
            )
        if any(value.hsa is not None for one in self for value in one.readouts):
            margin = f", by more than {ERRORS_FOR_SYNERGY} standard errors" * bool(simulation)
            notes.append(
                "HSA is the excess over the better part of a combination, and Bliss over independent parts. "
                f"* marks a synergy: an excess below 0{margin}."
            )
        return notes

    def _unfinished(self) -> str | None:
        missing = counted(len(self.unfinished), "treatment") if self.unfinished else "The treatments were"
        return wording.incomplete(shortfall(self), f"{missing} not measured.")

    def _charts(self) -> list[Chart]:
        cells = asked.caption(self.scenarios or [asked.record_of(self.question, self.model)], self.levels)
        warning = " ".join(filter(None, [self._unfinished(), self._mean(), cells]))
        return [
            chart
            for place, readout in enumerate(self.readouts)
            for chart in response_charts(self.responses, place, readout, self.simulation, warning)
        ]

    def _cells(self, value: ReadoutValue) -> dict[str, str]:
        spread = f"{figure(value.least)} to {figure(value.greatest)}" * (value.least != value.greatest)
        return {
            "mean": figure(value.mean),
            "error": "" if value.error is None else f"±{value.error:.2g}",
            "range": spread,
            "change": "+" * (round(value.change or 0, 3) > 0) + figure(value.change),
            "HSA": figure(value.hsa) + "*" * bool(value.synergy),
            "Bliss": figure(value.bliss) + "*" * bool(value.bliss_synergy),
        }

    def _ranked(self, place: int, most: int) -> tuple[list[str], list[list[str]]]:
        ranked = sorted(self, key=lambda one: (one.size > 0, round(one.readouts[place].mean, 12)))[:most]
        rows = [{"treatment": label_of(one), **self._cells(one.readouts[place])} for one in ranked]
        header = [title for title in (rows[0] if rows else ()) if any(row[title] for row in rows)]
        return header, [[row[title] for title in header] for row in rows]

    def _shown_table(self) -> Table:
        rows = [
            [label_of(one), readout if len(self.readouts) > 1 else "", *self._cells(value).values()]
            for one in self
            for readout, value in zip(self.readouts, one.readouts, strict=True)
        ]
        return ["treatment", "readout", *self._cells(ReadoutValue(mean=0))], rows

    def __str__(self) -> str:
        return self._listed(len(self))

    def _on_terminal(self) -> str:
        return self._listed(_MOST_ON_TERMINAL)

    def _listed(self, most: int) -> str:
        tables = (
            f"{paragraph('Readout: ' + readout)}\n{led_by_text(rows, header)}"
            for place, readout in enumerate(self.readouts)
            for header, rows in [self._ranked(place, most)]
            if rows
        )
        return sections(
            columns(self._described()),
            paragraph(self._headline()),
            *tables,
            f"Showing {most} of {len(self):,} rows; -o FILE writes them all." * (most < len(self)),
            paragraph("\n".join(self._notes())),
            paragraph(self._unfinished() or ""),
        )

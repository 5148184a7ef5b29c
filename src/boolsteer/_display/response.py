"""Responses as text, and with their charts."""

from __future__ import annotations

from boolsteer._display import asked, wording
from boolsteer._display.charts.drawing import Chart
from boolsteer._display.layout import columns, counted, led_by_text, paragraph, sections
from boolsteer._display.pictured import Display, as_html
from boolsteer._display.response_charts import figure, label_of, response_charts
from boolsteer._response.synergy import ERRORS_FOR_SYNERGY
from boolsteer._results.response import ResponseResult
from boolsteer._results.response_rows import ReadoutValue
from boolsteer._results.result import Table, shortfall
from boolsteer._text.messages import listing

_MOST_ON_TERMINAL = 40


def display(result: ResponseResult) -> Display:
    parts = _described(result), _headline(result), _notes(result), _unfinished(result), _charts(result)
    return Display(*parts, _shown_table(result))


def in_notebook(result: ResponseResult) -> str:
    return as_html(display(result))


def _described(result: ResponseResult) -> list[tuple[str, str]]:
    return asked.describe(result.question, result.model, result.levels, result.scenarios)


def _headline(result: ResponseResult) -> str:
    treated = [one.readouts[0] for one in result if one.size]
    headline = f"{counted(len(treated), 'treatment')}{wording.so_far(result)}, the lowest first"
    if any(value.synergy is not None for value in treated):
        hsa, bliss = (
            sum(bool(getattr(value, by)) for value in treated) for by in ("synergy", "bliss_synergy")
        )
        headline += f"; {hsa:,} with synergy by HSA, and {bliss:,} by Bliss"
    return f"{headline}. {_mean(result)}".strip()


def _mean(result: ResponseResult) -> str:
    count = len(result.scenarios)
    return (
        f"Each figure is the mean over {count:,} scenarios: an effect or a synergy may be in only some."
        * (count > 1)
    )


def _notes(result: ResponseResult) -> list[str]:
    simulation, proof, notes = result.simulation, result.guarantee, []
    if proof:
        share = f" in {wording.percent(proof.min_share)} of the settings or more" if proof.min_share else ""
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
            notes.append(f"The start of {listing(simulation.drawn)} is drawn as the file under --from says.")
    elif result.responses:
        notes.append(
            "Each mean is exact: all attractors count alike, and a moving variable counts 0.5. "
            "So it is no probability, and no treatment is proved to force anything by it. "
            + wording.basis(result.question, None).replace("This is", "The attractors are")
        )
    if any(value.hsa is not None for one in result for value in one.readouts):
        margin = f", by more than {ERRORS_FOR_SYNERGY} standard errors" * bool(simulation)
        notes.append(
            "HSA is the excess over the better part of a combination, and Bliss over independent parts. "
            f"* marks a synergy: an excess below 0{margin}."
        )
    return notes


def _unfinished(result: ResponseResult) -> str | None:
    missing = counted(len(result.unfinished), "treatment") if result.unfinished else "The treatments were"
    return wording.incomplete(shortfall(result), f"{missing} not measured.")


def _charts(result: ResponseResult) -> list[Chart]:
    cells = asked.caption(result.scenarios or [asked.record_of(result.question, result.model)], result.levels)
    warning = " ".join(filter(None, [_unfinished(result), _mean(result), cells]))
    return [
        chart
        for place, readout in enumerate(result.readouts)
        for chart in response_charts(result.responses, place, readout, result.simulation, warning)
    ]


def _cells(value: ReadoutValue) -> dict[str, str]:
    spread = f"{figure(value.least)} to {figure(value.greatest)}" * (value.least != value.greatest)
    return {
        "mean": figure(value.mean),
        "error": "" if value.error is None else f"±{value.error:.2g}",
        "range": spread,
        "change": "+" * (round(value.change or 0, 3) > 0) + figure(value.change),
        "HSA": figure(value.hsa) + "*" * bool(value.synergy),
        "Bliss": figure(value.bliss) + "*" * bool(value.bliss_synergy),
    }


def _ranked(result: ResponseResult, place: int, most: int) -> tuple[list[str], list[list[str]]]:
    ranked = sorted(result, key=lambda one: (one.size > 0, round(one.readouts[place].mean, 12)))[:most]
    rows = [{"treatment": label_of(one), **_cells(one.readouts[place])} for one in ranked]
    header = [title for title in (rows[0] if rows else ()) if any(row[title] for row in rows)]
    return header, [[row[title] for title in header] for row in rows]


def _shown_table(result: ResponseResult) -> Table:
    rows = [
        [label_of(one), readout if len(result.readouts) > 1 else "", *_cells(value).values()]
        for one in result
        for readout, value in zip(result.readouts, one.readouts, strict=True)
    ]
    return ["treatment", "readout", *_cells(ReadoutValue(mean=0))], rows


def as_text(result: ResponseResult) -> str:
    return _listed(result, len(result))


def on_terminal(result: ResponseResult) -> str:
    return _listed(result, _MOST_ON_TERMINAL)


def _listed(result: ResponseResult, most: int) -> str:
    tables = (
        f"{paragraph('Readout: ' + readout)}\n{led_by_text(rows, header)}"
        for place, readout in enumerate(result.readouts)
        for header, rows in [_ranked(result, place, most)]
        if rows
    )
    return sections(
        columns(_described(result)),
        paragraph(_headline(result)),
        *tables,
        f"Showing {most} of {len(result):,} rows; -o FILE writes them all." * (most < len(result)),
        paragraph("\n".join(_notes(result))),
        paragraph(_unfinished(result) or ""),
    )

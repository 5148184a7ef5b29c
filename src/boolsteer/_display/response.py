"""Responses as text, and with their charts."""

from boolsteer._display import asked, wording
from boolsteer._display.charts.drawing import Chart
from boolsteer._display.layout import columns, counted, led_by_text, paragraph, sections
from boolsteer._display.pictured import Display, as_html
from boolsteer._display.response_charts import response_charts
from boolsteer._display.response_grid import grid_text, is_grid
from boolsteer._display.response_values import (
    LEAST_MARKED,
    by_bliss,
    by_hsa,
    figure,
    label_of,
    span_of,
    spread,
)
from boolsteer._display.scenario_caption import scenario_caption
from boolsteer._response.synergy import ERRORS_FOR_SYNERGY
from boolsteer._results.response import ResponseResult
from boolsteer._results.response_rows import ReadoutValue
from boolsteer._results.result import Stop, Table, shortfall
from boolsteer._text.messages import listing

_MOST_ON_TERMINAL = 40
_REMEDIES: dict[Stop | None, str] = {
    "timeout": "Try a longer --timeout, more --jobs, or fewer treatments.",
    "proof-limit": "Try a higher --proof-limit, --attractors trap-spaces, or --by simulation.",
    "worker-died": "Memory may have run out: try fewer --jobs.",
    "interrupted": "Ask again for these, with --treatments.",
}


def display(result: ResponseResult) -> Display:
    parts = _described(result), _headline(result), _notes(result), _unfinished(result), _charts(result)
    return Display(*parts, _shown_table(result))


def in_notebook(result: ResponseResult) -> str:
    return as_html(display(result))


def _described(result: ResponseResult) -> list[tuple[str, str]]:
    return asked.describe(result.question, result.model, result.levels, result.scenarios)


def _headline(result: ResponseResult) -> str:
    treated = [one for one in result if one.size]
    headline = f"{counted(len(treated), 'treatment')}{wording.so_far(result)}"
    headline += (
        f" in {counted(len(result.scenarios), 'scenario')}" if is_grid(result) else ", the lowest first"
    )
    if any(one.readouts[0].synergy is not None for one in treated):
        span = span_of(result.readouts[0], result.levels)
        values = [[part.readouts[0] for part in one.scenarios] or one.readouts[:1] for one in treated]
        hsa = sum(any(by_hsa(value, span) for value in each) for each in values)
        bliss = sum(any(map(by_bliss, each)) for each in values)
        headline += f"; {hsa:,} with synergy by HSA, and {bliss:,} by Bliss"
        headline += ", in at least one scenario" * is_grid(result)
        headline += f" (for {result.readouts[0]})" * (len(result.readouts) > 1)
    return f"{headline}. {'' if is_grid(result) else _mean(result)}".strip()


def _mean(result: ResponseResult) -> str:
    count, hint = len(result.scenarios), " --per-scenario shows each." * (not result.question.per_scenario)
    return (
        f"Each figure is the mean over {count:,} scenarios: an effect or a synergy may be in only some.{hint}"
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
            f"Estimated, not proved: each figure is a mean over {simulation.runs:,} simulated runs at time "
            f"{simulation.time:g} (seed {simulation.seed}), with its standard error{' in the CSV' * is_grid(result)}."
        )
        if simulation.drawn:
            notes.append(f"The start of {listing(simulation.drawn)} is drawn as the file under --from says.")
        if simulation.profiles:
            notes.append(_profiles(result))
    elif result.responses:
        notes.append(
            "Each mean is exact: all attractors count alike, and a moving variable counts 0.5. "
            "So it is no probability, and no treatment is proved to force anything by it. "
            + wording.basis(result.question, None).replace("This is", "The attractors are")
        )
    if not is_grid(result) and any(v.low != v.high for one in result for v in one.readouts):
        everywhere = " of all scenarios" * (len(result.scenarios) > 1)
        notes.append(
            f"The range bounds the readout in all attractors{everywhere}, also where it keeps moving."
        )
    if any(value.hsa is not None for one in result for value in one.readouts):
        margin = f", and by more than {ERRORS_FOR_SYNERGY} standard errors" * bool(simulation)
        notes.append(
            "HSA is the excess over the better part of a combination: a * for HSA means that it beats each part. "
            "Bliss is the excess over independent parts: a synergy by Bliss alone need not beat them. "
            f"A synergy is marked if it is below 0 by at least {wording.percent(LEAST_MARKED)} of the readout's "
            f"possible span{margin}."
        )
    return notes


def _profiles(result: ResponseResult) -> str:
    if not (simulation := result.simulation) or not simulation.profiles:
        return ""
    bare = (
        f" NO PROFILE for {len(simulation.unprofiled):,} of {counted(len(result.scenarios), 'scenario')}, where the "
        f"model's own start and rates apply: {listing(simulation.unprofiled, 8, '; ')}."
    )
    genes = listing(simulation.profiles)
    return f"Profiles set the start and the rates of {genes}.{bare * bool(simulation.unprofiled)}"


def _unfinished(result: ResponseResult, with_remedy: bool = True) -> str | None:
    names = [wording.spell(one) if one.size else "untreated" for one in result.unfinished]
    missing = f"{counted(len(names), 'treatment')} not measured: {listing(names, 8, '; ')}."
    reason = shortfall(result)
    detail = missing if names else "The treatments were not measured."
    return wording.incomplete(reason, f"{detail} {_REMEDIES.get(reason, '') * with_remedy}".strip())


def _charts(result: ResponseResult) -> list[Chart]:
    cells = scenario_caption(
        result.scenarios or [asked.record_of(result.question, result.model)], result.levels
    )
    warning = " ".join(filter(None, [_unfinished(result, with_remedy=False), _profiles(result), cells]))
    return [
        chart
        for place in range(len(result.readouts))
        for chart in response_charts(result, place, warning, _mean(result))
    ]


def _cells(value: ReadoutValue, span: float) -> dict[str, str]:
    return {
        "mean": figure(value.mean),
        "error": "" if value.error is None else f"±{value.error:.2g}",
        "range": spread(value),
        "change": "+" * (round(value.change or 0, 3) > 0) + figure(value.change),
        "HSA": figure(value.hsa) + "*" * by_hsa(value, span),
        "Bliss": figure(value.bliss) + "*" * by_bliss(value),
    }


def _ranked(result: ResponseResult, place: int, most: int) -> tuple[list[str], list[list[str]]]:
    ranked = sorted(result, key=lambda one: (one.size > 0, round(one.readouts[place].mean, 12)))[:most]
    span = span_of(result.readouts[place], result.levels)
    rows = [{"treatment": label_of(one), **_cells(one.readouts[place], span)} for one in ranked]
    header = [title for title in (rows[0] if rows else ()) if any(row[title] for row in rows)]
    return header, [[row[title] for title in header] for row in rows]


def _shown_table(result: ResponseResult) -> Table:
    spans = [span_of(readout, result.levels) for readout in result.readouts]
    bare = set(result.simulation.unprofiled if result.simulation else ())
    rows = [
        [
            label_of(one),
            scenario + " (no profile)" * (scenario in bare),
            readout if len(spans) > 1 else "",
            *_cells(value, span).values(),
        ]
        for one in result
        for scenario, values in [(part.name, part.readouts) for part in one.scenarios] or [("", one.readouts)]
        for readout, span, value in zip(result.readouts, spans, values, strict=True)
    ]
    return ["treatment", "scenario", "readout", *_cells(ReadoutValue(mean=0), 0)], rows


def as_text(result: ResponseResult) -> str:
    return _listed(result, is_cut=False)


def on_terminal(result: ResponseResult) -> str:
    return _listed(result, is_cut=True)


def _listed(result: ResponseResult, is_cut: bool) -> str:
    most = _MOST_ON_TERMINAL if is_cut and not is_grid(result) else len(result)

    def table(place: int) -> str:
        if is_grid(result):
            return grid_text(result, place, is_cut)
        header, rows = _ranked(result, place, most)
        return led_by_text(rows, header)

    tables = (
        f"{paragraph('Readout: ' + readout)}\n{table(place)}"
        for place, readout in enumerate(result.readouts)
        if result.responses
    )
    return sections(
        columns(_described(result)),
        paragraph(_headline(result)),
        *tables,
        f"Showing {most} of {len(result):,} rows; -o FILE writes them all." * (most < len(result)),
        paragraph("\n".join(_notes(result))),
        paragraph(_unfinished(result) or ""),
    )

"""The page of a result that comes with charts. It has no script."""

from __future__ import annotations

from dataclasses import replace

from boolsteer._display import fates, html, response
from boolsteer._display.command import command_for, without_folder
from boolsteer._display.pictured import Display
from boolsteer._model.expression import quote
from boolsteer._model.levels import species_names
from boolsteer._report.assets import read_asset, template
from boolsteer._results.fates import FatesResult
from boolsteer._results.response import ResponseResult
from boolsteer._results.result import kind_of
from boolsteer._text.messages import shell_word

_MOST_ROWS = 2000


def display_of(result: FatesResult | ResponseResult) -> Display:
    return fates.display(result) if isinstance(result, FatesResult) else response.display(result)


def chart_page(result: FatesResult | ResponseResult) -> str:
    result = replace(result, model=replace(result.model, name=without_folder(result.model.name)))
    display, is_fates = display_of(result), isinstance(result, FatesResult)
    command = command_for("fates" if is_fates else "respond", result)
    header, rows = display.table
    return template("charts.html").render(
        title="What the cell can become" if is_fates else "How far each treatment goes",
        kind=kind_of(result),
        display=display,
        command=" ".join([command, *map(shell_word, _own_options(result))]),
        figures=[html.figure(*chart) for chart in display.charts],
        table=html.grid(header, rows[:_MOST_ROWS])
        + html.omission(_MOST_ROWS, len(rows), "rows", "the CSV has all"),
        csv=html.data_address("text/csv", result.to_csv()),
        checksum=result.model.checksum,
        style="\n".join(read_asset(f"styles/{name}.css") for name in ("page", "print")),
    )


def _own_options(result: FatesResult | ResponseResult) -> list[str]:
    if isinstance(result, FatesResult):
        shown = ",".join(map(quote, species_names(result.shown, result.levels)))
        return [
            "--show",
            shown,
            *(["--apply", ",".join(result.treatment.agents)] * bool(result.treatment.size)),
        ]
    words = [word for readout in result.readouts for word in ("--readout", readout)]
    words += ["--treatments", "FILE"] * (result.question.max_size is None)
    if plan := result.simulation:
        words += f"--by simulation --time {plan.time:g} --runs {plan.runs} --seed {plan.seed}".split()
    return words

"""The page of a result that comes with charts. It has no script."""

from dataclasses import replace
from typing import Any

from boolsteer._display import fates, grid, html, response, trap_spaces_html
from boolsteer._display.command import command_for, without_folder
from boolsteer._display.pictured import Display
from boolsteer._model.expression import quote
from boolsteer._model.levels import species_names
from boolsteer._report.assets import read_asset, template
from boolsteer._results.fates import FatesResult
from boolsteer._results.grid import GridResult
from boolsteer._results.response import ResponseResult
from boolsteer._results.result import Table, kind_of
from boolsteer._results.trap_spaces import TrapSpaces
from boolsteer._text.messages import shell_word

Charted = FatesResult | GridResult | ResponseResult | TrapSpaces

_MOST_ROWS = 2000
_MOST_FIELDS = 100_000
"""The CSV of a larger grid would make the page too heavy to open."""
_TITLES = {
    "fates": "What the cell can become",
    "grid": "Which treatment works where",
    "response": "How far each treatment goes",
    "trap-spaces": "Where the cell can be trapped",
}


def display_of(result: Charted) -> Display:
    if isinstance(result, TrapSpaces):
        return trap_spaces_html.display(result)
    if isinstance(result, GridResult):
        return grid.display(result)
    return fates.display(result) if isinstance(result, FatesResult) else response.display(result)


def chart_page(result: Charted) -> str:
    model: Any = result.model
    result = replace(result, model=model and replace(model, name=without_folder(model.name)))
    display = display_of(result)
    is_grid = isinstance(result, GridResult | ResponseResult) and result.question.per_scenario
    is_heavy = is_grid and len(result) * len(getattr(result, "scenarios", ())) > _MOST_FIELDS
    return template("charts.html").render(
        title=_TITLES[kind_of(result)],
        kind=kind_of(result),
        display=display,
        command=_command(result),
        figures=[html.figure(*chart) for chart in display.charts],
        lead=display.lead and _table(display.lead),
        tables=[_table(one) for one in (display.table, display.second) if one],
        csv=None if is_heavy else html.data_address("text/csv", result.to_csv()),
        checksum=model and model.checksum,
        style="\n".join(read_asset(f"styles/{name}.css") for name in ("page", "print")),
    )


def _table(table: Table) -> str:
    header, rows = table
    return html.grid(header, rows[:_MOST_ROWS]) + html.omission(
        _MOST_ROWS, len(rows), "rows", "the CSV has all"
    )


def _command(result: Charted) -> str:
    if isinstance(result, GridResult):
        return command_for("control", result)
    if not isinstance(result, TrapSpaces):
        command = command_for("fates" if isinstance(result, FatesResult) else "respond", result)
        return " ".join([command, *map(shell_word, _own_options(result))])
    if result.question and result.model:
        return f"{command_for('trap-spaces', result)} --kind {result.selection}"
    if not result.model:
        return ""
    words = [result.model.name or "MODEL", *["--fix", ",".join(result.model.fix)] * bool(result.model.fix)]
    return " ".join(["boolsteer trap-spaces", *map(shell_word, words), "--kind", result.selection])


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

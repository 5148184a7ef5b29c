"""Results that come with charts, which a notebook and a page show alike."""

from collections.abc import Collection
from typing import NamedTuple

from boolsteer._display import html
from boolsteer._display.charts.drawing import Chart
from boolsteer._results.result import Table


class Display(NamedTuple):
    """All that a page shows of such a result."""

    described: list[tuple[str, str]]
    headline: str
    notes: list[str]
    unfinished: str | None
    charts: list[Chart]
    table: Table
    lead: Table | None = None
    """A short one that belongs to the headline."""
    second: Table | None = None


def as_html(display: Display, undecided: Collection[object] = ()) -> str:
    return html.block(
        html.warning(display.unfinished, undecided),
        html.labelled(display.described),
        html.paragraph(display.headline, "font-weight:bold"),
        html.table(*display.lead, "print() shows them all") if display.lead else "",
        *(html.figure(chart.name, chart.svg) for chart in display.charts),
        html.table(*display.table, "to_dataframe() has them all"),
        *map(html.paragraph, display.notes),
    )

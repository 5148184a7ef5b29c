"""Results that come with charts, which a notebook and a page show alike."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

from boolsteer._results import html
from boolsteer._results.charts.drawing import Chart
from boolsteer._results.result import Result, Table


@dataclass(frozen=True, repr=False, kw_only=True)
class Pictured(Result):
    @abstractmethod
    def _described(self) -> list[tuple[str, str]]: ...

    @abstractmethod
    def _headline(self) -> str: ...

    @abstractmethod
    def _notes(self) -> list[str]: ...

    @abstractmethod
    def _unfinished(self) -> str | None: ...

    @abstractmethod
    def _charts(self) -> list[Chart]: ...

    def _shown_table(self) -> Table:
        return self._table()

    def _repr_html_(self) -> str:
        return html.block(
            html.warning(self._unfinished()),
            html.labelled(self._described()),
            html.paragraph(self._headline(), "font-weight:bold"),
            *(html.figure(chart.name, chart.svg) for chart in self._charts()),
            html.table(*self._shown_table(), "to_dataframe() has them all"),
            *map(html.paragraph, self._notes()),
        )


class Display(NamedTuple):
    """All that a page shows of such a result."""

    described: list[tuple[str, str]]
    headline: str
    notes: list[str]
    unfinished: str | None
    charts: list[Chart]
    table: Table


def display_of(result: Pictured) -> Display:
    return Display(
        result._described(),
        result._headline(),
        result._notes(),
        result._unfinished(),
        result._charts(),
        result._shown_table(),
    )

"""Which page or figure each kind of result gets."""

from __future__ import annotations

from typing import TypeAlias

from boolsteer._errors import InputError
from boolsteer._report.chart_page import chart_page, display_of
from boolsteer._report.figure import figure
from boolsteer._report.page import render
from boolsteer._results.check import CheckResult
from boolsteer._results.control import ControlResult
from boolsteer._results.fates import FatesResult
from boolsteer._results.response import ResponseResult
from boolsteer._results.sequences import SequenceResult

Reportable: TypeAlias = ControlResult | SequenceResult | CheckResult | FatesResult | ResponseResult


def document(result: Reportable, format: str) -> str:
    """As `html` or `svg`."""
    if isinstance(result, FatesResult | ResponseResult):
        if format == "html":
            return chart_page(result)
        for chart in display_of(result).charts:
            return chart.svg + "\n"
        raise InputError("nothing was finished, so there is no figure")
    if format == "svg":
        return figure(result)
    if isinstance(result, CheckResult):
        raise InputError("a result of check has a figure but no page; write it to a file that ends in .svg")
    return render(result)

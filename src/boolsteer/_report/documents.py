"""Which page or figure each kind of result gets."""

from boolsteer._errors import InputError
from boolsteer._report.chart_page import Charted, chart_page, display_of
from boolsteer._report.figure import figure
from boolsteer._report.page import render
from boolsteer._results.check import CheckResult
from boolsteer._results.control import ControlResult
from boolsteer._results.sequences import SequenceResult

Reportable = ControlResult | SequenceResult | CheckResult | Charted


def document(result: Reportable, format: str) -> str:
    """As `html` or `svg`."""
    if isinstance(result, Charted):
        if format == "html":
            return chart_page(result)
        for chart in display_of(result).charts:
            return chart.svg + "\n"
        raise InputError(f"nothing was {'listed' if result.complete else 'finished'}, so there is no figure")
    if format == "svg":
        return figure(result)
    return render(result)

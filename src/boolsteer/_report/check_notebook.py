"""The result of a check as a notebook shows it: the verdict, the figure, and each method's word."""

from boolsteer._display import check, html
from boolsteer._display.plain_html import rows_between
from boolsteer._display.tales import rows_of
from boolsteer._errors import InputError
from boolsteer._report.figure import figure
from boolsteer._results.check import CheckResult, course_of


def in_notebook(result: CheckResult) -> str:
    heading = html.paragraph(check.verdict(result), "font-weight:bold") + html.labelled(
        check.described(result)
    )
    return rows_between(result, heading + _reason(result), html.paragraph(check.small_print(result)))


def _reason(result: CheckResult) -> str:
    for tale in check.tales_of(result, course_of(result))[:1]:
        try:
            return html.figure("why", figure(result))
        except InputError:  # There is no interpreter for the drawing here.
            return html.paragraph(f"{tale.label}. {tale.gist}") + html.grid(
                ["", "", "value"], list(rows_of(tale))
            )
    return ""

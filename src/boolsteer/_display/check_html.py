"""The result of a check as a notebook shows it."""

from __future__ import annotations

from boolsteer._display import check, html
from boolsteer._display.plain_html import rows_between
from boolsteer._results.check import CheckResult


def in_notebook(result: CheckResult) -> str:
    heading = html.paragraph(check.verdict(result), "font-weight:bold")
    ending = [check.why(result), check.small_print(result)]
    return rows_between(
        result, heading + html.labelled(check.described(result)), "".join(map(html.paragraph, ending))
    )

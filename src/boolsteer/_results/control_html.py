"""A control result as a notebook shows it."""

from __future__ import annotations

from boolsteer._results import control_text, html
from boolsteer._results.advice_text import why_none
from boolsteer._results.control_answer import ControlAnswer


def control_html(result: ControlAnswer) -> str:
    strategies = [strategy for strategy in result if strategy.size]
    rows, header = control_text.family_rows(result, strategies)
    return html.block(
        html.warning(control_text.unfinished(result), result.undecided),
        html.labelled(control_text.described(result)),
        html.paragraph(control_text.headline(result), "font-weight:bold"),
        *map(html.paragraph, why_none(result)),
        html.table(header, rows, "to_dataframe() has every strategy"),
        *map(html.paragraph, [control_text.guarantee(result), *control_text.small_print(result)]),
    )

"""A control result as a notebook shows it."""

from boolsteer._display import control, html
from boolsteer._display.advice_text import why_none
from boolsteer._results.control import ControlResult


def in_notebook(result: ControlResult) -> str:
    strategies = [strategy for strategy in result if strategy.size]
    rows, header = control.family_rows(result, strategies)
    return html.block(
        html.warning(control.unfinished(result), result.undecided),
        html.labelled(control.described(result)),
        html.paragraph(control.headline(result), "font-weight:bold"),
        *map(html.paragraph, why_none(result)),
        html.table(header, rows, "to_dataframe() has every strategy"),
        *map(html.paragraph, [control.guarantee(result), *control.small_print(result)]),
    )

"""A result in a notebook, as the rows of its CSV."""

from boolsteer._display import html
from boolsteer._results.result import Result, table_of


def in_notebook(result: Result) -> str:
    # The text of a result mostly opens with what it lists.
    return rows_between(result, html.paragraph(str(result).partition("\n\n")[0]))


def rows_between(result: Result, heading: str, ending: str = "") -> str:
    reasons = (text for text in str(result).split("\n\n") if text.startswith("INCOMPLETE"))
    warning = None if result.complete else next(reasons, "INCOMPLETE.")
    table = html.table(*table_of(result), "to_dataframe() has them all")
    return html.block(html.warning(warning, getattr(result, "undecided", ())), heading, table, ending)

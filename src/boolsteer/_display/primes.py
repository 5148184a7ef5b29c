"""Prime implicants as text, and in a notebook."""

from boolsteer._display import wording
from boolsteer._display.layout import columns, sections
from boolsteer._model.levels import spell_values
from boolsteer._results.primes import Primes
lazy from boolsteer._display import html, plain_html


def in_notebook(result: Primes) -> str:
    return plain_html.rows_between(result, html.paragraph("Prime implicants"))


def as_text(result: Primes) -> str:
    rows = [
        (
            spell_values({p.variable: p.value}, result.levels),
            spell_values(p.fixed, result.levels) or "(always)",
        )
        for p in result
    ]
    return sections(columns(rows, ["rule", "is forced by"]), wording.incomplete(result.stopped))

"""Prime implicants as text, and in a notebook."""

from __future__ import annotations

from boolsteer._display import wording
from boolsteer._display.layout import columns, sections
from boolsteer._model.levels import spell_values
from boolsteer._results.primes import Primes


def in_notebook(result: Primes) -> str:
    from boolsteer._display import html, plain_html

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

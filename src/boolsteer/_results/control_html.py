"""A control result as a notebook shows it."""

from __future__ import annotations

from boolsteer._results import control_text, html, wording
from boolsteer._results.control_answer import ControlAnswer
from boolsteer._results.families import fold
from boolsteer._results.layout import yes_no


def control_html(result: ControlAnswer) -> str:
    families = fold((strategy for strategy in result if strategy.size), control_text.traits)
    rows = [
        (first.size, len(members), yes_no(first.releasable), first.type, control_text.spell_family(slots))
        for slots, members in families
        for first in members[:1]
    ]
    return html.block(
        html.warning(control_text.unfinished(result), result.undecided),
        html.labelled(wording.describe(result.question, result.model)),
        html.paragraph(control_text.headline(result), "font-weight:bold"),
        html.table(
            ["size", "count", "may stop", "type", "strategy"], rows, "to_dataframe() has every strategy"
        ),
        html.paragraph(control_text.guarantee(result)),
    )

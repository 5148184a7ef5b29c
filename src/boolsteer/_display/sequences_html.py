"""Protocols as a notebook shows them."""

from boolsteer._display import html
from boolsteer._display.sequences import described, guarantee, headline, steps_of, unfinished, why_none
from boolsteer._results.sequences import SequenceResult, spell_orders


def in_notebook(result: SequenceResult) -> str:
    # Whole protocols only: one that lacked its last stages would look finished.
    shown = result.sequences[: max(1, html.MAX_ROWS // (result.question.max_stages or 1))]
    rows = [
        (
            number,
            place,
            *steps_of(stage, result),
            spell_orders(sequence) if place == 1 else None,
        )
        for number, sequence in enumerate(shown, 1)
        for place, stage in enumerate(sequence.stages, 1)
    ]
    return html.block(
        html.warning(unfinished(result), result.undecided),
        html.labelled(described(result)),
        html.paragraph(headline(result), "font-weight:bold"),
        *map(html.paragraph, why_none(result)),
        html.grid(["sequence", "stage", "hold", "until", "then", "other orders"], rows),
        html.omission(len(shown), len(result), "sequences", "to_dataframe() has them all"),
        html.paragraph(guarantee(result)),
    )

"""Basins as text."""

from boolsteer._display import wording
from boolsteer._display.layout import columns, counted, paragraph, sections
from boolsteer._results.basins import Basins
from boolsteer._results.result import table_of


def as_text(result: Basins) -> str:
    rows = []
    for basin, (of, _, _, weak, strong) in zip(result, table_of(result)[1], strict=True):
        text = str(of)
        if weak is not None:
            text += f"\nweak: {weak}\nstrong: {strong}"
        rows.append((*(f"{n:,} ({n / result.states:.1%})" for n in (basin.weak, basin.strong)), text))
    title = (
        f"Basins under {wording.UPDATES[result.update]} update, among {counted(result.states, 'state')}. A state "
        "of the weak basin can end there; one of the strong basin can end nowhere else."
    )
    table = columns(rows, ["weak", "strong", "of"]) if rows else None
    return sections(paragraph(title), table, wording.incomplete(result.stopped))

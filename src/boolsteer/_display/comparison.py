"""A comparison of the methods as text, and in a notebook."""

from boolsteer._display import asked, wording
from boolsteer._display.control import spell_family
from boolsteer._display.families import fold
from boolsteer._display.layout import columns, led_by_text, paragraph, sections
from boolsteer._results.comparison import Comparison, statuses
from boolsteer._results.result import shortfall
lazy from boolsteer._display import html, plain_html


def in_notebook(result: Comparison) -> str:
    lines = [
        *asked.describe(result.question, result.model, result.levels, result.scenarios),
        ("Key", "'smaller' means that by that method a part of the strategy is enough"),
    ]
    return plain_html.rows_between(
        result, html.labelled(lines), html.paragraph(wording.basis(result.question, None))
    )


def as_text(result: Comparison) -> str:
    counts = [(s.method, f"{s.strategies:,}", s.complete_to_size) for s in result.methods]
    rows = []
    for slots, members in fold(result.strategies, lambda one: statuses(result, one)):
        smaller = dict.fromkeys(wording.spell(t) for member in members for t in member.needless.values())
        text = spell_family(slots) or "(no intervention)"
        if smaller:
            text += "\n  smaller: " + "; ".join(list(smaller)[:4]) + ("; ..." if len(smaller) > 4 else "")
        rows.append((text, len(members), *statuses(result, members[0])))
    return sections(
        columns(asked.describe(result.question, result.model, result.levels, result.scenarios)),
        columns(counts, ["method", "strategies", "complete to size"]),
        led_by_text(rows, ["strategy", "count", *(s.method for s in result.methods)]) if rows else None,
        paragraph(
            "'smaller': by that method a part of the strategy is enough, which makes it needless. "
            "'no': that method does not list it; only a 'no' by exact says that it fails while it is kept. "
            + wording.basis(result.question, None)
        ),
        wording.incomplete(shortfall(result)),
    )

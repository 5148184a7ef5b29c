"""The state of a screen as text."""

from collections import Counter

from boolsteer._display import wording
from boolsteer._display.layout import columns, counted, paragraph, sections
from boolsteer._results.screen import COUNTS, ScreenResult

_SHOWN = 20


def as_text(result: ScreenResult) -> str:
    statuses = Counter(row.status for row in result.rows)
    title = f"{counted(len(result.rows), 'row')}: " + ", ".join(
        f"{statuses[status]:,} {status}" for status in sorted(statuses)
    )
    title += f" ({result.reused:,} kept from an earlier run)." if result.reused else "."
    table, legend = None, f"No row lists a strategy{wording.so_far(result)}."
    if result.summary:
        table = columns(
            ([*(getattr(s, c) for c in COUNTS), wording.spell(s)] for s in result.summary[:_SHOWN]),
            ["holds", "needless", "absent", "unknown", "strategy"],
        )
        legend = (
            "The figures count rows. Holds: it is a minimal strategy. Needless: a part of it is one.\n"
            "Absent: it is not allowed, or fails by that row's method.\n"
            "Unknown: the row was not searched to that size."
        )
    more = len(result.summary) - _SHOWN
    return sections(
        paragraph(title),
        table,
        f"... and {more:,} more in summary.csv." if more > 0 else None,
        paragraph(legend),
        None
        if result.complete
        else "INCOMPLETE: rows.csv says why. Run it again to redo the unfinished rows.",
    )

"""A list of attractors as text."""

from itertools import accumulate

from boolsteer._display import wording
from boolsteer._display.asked import briefly
from boolsteer._display.layout import columns, counted, paragraph, sections
from boolsteer._model.levels import ranges
from boolsteer._results.attractors import Attractors
from boolsteer._results.phrases import spell_space

_MOST_ON_TERMINAL = 20
_VALUES_ON_TERMINAL = 600
"""About a hundred lines."""


def as_text(result: Attractors) -> str:
    return _listed(result, len(result))


def on_terminal(result: Attractors) -> str:
    sizes = accumulate(len(attractor.fixed) for attractor in result.attractors[:_MOST_ON_TERMINAL])
    return _listed(result, max(1, sum(size <= _VALUES_ON_TERMINAL for size in sizes)))


def _listed(result: Attractors, most: int) -> str:
    values = list(map(str, ranges(result.from_ or {}, result.levels)))
    start = f" from {briefly(values)}" if values else ""
    stable = sum(attractor.states == 1 for attractor in result)
    title = (
        f"{counted(len(result), 'attractor')}{wording.so_far(result)}{start} "
        f"under {wording.UPDATES[result.update]} update: "
        f"{counted(stable, 'stable state')}, {len(result) - stable:,} cyclic."
    )
    if result.one_to_one is not None:
        title += f" Minimal trap spaces {'match' if result.one_to_one else 'do not match'} them one to one"
        title += (
            ", but some hold still what their space leaves free."
            if result.one_to_one and not result.faithful
            else "."
        )
    rows = [
        (number, f"{a.states:,}", spell_space(a.fixed, result.levels))
        for number, a in enumerate(result.attractors[:most], 1)
    ]
    table = columns(rows, ["#", "states", "constant variables"]) if rows else None
    cut = f"Showing {most} of {len(result):,}. -o FILE writes them all, and `boolsteer fates` sums them up."
    return sections(
        paragraph(title), table, paragraph(cut * (most < len(result))), wording.incomplete(result.stopped)
    )

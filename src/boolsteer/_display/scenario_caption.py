"""What a figure of several scenarios must say of them."""

from collections.abc import Sequence
from dataclasses import replace

from boolsteer._display import asked
from boolsteer._model.levels import Levels
from boolsteer._results.summary import ScenarioRecord
from boolsteer._text.messages import listing

_MOST_NAMED = 8


def scenario_caption(cells: Sequence[ScenarioRecord], levels: Levels) -> str:
    """Mutations that differ go by scenario: in one list, they would read as one genotype."""
    if len({frozenset(cell.mutations) for cell in cells}) < 2:
        return asked.caption(cells, levels)
    unmutated = [
        replace(
            cell,
            fix=tuple(asked.unmutated(cell.fix, cell.mutations)),
            baseline=tuple(asked.unmutated(cell.baseline, cell.mutations)),
            mutations=(),
        )
        for cell in cells
    ]
    each = [f"{cell.name} ({listing(cell.mutations, 4, ' ') or 'none'})" for cell in cells]
    return f"{asked.caption(unmutated, levels)} Mutations by scenario: {listing(each, _MOST_NAMED, '; ')}.".strip()

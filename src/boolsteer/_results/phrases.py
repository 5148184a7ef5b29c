"""The few words that the rows of a CSV hold too."""

from __future__ import annotations

from collections.abc import Mapping

from boolsteer._model.agent import joined
from boolsteer._model.levels import Levels, spell_values
from boolsteer._model.treatment import Treatment

HOLDS_FOR = {
    "percolation": "any update",
    "trap-spaces": "trap spaces",
    "known-attractors": "your list",
    **{update: f"{update} update" for update in ("async", "sync", "general")},
}
"""For what a strategy rests on."""


def spell(treatment: Treatment) -> str:
    return joined(treatment.agents) or "(no intervention)"


def spell_space(values: Mapping[str, int], levels: Levels) -> str:
    return spell_values(values, levels) or "(nothing fixed)"

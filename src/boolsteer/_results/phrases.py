"""The few words that the rows of a CSV hold too."""

from collections.abc import Mapping

from boolsteer._model.agent import joined
from boolsteer._model.expression import quote
from boolsteer._model.levels import Levels, spell_values
from boolsteer._model.treatment import Treatment
lazy from boolsteer._control.strategy import Strategy
lazy from boolsteer._control.verdict import Verdict

HOLDS_FOR = {
    "percolation": "any update",
    "trap-spaces": "trap spaces",
    "known-attractors": "your list",
    "fixed-points": "stable states",
    **{update: f"{update} update" for update in ("async", "sync", "general")},
}
"""For what a strategy rests on."""


def spell(treatment: Treatment) -> str:
    return joined(treatment.agents) or "(no intervention)"


def spell_space(values: Mapping[str, int], levels: Levels) -> str:
    return spell_values(values, levels) or "(nothing fixed)"


DEPENDENCY_COLUMNS = ("dependency_count", "dependencies", "untested")


def dependency_fields(one: Strategy | Verdict | None) -> list[object]:
    if one is None or one.dependencies is None:
        return [None] * len(DEPENDENCY_COLUMNS)
    defeating = "; ".join(f"{quote(found.variable)}: {found.rule}" for found in one.dependencies)
    return [len(one.dependencies), defeating, " ".join(map(quote, one.untested or ()))]

"""The answer to a control question."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from boolsteer._results.control_answer import ControlAnswer


@dataclass(frozen=True, repr=False, kw_only=True)
class ControlResult(ControlAnswer):
    """Iterating gives the strategies, by size and then by name.

    Attributes:
        complete_to_size: The largest size up to which nothing is missing or undecided; -1 if there is none.
        obstacle: If there is no strategy, how the untreated cell avoids the phenotype.
        diagnosis: If there is none, which scenarios are to blame, and which changes to the question help.
        scenarios: Those of a table. `pictures` shows what each strategy does in the first of them.
        untreated_shares: With `min_share`, the share of the untreated cell in each scenario.
        defaults: With scenarios, the options that serve their blank cells.
    """

    _kind = "control"

    def ranking(self) -> list[tuple[str, int]]:
        """Each agent with the number of strategies that have it, the most frequent first."""
        from boolsteer._results.families import rank

        return rank(self.strategies)

    def to_reprogramming_strategies(self, *, allow_incomplete: bool = False) -> Any:
        """The strategies as `algorecell_types.ReprogrammingStrategies`.

        That type has no edges and no mark of incompleteness. So an edge raises `InputError`, and an
        incomplete result raises `Unfinished` unless it is allowed.
        """
        from boolsteer._results.reprogramming import reprogramming_strategies

        return reprogramming_strategies(self, allow_incomplete)

    def __str__(self) -> str:
        from boolsteer._results.control_text import control_text

        return control_text(self)

    def _repr_html_(self) -> str:
        from boolsteer._results.control_html import control_html

        return control_html(self)

"""One question, answered by every method."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from boolsteer._control.strategy import Undecided
from boolsteer._model.kinds import MethodName
from boolsteer._model.treatment import Treatment, listing_order, treatment_fields
from boolsteer._questions.record import Question
from boolsteer._results import asked, wording
from boolsteer._results.control import ControlResult
from boolsteer._results.control_text import spell_family
from boolsteer._results.families import fold
from boolsteer._results.layout import columns, led_by_text, paragraph, sections
from boolsteer._results.result import Result, Table, shortfall
from boolsteer._results.smaller import parts_of, wider_ranges
from boolsteer._results.summary import ModelSummary, ScenarioRecord


@dataclass(frozen=True, repr=False)
class ComparedStrategy(Treatment):
    """A strategy by at least one method.

    Attributes:
        found_by: The methods that list it.
        needless: For each method that lists a proper subset instead, the first such subset.
    """

    found_by: tuple[MethodName, ...]
    needless: dict[str, Treatment]

    __hash__ = Treatment.__hash__


@dataclass(frozen=True)
class MethodSummary:
    method: MethodName
    strategies: int
    complete_to_size: int
    undecided: tuple[Undecided, ...]


@dataclass(frozen=True, repr=False, kw_only=True)
class Comparison(Result):
    _kind = "comparison"

    question: Question
    model: ModelSummary
    methods: tuple[MethodSummary, ...]
    strategies: tuple[ComparedStrategy, ...]
    scenarios: tuple[ScenarioRecord, ...] = ()

    def _status(self, strategy: ComparedStrategy, summary: MethodSummary) -> str:
        if summary.method in strategy.found_by:
            return "yes"
        if summary.method in strategy.needless:
            return "smaller"
        return "no" if strategy.size <= summary.complete_to_size else "unknown"

    def _statuses(self, strategy: ComparedStrategy) -> tuple[str, ...]:
        return tuple(self._status(strategy, summary) for summary in self.methods)

    def _table(self) -> Table:
        rows = [
            [
                str(s),
                s.size,
                *self._statuses(s),
                "; ".join(f"{m}: {wording.spell(t)}" for m, t in s.needless.items()),
            ]
            for s in self.strategies
        ]
        return ["strategy", "size", *(summary.method for summary in self.methods), "needless"], rows

    def _repr_html_(self) -> str:
        from boolsteer._results import html

        lines = [
            *asked.describe(self.question, self.model, self.levels, self.scenarios),
            ("Key", "'smaller' means that by that method a part of the strategy is enough"),
        ]
        return self._html(html.labelled(lines), html.paragraph(wording.basis(self.question, None)))

    def __str__(self) -> str:
        counts = [(s.method, f"{s.strategies:,}", s.complete_to_size) for s in self.methods]
        rows = []
        for slots, members in fold(self.strategies, self._statuses):
            smaller = dict.fromkeys(wording.spell(t) for member in members for t in member.needless.values())
            text = spell_family(slots) or "(no intervention)"
            if smaller:
                text += "\n  smaller: " + "; ".join(list(smaller)[:4]) + ("; ..." if len(smaller) > 4 else "")
            rows.append((text, len(members), *self._statuses(members[0])))
        return sections(
            columns(asked.describe(self.question, self.model, self.levels, self.scenarios)),
            columns(counts, ["method", "strategies", "complete to size"]),
            led_by_text(rows, ["strategy", "count", *(s.method for s in self.methods)]) if rows else None,
            paragraph(
                "'smaller': by that method a part of the strategy is enough, which makes it needless. "
                "'no': that method does not list it; only a 'no' by exact says that it fails while it is kept. "
                + wording.basis(self.question, None)
            ),
            wording.incomplete(shortfall(self)),
        )


def compared(results: Mapping[MethodName, ControlResult]) -> tuple[ComparedStrategy, ...]:
    listed = {
        method: {strategy.agents: Treatment(**treatment_fields(strategy)) for strategy in result}
        for method, result in results.items()
    }
    everything = {key: treatment for found in listed.values() for key, treatment in found.items()}
    wider = wider_ranges(agent for key in everything for agent in key)
    rows = []
    for key, treatment in everything.items():
        parts = [part for size in range(len(key) + 1) for part in parts_of(key, size, wider) if part != key]
        needless: dict[str, Treatment] = {
            method: found[part]
            for method, found in listed.items()
            if (part := next((part for part in parts if part in found), None)) is not None
        }
        found_by = tuple(method for method, found in listed.items() if key in found)
        rows.append(ComparedStrategy(**treatment_fields(treatment), found_by=found_by, needless=needless))
    return tuple(sorted(rows, key=listing_order))

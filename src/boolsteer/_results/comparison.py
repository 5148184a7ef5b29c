"""One question, answered by every method."""

from collections.abc import Mapping
from dataclasses import dataclass

from boolsteer._control.strategy import Undecided
from boolsteer._model.kinds import MethodName
from boolsteer._model.treatment import Treatment, listing_order, treatment_fields
from boolsteer._questions.record import Question
from boolsteer._results.control import ControlResult
from boolsteer._results.phrases import spell
from boolsteer._results.result import Result, Table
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

    def _table(self) -> Table:
        rows = [
            [
                str(s),
                s.size,
                *statuses(self, s),
                "; ".join(f"{m}: {spell(t)}" for m, t in s.needless.items()),
            ]
            for s in self.strategies
        ]
        return ["strategy", "size", *(summary.method for summary in self.methods), "needless"], rows


def _status(strategy: ComparedStrategy, summary: MethodSummary) -> str:
    if summary.method in strategy.found_by:
        return "yes"
    if summary.method in strategy.needless:
        return "smaller"
    return "no" if strategy.size <= summary.complete_to_size else "unknown"


def statuses(result: Comparison, strategy: ComparedStrategy) -> tuple[str, ...]:
    return tuple(_status(strategy, summary) for summary in result.methods)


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

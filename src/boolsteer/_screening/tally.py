"""In how many rows each strategy holds."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import comb
from typing import NamedTuple

from boolsteer._model.agent import by_size_and_name
from boolsteer._model.treatment import Treatment, treatment_fields
from boolsteer._results.control import ControlResult
from boolsteer._results.result import Stop
from boolsteer._results.screen import StrategyCount
from boolsteer._results.smaller import parts_of, wider_ranges

type Agents = tuple[str, ...]


class Findings(NamedTuple):
    """All of a row's result that a screen keeps in memory."""

    complete: bool
    stopped: Stop | None
    complete_to_size: int
    strategies: list[Treatment]

    @classmethod
    def of(cls, result: ControlResult) -> Findings:
        strategies = [Treatment(**treatment_fields(strategy)) for strategy in result]
        return cls(result.complete, result.stopped, result.complete_to_size, strategies)


class Tally:
    def __init__(self) -> None:
        self._by_size: dict[int, dict[Agents, set[int]]] = {}
        self._treatments: dict[Agents, Treatment] = {}

    def add(self, row: int, strategies: Iterable[Treatment]) -> None:
        for strategy in strategies:
            self._by_size.setdefault(strategy.size, {}).setdefault(strategy.agents, set()).add(row)
            self._treatments.setdefault(strategy.agents, strategy)

    def counts(self, settled: Sequence[int | None]) -> tuple[StrategyCount, ...]:
        """`settled` has each row's `complete_to_size`, or None if it has no result. Rows count from 1."""
        # Ctrl-C may have come between the counting of a row and its recording: only recorded ones count.
        answered = {row for row, reached in enumerate(settled, 1) if reached is not None}
        wider = wider_ranges(agent for agents in self._treatments for agent in agents)
        counts = []
        for size, listing in sorted(self._by_size.items()):
            searched = {row for row in answered if (settled[row - 1] or 0) >= size}
            for strategy in sorted(listing, key=by_size_and_name):
                if holds := listing[strategy] & answered:
                    needless = answered & set().union(*self._rows_of_parts(strategy, wider))
                    absent = len(searched) - len(searched & (holds | needless))
                    others = len(needless), absent, len(settled) - len(holds) - len(needless) - absent
                    known = self._treatments[strategy]
                    counts.append(
                        StrategyCount(
                            known.nodes,
                            known.edges,
                            tuple(sorted(holds)),
                            *others,
                            agents=strategy,
                            inputs_set=known.inputs_set,
                        )
                    )
        return tuple(sorted(counts, key=lambda count: -count.holds_in))

    def _rows_of_parts(self, strategy: Agents, wider: Mapping[str, list[str]]) -> Iterator[set[int]]:
        """For each smaller treatment that is listed, the rows that list it."""
        whole = {other for agent in strategy for other in wider[agent]}
        for size, listing in self._by_size.items():
            if size < len(strategy) + (len(whole) > len(strategy)):
                few = comb(len(whole), size) < len(listing)
                parts = parts_of(strategy, size, wider) if few else filter(whole.issuperset, listing)
                yield from (listing[part] for part in parts if part in listing and part != strategy)

"""What is known of the cell after each stage from one start, for thousands of stages at once.

This learns nothing, but a stage costs a thousandth of a refutation. It brings the benchmark's sequences on
models 002, 004 and 254 under 10 s. Below, only a pulse of A, or of B itself, leaves B on.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "0", "B": "A | B"}, "B")
>>> agents = AgentSets(network.problem.agents)
>>> (batch,) = AllStages(network, agents, 1).outcomes(0)
>>> lanes = batch.all & ~batch.leaving(network.plain.encode({"B": 0}))
>>> [agents.of(batch.stage(lane))[0].name for lane in members(lanes)]
['A=1', 'B=1']
"""

from collections.abc import Iterator, Sequence
from functools import cached_property, reduce
from itertools import chain, combinations, islice
from math import comb
from operator import and_
from typing import NamedTuple

from boolsteer._control.agents import AgentSets
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.nogood import AgentSet
from boolsteer._dynamics.core.batches import Columns, opposites
from boolsteer._dynamics.core.literals import Bits, Literals, Subspace, collect, has, members, select

_LANES = 40_000
_MOST_KEPT = 250_000


class AllStages:
    """Those of up to a size, in batches, the small ones first."""

    def __init__(self, network: ControlledNetwork, agents: AgentSets, max_size: int) -> None:
        self._network, self._agents, self._max_size = network, agents, max_size
        self.count = sum(comb(len(agents.agents), size) for size in range(max_size + 1))
        self._kept: list[_Batch] = []

    def outcomes(self, known: Subspace) -> Iterator[Outcomes]:
        batches = self._kept or self._batches()
        if self.count <= _MOST_KEPT:
            batches = self._kept = list(batches)
        return (Outcomes(self._network.starting_from(known), batch) for batch in batches)

    def _batches(self) -> Iterator[_Batch]:
        network, agents = self._network, self._agents
        every = chain.from_iterable(combinations(members(agents.all), n) for n in range(self._max_size + 1))
        while sets := list(islice(every, _LANES)):
            network.budget.spend()
            taking, held = _rows(sets, len(agents.agents)), [0] * (2 * network.treated.size)
            consistent = (1 << len(sets)) - 1
            for number, lanes in enumerate(taking):
                for other in members(agents.conflicts[number]):
                    consistent &= ~(lanes & taking[other])
                for literal in members(network.held(1 << number)):
                    held[literal] |= lanes
            yield _Batch(sets, consistent, held)


class _Batch(NamedTuple):
    """Each set of agents has a *lane*, a bit in every row. `held` has a row for each literal."""

    sets: list[tuple[int, ...]]
    consistent: Bits
    held: list[Bits]


class Outcomes:
    """`all` has the lanes whose agents go together."""

    def __init__(self, network: ControlledNetwork, batch: _Batch) -> None:
        self._sets, self.all, held = batch
        treated, budget = network.treated, network.budget
        self._every = every = (1 << len(self._sets)) - 1
        at_start = treated.possible(network.start(0))
        rows = [
            ((every * has(at_start, literal)) & ~opposed) | own
            for literal, (own, opposed) in enumerate(zip(held, opposites(held), strict=True))
        ]
        for (source, _), wire in treated.wires.items():
            stays = held[2 * wire] | held[2 * wire + 1]
            for value in (0, 1):
                shown = rows[2 * treated.index[source] + value]
                rows[2 * wire + value] = held[2 * wire + value] | (shown & ~stays)
        treated.batches.widen(rows, held, every, budget)
        treated.batches.narrow(rows, held, every, budget)
        self._possible = rows = rows[: 2 * network.plain.size]
        network.plain.batches.widen(rows, [0] * len(rows), every, budget)
        network.plain.batches.narrow(rows, [0] * len(rows), every, budget)

    @cached_property
    def known(self) -> Columns:
        """By lane, as `ControlledNetwork.released` gives it."""
        return Columns([self._every ^ row for row in opposites(self._possible)], len(self._sets))

    def stage(self, lane: int) -> AgentSet:
        return collect(self._sets[lane])

    def leaving(self, literals: Literals) -> Bits:
        """The lanes after which all of these are still possible."""
        return reduce(and_, select(self._possible, literals), self.all)


def _rows(sets: Sequence[tuple[int, ...]], agents: int) -> list[Bits]:
    """For each agent, the sets that have it."""
    rows = [bytearray(len(sets) // 8 + 1) for _ in range(agents)]
    for lane, some in enumerate(sets):
        for number in some:
            rows[number][lane >> 3] |= 1 << (lane & 7)
    return [int.from_bytes(row, "little") for row in rows]

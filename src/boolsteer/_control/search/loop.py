"""Propose, refute, learn: the one loop behind every method (counterexample-guided search).

`Enumeration` proposes a set, and the method judges it. A refutation comes with its premises, and every set that
agrees with them fails too; a strategy rules out its supersets. Nothing else is ever skipped, so what is found
is minimal, and nothing is missed.

>>> from boolsteer._control.methods.percolation import Percolation
>>> from boolsteer._control.controlled import example
>>> network = example({"A": "A", "B": "B", "P": "A & B"}, "P")
>>> agents = AgentSets(network.problem.agents)
>>> loop = SearchLoop(Judge([Percolation(network)]), agents, network.budget)
>>> [[a.name for a in agents.of(found.chosen)] for size in range(3) for found in loop.findings(size) if found]
[['P=1'], ['A=1', 'B=1']]
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from boolsteer._control.agents import AgentSets
from boolsteer._control.judge import Judge
from boolsteer._control.nogood import AgentSet, Branch, Nogood
from boolsteer._control.search.enumeration import Enumeration
from boolsteer._dynamics.core.budget import Budget, ProofLimit

_USUAL_SIZE = 3
_BEFORE_SIFTING, _SIFTED_FOR_ONE, _BATCH = 100, 1_000, 40_000


class Finding(NamedTuple):
    """`undecided`: its proof outgrew the limit. `works`: it is a strategy, but a smaller set is undecided."""

    chosen: AgentSet
    outcome: Literal["strategy", "undecided", "works"]


class SearchLoop:
    """Sizes must be searched in order, from 0 up."""

    def __init__(
        self, judge: Judge, agents: AgentSets, budget: Budget, spared: AgentSet = 0, is_repeated: bool = False
    ) -> None:
        """No set has one of the `spared` agents. For `is_repeated`, see `Enumeration`."""
        self._judge = judge
        self._agents = agents
        self.root = Branch(0, judge.useful() & ~spared)
        self.enumeration = Enumeration(agents.conflicts, budget, is_repeated)
        self.undecided: list[AgentSet] = []
        self._before_sifting = _BEFORE_SIFTING
        self._widened: dict[AgentSet, bool | None] = {}

    def findings(
        self, size: int, branches: Sequence[Branch] | None = None, is_last: bool = False
    ) -> Iterator[Finding | None]:
        """One item for each candidate that is judged: None for one that is refuted, or not minimal."""
        candidates = (
            one for branch in branches or [self.root] for one in self.enumeration.survivors(branch, size)
        )
        for chosen in self._sifted(candidates) if is_last else candidates:
            wider = {other: self._works(other) for other in self._agents.widenings(chosen)}
            if any(wider.values()):
                self.enumeration.add(Nogood(chosen, 0))
                yield None
                continue
            # An undecided wider set is told here, since what is learnt next may keep it from ever being proposed.
            unsettled = [other for other, works in wider.items() if works is None]
            for other in sorted(unsettled, key=lambda other: len(self._agents.widenings(other))):
                if self._doubt_about(other) is None and not self.enumeration.unmet(other):
                    yield self._leave_undecided(other)
            yield self._decide(chosen)

    def may_find_more(self, size: int) -> bool:
        """Whether any set may be left, once all up to a size are done. Only for larger ones is that worth asking."""
        return size < _USUAL_SIZE or self.enumeration.has_survivor(self.root.free)

    def _sifted(self, candidates: Iterator[AgentSet]) -> Iterator[AgentSet]:
        """A sieve teaches nothing, so it serves only the last size, and takes turns with the refutations that do."""
        while True:
            for one in islice(candidates, self._before_sifting):
                self._before_sifting -= 1
                yield one
            if (
                self._before_sifting
                or not self._judge.can_sift
                or not (batch := list(islice(candidates, _BATCH)))
            ):
                break
            since, self._before_sifting = len(self.enumeration.log), len(batch) // _SIFTED_FOR_ONE
            yield from (one for one in self._judge.sifted(batch) if not self.enumeration.unmet(one, since))
        yield from candidates

    def _decide(self, chosen: AgentSet) -> Finding | None:
        if (doubt := self._doubt_about(chosen)) is not None:
            return self._decide_cautiously(chosen, doubt)
        try:
            nogood = self._judge.refute(chosen, self.enumeration.waiting)
        except ProofLimit:
            return self._leave_undecided(chosen)
        return self._learn(chosen, nogood, "strategy")

    def _doubt_about(self, chosen: AgentSet) -> AgentSet | None:
        """If an undecided set is smaller than this one, the agents that make it so."""
        for smaller in self.undecided:
            if any((form & chosen) == form for form in self._agents.narrowings(smaller)):
                return chosen if smaller & ~chosen else smaller
        return None

    def _leave_undecided(self, chosen: AgentSet) -> Finding:
        self.undecided.append(chosen)
        self._decide_cautiously(chosen, chosen)
        return Finding(chosen, "undecided")

    def _works(self, chosen: AgentSet) -> bool | None:
        """A wider range is a smaller treatment of the same size, so it may not have had its turn yet."""
        if chosen not in self._widened:
            try:
                nogood = self._judge.refute(chosen)
            except ProofLimit:
                self._widened[chosen] = None
            else:
                self._widened[chosen] = nogood is None
                if nogood:  # A second try might outgrow the limit, and cast doubt on a narrower strategy.
                    self._learn(chosen, nogood, "strategy")
        return self._widened[chosen]

    def _decide_cautiously(self, chosen: AgentSet, doubt: AgentSet) -> Finding | None:
        """Past an undecided set nothing is minimal for sure, so only what percolation proves is looked for."""
        nogood = self._judge.cautious.refute(chosen, self.enumeration.waiting)
        return self._learn(chosen, nogood and Nogood(nogood.required | doubt, nogood.breakers), "works")

    def _learn(
        self, chosen: AgentSet, nogood: Nogood | None, outcome: Literal["strategy", "works"]
    ) -> Finding | None:
        if nogood:
            self.enumeration.add(Nogood(nogood.required, nogood.breakers & self.root.free))
            return None
        for form in self._agents.narrowings(chosen):
            self.enumeration.add(Nogood(form, 0))
        return Finding(chosen, outcome)

"""Propose, refute, learn: the one loop behind every method (counterexample-guided search).

`Enumeration` proposes a set, and the method judges it. A refutation comes with its premises, and every set that
agrees with them fails too; a strategy rules out its supersets. Nothing else is ever skipped, so what is found
is minimal, and nothing is missed.

>>> from boolsteer._control.methods.percolation import Percolation
>>> from boolsteer._control.controlled import example
>>> network = example({"A": "A", "B": "B", "P": "A & B"}, "P")
>>> loop = SearchLoop(Percolation(network))
>>> [network.treated.decode(found.held) for size in range(3) for found in loop.findings(size) if found]
[{'P': 1}, {'A': 1, 'B': 1}]
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from boolsteer._control.methods.method import Method
from boolsteer._control.search.enumeration import Branch, Enumeration, Nogood
from boolsteer._dynamics.core.budget import ProofLimit
from boolsteer._dynamics.core.circuit import Premises


class Finding(NamedTuple):
    """`undecided`: its proof outgrew the limit. `works`: it is a strategy, but holds an undecided set."""

    held: int
    outcome: Literal["strategy", "undecided", "works"]


class SearchLoop:
    """Sizes must be searched in order, from 0 up."""

    def __init__(self, method: Method) -> None:
        self.network = method.network
        self._method = method
        self.root = Branch(0, method.useful())
        self.enumeration = Enumeration(self.network.budget)
        self.undecided: list[int] = []

    def findings(self, size: int, branch: Branch | None = None) -> Iterator[Finding | None]:
        """One item for each candidate: None for one that is refuted."""
        for held in self.enumeration.survivors(branch or self.root, size):
            self.network.budget.spend()
            self.network.lookahead.next = self.network.treated.opposite(self.enumeration.waiting_next)
            self.network.lookahead.later = self.network.treated.opposite(self.enumeration.waiting_later)
            yield self._judge(held)

    def _judge(self, held: int) -> Finding | None:
        doubt = next((smaller for smaller in self.undecided if smaller & held == smaller), None)
        if doubt is not None:
            return self._judge_superset(held, doubt)
        try:
            refutation = self._method.refute(held)
        except ProofLimit:
            self.undecided.append(held)
            self._judge_superset(held, held)
            return Finding(held, "undecided")
        if refutation:
            self._learn(refutation.premises)
            return None
        self.enumeration.add(Nogood(held, 0))
        return Finding(held, "strategy")

    def _judge_superset(self, held: int, doubt: int) -> Finding | None:
        """Past an undecided set nothing is minimal for sure, so only what percolation proves is looked for."""
        refutation = self._method.cautious.refute(held)
        if refutation:
            self._learn(refutation.premises.join(Premises(0, doubt)))
            return None
        self.enumeration.add(Nogood(held, 0))
        return Finding(held, "works")

    def _learn(self, premises: Premises) -> None:
        self.enumeration.add(
            Nogood(premises.held, self.network.treated.opposite(premises.unopposed) & self.root.free)
        )

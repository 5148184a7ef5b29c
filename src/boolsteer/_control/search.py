"""Propose, refute, learn: the one loop behind every method."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from .._dynamics.budget import ProofLimit
from .._dynamics.circuit import Grounds
from .methods.method import Method
from .witnesses import Branch, Witness, Witnesses


class Finding(NamedTuple):
    """`undecided`: its proof outgrew the limit. `works`: it is a strategy, but holds an undecided set."""

    held: int
    outcome: Literal["strategy", "undecided", "works"]


class Search:
    """Sizes must be searched in order, from 0 up."""

    def __init__(self, method: Method) -> None:
        self.cell = method.cell
        self._method = method
        self.root = Branch(0, method.useful())
        self.witnesses = Witnesses(self.cell.budget)
        self.undecided: list[int] = []

    def findings(self, size: int, branch: Branch | None = None) -> Iterator[Finding | None]:
        """One item for each candidate: None for one that is refuted."""
        for held in self.witnesses.survivors(branch or self.root, size):
            self.cell.budget.spend()
            self.cell.spared.next = self.cell.treated.opposite(self.witnesses.waiting_next)
            self.cell.spared.later = self.cell.treated.opposite(self.witnesses.waiting_later)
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
            self._learn(refutation.grounds)
            return None
        self.witnesses.add(Witness(held, 0))
        return Finding(held, "strategy")

    def _judge_superset(self, held: int, doubt: int) -> Finding | None:
        """Past an undecided set nothing is minimal for sure, so only what percolation proves is looked for."""
        refutation = self._method.cautious.refute(held)
        if refutation:
            self._learn(refutation.grounds.join(Grounds(0, doubt)))
            return None
        self.witnesses.add(Witness(held, 0))
        return Finding(held, "works")

    def _learn(self, grounds: Grounds) -> None:
        self.witnesses.add(Witness(grounds.leaned, self.cell.treated.opposite(grounds.used) & self.root.free))

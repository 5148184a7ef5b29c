"""What is said about a strategy beyond that it is one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from copy import copy
from functools import partial

from .._dynamics.budget import ProofLimit
from .._dynamics.function import ONE
from .._dynamics.steps import Narrator, Step
from .cell import Cell
from .problem import MethodName
from .strategy import Basis, Strategy, nodes_and_edges

_SHARE = 0.1
"""Whether a permanent strategy may also be stopped is a side question, and gets this much of a proof's limit."""

_AT_ONCE = ContextVar("at_once", default=False)


@contextmanager
def explained_at_once(wanted: bool = True) -> Iterator[None]:
    """Work out the steps of each strategy as it is found, so that a timeout covers that too."""
    token = _AT_ONCE.set(wanted)
    try:
        yield
    finally:
        _AT_ONCE.reset(token)


class Explainer:
    def __init__(self, cell: Cell, method: MethodName) -> None:
        self._cell = cell
        self._method = method
        self._narrator = Narrator(cell.treated)
        self._safe: dict[int, bool | None] = {}
        self._escapes: list[int] = []

    def explain(self, held: int) -> Strategy:
        cell = self._cell
        space = self.reached(held)
        nodes, edges = nodes_and_edges(cell.decode(held))
        strategy = Strategy._deferring(
            {
                "reaches": partial(cell.treated.decode, space),
                "steps": partial(self._narrator.steps_to, cell.phenotype, self._first(held), space),
            },
            nodes=nodes,
            edges=edges,
            type=1 if cell.phenotype.on(space) == ONE else 2,
            releasable=self._releasable(held) if self._method in ("percolation", "exact") else True,
            rests_on=self.basis(held),
        )
        return copy(strategy) if _AT_ONCE.get() else strategy

    def reached(self, held: int) -> int:
        cell = self._cell
        return cell.treated.percolate(self._first(held)) if self._method == "instant" else cell.settled(held)

    def steps(self, held: int) -> tuple[Step, ...]:
        """All of them, whether they bear on the phenotype or not."""
        return self._narrator.steps(self._first(held))

    def _first(self, held: int) -> int:
        """The trap space from which percolation sets out."""
        cell = self._cell
        kept = 0 if self._method == "instant" else held
        return held if cell.source is None else cell.treated.hull(cell.start(held), kept)

    def basis(self, held: int) -> Basis:
        cell, kind = self._cell, self._cell.problem.attractors
        space = cell.released(held) if self._method == "temporary" else self.reached(held)
        if kind == "none" or cell.phenotype.on(space) == ONE:
            return "percolation"
        return kind if cell.problem.known is None else "known-attractors"

    def _releasable(self, held: int) -> bool | None:
        """The verdict of `temporary`."""
        cell = self._cell
        hull = cell.stopped(held)
        if hull not in self._safe:
            ruled_out = cell.plain.opposite(hull)
            if any(not region & ruled_out for region in self._escapes):
                return False
            try:
                with cell.budget.proof(_SHARE):
                    escape = cell.untreated_safety.escape(hull)
            except ProofLimit:
                self._safe[hull] = None
            else:
                self._safe[hull] = escape is None
                if escape:
                    self._escapes.append(escape.region)
        return self._safe[hull]

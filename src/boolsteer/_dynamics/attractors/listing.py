"""All attractors under an update."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from operator import and_
from random import Random
from typing import NamedTuple

lazy from biodivine_aeon import Bdd

from boolsteer._dynamics.attractors.candidates import Candidates, retained_literals
from boolsteer._dynamics.attractors.cycles import cycles
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.literals import State, Subspace, members
from boolsteer._dynamics.core.sat import Solver
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._dynamics.reachability.walks import PATIENCE, Walk
from boolsteer._dynamics.spaces.trap_spaces import trap_spaces
from boolsteer._errors import InternalError
from boolsteer._model.kinds import Update
lazy from boolsteer._dynamics.reachability.symbolic import StateSpace


class FoundAttractor(NamedTuple):
    box: Subspace
    """The literals that all its states share."""
    states: int
    member: State


def attractors(circuit: Circuit, update: Update, budget: Budget) -> Iterator[FoundAttractor]:
    if update == "sync":
        for cycle in cycles(circuit, budget):
            yield FoundAttractor(reduce(and_, cycle), len(cycle), min(cycle))
        return
    search = _Search(circuit, update, budget)
    gave_up = False
    for space in trap_spaces(circuit, "minimal", budget):
        try:
            yield from search.inside(space)
        except ProofLimit:
            gave_up = True
    yield from search.elsewhere()
    if gave_up:
        raise ProofLimit


class _Search:
    """Most attractors lie in minimal trap spaces. Any other holds a candidate that cannot reach one."""

    def __init__(self, circuit: Circuit, update: Update, budget: Budget) -> None:
        self._circuit = circuit
        self._update: Update = update
        self._budget = budget
        self._random = Random(0)
        self._searched: set[Subspace] = set()
        self._found: set[State] = set()
        self._by_residual: dict[tuple[object, ...], list[FoundAttractor]] = {}

    def inside(self, space: Subspace) -> Iterator[FoundAttractor]:
        """The attractors of a trap space that have not been found before."""
        self._searched.add(space)
        residual = Residual(self._circuit, space)
        if residual.key not in self._by_residual:
            with self._budget.proof():
                self._by_residual[residual.key] = list(self._symbolically(residual.circuit))
        if not self._by_residual[residual.key]:
            raise InternalError("a trap space seems to hold no attractor")
        for box, states, member in self._by_residual[residual.key]:
            member = space | residual.lift(member)
            if member not in self._found:
                self._found.add(member)
                yield FoundAttractor(space | residual.lift(box), states, member)

    def elsewhere(self) -> Iterator[FoundAttractor]:
        circuit = self._circuit
        candidates = Candidates(circuit, Solver(self._budget), retained_literals(circuit, self._budget))
        for space in self._searched:
            candidates.dismiss(space)
        while (state := candidates.find([])) is not None:
            walk = Walk(circuit, self._update, state, self._budget)
            if (reached := self._descend(walk, candidates)) is None:
                continue
            if reached not in self._searched:
                yield from self.inside(reached)
                candidates.dismiss(reached)
            candidates.dismiss(walk.regress(reached).start)

    def _descend(self, walk: Walk, candidates: Candidates) -> Subspace | None:
        """The trap space that a walk ends in, or None if its candidate was outranked and so dismissed.

        A short walk comes first, since it speaks for many candidates. Ranks spare the search of a large trap
        space, whose BDDs would outgrow the limit.
        """
        for patience in (1, PATIENCE):
            space = walk.descend(self._searched.__contains__, self._random, patience)
            if space in self._searched:
                break
            if candidates.outranked(walk):
                return None
        return space

    def _symbolically(self, circuit: Circuit) -> Iterator[FoundAttractor]:
        if not circuit.size:
            yield FoundAttractor(0, 1, 0)
            return
        states = StateSpace(circuit, self._update, self._budget)
        remaining = states.everything
        for literal in members(circuit.everything ^ retained_literals(circuit, self._budget)):
            remaining = states.meet(remaining, states.stable(literal))
        while not remaining.is_false():
            walk = Walk(circuit, self._update, states.pick(remaining), self._budget)
            walk.wander(20 * circuit.size, self._random)
            attractor = states.attractor_from(walk.state)
            yield FoundAttractor(
                states.box(attractor), states.count(attractor), self._first(states, attractor)
            )
            for basin in states.growth(attractor, forward=False):
                if (remaining := states.minus(remaining, basin)).is_false():
                    break

    @staticmethod
    def _first(states: StateSpace, attractor: Bdd) -> State:
        """The least state by name. It identifies the attractor, in whichever trap space that is found."""
        for _, variable in sorted(states.circuit.index.items()):
            lower = states.meet(attractor, states.subspace(1 << (2 * variable)))
            if not lower.is_false():
                attractor = lower
        return states.pick(attractor)

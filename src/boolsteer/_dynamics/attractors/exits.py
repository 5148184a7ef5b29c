"""Proving that every asynchronous attractor in a trap space leaves the phenotype.

An attractor that lies in the phenotype holds a candidate (see `candidates`) that cannot walk out of it. SAT
proposes a candidate in the phenotype, and a walk out gives a lemma: it dismisses every candidate that allows
the same steps, under every treatment that does not block one. Once none is left, the solver's core names the
literals of the trap space and the absent interventions that mattered.

Below, A oscillates whatever B is, so the proof needs nothing of the trap space B=1.

>>> from boolsteer._formats.reading import read_model
>>> circuit, budget = Circuit.of(read_model({"A": "!A", "B": "B"})), Budget()
>>> phenotype = circuit.outside(circuit.encode({"A": 0}))
>>> paths = Paths(circuit, phenotype, "async", budget, 0)
>>> exits = Exits(circuit, phenotype, paths, circuit.encode({"A": 1}), budget, 0)
>>> circuit.decode(exits.prove(circuit.encode({"B": 1}), 0).region)
{}
"""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from boolsteer._dynamics.attractors.candidates import Candidates
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.function import ZERO, Function
from boolsteer._dynamics.core.literals import Held, Literals, State, Subspace, select
from boolsteer._dynamics.core.sat import Solver, Switches
from boolsteer._dynamics.reachability.closed_sets import ClosedSet
from boolsteer._dynamics.reachability.paths import Paths
from boolsteer._dynamics.reachability.sweeps import Goal
from boolsteer._dynamics.spaces.escape import Escape


class Counterexample(NamedTuple):
    """A closed set inside the phenotype, and one of its states."""

    closed: ClosedSet
    state: State


class Exits:
    def __init__(
        self,
        circuit: Circuit,
        phenotype: Function,
        paths: Paths,
        retained: Literals,
        budget: Budget,
        holdable: Literals,
    ) -> None:
        self._circuit = circuit
        self._phenotype = phenotype
        self._paths = paths
        self._retained = retained
        solver = Solver(budget)
        self._candidates = Candidates(circuit, solver, retained, Switches(solver, holdable))
        solver.require([], phenotype, 1, self._candidates.state.has)
        self._safe: list[ClosedSet] = []

    def safe_sets(self, held: Held) -> tuple[ClosedSet, ...]:
        """The closed sets inside the phenotype that have been found so far."""
        return tuple(closed for closed in self._safe if closed.stands(self._circuit, held))

    def prove(self, space: Subspace, held: Held, within: Sequence[ClosedSet] = ()) -> Escape | Counterexample:
        """With `within`, the claim is only about the attractors that lie in all of those sets."""
        candidates = self._candidates
        # With the space first, a core names fewer literals, and so rules out more treatments.
        question = select(candidates.state.has, space) + candidates.switches.holding(held)
        question += map(candidates.inside, within)
        while (state := candidates.find(question)) is not None:
            if counterexample := self._dismiss(state, held):
                return counterexample
        core = candidates.solver.core()
        on, off = candidates.switches.among(core)
        premises = self._circuit.support(candidates.state.among(core), space, held)
        return Escape(
            "oscillation", premises.unopposed, premises.join(Premises(self._circuit.opposite(off), on))
        )

    def _dismiss(self, state: State, held: Held) -> Counterexample | None:
        phenotype, paths = self._phenotype, self._paths
        goal = Goal(outside=True, outranking=self._retained, sets=self.safe_sets(held))
        for found in chain(paths.nearby(state, held), paths.by_all_means(state, held, goal, phenotype)):
            if isinstance(found, ClosedSet):
                self._safe.append(found)
                return Counterexample(found, state)
            if found.cut_at(lambda state: phenotype.on(state) == ZERO):
                start, _, premises = found.regress(phenotype.cause(0, found.state))
                self._candidates.dismiss(start, premises)
                return None
            for closed in goal.sets:
                if closed.has(found.state):
                    return Counterexample(closed, found.state)
            if self._candidates.outranked(found):
                return None
        raise ProofLimit

"""The hulls of asynchronous attractors that might leave the phenotype, and the lemmas that narrow them down.

The hull of an attractor is percolated, fixes the inputs, and holds one of the attractor's candidates (see
`candidates`). If the attractor leaves the phenotype, the hull is not inside it. SAT proposes such pairs.

An attractor that can enter a trap space lies in it. So a walk from the candidate into a *stable motif*, a few
literals that keep one another once some others are fixed, gives a lemma: wherever the candidate allows these
steps, the hull fixes the motif. Each lemma is about one motif, and the solver combines them, so independent
parts of a network add to the work and do not multiply it.

Below, X can latch at any time, though it need not. One walk shows that every attractor has X=1.

>>> from boolsteer._formats.reading import read_model
>>> circuit, budget = Circuit.of(read_model({"X": "X | T", "T": "!T"})), Budget()
>>> hulls = Hulls(circuit, circuit.outside(circuit.encode({"X": 0})), circuit.encode({"T": 0}), budget, 0)
>>> hull, state = hulls.find(0, 0)
>>> walk = Walk(circuit, "async", state, budget)
>>> walk.set(circuit.encode({"T": 1})), walk.set(circuit.encode({"X": 1}))
(None, None)
>>> hulls.learn(walk, hull, 0), hulls.find(0, 0)
(True, None)
"""

from collections.abc import Iterator, Sequence

from boolsteer._dynamics.attractors.candidates import Candidates
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import (
    Held,
    Literals,
    State,
    Subspace,
    literals_of,
    select,
)
from boolsteer._dynamics.reachability.closed_sets import ClosedSet
from boolsteer._dynamics.reachability.walks import Walk
from boolsteer._dynamics.spaces.motifs import drivers_of, smallest_motif
from boolsteer._dynamics.spaces.trap_spaces import TrapSpaceFormula


class Hulls:
    def __init__(
        self, circuit: Circuit, phenotype: Function, retained: Literals, budget: Budget, holdable: Literals
    ) -> None:
        self._circuit = circuit
        self._budget = budget
        self.retained = retained
        self._hull = hull = TrapSpaceFormula(circuit, budget, holdable)
        self._candidates = Candidates(circuit, hull.solver, retained, hull.switches)
        hull.only_percolated()
        hull.only_with_inputs_fixed()
        hull.only_not_inside(phenotype)
        for unfixed, present in zip(hull.unfixed, self._candidates.state.has, strict=True):
            hull.solver.add([unfixed, present])
        self._spanning: tuple[State, Subspace | None] = 0, None
        """The last state that lay in no smaller trap space, and its hull."""

    def find(
        self, space: Subspace, held: Held, within: Sequence[ClosedSet] = ()
    ) -> tuple[Subspace, State] | None:
        """A hull inside a trap space, and its candidate; if there is none, the trap space is safe."""
        self._candidates.prefer_high_rank()
        hull = self._hull.find_inside(space, held, *map(self._candidates.inside, within))
        return None if hull is None else (hull, self._candidates.state.read())

    def was_proved(self, space: Subspace, held: Held) -> bool:
        return self._hull.is_known_empty(space, held)

    def apart_from(
        self, minimal: Sequence[Subspace], space: Subspace, held: Held
    ) -> Iterator[tuple[Subspace, State]]:
        """`find`, again and again, for candidates outside some minimal trap spaces."""
        formula = self._hull
        guard = formula.solver.fresh()
        for one in minimal:
            formula.solver.add([-guard, *select(self._candidates.state.lacks, one & ~space)])
        question = [guard, *formula.switches.holding(held), *formula.inside(space)]
        try:
            while (hull := formula.find(question)) is not None:
                yield hull, self._candidates.state.read()
        finally:
            formula.solver.add([-guard])

    def dismiss(self, safe: Premises) -> None:
        """Rule out a trap space, which is safe on these premises."""
        self._candidates.dismiss(safe.unopposed & ~self._circuit.opposite(safe.unopposed), safe)

    def learn(self, walk: Walk, hull: Subspace, held: Held, safe: Sequence[ClosedSet] = ()) -> bool:
        """Whether a walk from the candidate rules it out with this hull. `safe` sets lie in the phenotype."""
        circuit = self._circuit
        for closed in safe:
            if closed.has(walk.state):
                walk.cut_at(closed.has)
                start, _, premises = walk.regress(closed.around(circuit, walk.state))
                self._candidates.dismiss(start, premises.join(closed.premises))
                return True
        self._budget.spend(10 * circuit.size)
        # A trap space that holds a state holds its hull.
        moved = walk.state & ~self._spanning[0] if self._spanning[1] == hull else -1
        trapped = circuit.hull(walk.state, held, doubtful=literals_of(walk.unstable()), enough=moved)
        if trapped == hull or not trapped & moved:
            self._spanning = walk.state, hull
            return self._candidates.outranked(walk)
        motif, context = smallest_motif(circuit, hull, trapped)
        conclusion = self._hull.fixing(motif, context)
        drivers = drivers_of(circuit, motif, context, walk.states[0])
        self._candidates.dismiss(drivers, Premises(motif), conclusion)
        walk.cut_at(lambda state: not drivers & ~state)
        if len(walk.states) > 1:
            start, _, premises = walk.regress(drivers)
            self._candidates.dismiss(start, premises.join(Premises(motif)), conclusion)
        return True

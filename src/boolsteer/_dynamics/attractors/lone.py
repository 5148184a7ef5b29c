"""The proof that a trap space holds just one attractor, and which values that keeps still.

Walks rule out candidates (see `candidates`) until one is left. That lies in the only attractor, so a walk from it shows
what moves. Below, A=1 leaves one attractor, in which P moves. Without it there are two.

>>> from boolsteer._formats.reading import read_model
>>> circuit, budget = Circuit.of(read_model({"A": "A", "P": "A & !P"})), Budget()
>>> lone = LoneAttractor(circuit, "async", Paths(circuit, circuit.functions[0], "async", budget, 0), budget, 0)
>>> circuit.decode(lone.fate(circuit.everything, circuit.encode({"A": 1}), 0)), lone.fate(circuit.everything, 0, 0)
({'A': 1}, None)
"""

from collections.abc import Iterator
from itertools import islice
from random import Random

from boolsteer._dynamics.attractors.candidates import Candidates, retained_literals
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.literals import Held, Literals, State, Subspace, members, select
from boolsteer._dynamics.core.sat import Solver, Switches
from boolsteer._dynamics.reachability.closed_sets import ClosedSet
from boolsteer._dynamics.reachability.paths import Paths
from boolsteer._dynamics.reachability.sweeps import Goal
from boolsteer._dynamics.reachability.walks import Walk
from boolsteer._model.kinds import Update

_STRETCHES = 8
"""Of a random walk, before SAT looks for one."""


class LoneAttractor:
    """That a candidate is outranked is kept for all treatments."""

    def __init__(
        self, circuit: Circuit, update: Update, paths: Paths, budget: Budget, holdable: Literals
    ) -> None:
        self._circuit, self._paths, self._budget, self._random = circuit, paths, budget, Random(0)
        self._update: Update = update
        self._retained = retained_literals(circuit, budget)
        solver = Solver(budget)
        self._candidates = Candidates(circuit, solver, self._retained, Switches(solver, holdable))

    def fate(self, shown: Literals, space: Subspace, held: Held) -> Subspace | None:
        """The shown literals that it holds still. None if there may be several attractors."""
        solver = self._candidates.solver
        guard = solver.fresh()
        try:
            member = self._member(space, held, guard)
        finally:
            solver.add([-guard])
        return (
            None if member is None else (shown & space) | self._still(member, shown & member & ~space, held)
        )

    def _member(self, space: Subspace, held: Held, guard: int) -> State | None:
        """A state that every candidate can reach, unless it can be outranked."""
        candidates, circuit, member = self._candidates, self._circuit, None
        # The highest rank cannot be outranked, so look there first.
        candidates.prefer_high_rank()
        question = [guard, *candidates.switches.holding(held), *select(candidates.state.has, space)]
        while (state := candidates.find(question)) is not None:
            if member is None:
                walk = Walk(circuit, self._update, state, self._budget, held)
                walk.wander(2 * (circuit.size - space.bit_count()), self._random)
                if not candidates.outranked(walk):
                    candidates.dismiss(member := state, unless=[-guard])
            elif not any(self._dismisses(way, member, guard) for way in self._ways(state, member, held)):
                return None
        return member

    def _ways(self, state: State, member: State, held: Held) -> Iterator[Walk]:
        yield from self._paths.by_chance(state, held)
        walk = Walk(self._circuit, self._update, state, self._budget, held)
        walk.approach(member, self._random)
        yield walk
        goal = Goal(outranking=self._retained, sets=(ClosedSet(member, (), Premises()),))
        yield from self._paths.by_sweeps(state, held, goal)
        yield from self._paths.by_chance(state, held, far=True)

    def _dismisses(self, walk: Walk, member: State, guard: int) -> bool:
        if self._candidates.outranked(walk):
            return True
        if walk.cut_at(member.__eq__):
            self._candidates.dismiss(walk.regress(member).start, unless=[-guard])
            return True
        return False

    def _still(self, member: State, still: Subspace, held: Held) -> Subspace:
        """Those of some literals that no walk from the attractor gives up."""
        for walk in islice(self._paths.by_chance(member, held, far=True), _STRETCHES):
            for state in walk.states:
                still &= state
            if not still:
                return 0
        for literal in members(still):
            lost = ClosedSet(1 << (literal ^ 1), (), Premises())
            for way in self._paths.by_all_means(
                member, held, Goal(sets=(lost,)), self._circuit.inside(1 << literal)
            ):
                if isinstance(way, ClosedSet):
                    break
                if any(map(lost.has, way.states)):
                    still ^= 1 << literal
                    break
        return still

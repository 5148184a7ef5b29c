"""Finding a walk to a goal, or a closed set which shows that there is none: the cheap ways first."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from random import Random

from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import ONE, ZERO, Function
from boolsteer._dynamics.core.literals import Held, Literals, State, Subspace
from boolsteer._dynamics.reachability.closed_sets import ClosedSet
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._dynamics.reachability.sweeps import Goal, Sweeps
from boolsteer._dynamics.reachability.walks import Walk, random_state
from boolsteer._model.kinds import Update
lazy from boolsteer._dynamics.reachability.induction import Induction, Invariant, Plan

_FEW, _MANY = (4, 8, 16), (32, 64)
"""Numbers of sweeps."""

_GUIDES = 3
"""So many of the last closed sets are tried as parts of the next."""
_STROLL, _LONG_STROLL = 50, 300
_PLANS = 16
"""So many walks are kept to be replayed."""
_SWEEP_SHARE, _INDUCTION_SHARE = 0.1, 0.02
_NODE_COST = 100
"""Of building one sweep. Many are not built in a turn that is shorter than that takes."""
_MAX_UNROLLED = 300_000
"""Sweeps times the nodes of all rules; this bounds memory."""


class Paths:
    """Under `async` or `general` update. A caller tests each walk that it is given, and may ask for the next."""

    def __init__(
        self, circuit: Circuit, phenotype: Function, update: Update, budget: Budget, holdable: Literals
    ) -> None:
        self._circuit = circuit
        self._phenotype = phenotype
        self._update: Update = update
        self._budget = budget
        self._arguments = (circuit, phenotype, budget, holdable)
        self._sweeps: dict[int, Sweeps] = {}
        self._plans = deque[list[int]](maxlen=_PLANS)
        self._closed: list[ClosedSet] = []
        self._unfinished: tuple[object, Callable[[], Invariant | Plan]] | None = None
        self._nodes = sum(len(function.diagram.nodes) for function in circuit.functions)
        self._random = Random(0)

    def by_chance(self, state: State, held: Held, far: bool = False) -> Iterator[Walk]:
        """One random walk; if `far`, each time a little longer. A short one speaks for a large subspace."""
        # Single steps serve `general` update too, and are much quicker than joint ones.
        walk = Walk(self._circuit, self._update if far else "async", state, self._budget, held)
        return self._wandering(walk, walk.stretches() if far else [_STROLL])

    def nearby(self, state: State, held: Held) -> Iterator[Walk]:
        """`by_chance`, after a few steps too. For goals that are quick to test, and often that near."""
        walk = Walk(self._circuit, "async", state, self._budget, held)
        return self._wandering(walk, [_STROLL // 8, _STROLL])

    def _wandering(self, walk: Walk, stretches: list[int]) -> Iterator[Walk]:
        for steps in stretches:
            walk.wander(steps, self._random)
            yield walk

    def by_replay(self, start: Subspace, held: Held, goal: Goal) -> Iterator[Walk]:
        """The steps that led other states to a goal, and then a long random walk. Both cost less than SAT."""
        state = random_state(self._circuit, start, self._random)
        for plan in list(self._plans):
            walk = Walk(self._circuit, "async", state, self._budget, held)
            walk.follow(plan)
            if self._is_promising(walk, goal):
                self._plans.remove(plan)
                self._plans.appendleft(plan)
                yield walk
        walk = Walk(self._circuit, "async", state, self._budget, held)
        walk.wander(_LONG_STROLL, self._random)
        yield walk

    def _is_promising(self, walk: Walk, goal: Goal) -> bool:
        """Whether it meets a goal that is quick to test."""
        retained = goal.outranking
        return (
            max(map(retained.__and__, walk.states)) > (walk.states[0] & retained)
            or (goal.outside and ZERO in map(self._phenotype.on, walk.states))
            or any(closed.has(walk.state) for closed in goal.sets)
        )

    def by_sweeps(
        self, start: Subspace, held: Held, goal: Goal, counts: Iterable[int] = _FEW
    ) -> Iterator[Walk]:
        for count in counts:
            if count * self._nodes > _MAX_UNROLLED:
                return
            if count not in self._sweeps:
                if count in _MANY and _NODE_COST * count * self._nodes > self._budget.left:
                    return
                self._sweeps[count] = Sweeps(*self._arguments, count)
            walk = None
            with suppress(ProofLimit), self._budget.proof(_SWEEP_SHARE):
                walk = self._sweeps[count].find(start, held, goal)
            if walk:
                self._plans.appendleft(walk.plan())
                yield walk

    def by_all_means(
        self, start: Subspace, held: Held, goal: Goal, kept: Function
    ) -> Iterator[Walk | ClosedSet]:
        """Walks towards a goal, or a closed set around the start on which `kept` is 1.

        The goal must include the states where `kept` is 0. Raises `ProofLimit` when nothing is left to try.
        """
        if kept.on(self._circuit.hull(start, held)) != ONE:
            if goal.outranking:
                yield from self.by_replay(start, held, goal)
            yield from self.by_sweeps(start, held, goal)
        yield from self._by_induction(start, held, kept, _INDUCTION_SHARE)
        yield from self.by_sweeps(start, held, goal, _MANY)
        yield from self.by_chance(random_state(self._circuit, start, self._random), held, far=True)
        yield from self._by_induction(start, held, kept, 1)
        raise ProofLimit

    def enclosing(self, start: Subspace, held: Held) -> list[ClosedSet]:
        """The closed sets found so far that hold a subspace."""
        circuit = self._circuit
        return [
            closed for closed in self._closed if closed.stands(circuit, held) and closed.holds(circuit, start)
        ]

    def _by_induction(
        self, start: Subspace, held: Held, kept: Function, share: float
    ) -> Iterator[Walk | ClosedSet]:
        circuit, budget = self._circuit, self._budget
        residual = Residual(circuit, circuit.hull(start, held), kept)
        first = residual.project(start)
        # Ways of proving take turns, so the same question often comes again.
        if not self._unfinished or self._unfinished[0] != (first, residual.key):
            holes = dict.fromkeys(hole for closed in self._closed[-_GUIDES:] for hole in closed.holes)
            induction = Induction(residual.circuit, residual.phenotype, self._update, first, budget)
            self._unfinished = (first, residual.key), partial(induction.run, map(residual.project, holes))
        try:
            with budget.proof(share):
                found = self._unfinished[1]()
        except ProofLimit:
            return
        self._unfinished = None
        if isinstance(found, Invariant):
            self._closed.append(residual.closed_set(found.holes, held))
            yield self._closed[-1]
            return
        state = random_state(circuit, start | residual.lift(found.start), self._random)
        walk = Walk(circuit, self._update, state, budget, held)
        for move in found.moves:
            walk.set(residual.lift(move))
        yield walk

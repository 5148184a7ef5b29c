"""Synchronous attractors, by SAT over unrolled steps (after Dubrova and Teslenko, 2011).

A state on a cycle has predecessors without end, and any other state has not. So ask for a state with a long
past, follow it, and lengthen the past whenever it turns out to be transient.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "B", "B": "A"}))
>>> sorted(map(len, cycles(circuit, Budget())))
[1, 1, 2]
"""

from collections import deque
from collections.abc import Iterator
from functools import cache
from itertools import islice
from random import Random

from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.function import ONE, Function
from boolsteer._dynamics.core.literals import (
    Held,
    Literals,
    State,
    Subspace,
    members,
    value_of,
    variable_of,
    zeros,
)
from boolsteer._dynamics.core.sat import Solver, StateVariables, Switches
from boolsteer._dynamics.reachability.walks import Walk, random_state
from boolsteer._dynamics.spaces.escape import Escape

_TRIES = 2
_FEWEST_STEPS = 4
_RING_SHARE = 0.05
_PERIODS = (12, 10)
"""Each period up to 6 divides one of these."""


class _Past:
    """States that are reached after a number of steps, inside a trap space that is given by assumptions."""

    def __init__(self, circuit: Circuit, budget: Budget, period: int = 0) -> None:
        """With a `period`, the steps go round in a ring."""
        self._circuit = circuit
        self._budget = budget
        self.solver = Solver(budget)
        self._still = Switches(self.solver, circuit.everything)
        self._last = self._state()
        self.holds = self._first = self._last.has
        self.steps = 0
        self.lengthen(period - 1 if period else _FEWEST_STEPS)
        if period:
            self._require(circuit.real, self._first, self.holds)

    def _state(self) -> StateVariables:
        state = StateVariables(self.solver, self._circuit)
        for literal, holds in enumerate(state.has):
            self.solver.add([-self._still.of(literal)[0], holds])
        self._require(self._circuit.everything ^ self._circuit.real, state.has, state.has)
        return state

    def _require(self, literals: Literals, later: list[int], read: list[int]) -> None:
        for literal in members(literals):
            function = self._circuit.functions[variable_of(literal)]
            self._budget.spend(100 * len(function.nodes))
            self.solver.require(
                [-later[literal], *self._still.of(literal)], function, value_of(literal), read
            )

    def lengthen(self, steps: int = 0) -> None:
        for _ in range(steps or max(self.steps // 2, _FEWEST_STEPS)):
            earlier = self._state().has
            self._require(self._circuit.real, self._first, earlier)
            self._first = earlier
            self.steps += 1

    def next(self, space: Subspace = 0) -> State | None:
        return self._last.read() if self.solver.solve(self._still.holding(space)) else None


def follow(walk: Walk, budget: Budget, seen_on: Literals = -1) -> list[State]:
    """Extend a synchronous walk until it closes a cycle, and return that cycle. Only some variables may count."""
    seen: dict[State, int] = {}
    while (state := walk.state & seen_on) not in seen:
        budget.spend(200 + 2 * state.bit_length())
        seen[state] = len(walk.states) - 1
        walk.step()
    return walk.states[seen[state] : -1]


def cycles(circuit: Circuit, budget: Budget) -> Iterator[list[State]]:
    past = _Past(circuit, budget)
    known: set[State] = set()
    while True:
        with budget.proof():
            state = past.next()
            if state is None:
                return
            cycle = follow(Walk(circuit, "sync", state, budget), budget)
            if cycle[0] in known:
                past.lengthen()
                continue
        known.update(cycle)
        for state in cycle:
            past.solver.add([-past.holds[literal] for literal in members(state)])
        yield cycle


class Offenders:
    """States outside a phenotype that lie on a cycle. One unrolling serves all trap spaces and treatments."""

    def __init__(self, circuit: Circuit, phenotype: Function, budget: Budget) -> None:
        self._circuit, self._phenotype, self._budget = circuit, phenotype, budget
        self._random = Random(0)
        self._known: deque[State] = deque(maxlen=_TRIES)
        self._periods = list(_PERIODS)
        self._past = cache(self._offending_past)

    def _offending_past(self, period: int) -> _Past:
        past = _Past(self._circuit, self._budget, period)
        past.solver.require([], self._phenotype, 0, past.holds)
        return past

    def find(self, space: Subspace, moving: Literals, by_chance: bool = False) -> Subspace | None:
        """On the `moving` variables alone. They must have all that they and the phenotype read in the space.

        `by_chance`, None proves nothing.
        """
        for state in islice(self._starts(space, moving), len(self._known) + 1 if by_chance else None):
            walk = Walk(self._circuit, "sync", space | (state & moving), self._budget, space)
            for recurrent in follow(walk, self._budget):
                if self._phenotype.on(recurrent) != ONE:
                    self._known.appendleft(recurrent)
                    return recurrent
        return None

    def _starts(self, space: Subspace, moving: Literals) -> Iterator[State]:
        """Under a like treatment, the last offenders often offend again."""
        circuit = self._circuit
        for known in (*self._known, 0):
            yield random_state(
                circuit, space | (known & ~circuit.both(circuit.canonical(space))), self._random
            )
        past, has_looked = self._past(0), False
        while True:
            if past.steps > sum(_PERIODS) and not has_looked:
                has_looked = True
                yield from self._on_short_cycles(space, moving)
            if (found := past.next(space)) is None:
                return
            yield found
            past.lengthen()

    def _on_short_cycles(self, space: Subspace, moving: Literals) -> Iterator[State]:
        """A cycle that few states lead to is hard to find by a long past, and most such cycles are short."""
        # What does not count may have another period.
        space |= zeros(len(self._circuit.names)) & ~self._circuit.both(moving | space)
        for period in self._periods.copy():
            try:
                with self._budget.proof(_RING_SHARE):
                    found = self._past(period).next(space)
            except ProofLimit:
                self._periods.remove(period)
                continue
            if found:
                yield found


def cycle_escape(
    circuit: Circuit, phenotype: Function, state: Subspace, held: Held, budget: Budget
) -> Escape:
    """Cut an offending state down to literals that bring themselves back, one round of the cycle later."""
    walk = Walk(circuit, "sync", state, budget, held)
    follow(walk, budget)
    region = new = phenotype.cause(0, state, 0, held)
    premises, traced = Premises(), [0] * len(walk.states)
    while new:
        start, _, more = walk.regress(new, traced)
        premises, new = premises.join(more), start & ~region
        region |= new
    return Escape("attractor", region, premises)

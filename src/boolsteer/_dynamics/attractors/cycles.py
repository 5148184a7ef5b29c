"""Synchronous attractors, by SAT over unrolled steps (after Dubrova and Teslenko, 2011).

A state on a cycle has predecessors without end, and any other state has not. So ask for a state with a long
past, follow it, and lengthen the past whenever it turns out to be transient.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "B", "B": "A"}))
>>> sorted(map(len, cycles(circuit, Budget())))
[1, 1, 2]
"""

from __future__ import annotations

from collections.abc import Iterator

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import ONE, Function
from boolsteer._dynamics.core.literals import Held, State, Subspace, members, value_of, variable_of
from boolsteer._dynamics.core.sat import Solver, StateVariables
from boolsteer._dynamics.reachability.walks import Walk
from boolsteer._dynamics.spaces.escape import Escape


class _Past:
    """States that are reached after a number of steps."""

    def __init__(self, circuit: Circuit, budget: Budget) -> None:
        self._circuit = circuit
        self._budget = budget
        self.solver = Solver(budget)
        self._last = StateVariables(self.solver, circuit)
        self.holds = self._first = self._last.has
        self._steps = 0
        self.lengthen()

    def lengthen(self) -> None:
        for _ in range(max(self._steps // 2, 4)):
            earlier = StateVariables(self.solver, self._circuit).has
            for literal, later in enumerate(self._first):
                function = self._circuit.functions[variable_of(literal)]
                self._budget.spend(100 * len(function.nodes))
                self.solver.require([-later], function, value_of(literal), earlier)
            self._first = earlier
            self._steps += 1

    def next(self) -> State | None:
        return self._last.read() if self.solver.solve() else None


def follow(walk: Walk, budget: Budget) -> list[State]:
    """Extend a synchronous walk until it closes a cycle, and return that cycle."""
    seen: dict[State, int] = {}
    while walk.state not in seen:
        budget.spend(200 + 2 * walk.state.bit_length())
        seen[walk.state] = len(walk.states) - 1
        walk.flip(walk.unstable())
    return walk.states[seen[walk.state] : -1]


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


def offending_state(circuit: Circuit, phenotype: Function, budget: Budget) -> State | None:
    """A state outside the phenotype that lies on a cycle."""
    past = _Past(circuit, budget)
    past.solver.require([], phenotype, 0, past.holds)
    while (state := past.next()) is not None:
        for recurrent in follow(Walk(circuit, "sync", state, budget), budget):
            if phenotype.on(recurrent) != ONE:
                return recurrent
        past.lengthen()
    return None


def cycle_escape(
    circuit: Circuit, phenotype: Function, state: Subspace, held: Held, budget: Budget
) -> Escape:
    """Cut an offending state down to literals that bring themselves back, one round of the cycle later."""
    walk = Walk(circuit, "sync", state, budget, held)
    follow(walk, budget)
    region = phenotype.cause(0, state, 0, held)
    while True:
        start, _, premises = walk.regress(region)
        if not start & ~region:
            return Escape("attractor", region, premises)
        region |= start

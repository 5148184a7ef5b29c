"""Asynchronous walks to a goal, found by SAT (bounded model checking).

A *sweep* visits the variables in one fixed order, regulators first where the cycles allow, and may update
each or leave it. A few sweeps cover walks of hundreds of steps, among them those that chance would never
find. That no walk is found proves nothing.
"""

from functools import cached_property
from typing import NamedTuple

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.components import finishing_order
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import Held, Literals, Subspace, members, select, value_of, variable_of
from boolsteer._dynamics.core.sat import StateVariables
from boolsteer._dynamics.reachability.closed_sets import ClosedSet
from boolsteer._dynamics.reachability.walks import Walk
from boolsteer._dynamics.spaces.trap_spaces import TrapSpaceFormula


class Goal(NamedTuple):
    """A walk may end in a state that is any of these."""

    outside: bool = False
    """Outside the phenotype."""
    doomed: bool = False
    """In a trap space that lies outside the phenotype."""
    beyond: Subspace | None = None
    """In a trap space that fixes a literal which this subspace does not."""
    outranking: Literals = 0
    """Of a higher rank than the first state, by these retained literals (see `candidates`)."""
    sets: tuple[ClosedSet, ...] = ()
    """In one of these."""


class Sweeps:
    """One solver for all treatments, starts and goals."""

    def __init__(
        self, circuit: Circuit, phenotype: Function, budget: Budget, holdable: Literals, count: int
    ) -> None:
        self._circuit = circuit
        self._phenotype = phenotype
        self._budget = budget
        self._trap = TrapSpaceFormula(circuit, budget, holdable)
        self._solver = solver = self._trap.solver
        self._order = [v for v in reversed(finishing_order(circuit.successors)) if v < len(circuit.names)]
        self._states = [StateVariables(solver, circuit) for _ in range(count + 1)]
        self._last = self._states[-1]
        for before, after in zip(self._states, self._states[1:], strict=False):
            self._sweep(before, after)
        for state in self._states if circuit.wired else ():
            self._connect_wires(state)
        for unfixed, present in zip(self._trap.unfixed, self._last.has, strict=True):
            solver.add([unfixed, present])
        self._names: dict[object, int] = {}

    def _sweep(self, before: StateVariables, after: StateVariables) -> None:
        circuit, solver, switches = self._circuit, self._solver, self._trap.switches
        now = before.has.copy()
        for variable in self._order:
            for literal in (2 * variable, 2 * variable + 1):
                unmoved = [before.has[literal], after.lacks[literal]]
                solver.require(unmoved, circuit.functions[variable], value_of(literal), now)
                for switch in switches.of(literal ^ 1):
                    solver.add([*unmoved, -switch])
            for shown in (variable, *(w for w in circuit.successors[variable] if w >= len(circuit.names))):
                now[2 * shown : 2 * shown + 2] = after.has[2 * shown : 2 * shown + 2]

    def _connect_wires(self, state: StateVariables) -> None:
        for literal in members(self._circuit.everything ^ self._circuit.real):
            switch = self._trap.switches.of(literal)
            function = self._circuit.functions[variable_of(literal)]
            self._solver.require([state.lacks[literal], *switch], function, value_of(literal), state.has)
            for on in switch:
                self._solver.add([-on, state.has[literal]])

    def find(self, start: Subspace, held: Held, goal: Goal) -> Walk | None:
        """A walk from a state of a subspace."""
        solver = self._solver
        question = self._trap.switches.holding(held) + select(self._states[0].has, start) + self._ask(goal)
        # Of all walks, one in which little moves.
        for state in self._states[1:]:
            solver.prefer(select(state.has, start))
        if not solver.solve(question):
            return None
        model = solver.model()
        walk = Walk(self._circuit, "async", self._states[0].read(model), self._budget, held)
        for state in self._states[1:]:
            changed = {literal >> 1 for literal in members(state.read(model) & ~walk.state)}
            for variable in filter(changed.__contains__, self._order):
                walk.flip([variable])
        return walk

    def _ask(self, goal: Goal) -> list[int]:
        ways = [self._inside(closed) for closed in goal.sets]
        question = []
        if goal.outside:
            ways.append(self._outside)
        if goal.doomed:
            ways.append(self._doomed)
        if goal.outranking:
            ways.append(self._outranking(goal.outranking))
        if goal.beyond is not None:
            trapped, stale = self._trapped
            ways.append(trapped)
            question += select(stale, goal.beyond)
        if (key := tuple(ways)) not in self._names:
            self._names[key] = self._solver.fresh()
            self._solver.add([-self._names[key], *ways])
        return [*question, self._names[key]]

    @cached_property
    def _outside(self) -> int:
        name = self._solver.fresh()
        self._solver.require([-name], self._phenotype, 0, self._last.has)
        return name

    @cached_property
    def _doomed(self) -> int:
        return self._trap.constant(self._phenotype, 0)

    @cached_property
    def _trapped(self) -> tuple[int, list[int]]:
        """That the trap space fixes a literal that counts; and for each literal, that it does not count."""
        solver = self._solver
        name, counting = solver.fresh(), solver.block(2 * self._circuit.size)
        solver.add([-name, *counting])
        for counts, fixed in zip(counting, self._trap.fixed, strict=True):
            solver.add([-counts, fixed])
        return name, [-counts for counts in counting]

    def _outranking(self, retained: Literals) -> int:
        if retained not in self._names:
            solver, first, last = self._solver, self._states[0], self._last
            higher = solver.fresh()
            solver.add([-higher])
            for literal in members(retained):
                # Higher on the digits up to this one: no lower here, and higher here or before.
                below, higher = higher, solver.fresh()
                solver.add([-higher, first.lacks[literal], last.has[literal]])
                solver.add([-higher, below, first.lacks[literal]])
                solver.add([-higher, below, last.has[literal]])
            self._names[retained] = higher
        return self._names[retained]

    def _inside(self, closed: ClosedSet) -> int:
        if closed not in self._names:
            self._names[closed] = closed.assumption(self._solver, self._last)
        return self._names[closed]

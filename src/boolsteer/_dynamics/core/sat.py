"""An incremental SAT solver that can be stopped, and the variables that stand for states and treatments.

Clauses are only ever added. What differs between questions goes into assumptions, so one solver serves all
treatments and keeps what it has learnt. After a refutation, the *core* names the assumptions that mattered.

>>> solver = Solver(Budget())
>>> a, b, c = solver.block(3)
>>> _ = solver.add([-a, b])
>>> solver.solve([a]), solver.solve([a, c, -b]), sorted(solver.core()) == [-b, a]
(True, False, True)
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from itertools import repeat
from operator import gt

import pysolvers

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import (
    Bits,
    Held,
    Literals,
    State,
    Subspace,
    collect,
    from_flags,
    members,
)
from boolsteer._dynamics.core.watchdog import watchdog

_SLICE = 300_000
"""Propagations in one native call, some hundredths of a second; Ctrl-C and the clock act between calls."""

_NEGATED = bytes.maketrans(b"\0\1", b"\1\0")


class Solver:
    """MiniSat: the queries are many and easy, so the cost of a call matters more than strength.

    This calls PySAT's extension module, since importing its wrappers is a sixth of a small question's time.
    """

    def __init__(self, budget: Budget) -> None:
        self._native = native = pysolvers.minisat22_new()
        self._budget = budget
        self.variables = 0
        self._model: list[int] | None = None
        self.add: Callable[[Sequence[int]], object] = partial(pysolvers.minisat22_add_cl, native)
        self.prefer: Callable[[Sequence[int]], object] = partial(pysolvers.minisat22_setphases, native)

    def __del__(self) -> None:
        pysolvers.minisat22_del(self._native)

    def fresh(self) -> int:
        self.variables += 1
        return self.variables

    def block(self, count: int) -> range:
        first = self.variables + 1
        self.variables += count
        # Mentioning the last one makes the solver report on all of them.
        if count:
            self.add([self.variables, -self.variables])
        return range(first, first + count)

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        self._budget.spend(self.variables)
        while (answer := self.solve_briefly(assumptions)) is None:
            pass
        return answer

    def solve_briefly(self, assumptions: Sequence[int]) -> bool | None:
        """None if one slice does not settle it. The next call builds on what this one has learnt."""
        if (answer := self._slice(assumptions)) is None:
            pysolvers.minisat22_clearint(self._native)
            self._budget.spend(_SLICE)
        return answer

    @property
    def propagations(self) -> int:
        return int(pysolvers.minisat22_acc_stats(self._native)["propagations"])

    def _slice(self, assumptions: Sequence[int]) -> bool | None:
        """Counting propagations ends a slice at the same point on every run. It cannot be relied on: on
        Windows, PySAT reads the count into half of an uninitialised number. So a watchdog stands behind it.
        """
        pysolvers.minisat22_pbudget(self._native, _SLICE)
        self._model = None
        call = object()
        try:
            watchdog.running[call] = self._interrupt
            watchdog.wake()
            # Not as the main thread, and as if to be interrupted: else it takes over SIGINT and jumps out.
            answer: bool | None = pysolvers.minisat22_solve_lim(self._native, assumptions, 0, 1)
        finally:
            watchdog.running.pop(call, None)
        return answer

    def _interrupt(self) -> None:
        """A method, so that the watchdog's reference to it keeps the native solver alive."""
        pysolvers.minisat22_interrupt(self._native)

    def core(self) -> list[int]:
        """The assumptions that the last refutation needed."""
        return pysolvers.minisat22_core(self._native) or []

    def decide_first(self, priorities: dict[int, float]) -> None:
        """Branch on these variables before any other, the highest priority first."""
        pysolvers.minisat22_setacts(self._native, priorities)

    def model(self) -> list[int]:
        if self._model is None:
            self._model = pysolvers.minisat22_model(self._native) or []
        return self._model

    def read(self, block: range) -> Bits:
        """The true variables of a block, as bits."""
        return from_flags(_truths(self.model(), block))

    def require(
        self, unless: list[int], function: Function, value: int, holds: Sequence[int], loosely: bool = False
    ) -> None:
        """Add: one of `unless` is true, or the function has `value`.

        `holds[literal]` says that a literal holds. If that is so for at most one literal of a variable, the
        function must be constant on that subspace. `loosely`, it may be so for both, and some of those
        literals must force the value.
        """
        self._budget.spend()
        helpers, root, inner = function.clauses(value, loosely)
        table = [holds[literal] for literal in function.literals]
        if helpers:
            first = self.variables + 1
            self.variables += helpers
            table += *range(first, first + helpers), *range(1 - first - helpers, 1 - first)
        add = self.add
        for pick in root:
            add([*unless, *pick(table)])
        for pick in inner:
            add(pick(table))


class StateVariables:
    """A whole state in a solver, of those that exist. `has` and `lacks` give the solver's literal for each of ours."""

    def __init__(self, solver: Solver, circuit: Circuit) -> None:
        self._solver = solver
        self._block = block = solver.block(circuit.size)
        self.has = [literal for variable in block for literal in (-variable, variable)]
        self.lacks = [-literal for literal in self.has]
        for below, above in circuit.rungs:
            solver.add([block[below], -block[above]])
        for literal in members(circuit.pinned):
            solver.add([self.has[literal]])

    def read(self, model: Sequence[int] | None = None) -> State:
        """The state in a model; by default, in the solver's last."""
        ones = _truths(model or self._solver.model(), self._block)
        both = bytearray(2 * len(ones))
        both[::2], both[1::2] = ones.translate(_NEGATED), ones
        return from_flags(both)

    def among(self, core: Iterable[int]) -> Subspace:
        """The literals that a core says the state has."""
        block = self._block
        return collect(2 * (abs(a) - block.start) + (a > 0) for a in core if abs(a) in block)


def _truths(model: Sequence[int], block: range) -> bytes:
    return bytes(map(gt, model[block.start - 1 : block.stop - 1], repeat(0)))


class Switches:
    """A solver variable for each literal that a treatment may hold, which excuses it from its rule."""

    def __init__(self, solver: Solver, holdable: Literals) -> None:
        self._holdable = holdable
        self._literals = members(holdable)
        self._block = solver.block(len(self._literals))
        self._variables = dict(zip(self._literals, self._block, strict=True))
        self._all_off = [-variable for variable in self._block]

    def of(self, literal: int) -> list[int]:
        return [self._variables[literal]] if literal in self._variables else []

    def any_on(self, literals: Literals) -> list[int]:
        return [self._variables[literal] for literal in members(literals & self._holdable)]

    def holding(self, held: Held) -> list[int]:
        """Assumptions that turn on the switches of a treatment, and no other."""
        assumptions = self._all_off.copy()
        for literal in members(held):
            assumptions[self._variables[literal] - self._block.start] *= -1
        return assumptions

    def among(self, core: Sequence[int]) -> tuple[Held, Literals]:
        """The literals that a core takes to be held, and those that it takes not to be."""
        once = set(core)
        return sum(map(self._on.get, once, repeat(0))), sum(map(self._off.get, once, repeat(0)))

    @cached_property
    def _on(self) -> dict[int, Literals]:
        return {variable: 1 << literal for literal, variable in self._variables.items()}

    @cached_property
    def _off(self) -> dict[int, Literals]:
        return {-variable: bit for variable, bit in self._on.items()}

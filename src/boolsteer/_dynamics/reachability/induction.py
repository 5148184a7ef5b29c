"""Whether a function can come to be 0 from given states, by IC3 (Bradley, 2011).

*Frame* k excludes subspaces that cannot be reached in k steps. A subspace in which the function is 0 is traced
back step by step, either to the start or until a frame has no step into it. It is then widened, and excluded.
Once two frames are equal, no step leaves them. This often needs only a few subspaces where a BDD of all
reachable states is out of the question. The set is checked afresh before it is returned.

Below, A and B take turns and are never on together, though no trap space says so.

>>> from boolsteer._formats.reading import read_model
>>> network = read_model({"A": "T & !B", "B": "!T & !A", "T": "!T", "Apart": "!A | !B"})
>>> circuit = Circuit.of(network)
>>> apart = circuit.functions[circuit.index["Apart"]]
>>> proof = Induction(circuit, apart, "async", circuit.encode({"A": 0}), Budget()).run()
>>> [circuit.decode(hole) for hole in proof.holes]
[{'A': 1, 'B': 1}]
"""

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import Subspace, lowest, members, select, value_of, variable_of
from boolsteer._dynamics.core.sat import Solver, StateVariables
from boolsteer._errors import InternalError
from boolsteer._model.kinds import Update

_QUERY_COST = 1_000
_GROWTH = 5


class Invariant(NamedTuple):
    """The states outside these subspaces include the start, cannot be left, and keep the function at 1."""

    holes: tuple[Subspace, ...]


class Plan(NamedTuple):
    """From any state of `start`, setting the literals of each move in turn makes the function 0."""

    start: Subspace
    moves: tuple[Subspace, ...]


class _Step:
    """Two states, one step apart."""

    def __init__(self, circuit: Circuit, kept: Function, update: Update, budget: Budget) -> None:
        self._budget = budget
        self.solver = solver = Solver(budget)
        self.now, self.later = now, later = [StateVariables(solver, circuit) for _ in range(2)]
        self.violated = solver.fresh()
        solver.require([-self.violated], kept, 0, now.has)
        moved_before = solver.fresh()
        for variable, function in enumerate(circuit.functions):
            moved = solver.fresh()
            solver.add([-moved_before, moved])
            for literal in (2 * variable, 2 * variable + 1):
                unmoved = [now.has[literal], later.lacks[literal]]
                solver.require(unmoved, function, value_of(literal), now.has)
                if update == "async":
                    solver.add([*unmoved, moved])
                    solver.add([*unmoved, -moved_before])
            moved_before = moved

    def exclusion(self, space: Subspace, name: int | None = None) -> int:
        """An assumption that the first state is not in a subspace."""
        name = name or self.solver.fresh()
        self.solver.add([-name, *select(self.now.lacks, space)])
        return name

    def solve(self, assumptions: list[int]) -> bool:
        self._budget.spend(_QUERY_COST)
        return self.solver.solve(assumptions)


class Induction:
    """For a circuit without wires, under `async` or `general` update."""

    def __init__(
        self, circuit: Circuit, kept: Function, update: Update, start: Subspace, budget: Budget
    ) -> None:
        self._arguments = (circuit, kept, update, budget)
        self._circuit = circuit
        self._kept = kept
        self._start, self._apart = start, circuit.opposite(start)
        # A subspace is listed only in the last frame that excludes it.
        self._frames: list[list[Subspace]] = [[]]
        self._renew()

    def _renew(self) -> None:
        """Each question leaves a variable behind in the solver, and makes the next slower."""
        self._step = step = _Step(*self._arguments)
        self._at_start = select(step.now.has, self._start)
        self._names = [step.solver.fresh() for _ in self._frames]
        for name, frame in zip(self._names, self._frames, strict=True):
            for hole in frame:
                step.exclusion(hole, name)
        self._full = _GROWTH * step.solver.variables

    def run(self, guesses: Iterable[Subspace] = ()) -> Invariant | Plan:
        """`guesses` are subspaces that may well be out of reach. After a `ProofLimit`, another call goes on."""
        while True:
            top = len(self._frames) - 1
            while self._step.solve([*self._frame(top), self._step.violated]):
                if plan := self._block(Plan(self._kept.cause(0, self._step.now.read()), ()), top):
                    return plan
            self._frames.append([])
            self._names.append(self._step.solver.fresh())
            for hole in () if top else guesses:
                if hole & self._apart:
                    self._push(hole, 0)
            for level in range(1, top + 1):
                for hole in self._frames[level].copy():
                    self._push(hole, level)
                if not self._frames[level]:
                    return self._checked([hole for frame in self._frames[level:] for hole in frame])

    def _push(self, hole: Subspace, level: int) -> None:
        """Exclude it from the next frame, if no step leads there."""
        if not self._step.solve([*self._frame(level), *select(self._step.later.has, hole)]):
            self._exclude(hole, level + 1)

    def _frame(self, level: int) -> list[int]:
        return self._names[level:] if level else self._at_start

    def _block(self, plan: Plan, top: int) -> Plan | None:
        """Exclude the plan's start from a frame, or extend the plan back to the start."""
        order = count(0, -1)
        queue = [(top, next(order), plan)]
        while queue:
            level, _, plan = heappop(queue)
            if not plan.start & self._apart:
                return plan
            hole = self._unreached(plan.start, level)
            if hole is None:
                heappush(queue, (level, next(order), plan))
                heappush(queue, (level - 1, next(order), self._extended(plan)))
                continue
            for literal in members(hole):
                wider = hole & ~(1 << literal)
                if wider != hole and wider & self._apart:
                    hole = self._unreached(wider, level) or hole
            while level < top and self._unreached(hole, level + 1):
                level += 1
            self._exclude(hole, level)
            if level < top:
                heappush(queue, (level + 1, next(order), plan))
        return None

    def _unreached(self, space: Subspace, level: int) -> Subspace | None:
        """A subspace around `space` that no step from the frame before enters; else the solver has a step."""
        if self._step.solver.variables > self._full:
            self._renew()
        step = self._step
        outside = step.exclusion(space)
        entered = step.solve([*self._frame(level - 1), outside, *select(step.later.has, space)])
        needed = 0 if entered else step.later.among(step.solver.core())
        step.solver.add([-outside])
        if entered:
            return None
        apart = space & self._apart
        return needed if needed & apart else needed | lowest(apart)

    def _extended(self, plan: Plan) -> Plan:
        before = self._step.now.read()
        move = plan.start & ~before
        start = plan.start ^ move
        for literal in members(move):
            start |= self._circuit.functions[variable_of(literal)].cause(value_of(literal), before, start)
        return Plan(start, (move, *plan.moves))

    def _exclude(self, hole: Subspace, level: int) -> None:
        for frame in self._frames[: level + 1]:
            frame[:] = [other for other in frame if hole & ~other]
        self._frames[level].append(hole)
        self._step.exclusion(hole, self._names[level])

    def _checked(self, holes: list[Subspace]) -> Invariant:
        """Prove the invariant with a new solver, and keep only the subspaces which that needs."""
        step = _Step(*self._arguments)
        names = {step.exclusion(hole): hole for hole in sorted(holes, key=int.bit_count)}
        needed: list[int] = []
        claims = [[step.violated]]
        for claim in claims:
            if step.solve([*claim, *needed, *names]):
                raise InternalError("a set of states that was found closed can be left")
            fresh = [name for name in step.solver.core() if name in names and name not in needed]
            needed += fresh
            claims += [select(step.later.has, names[name]) for name in fresh]
        if not all(names[name] & self._apart for name in needed):
            raise InternalError("a set of states that was built around a start does not hold it")
        return Invariant(tuple(names[name] for name in needed))

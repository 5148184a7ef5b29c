"""Large sets that escape all nogoods, by SAT (core-guided search, after Morgado, Dodaro and Marques-Silva, 2014).

Branching multiplies the work for parts of a network that have nothing to do with each other. This adds it up.
It assumes that no agent is taken. A refutation, the *core*, names assumptions of which one must go. So those are
replaced by "at most one of them goes", which allows sets that are larger by one.
Without it, the benchmark's whole attractors of models 041 and 144 run out of time.

>>> nogoods = [Nogood(0, 0b00001), Nogood(0, 0b10100), Nogood(0b00100, 0)]
>>> [members(found) for found in Cores([0] * 5, Branch(0, 0b10101), nogoods, Budget()).survivors(2) if found]
[[0, 4]]
"""

from collections.abc import Generator, Iterator, Sequence

from boolsteer._control.nogood import AgentSet, Branch, Nogood
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.literals import has, members, select
from boolsteer._dynamics.core.sat import Solver
from boolsteer._errors import InternalError

_WORK_A_SURVIVOR = 3_000
"""In propagations: it has to be judged."""


class Cores:
    def __init__(
        self, conflicts: Sequence[AgentSet], branch: Branch, nogoods: list[Nogood], budget: Budget
    ) -> None:
        """The list of nogoods may go on growing."""
        self._solver = solver = Solver(budget)
        self._taken = taken = solver.block(len(conflicts))
        self._branch, self._nogoods, self._heard = branch, nogoods, 0
        self._survivors = 0
        for number, variable in enumerate(taken):
            if has(branch.free, number):
                for other in select(taken, conflicts[number]):
                    solver.add([-variable, -other])
            else:
                solver.add([variable if has(branch.chosen, number) else -variable])

    @property
    def work(self) -> int:
        return self._solver.propagations + _WORK_A_SURVIVOR * self._survivors

    def has_survivor(self) -> bool:
        """Of any size."""
        self._hear()
        return self._solver.solve()

    def survivors(self, size: int) -> Iterator[AgentSet | None]:
        """Every smaller set must be ruled out. Each None is a chance to pause."""
        solver, room = self._solver, size - self._branch.chosen.bit_count()
        # For each thing that is assumed false, what is to be assumed false in its place, one after the other.
        denied: dict[int, list[int]] = {variable: [] for variable in select(self._taken, self._branch.free)}
        for _ in range(room):
            if (core := (yield from self._core(list(denied)))) is None:
                raise InternalError("the search has passed over a set")
            for variable in core.copy():
                if variable in core:
                    smaller = yield from self._core([one for one in core if one != variable])
                    core = core if smaller is None else smaller
            if not core:
                return
            solver.add(core)
            for series in [*map(denied.pop, core), self._counts(core, room + 1)[1:]]:
                if series:
                    denied[series[0]] = series[1:]
        while (yield from self._core(list(denied))) is None:
            found = solver.read(self._taken)
            solver.add([-variable for variable in select(self._taken, found)])
            self._survivors += 1
            yield found

    def _core(self, denied: list[int]) -> Generator[None, None, list[int] | None]:
        """Some of these that cannot all be false; None if all can."""
        answer = None
        while answer is None:
            yield None
            self._hear()
            answer = self._solver.solve_briefly([-variable for variable in denied])
        return None if answer else [abs(one) for one in self._solver.core()]

    def _hear(self) -> None:
        taken, possible = self._taken, self._branch.chosen | self._branch.free
        for required, breakers in self._nogoods[self._heard :]:
            self._solver.add([*(-taken[m] for m in members(required)), *select(taken, breakers & possible)])
        self._heard = len(self._nogoods)

    def _counts(self, variables: list[int], most: int) -> list[int]:
        """Variables that are true if at least one, two, three … of these are (a *totalizer*)."""
        if len(variables) == 1:
            return variables
        half, solver = len(variables) // 2, self._solver
        left, right = self._counts(variables[:half], most), self._counts(variables[half:], most)
        counts = list(solver.block(min(len(variables), most)))
        for some, one in enumerate([0, *left]):
            for more, other in enumerate([0, *right]):
                if 0 < some + more <= len(counts):
                    solver.add([*(-known for known in (one, other) if known), counts[some + more - 1]])
        return counts

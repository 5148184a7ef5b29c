"""Explicit trajectories, and the subspaces from which the same updates do the same.

A walk is traced back from its goal: a step that the goal needs is replaced by the few literals that allow it,
and any other step is dropped. Under `async` a variable may always wait, so the steps that are left work from
every state with the literals that remain.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "A", "B": "A", "C": "!C"}))
>>> walk = Walk(circuit, "async", circuit.encode({"A": 1, "B": 0, "C": 0}), Budget())
>>> walk.set(circuit.encode({"C": 1})), walk.set(circuit.encode({"B": 1}))
(None, None)
>>> circuit.decode(walk.regress(circuit.encode({"B": 1})).start)
{'A': 1}
"""

from collections.abc import Callable
from functools import cached_property, reduce
from itertools import pairwise
from operator import getitem, or_
from random import Random
from typing import NamedTuple

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit, Premises, Trail
from boolsteer._dynamics.core.function import Images
from boolsteer._dynamics.core.literals import Held, Literals, State, Subspace, collect, members, select
from boolsteer._model.kinds import Update

_STEP_COST = 40
_BETWEEN_JOINT = 4
"""Single steps, under `general` update."""
_LONG = 20
"""Steps of a synchronous walk."""
PATIENCE = 60
"""About how many steps a walk may take for each variable."""


class Regression(NamedTuple):
    """From any state with the literals of `start`, steps that set those of `moved` reach the goal."""

    start: Subspace
    moved: Literals
    premises: Premises


class Walk:
    """A trajectory under a treatment. A synchronous one may leave out variables that the rest ignore."""

    def __init__(
        self, circuit: Circuit, update: Update, state: State, budget: Budget, held: Held = 0
    ) -> None:
        self._circuit = circuit
        self._update = update
        self._budget = budget
        self._held = held
        self._unheld = ~circuit.both(held)
        self._movable = state & circuit.real & self._unheld
        self._size = self._movable.bit_count()
        self._movable = circuit.both(self._movable)
        self.states = [circuit.overwrite(state, held)]
        self._seen: State | None = None
        self._lost: Literals = 0

    @property
    def state(self) -> State:
        return self.states[-1]

    def unstable(self) -> list[int]:
        return [literal >> 1 for literal in members(self._unstable())]

    def _unstable(self) -> Literals:
        """The literals that their rules give up. Only rules that read a change since the last call are asked."""
        state, doubtful = self.states[-1], self._movable
        if self._seen is not None and (changed := state & ~self._seen).bit_count() * 4 <= self._size:
            doubtful &= reduce(or_, [self._circuit.touched[literal >> 1] for literal in members(changed)], 0)
        asked, images, masks = members(state & doubtful), self._circuit.images, self._circuit.read_by
        given = sum([images[literal][state & masks[literal]] for literal in asked])
        lost = (self._lost & ~doubtful) | (state & doubtful & ~given)
        self._seen, self._lost = state, lost
        return lost

    def flip(self, variables: list[int]) -> None:
        state, flips = self.states[-1], self._circuit.flips
        for variable in variables:
            state ^= flips[variable] & self._unheld
        self.states.append(state)

    def step(self) -> None:
        """Update all variables at once."""
        state, (masks, images) = self.states[-1], self._rules
        after = sum(map(getitem, images, map(state.__and__, masks), strict=True))
        if self._circuit.wired:
            self.flip([literal >> 1 for literal in members(after & ~state)])
        else:
            self.states.append((state & ~self._movable) | after)

    @cached_property
    def _rules(self) -> tuple[list[Literals], list[Images]]:
        movable = self._movable & (self._circuit.everything // 3)
        return select(self._circuit.read_by, movable), select(self._circuit.images, movable)

    def set(self, literals: Subspace) -> None:
        """Take the step that brings these literals about, unless they hold."""
        if missing := literals & ~self.state:
            self.flip([literal >> 1 for literal in members(missing)])

    def plan(self) -> list[int]:
        """The literals that it sets, in order."""
        real = self._circuit.real
        return [literal for one, after in pairwise(self.states) for literal in members(after & ~one & real)]

    def follow(self, plan: list[int]) -> None:
        """Set each of these literals in turn, if its rule then allows it."""
        circuit, states, state = self._circuit, self.states, self.states[-1]
        images, masks, flips, unheld = circuit.images, circuit.read_by, circuit.flips, self._unheld
        for literal in plan:
            image = images[literal][state & masks[literal]]
            if image == (1 << literal) and image & unheld & ~state:
                states.append(state := state ^ (flips[literal >> 1] & unheld))
        self._budget.spend(10 * len(plan))

    def wander(self, steps: int, random: Random) -> None:
        """Take random steps, unless the state is stable."""
        if self._update == "async":
            self._stroll(steps, random)
            return
        between = _BETWEEN_JOINT * (self._update == "general")
        for _ in range(0, steps, between + 1):
            if not (unstable := self.unstable()):
                break
            self._budget.spend(4 * self._size)
            self.flip([v for v in unstable if not between or random.random() < 0.7] or unstable)
            if between:
                self._stroll(between, random)

    def _stroll(self, steps: int, random: Random, goal: Literals = 0) -> None:
        """Asynchronous steps. Those that gain a literal of `goal` come first, and none gives one up."""
        circuit, states, chance, state = self._circuit, self.states, random.random, self.states[-1]
        images, masks, readers, flips = circuit.images, circuit.read_by, circuit.readers, circuit.flips
        unheld, first = self._unheld, len(states)
        # A variable whose rule may disagree waits in one of two pools. The rule is asked only once it is drawn.
        others, gaining = pools = list[int](), list[int]()
        is_wanted = circuit.marks(goal)
        is_idle = circuit.marks(self._movable & ~circuit.both(goal & state))
        doubtful = [literal >> 1 for literal in members(self._unstable())]
        while True:
            for variable in doubtful:
                if is_idle[variable]:
                    is_idle[variable] = 0
                    pools[is_wanted[variable]].append(variable)
            if not steps or not (pool := gaining or others):
                break
            variable, pool[place] = pool[place := int(chance() * len(pool))], pool[-1]
            pool.pop()
            is_idle[variable], doubtful = 1, []
            if not (image := images[2 * variable][state & masks[2 * variable]]) & state:
                states.append(state := state ^ (flips[variable] & unheld))
                steps, doubtful = steps - 1, readers[variable]
                if image & goal:
                    is_idle[variable] = 0
                    if not goal & ~state:
                        break
        self._budget.spend(_STEP_COST * (len(states) - first) + self._size)

    def stretches(self, patience: int = PATIENCE) -> list[int]:
        """Numbers of steps to wander: few at first, since a short walk speaks for a large subspace."""
        return [0, *(1 << power for power in range(2, (patience * self._circuit.size).bit_length()))]

    def descend(
        self, enough: Callable[[Subspace], object], random: Random, patience: int = PATIENCE
    ) -> Subspace:
        """Wander into ever smaller trap spaces until one is enough, or patience ends, and return the last."""
        for steps in self.stretches(patience):
            self.wander(steps, random)
            if enough(space := self.settle()):
                break
        return space

    def approach(self, goal: Literals, random: Random) -> None:
        """Take asynchronous steps that give up no literal of `goal`, each variable a few times at most."""
        if goal & ~self.state:
            self._stroll(3 * self._size, random, goal)

    def settle(self) -> Subspace:
        """Walk into the percolation of the current state's hull, and return that trap space."""
        trail: Trail = []
        circuit = self._circuit
        self._budget.spend(10 * circuit.size)
        space = circuit.percolate(
            circuit.hull(self.state, self._held, doubtful=self._unstable()), trail=trail
        )
        for literal, _ in trail:
            if not (self.state >> literal) & 1:
                if self._update == "sync":
                    self.step()
                else:
                    self.flip([literal >> 1])
        return space

    def cut_at(self, wanted: Callable[[State], object]) -> bool:
        """End the walk at its first wanted state, if it has one."""
        for step, state in enumerate(self.states):
            if wanted(state):
                del self.states[step + 1 :]
                return True
        return False

    def trim(self, goal: Subspace) -> Subspace:
        """Drop the asynchronous steps that some literals of the last state do not need.

        Gives what the first must have.
        """
        circuit, held, moves = self._circuit, self._held, []
        for before in reversed(self.states[:-1]):
            if taken := members(goal & ~before):
                goal &= before
                for literal in taken:
                    cube = circuit.functions[literal >> 1].cause(literal & 1, before, goal | held)
                    goal |= circuit.unwire(cube, held).unopposed & circuit.real
                moves.append(collect(taken))
        del self.states[1:]
        for move in reversed(moves):
            self.set(move)
        return goal

    def regress(self, goal: Subspace, traced: list[Literals] | None = None) -> Regression:
        """Trace back the literals of `goal`, which the last state has.

        `traced` keeps for each synchronous step what earlier calls have dealt with, and is not traced again.
        """
        circuit, held = self._circuit, self._held
        goal &= circuit.real
        used, required, moved = goal, 0, 0
        self._budget.spend(_STEP_COST * len(self.states))
        for step in range(len(self.states) - 1, 0, -1):
            before = self.states[step - 1]
            if self._update == "sync":
                if step > _LONG and 2 * (goal & ~held).bit_count() > self._size:
                    # So many steps back, hardly anything could be spared.
                    used = reduce(or_, self.states[: step + 1], used)
                    if traced:
                        traced[: step + 1] = [-1] * (step + 1)
                    return Regression(self.states[0] & circuit.real, used, Premises(used, held))
                # Every variable is updated, so none keeps its value without a reason.
                required |= goal & held
                taken, goal = goal & ~held, 0
                if traced:
                    if not (taken := taken & ~traced[step]):
                        break
                    traced[step] |= taken
            else:
                taken = goal & ~before
                goal ^= taken
            moved |= taken
            for literal in members(taken):
                cube = circuit.functions[literal >> 1].cause(literal & 1, before, goal, held)
                if circuit.wired:
                    cube, wires = circuit.unwire(cube, held)
                    required |= wires
                used |= cube
                goal |= cube & circuit.real
        return Regression(goal, moved, Premises(used, required))


def random_state(circuit: Circuit, space: Subspace, random: Random) -> State:
    all_off = circuit.everything // 3
    on = random.getrandbits(2 * circuit.size) & all_off
    drawn = (on << 1) | (all_off ^ on)
    space = circuit.canonical(space)
    return circuit.existing((drawn & ~circuit.both(space)) | space)

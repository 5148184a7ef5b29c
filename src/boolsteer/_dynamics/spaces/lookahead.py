"""Steering the evidence against one treatment, so that it also tells against those that are still to come."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import repeat
from operator import add
from random import Random

from boolsteer._dynamics.core.literals import Held, Literals, members, select
from boolsteer._dynamics.core.sat import Solver

_URGENCIES = (30, 1_000, 1_000_000)


class Lookahead:
    """The literals that evidence had better not rest on, since a waiting treatment opposes them.

    The search keeps these up to date. They change which evidence is found, never whether there is any.
    """

    def __init__(self) -> None:
        self.waiting: Callable[[], list[Literals]] = list
        """Gives the literals of the treatments that come later, and of those that come next."""
        self.shunned: Literals = 0
        """Those that other starts rule out. They count the least."""
        self._random = Random(0)

    def prefer_few(self, solver: Solver, absent: Sequence[int]) -> None:
        """Make the solver look for a set of few literals. `absent[literal]` says that it lacks one."""
        solver.prefer(absent)
        # A new order each time gives evidence that differs from what is known, and so rules out more.
        priorities: dict[int, float] = {}
        for urgency, some in zip(_URGENCIES, [self.shunned, *self.waiting()], strict=False):
            chances = map(add, repeat(urgency), iter(self._random.random, None))
            priorities.update(zip(map(abs, select(absent, some)), chances, strict=False))
        solver.decide_first(priorities)

    def least_wanted_first(self, literals: Literals, held: Held) -> list[int]:
        """An order in which to try to do without each."""
        later, soon = self.waiting() or (0, 0)
        order = []
        for some in (held, soon, later, -1):
            group = members(literals & some)
            literals &= ~some
            self._random.shuffle(group)
            order += group
        return order

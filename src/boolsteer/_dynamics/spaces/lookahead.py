"""Steering the evidence against one treatment, so that it also tells against those that are still to come."""

from collections.abc import Callable, Sequence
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
        self._chances: list[list[float]] = [[]]

    def prefer_few(self, solver: Solver, present: Sequence[int], absent: Sequence[int]) -> None:
        """Make the solver look for a set of few literals. For each, these say that it has it, and that it lacks it."""
        solver.prefer(absent)
        if len(self._chances[0]) < 2 * (count := len(absent)):
            self._chances = [
                [urgency + self._random.random() for _ in range(2 * count)] for urgency in _URGENCIES
            ]
        # A new order each time gives evidence that differs from what is known, and so rules out more.
        priorities: dict[int, float] = {}
        first = int(self._random.random() * count)
        for chances, some in zip(self._chances, [self.shunned, *self.waiting()], strict=False):
            priorities.update(
                zip(select(present, some), chances[first : first + some.bit_count()], strict=False)
            )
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

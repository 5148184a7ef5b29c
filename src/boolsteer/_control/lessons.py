"""Nogoods that hold from many starts, and an index that finds the best one against a set of agents.

The first lesson below needs literal 0 to be possible. It has fewer breakers, so it is taken where it holds.

>>> lessons = Lessons()
>>> lessons.add(Lesson(Nogood(0, 0b010), 0b1)), lessons.add(Lesson(Nogood(0, 0b110), 0))
(None, None)
>>> [bin(lessons.against(0b001, lessons.usable(ruled_out)).nogood.breakers) for ruled_out in (0, 0b1)]
['0b10', '0b110']
"""

from collections import defaultdict
from functools import reduce
from operator import or_
from typing import NamedTuple

from boolsteer._control.nogood import AgentSet, Nogood
from boolsteer._dynamics.core.batches import Columns
from boolsteer._dynamics.core.literals import Bits, Literals, members, subsets


class Lesson(NamedTuple):
    """The nogood holds from every start that leaves these literals possible."""

    nogood: Nogood
    possible: Literals


class Lessons:
    """They are numbered, and sets of them are bits."""

    def __init__(self) -> None:
        self._lessons: list[Lesson] = []
        self._indexed = 0
        self._needing: defaultdict[int, Bits] = defaultdict(int)
        self._broken_by: defaultdict[int, Bits] = defaultdict(int)
        self._requiring: dict[AgentSet, Bits] = {}
        self._digits: defaultdict[int, Bits] = defaultdict(int)
        """For each binary digit, those whose number of breakers has it."""

    def __len__(self) -> int:
        return len(self._lessons)

    def add(self, lesson: Lesson) -> None:
        required = lesson.nogood.required
        self._requiring[required] = self._requiring.get(required, 0) | (1 << len(self._lessons))
        self._lessons.append(lesson)

    def usable(self, ruled_out: Literals) -> Bits:
        """Only these can be given to `against`."""
        self._index_new()
        needing = reduce(or_, map(self._needing.__getitem__, members(ruled_out)), 0)
        return ((1 << len(self._lessons)) - 1) ^ needing

    def _index_new(self) -> None:
        new, first, self._indexed = self._lessons[self._indexed :], self._indexed, len(self._lessons)
        for index, keys in (
            (self._needing, [lesson.possible for lesson in new]),
            (self._broken_by, [lesson.nogood.breakers for lesson in new]),
            (self._digits, [lesson.nogood.breakers.bit_count() for lesson in new]),
        ):
            for key, having in enumerate(Columns(keys, max(keys, default=0).bit_length())):
                index[key] |= having << first

    def against(self, chosen: AgentSet, usable: Bits) -> Lesson | None:
        """One with the fewest breakers."""
        usable &= reduce(or_, [self._requiring.get(part, 0) for part in subsets(chosen)])
        for agent in members(chosen):
            usable &= ~self._broken_by[agent]
        if not usable:
            return None
        for digit in sorted(self._digits, reverse=True):
            usable = (usable & ~self._digits[digit]) or usable
        return self._lessons[usable.bit_length() - 1]

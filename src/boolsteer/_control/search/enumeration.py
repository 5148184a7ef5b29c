"""What refutations have taught, and the sets of agents that escape all of it.

A *nogood* rules out every set that has its required agents and none of its breakers. So a set that is
still worth trying is a hitting set: it has a breaker of each nogood that applies to it.

Two nogoods that apply to all sets leave two pairs, of agents 0, 2 and 4:

>>> enumeration = Enumeration([0] * 5, Budget())
>>> enumeration.add(Nogood(0, 0b00001)), enumeration.add(Nogood(0, 0b10100))
(None, None)
>>> sorted(members(found) for found in enumeration.survivors(Branch(0, 0b10101), 2))
[[0, 2], [0, 4]]
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from math import inf
from operator import or_

from boolsteer._control.nogood import AgentSet, Branch, Nogood
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.literals import keys_within, members
lazy from boolsteer._control.search.cores import Cores

_DEEP = 5
"""For this many agents or more, branching takes turns with `Cores`. Either can be far quicker than the other."""
_STEPS_A_TURN, _STEPS_A_SURVIVOR, _WORK_A_TURN = 300, 30, 150_000
"""Branching that proposes sets at this rate keeps its turn."""


class Enumeration:
    def __init__(self, conflicts: Sequence[AgentSet], budget: Budget, is_repeated: bool = False) -> None:
        """`conflicts` has for each agent those that cannot be in one set with it.

        A search that `is_repeated` from many starts tries pairs in a fixed order, so that it meets the same lessons.
        """
        self._conflicts, self._is_repeated = conflicts, is_repeated
        self.log: list[Nogood] = []
        self._known: set[Nogood] = set()
        self._budget = budget
        self._next = self._later = 0
        self._steps_left = inf
        # For each agent: the breakers of the nogoods that lean on it, by what else they lean on.
        self._leaning: dict[AgentSet, dict[AgentSet, list[AgentSet]]] = {}
        # Each strategy leaves a nogood without breakers. For a set, the agents that would complete one.
        self._completing: dict[AgentSet, AgentSet] = {}

    @property
    def waiting(self) -> tuple[AgentSet, AgentSet]:
        """The agents still to be tried in the last place but one of the current set, and in the last."""
        return self._later, self._next

    def add(self, nogood: Nogood) -> None:
        if nogood in self._known:
            return
        self._known.add(nogood)
        self.log.append(nogood)
        required, breakers = nogood
        for member in members(required):
            rest = required ^ (bit := 1 << member)
            if breakers:
                self._leaning.setdefault(bit, {}).setdefault(rest, []).append(breakers)
            else:
                self._completing[rest] = self._completing.get(rest, 0) | bit

    def unmet(self, chosen: AgentSet, since: int = 0) -> list[AgentSet]:
        """The breakers of each nogood that rules out this very set."""
        return [b for required, b in self.log[since:] if not b & chosen and (required & chosen) == required]

    def survivors(self, branch: Branch, size: int) -> Iterator[AgentSet]:
        """The sets of one size that no nogood rules out, heeding those that are added on the way.

        Every smaller set must be ruled out. A larger one then has to break one of the nogoods against it,
        so it is enough to branch on the breakers of the nogood that has the fewest.
        """
        room = size - branch.chosen.bit_count()
        unmet = self.unmet(branch.chosen)
        self._steps_left = _STEPS_A_TURN if room >= _DEEP else inf
        if not room:
            yield from [] if unmet else [branch.chosen]
            return
        turns = self._turns(branch, size)
        for found in self._grow(branch.chosen, branch.free, unmet, room):
            if found is not None:
                yield found
                continue
            self._next = self._later = 0
            for other in turns:
                if other is None:
                    break
                yield other
            else:
                return
            self._steps_left = _STEPS_A_TURN

    def _turns(self, branch: Branch, size: int) -> Iterator[AgentSet | None]:
        """The same sets by SAT, with a None at the end of each turn."""
        cores, granted = self._cores(branch), _WORK_A_TURN
        for found in cores.survivors(size):
            if found is not None:
                yield found
            while cores.work > granted:
                granted += _WORK_A_TURN
                yield None

    def has_survivor(self, free: AgentSet) -> bool:
        """Of any size, among some agents."""
        return self._cores(Branch(0, free)).has_survivor()

    def _cores(self, branch: Branch) -> Cores:
        return Cores(self._conflicts, branch, self.log, self._budget)

    def split(self, branch: Branch) -> list[Branch]:
        """The branches one agent further down."""
        chosen, free = branch
        children = []
        unmet = [breakers & free for breakers in self.unmet(chosen)]
        for member in _most_breaking_first(min(unmet, key=int.bit_count), unmet):
            free ^= 1 << member
            children.append(Branch(chosen | (1 << member), free & ~self._conflicts[member]))
        return children

    def _grow(
        self, chosen: AgentSet, free: AgentSet, unmet: list[AgentSet], room: int
    ) -> Iterator[AgentSet | None]:
        """None ends a turn."""
        if room == 1:
            for breakers in unmet:
                free &= breakers
            yield from self._complete(chosen, free)
            return
        self._budget.spend()
        self._steps_left -= 1
        if self._steps_left < 0:
            yield None
            unmet = self.unmet(chosen)
        seen = len(self.log)
        free &= ~self._barred(chosen)
        unmet = sorted({breakers & free for breakers in unmet}, key=int.bit_count)
        # Nogoods without a common breaker take one agent each.
        apart, covered = 0, 0
        for breakers in unmet:
            if not breakers & covered:
                apart += 1
                covered |= breakers
        if apart > room:
            return
        if apart == room:
            free = covered
        options = unmet[0] & free
        is_sorted = room > 2 or not (chosen or self._is_repeated)
        for member in _most_breaking_first(options, unmet) if is_sorted else reversed(members(options)):
            bit = 1 << member
            if not options & bit:
                continue
            options ^= bit
            free ^= bit
            self._later = options
            rest = free & ~self._conflicts[member]
            if room > 2:
                inherited = [breakers for breakers in unmet if not breakers & bit]
                yield from self._grow(chosen | bit, rest, inherited + self._woken(chosen, bit), room - 1)
            else:
                for breakers in unmet:
                    if not breakers & bit and not (rest := rest & breakers):
                        break
                else:
                    for breakers in self._woken(chosen, bit):
                        rest &= breakers
                    if rest:
                        yield from self._complete(chosen | bit, rest)
            if len(self.log) > seen:
                unmet += self.unmet(chosen, seen)
                free &= ~self._newly_barred(chosen, seen)
                options &= free
                seen = len(self.log)

    def _complete(self, chosen: AgentSet, options: AgentSet) -> Iterator[AgentSet]:
        options &= ~self._barred(chosen)
        while options:
            bit = 1 << (options.bit_length() - 1)
            options ^= bit
            if not self._woken(chosen, bit):
                self._next, seen = options, len(self.log)
                self._steps_left += _STEPS_A_SURVIVOR
                yield chosen | bit
                options &= ~self._newly_barred(chosen, seen)
                for breakers in self.unmet(chosen, seen):
                    options &= breakers

    def _barred(self, chosen: AgentSet) -> AgentSet:
        """The agents with which the chosen ones would hold all of a nogood that nothing breaks."""
        return reduce(or_, map(self._completing.__getitem__, keys_within(self._completing, chosen)), 0)

    def _newly_barred(self, chosen: AgentSet, since: int) -> AgentSet:
        """`_barred`, by the latest nogoods alone."""
        barred = 0
        for required, breakers in self.log[since:]:
            if not breakers and (missing := required & ~chosen).bit_count() == 1:
                barred |= missing
        return barred

    def _woken(self, chosen: AgentSet, bit: AgentSet) -> list[AgentSet]:
        """The breakers of the nogoods that come to apply when an agent joins the chosen ones."""
        groups = self._leaning.get(bit)
        if not groups:
            return []
        return [b for part in keys_within(groups, chosen) for b in groups[part] if not b & chosen]


def _most_breaking_first(agents: AgentSet, unmet: list[AgentSet]) -> list[int]:
    """Later branches go without the agents of earlier ones, and so are the sooner at an end."""
    # All agents are counted at once: each binary digit is the set of those whose count has it.
    digits: list[AgentSet] = []
    for breakers in unmet:
        carry, place = breakers & agents, 0
        while carry and place < len(digits):
            digits[place], carry, place = digits[place] ^ carry, digits[place] & carry, place + 1
        if carry:
            digits.append(carry)
    ties = [agents]
    for digit in reversed(digits):
        ties = [part for tie in ties for part in (tie & digit, tie & ~digit) if part]
    return [member for tie in ties for member in members(tie)]

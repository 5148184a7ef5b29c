"""What refutations have taught, and the sets of interventions that escape all of it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .._dynamics.budget import Budget
from .._dynamics.literals import members, subsets


class Witness(NamedTuple):
    """No set that has all of `leaned` and none of `breakers` needs another look."""

    leaned: int
    breakers: int


class Branch(NamedTuple):
    """The sets that have all of `chosen`, and otherwise only members of `free`."""

    chosen: int
    free: int


class Witnesses:
    def __init__(self, budget: Budget) -> None:
        self.log: list[Witness] = []
        self._known: set[Witness] = set()
        self._budget = budget
        # The interventions still to be tried in the last place of the current set, and in the place before.
        self.waiting_next = self.waiting_later = 0
        # For each intervention: the breakers of the witnesses that lean on it, by what else they lean on.
        self._leaning: dict[int, dict[int, list[int]]] = {}

    def add(self, witness: Witness) -> None:
        if witness in self._known:
            return
        self._known.add(witness)
        self.log.append(witness)
        for member in members(witness.leaned):
            bit = 1 << member
            self._leaning.setdefault(bit, {}).setdefault(witness.leaned ^ bit, []).append(witness.breakers)

    def unmet(self, chosen: int, since: int = 0) -> list[int]:
        """The breakers of each witness that rules out this very set."""
        return [b for leaned, b in self.log[since:] if not b & chosen and leaned & chosen == leaned]

    def survivors(self, branch: Branch, size: int) -> Iterator[int]:
        """The sets of one size that no witness rules out, heeding those that are added on the way.

        Every smaller set must be ruled out. A larger one then has to break one of the witnesses against it,
        so it is enough to branch on the breakers of the witness that has the fewest.
        """
        room = size - branch.chosen.bit_count()
        unmet = self.unmet(branch.chosen)
        if room:
            yield from self._grow(branch.chosen, branch.free, unmet, room)
        elif not unmet:
            yield branch.chosen

    def split(self, branch: Branch) -> list[Branch]:
        """The branches one intervention further down."""
        chosen, free = branch
        children = []
        for member in members(min((b & free for b in self.unmet(chosen)), key=int.bit_count)):
            free ^= 1 << member
            children.append(Branch(chosen | 1 << member, free & ~(1 << (member ^ 1))))
        return children

    def _grow(self, chosen: int, free: int, unmet: list[int], room: int) -> Iterator[int]:
        if room == 1:
            for breakers in unmet:
                free &= breakers
            yield from self._complete(chosen, free)
            return
        self._budget.spend()
        seen = len(self.log)
        unmet = sorted({breakers & free for breakers in unmet}, key=int.bit_count)
        # Witnesses without a common breaker take one intervention each.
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
        while options:
            member = options.bit_length() - 1
            bit = 1 << member
            options ^= bit
            free ^= bit
            if len(self.log) > seen:
                unmet += self.unmet(chosen, seen)
                seen = len(self.log)
            self.waiting_later = options
            rest = free & ~(1 << (member ^ 1))
            if room > 2:
                inherited = [breakers for breakers in unmet if not breakers & bit]
                yield from self._grow(chosen | bit, rest, inherited + self._woken(chosen, bit), room - 1)
                continue
            for breakers in unmet:
                if not breakers & bit and not (rest := rest & breakers):
                    break
            else:
                for breakers in self._woken(chosen, bit):
                    rest &= breakers
                if rest:
                    yield from self._complete(chosen | bit, rest)

    def _complete(self, chosen: int, options: int) -> Iterator[int]:
        seen = len(self.log)
        while options:
            bit = 1 << options.bit_length() - 1
            options ^= bit
            if not self._woken(chosen, bit):
                self.waiting_next = options
                yield chosen | bit
                for breakers in self.unmet(chosen, seen):
                    options &= breakers
                seen = len(self.log)

    def _woken(self, chosen: int, bit: int) -> list[int]:
        """The breakers of the witnesses that come to apply when an intervention joins the chosen ones."""
        groups = self._leaning.get(bit)
        if not groups:
            return []
        # Whichever are fewer: the parts of the chosen set, or the groups.
        if len(groups) >> chosen.bit_count():
            parts = subsets(chosen)
        else:
            parts = [part for part in groups if part & chosen == part]
        return [b for part in parts for b in groups.get(part, ()) if not b & chosen]

"""What is known of the cell where one or two more stages cannot succeed, and why.

The refutations of all stages from one trap space need only that it leaves some literals possible. Any other that
leaves those possible is as hopeless. So an early stage is refuted like a last one, and teaches the search as much.

Below, P needs three inputs. Once one is set, it takes two more stages of one intervention.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "A", "B": "B", "C": "C", "P": "A & B & C"}, "P")
>>> agents = AgentSets(network.problem.agents)
>>> dead_ends = DeadEnds(network, agents, 1)
>>> [[agents.of(s)[0].name for s in dead_ends.last_but_one(network.plain.encode(known))] for known in ({}, {"A": 1})]
[[], ['C=1', 'B=1']]
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from boolsteer._control.agents import AgentSets
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.judge import Judge, nogood_of, refutation_by
from boolsteer._control.methods.method import Method
from boolsteer._control.methods.temporary import LastStage, Temporary
from boolsteer._control.nogood import AgentSet, Nogood
from boolsteer._control.search.enumeration import Branch, Enumeration
from boolsteer._dynamics.core.budget import ProofLimit
from boolsteer._dynamics.core.circuit import Premises
from boolsteer._dynamics.core.literals import Literals, Subspace
from boolsteer._dynamics.spaces.escape import Escape

_MOST_LESSONS = 4_000


class _Lesson(NamedTuple):
    """The nogood holds from every start that leaves these literals possible."""

    nogood: Nogood
    possible: Literals


class _Memory:
    """Of the searches for one stage, from many starts."""

    def __init__(self) -> None:
        self.lessons: deque[_Lesson] = deque(maxlen=_MOST_LESSONS)
        self.reasons: list[Literals] = []
        """For each search that refuted all, the literals that had to be possible."""

    def reason(self, ruled_out: Literals) -> Literals | None:
        return min((one for one in self.reasons if not one & ruled_out), key=int.bit_count, default=None)


class _Remembering(Judge):
    """`reason` gathers what its nogoods need of the start."""

    def __init__(self, method: Method, memory: _Memory) -> None:
        super().__init__([method])
        self._method, self.memory = method, memory
        self._possible = possible = method.network.plain.possible(method.network.source or 0)
        self._usable = [lesson for lesson in memory.lessons if not lesson.possible & ~possible]
        self._usable.sort(key=lambda lesson: lesson.nogood.breakers.bit_count())
        self.reason: Literals = 0

    def refute(self, chosen: AgentSet, waiting: tuple[AgentSet, AgentSet] = (0, 0)) -> Nogood | None:
        network, others = self._method.network, ~chosen
        network.budget.spend()
        for lesson in self._usable:
            required, breakers = lesson.nogood
            if not (required & others or breakers & chosen):
                break
        else:
            if (refutation := refutation_by(self._method, chosen, waiting)) is None:
                return None
            premises = refutation.premises
            lesson = _Lesson(nogood_of(network, premises, chosen), premises.unopposed & self._possible)
            self.memory.lessons.append(lesson)
        self.reason |= lesson.possible
        return lesson.nogood


class DeadEnds:
    def __init__(self, network: ControlledNetwork, agents: AgentSets, max_size: int) -> None:
        self._network, self._agents, self._max_size = network, agents, max_size
        self._last, self._early = _Memory(), _Memory()
        self._open: set[Subspace] = set()

    def last_judge(self, known: Subspace) -> _Remembering:
        return _Remembering(LastStage(self._network.starting_from(known)), self._last)

    def last_but_one(self, known: Subspace) -> Iterator[AgentSet]:
        """Every stage after which another may succeed, minimal or not."""
        if self._early.reason(self._network.plain.opposite(known)) is None:
            method = _Early(self._network.starting_from(known), self._against_last)
            yield from self._unrefuted(_Remembering(method, self._early))

    def _against_last(self, known: Subspace) -> Literals | None:
        """None if a last stage succeeds, or is undecided."""
        if known in self._open:
            return None
        if (reason := self._last.reason(self._network.plain.opposite(known))) is not None:
            return reason
        if next(self._unrefuted(judge := self.last_judge(known)), None) is None:
            return judge.reason
        self._open.add(known)
        return None

    def _unrefuted(self, judge: _Remembering) -> Iterator[AgentSet]:
        agents, is_dead = self._agents, True
        enumeration = Enumeration(agents.conflicts, self._network.budget)
        for size in range(self._max_size + 1):
            for chosen in enumeration.survivors(Branch(0, agents.all), size):
                nogood = None
                with suppress(ProofLimit):
                    nogood = judge.refute(chosen, enumeration.waiting)
                enumeration.add(nogood or Nogood(chosen, agents.all ^ chosen))
                if nogood is None:
                    is_dead = False
                    yield chosen
        if is_dead:
            judge.memory.reasons.append(judge.reason)


class _Early(Temporary):
    """A stage fails if it leaves possible all that defeats the next."""

    def __init__(self, network: ControlledNetwork, reason: Callable[[Subspace], Literals | None]) -> None:
        super().__init__(network)
        self._reason = reason

    def _escape(self, hull: Subspace) -> Escape | None:
        plain, known = self.network.plain, self.network.percolated(hull)
        if (reason := self._reason(known)) is None:
            return None
        return Escape("unsettled", plain.support(reason, plain.possible(known)).unopposed, Premises())

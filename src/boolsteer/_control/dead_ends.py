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

from bisect import insort
from collections.abc import Callable, Iterator
from contextlib import suppress

from boolsteer._control.agents import AgentSets
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.judge import Judge, nogood_of, refutation_by
from boolsteer._control.lessons import Lesson, Lessons
from boolsteer._control.methods.method import Method
from boolsteer._control.methods.temporary import LastStage
from boolsteer._control.nogood import AgentSet, Branch, Nogood
from boolsteer._control.search.enumeration import Enumeration
from boolsteer._dynamics.core.budget import ProofLimit
from boolsteer._dynamics.core.literals import Held, Literals, Subspace
from boolsteer._dynamics.spaces.escape import Escape

_MOST_LESSONS = 10_000


class _Memory:
    """Of the searches for one stage, from many starts."""

    def __init__(self) -> None:
        self.lessons = Lessons()
        self.successes: dict[AgentSet, list[Subspace]] = {}
        """For a stage, starts from which it succeeds. So it does where more is known."""
        self.reasons: list[Literals] = []
        """For each search that refuted all, the literals that had to be possible."""

    def reason(self, ruled_out: Literals) -> Literals | None:
        return min((one for one in self.reasons if not one & ruled_out), key=int.bit_count, default=None)


class _Remembering(Judge):
    """`reason` gathers what its nogoods need of the start."""

    def __init__(self, method: Method, memory: _Memory) -> None:
        super().__init__([method])
        self._method, self.memory = method, memory
        self._known = method.network.source or 0
        self._ruled_out = method.network.plain.opposite(self._known)
        if len(memory.lessons) > _MOST_LESSONS:
            memory.lessons = Lessons()
        self._lessons, self._usable = memory.lessons, memory.lessons.usable(self._ruled_out)
        self.reason: Literals = 0

    def refute(self, chosen: AgentSet, waiting: tuple[AgentSet, AgentSet] = (0, 0)) -> Nogood | None:
        network, successes = self._method.network, self.memory.successes
        network.budget.spend()
        if (lesson := self._lessons.against(chosen, self._usable)) is None:
            if any(not less & ~self._known for less in successes.get(chosen, ())):
                return None
            if (refutation := refutation_by(self._method, chosen, waiting)) is None:
                successes.setdefault(chosen, []).append(self._known)
                return None
            possible = refutation.premises.unopposed & network.plain.everything & ~self._ruled_out
            lesson = Lesson(nogood_of(network, refutation.premises, chosen), possible)
            self._lessons.add(lesson)
        self.reason |= lesson.possible
        return lesson.nogood


class DeadEnds:
    def __init__(self, network: ControlledNetwork, agents: AgentSets, max_size: int) -> None:
        self._network, self._agents, self._max_size = network, agents, max_size
        self._last, self._early = _Memory(), _Memory()
        self._escapes: list[Escape] = []
        self._open: set[Subspace] = set()

    def last_judge(self, known: Subspace) -> _Remembering:
        return _Remembering(LastStage(self._network.starting_from(known)), self._last)

    def last_but_one(self, known: Subspace) -> Iterator[AgentSet]:
        """Every stage after which another may succeed, minimal or not."""
        if self._early.reason(self._network.plain.opposite(known)) is None:
            method = _Early(self._network.starting_from(known), self._against_last, self._escapes)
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


class _Early(LastStage):
    """A stage fails if it leaves possible all that defeats the next. `escapes` keeps those sets for all starts."""

    def __init__(
        self, network: ControlledNetwork, reason: Callable[[Subspace], Literals | None], escapes: list[Escape]
    ) -> None:
        super().__init__(network)
        self._reason, self._escapes = reason, escapes

    def _escape(self, hull: Subspace, held: Held) -> Escape | None:
        ruled_out = self.network.plain.opposite(hull)
        if escape := next((one for one in self._escapes if not one.region & ruled_out), None):
            return escape
        if (reason := self._reason(known := self.network.percolated(hull, held))) is None:
            return None
        insort(
            self._escapes, escape := self._outlasting(reason, known), key=lambda one: one.region.bit_count()
        )
        return escape

"""What is known of the cell where one or two more stages cannot succeed, and why.

The refutations of all stages from one trap space need only that it leaves some literals possible. Any other that
leaves those possible is as hopeless. So an early stage is refuted like a last one, and teaches the search as much.

Below, P needs three inputs. Once one is set, it takes two more stages of one intervention.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "A", "B": "B", "C": "C", "P": "A & B & C"}, "P")
>>> agents = AgentSets(network.problem.agents)
>>> dead_ends = DeadEnds(network, agents, 1)
>>> starts = [0, network.plain.encode({"A": 1})]
>>> [sorted(agents.of(stage)[0].name for stage, _ in dead_ends.last_but_one(known)) for known in starts]
[[], ['B=1', 'C=1']]
"""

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
from boolsteer._control.outcomes import AllStages
from boolsteer._control.search.enumeration import Enumeration
from boolsteer._dynamics.core.budget import ProofLimit
from boolsteer._dynamics.core.literals import Held, Literals, Subspace
from boolsteer._dynamics.spaces.escape import Escape

_MOST_LESSONS = 10_000
_STAGES_A_REFUTATION = 2_000
"""A batch tries this many in the same time."""


class _Memory:
    """Of the searches for one stage, from many starts."""

    def __init__(self) -> None:
        self.lessons = Lessons()
        self.refutations = 0
        """Those that were tried."""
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
            self.memory.refutations += 1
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
        self.all_stages = AllStages(network, agents, max_size)

    def last_judge(self, known: Subspace) -> _Remembering:
        return _Remembering(LastStage(self._network.starting_from(known)), self._last)

    def last_but_one(self, known: Subspace, starts: int = 1) -> Iterator[tuple[AgentSet, Subspace]]:
        """Every stage after which another may succeed, minimal or not, and what is known after it.

        The reason why there is none can serve other `starts`. But once the searches have taken half as long as
        trying all stages from each would, that is done.
        """
        memory, network, found = self._early, self._network.starting_from(known), set[AgentSet]()
        if memory.reason(network.plain.opposite(known)) is not None:
            return
        affordable = starts * self.all_stages.count // (2 * _STAGES_A_REFUTATION)
        if memory.refutations < affordable:
            for chosen, is_open in self._judged(
                _Remembering(_Early(network, self._against_last, self._escapes), memory)
            ):
                if is_open:
                    found.add(chosen)
                    yield chosen, network.released(network.held(chosen))
                if memory.refutations >= affordable:
                    break
            else:
                return
        yield from (one for one in self._by_trying_all(known) if one[0] not in found)

    def _by_trying_all(self, known: Subspace) -> Iterator[tuple[AgentSet, Subspace]]:
        is_dead = True
        for batch in self.all_stages.outcomes(known):
            left = batch.all
            # The largest stages first: they tell the most, so their reasons serve the most others.
            while left:
                left ^= 1 << (lane := left.bit_length() - 1)
                if (reason := self._against_last(after := batch.known[lane])) is None:
                    is_dead = False
                    yield batch.stage(lane), after
                else:
                    left &= ~batch.leaving(reason)
        if is_dead:
            self._early.reasons.append(self._network.plain.possible(known))

    def _against_last(self, known: Subspace) -> Literals | None:
        """None if a last stage succeeds, or is undecided."""
        if known in self._open:
            return None
        if (reason := self._last.reason(self._network.plain.opposite(known))) is not None:
            return reason
        judge = self.last_judge(known)
        if not any(is_open for _, is_open in self._judged(judge)):
            return judge.reason
        self._open.add(known)
        return None

    def _judged(self, judge: _Remembering) -> Iterator[tuple[AgentSet, bool]]:
        """Each stage that has to be tried, and whether it stays unrefuted."""
        agents, is_dead = self._agents, True
        enumeration = Enumeration(agents.conflicts, self._network.budget, is_repeated=True)
        for size in range(self._max_size + 1):
            for chosen in enumeration.survivors(Branch(0, agents.all), size):
                nogood = None
                with suppress(ProofLimit):
                    nogood = judge.refute(chosen, enumeration.waiting)
                enumeration.add(nogood or Nogood(chosen, agents.all ^ chosen))
                is_dead &= nogood is not None
                yield chosen, nogood is None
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

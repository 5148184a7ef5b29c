"""Each scenario's own strategies, and each of those judged in every scenario.

A scenario is worked on and then let go, so memory does not grow with their number.
"""

from collections.abc import Iterator, Sequence

from boolsteer._control.agents import AgentSets
from boolsteer._control.diagnosis import Probe
from boolsteer._control.nogood import AgentSet, Nogood
from boolsteer._control.search.loop import Finding, SearchLoop
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._problems.problem import Problem


class Grid:
    """The problems all have the same agents. Each is called by its place."""

    def __init__(self, problems: Sequence[Problem], probe: Probe, budget: Budget) -> None:
        self._problems, self._probe, self._budget = problems, probe, budget
        self.agents = AgentSets(problems[0].agents)

    def search(self, place: int) -> Iterator[tuple[int, list[Finding]]]:
        judge = self._probe.judge([self._problems[place]], self._budget)
        loop = SearchLoop(judge, self.agents, self._budget)
        found: list[Finding] = []
        for size in range(min(self._probe.max_size, self.agents.places) + 1):
            found += filter(None, loop.findings(size))
            is_found = any(finding.outcome == "strategy" for finding in found)
            if self._probe.smallest and (is_found or not loop.may_find_more(size)):
                break
        yield place, found

    def judge(
        self, place: int, sets: Sequence[AgentSet]
    ) -> Iterator[tuple[int, dict[AgentSet, bool | None]]]:
        """Whether each works; None if that stays open."""
        judge = self._probe.judge([self._problems[place]], self._budget)
        nogoods: list[Nogood] = []
        verdicts: dict[AgentSet, bool | None] = {}
        for chosen in sets:
            if any(not required & ~chosen and not breakers & chosen for required, breakers in nogoods):
                verdicts[chosen] = False
                continue
            try:
                nogood = judge.refute(chosen)
            except ProofLimit:
                verdicts[chosen] = None
            else:
                verdicts[chosen] = nogood is None
                nogoods += [nogood] if nogood else []
        yield place, verdicts

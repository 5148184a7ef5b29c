"""From what a search finds to what a result lists: each finding with its twins, and what is said about each."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby, islice
from operator import itemgetter
from time import monotonic
from typing import Any

from boolsteer._control.agents import AgentSets
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.explanation import Explainer, share_fields, verdicts
from boolsteer._control.nogood import AgentSet
from boolsteer._control.search.loop import Finding
from boolsteer._control.search.twins import Twins
from boolsteer._control.strategy import REACHES_IN_PIECES, Strategy, Undecided
from boolsteer._dynamics.core.literals import Subspace
from boolsteer._dynamics.core.steps import Step
from boolsteer._model.deferring import deferring
from boolsteer._model.kinds import MethodName
from boolsteer._model.treatment import treatment_fields
lazy from boolsteer._control.share import ShareJudge

_ONE_BY_ONE = 100
"""Later findings wait for a moment, since many together are quicker. A timeout loses those that wait."""
_WAITING_SECONDS = 0.1
_MOST_IN_BATCH = 3_000

type Described = tuple[AgentSet, dict[str, Any]]
"""With the fields that take work. It can pass between processes."""


class Describer:
    def __init__(
        self,
        networks: Sequence[ControlledNetwork],
        method: MethodName,
        agents: AgentSets,
        inputs: dict[str, str],
        twins: Twins,
        shares: ShareJudge | None,
    ) -> None:
        self._explainers = [Explainer(network, method) for network in networks]
        self._method: MethodName = method
        self._agents, self._inputs, self._twins, self._shares = agents, inputs, twins, shares
        self._found = 0

    def described(self, findings: Iterator[Finding | None], with_steps: bool) -> Iterator[Described | None]:
        """None says that all that was found so far has been given. Only then may a caller break off and go on later."""
        waiting: list[Finding] = []
        due = 0.0
        for finding in findings:
            if finding:
                waiting.append(finding)
                self._found += 1
            if self._found <= _ONE_BY_ONE or monotonic() > due:
                if waiting:
                    yield from self._with_twins(waiting, with_steps)
                yield None
                waiting, due = [], monotonic() + _WAITING_SECONDS
        yield from self._with_twins(waiting, with_steps)

    def _with_twins(self, findings: list[Finding], with_steps: bool) -> Iterator[Described]:
        """There may be millions."""
        every = ((one, finding) for finding in findings for one in self._twins.like(finding.chosen))
        while batch := list(islice(every, _MOST_IN_BATCH)):
            if len(self._explainers) == 1:
                self._explainers[0].expect([chosen for chosen, _ in batch])
            for finding, twins in groupby(batch, itemgetter(1)):
                yield from self._family(finding, [chosen for chosen, _ in twins], with_steps)

    def _family(self, finding: Finding, twins: list[AgentSet], with_steps: bool) -> Iterator[Described]:
        first, agents = self._explainers[0], self._agents
        if finding.outcome != "strategy":
            works = True if finding.outcome == "works" else None
            for chosen in filter(agents.is_consistent, twins):
                first.network.budget.spend()
                yield chosen, {**treatment_fields(agents.of(chosen), self._inputs), "works": works}
            return
        shares = share_fields(self._shares.shares(finding.chosen)) if self._shares else {}
        for chosen in twins:
            first.network.budget.spend()
            held = first.held(chosen)
            fields = {**treatment_fields(agents.of(chosen), self._inputs), **shares}
            fields["reached"] = reached = first.reached(held)
            if with_steps:
                fields["steps"] = first.steps_to_phenotype(held, reached)
            yield chosen, fields | verdicts(self._explainers, self._method, chosen)

    def record(self, chosen: AgentSet, fields: dict[str, Any]) -> Strategy | Undecided:
        if "works" in fields:
            return Undecided(**fields)
        first, reached = self._explainers[0], fields.pop("reached")
        later: dict[str, Callable[[], object]] = {
            "reaches": partial(first.upstream_values, reached),
            REACHES_IN_PIECES: partial(first.upstream_pieces, reached),
        }
        if "steps" not in fields:
            later["steps"] = partial(_steps, first, chosen, reached)
        return deferring(Strategy, later, **fields)


def _steps(explainer: Explainer, chosen: AgentSet, reached: Subspace) -> tuple[Step, ...]:
    return explainer.steps_to_phenotype(explainer.held(chosen), reached)

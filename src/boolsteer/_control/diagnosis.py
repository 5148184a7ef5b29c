"""Why a search found nothing: further searches, each of which stops at its first strategy.

They are side work, so each has an `Allowance`, and says so if that runs out.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from boolsteer._control.agents import AgentSets
from boolsteer._control.judge import Judge
from boolsteer._control.methods import method_named
from boolsteer._control.scenarios import networks_for
from boolsteer._control.search.loop import SearchLoop
from boolsteer._dynamics.core.budget import Budget, Exhausted, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._model.kinds import MethodName
from boolsteer._model.record import Record
from boolsteer._model.rule import plain_rule
from boolsteer._problems.problem import Problem
lazy from boolsteer._control.share import ShareJudge


@dataclass(frozen=True, eq=False, repr=False)
class Trial(Record):
    """The same question with one `change`. `strategy` is a smallest one, if there is one and that is `settled`."""

    change: str
    strategy: tuple[str, ...] | None
    settled: bool


@dataclass(frozen=True, eq=False, repr=False)
class Defeated(Record):
    """A strategy of one model, and the rules in which a model that defeats it differs."""

    strategy: tuple[str, ...]
    rules: tuple[str, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Diagnosis(Record):
    """What is known of a question without a strategy.

    Attributes:
        hopeless: The scenarios that have no strategy even alone.
        conflicting: If there is no such scenario, some that have none in common.
        unsettled: The scenarios of which it is not known whether they have a strategy alone.
        blocked: Values of the phenotype's variables that rule it out, and that no agent can prevent. Of several
            scenarios, this is about the first that is hopeless.
        in_one_model: With unknown rules, whether there is a strategy in one of the models; None if that is not known.
        defeated: A few such strategies, each with the rules in which a model that defeats it differs from that one.
    """

    hopeless: tuple[str, ...] = ()
    conflicting: tuple[str, ...] = ()
    unsettled: tuple[str, ...] = ()
    trials: tuple[Trial, ...] = ()
    blocked: dict[str, int] = field(default_factory=dict)
    in_one_model: bool | None = None
    defeated: tuple[Defeated, ...] = ()


def blocked_in(problem: Problem) -> dict[str, int]:
    """Percolate as if each variable that an agent touches were an input."""
    touched = {problem.model.owner(one.variable) for one in problem.effect(*problem.agents)}
    model = problem.model
    free = {v: plain_rule(v) for name in touched for v in model.thresholds(name)}
    circuit = Circuit({v: (free.get(v) or model.rules[v]).diagram for v in problem.upstream})
    values = circuit.decode(circuit.percolate(0))
    is_ruled_out = problem.phenotype.restrict(values).constant == 0
    return {v: values[v] for v in sorted(problem.readouts) if v in values and is_ruled_out}


class Probe(NamedTuple):
    """What a search asks of some problems, which all have the same agents."""

    method: MethodName
    max_size: int
    min_share: float | None = None
    smallest: bool = False

    def first(self, problems: Sequence[Problem], budget: Budget) -> int | None:
        """The agents of a smallest strategy. Raises `ProofLimit` if there may be one that is not proved."""
        return next(iter(self.few(problems, 1, budget)), None)

    def few(self, problems: Sequence[Problem], most: int, budget: Budget) -> list[int]:
        """Some of the smallest strategies. Raises `ProofLimit` if none is proved, but there may be one."""
        agents, found = AgentSets(problems[0].agents), list[int]()
        loop = SearchLoop(self.judge(problems, budget), agents, budget)
        for size in range(min(self.max_size, agents.places) + 1):
            proved = (one.chosen for one in loop.findings(size) if one and one.outcome != "undecided")
            if (found := list(islice(proved, most))) or not loop.may_find_more(size):
                break
        if loop.undecided and not found:
            raise ProofLimit
        return found

    def alone(self, problems: Sequence[Problem], budget: Budget) -> list[bool | None]:
        """For each problem, whether it has a strategy."""
        found: list[bool | None] = []
        for problem in problems:
            try:
                found.append(self.first([problem], budget) is not None)
            except ProofLimit, Exhausted:
                found.append(None)
        return found

    def conflict(self, problems: Sequence[Problem], budget: Budget) -> list[int]:
        """Of problems without a common strategy, the places of a few that have none. None of those can be spared."""

        def common(places: Sequence[int]) -> int | None:
            return self.first([problems[place] for place in places], budget)

        places = [0]
        while (chosen := common(places)) is not None:
            others = [place for place in range(len(problems)) if place not in places]
            failing = (p for p in others if self.judge([problems[p]], budget).refute(chosen) is not None)
            places.append(next(failing, others[0]))
        for place in places[:-1]:
            if common(rest := [other for other in places if other != place]) is None:
                places = rest
        return sorted(places)

    def judge(self, problems: Sequence[Problem], budget: Budget) -> Judge:
        if self.min_share is not None:
            return ShareJudge(problems, self.min_share, budget)
        return Judge(method_named(self.method, one) for one in networks_for(problems, self.method, budget))

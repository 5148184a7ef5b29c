"""The search of `stages`, where what is known of the cell is a set of attractors (after CABEAN: Su and Pang, 2020).

As a set of facts, fact `n` is that the cell is not in attractor `n`. So here too more bits tell more, and never hurt.
An early stage is refuted by walks which show that it tells no more than a part of it does, or than fewer stages do.

>>> from boolsteer._control.controlled import example
>>> from dataclasses import replace
>>> problem = example({"Pulse": "Pulse", "Latch": "Latch | Pulse", "P": "Latch & !Pulse"}, "P").problem
>>> planner = ThroughAttractors(replace(problem, agents=problem.agents[-2:]), 1, Budget(), is_instant=True)
>>> plans = [plan for length in range(3) for plan in planner.of_length(length)]
>>> [[planner.agents.of(stage)[0].name for stage in plan.stages] for plan in plans]
[['Pulse=1', 'Pulse=0']]
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property, reduce

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.judge import Judge, nogood_of
from boolsteer._control.methods.exact import Instant
from boolsteer._control.methods.method import Method, Refutation
from boolsteer._control.nogood import AgentSet, Branch, Nogood
from boolsteer._control.search.enumeration import Enumeration
from boolsteer._control.stages import Planner, Ways
from boolsteer._control.through.attractors import Attractor, Landscape
from boolsteer._control.through.evidence import Evidence
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Premises
from boolsteer._dynamics.core.literals import Bits, Held, Subspace, collect, members, select
from boolsteer._dynamics.spaces.escape import Escape
from boolsteer._problems.problem import Problem

_WALKS = 3


class ThroughAttractors(Planner):
    """`starts`, if given, are the constant values of the attractors that the cell may be in at first."""

    def __init__(
        self,
        problem: Problem,
        max_size: int,
        budget: Budget,
        is_instant: bool,
        starts: Sequence[Mapping[str, int]] = (),
    ) -> None:
        self._is_instant, self._starts = is_instant, starts
        self._numbers: dict[Attractor, int] = {}
        self._drivers = cache(self._few_literals)
        self.gave_up = False
        """Whether some early stage is left out, since it outgrew the proof limit."""
        super().__init__(problem, max_size, budget)

    @cached_property
    def landscape(self) -> Landscape:
        return Landscape(self.network)

    @cached_property
    def _evidence(self) -> Evidence:
        return Evidence(self.network, self._is_instant)

    def _facts(self, attractors: Iterable[Attractor]) -> Bits:
        return ~collect(self._numbers.setdefault(one, len(self._numbers)) for one in sorted(attractors))

    def attractors(self, known: Bits) -> list[Attractor]:
        return select(list(self._numbers), ~known)

    def _at_first(self) -> Bits:
        real = self.network.treated.real
        boxes = list(map(self.network.plain.encode, self._starts))
        found = (one for box in boxes for one in self.landscape.reached(box, 0) if (one.box & real) == box)
        return self._facts(found if boxes else self.landscape.reached(self.network.source or 0, 0))

    def during(self, known: Bits, held: Held) -> frozenset[Attractor]:
        return self.landscape.moved(self.attractors(known), 0, held, held)

    def after(self, known: Bits, chosen: AgentSet) -> Bits:
        return self.after_holding(known, self.network.held(chosen))

    def after_holding(self, known: Bits, held: Held) -> Bits:
        if self._is_instant:
            return self._facts(self.landscape.moved(self.attractors(known), 0, held, 0))
        return self._facts(self.landscape.moved(self.during(known, held), held, 0, 0))

    def _has_phenotype(self, known: Bits) -> bool:
        return all(map(self.landscape.has_phenotype, self.attractors(known)))

    def _before_last(self, length: int, jobs: int) -> Ways:
        return self._advance(jobs)

    def _last_judge(self, known: Bits) -> Judge:
        real = self.network.treated.real
        return _Last(
            Instant(self.network.starting_from(one.box & real))
            if self._is_instant and one.box == one.member
            else _LastStage(self.network, self, one)
            for one in self.attractors(known)
        )

    def escapes(self, first: Attractor, held: Held) -> Premises | None:
        """Why a stage can lead from an attractor to one without the phenotype, if it can."""

        def outside(space: Subspace) -> Subspace | None:
            escape = self.network.untreated_safety.escape(space & self.network.treated.real)
            return escape and escape.region

        def by_walks(aims: list[Subspace]) -> Premises | None:
            return next((premises for _, premises in self._evidence.walks(first, held, aims, outside)), None)

        with suppress(ProofLimit):
            if (premises := by_walks([first.box, 0])) is not None:
                return premises
        ends = self.attractors(self.after_holding(self._facts([first]), held))
        if not (bad := [one.box for one in ends if not self.landscape.has_phenotype(one)]):
            return None
        with suppress(ProofLimit):
            if (premises := by_walks(bad[:_WALKS] * _WALKS)) is not None:
                return premises
        return self._just(held)

    def _just(self, held: Held) -> Premises:
        """They stand under no other treatment."""
        return Premises(self.network.treated.possible(held), held)

    def next_stages(self, known: Bits) -> Iterator[tuple[Bits, AgentSet, Bits]]:
        network, enumeration = self.network, Enumeration(self.agents.conflicts, self.network.budget)
        for size in range(self._max_size + 1):
            for chosen in enumeration.survivors(Branch(0, self.agents.all), size):
                held, shown = network.held(chosen), dict[Attractor, Premises]()
                try:
                    for first in self.attractors(known):
                        self._look(first, held, [first.box, 0], shown)
                    older = next((old for old in self._ways_in if not self._facts(shown) & ~old), None)
                    after = self.after(known, chosen) if older is None else older
                    for first in self.attractors(known):
                        self._look(
                            first,
                            held,
                            [one.box for one in self.attractors(after) if one not in shown][:_WALKS] * _WALKS,
                            shown,
                        )
                except ProofLimit:
                    self.gave_up = self._doubtful = True
                    enumeration.add(nogood_of(network, self._just(held), chosen))
                    continue
                each = (shown.get(one, self._just(held)) for one in self.attractors(after))
                nogood = nogood_of(network, reduce(Premises.join, each), chosen)
                enumeration.add(nogood if after in self._ways_in else nogood._replace(required=chosen))
                if after not in self._ways_in:
                    yield known, chosen, after

    def _look(
        self, first: Attractor, held: Held, aims: list[Subspace], shown: dict[Attractor, Premises]
    ) -> None:
        def region_of(space: Subspace) -> Subspace | None:
            return self._drivers(space) if len(self.landscape.few_inside(space, 0)) == 1 else None

        for end, premises in self._evidence.walks(first, held, aims, region_of):
            shown.setdefault(self.landscape.few_inside(end, 0)[0], premises)

    def _few_literals(self, space: Subspace) -> Subspace:
        """From which the untreated cell is sure to come into a percolated trap space."""
        plain = self.network.plain
        few = space = space & plain.everything
        for literal in members(space):
            if not space & ~plain.percolate(smaller := plain.hull(few & ~(1 << literal))):
                few = smaller
        return few


class _LastStage(Method):
    def __init__(self, network: ControlledNetwork, planner: ThroughAttractors, first: Attractor) -> None:
        super().__init__(network)
        self._planner, self._first = planner, first

    def refute(self, held: Held) -> Refutation | None:
        premises = self._planner.escapes(self._first, held)
        return None if premises is None else Refutation(Escape("attractor", 0, premises), premises)


class _Last(Judge):
    """Past an undecided set, nothing quick is known to work."""

    @cached_property
    def cautious(self) -> Judge:
        return _Nothing(())


class _Nothing(Judge):
    def refute(self, chosen: AgentSet, waiting: tuple[AgentSet, AgentSet] = (0, 0)) -> Nogood:
        return Nogood(0, 0)

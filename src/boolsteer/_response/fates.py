"""For each fate, the input settings under which some attractor has it.

The settings are split one by one (see `Settings`), until the same fates are proved for all that are left.

>>> from boolsteer._formats.reading import read_model
>>> from boolsteer._model.rule import Rule
>>> problem = Problem(read_model({"Latch": "Latch | A & B"}), Rule(True), "async", observed=("Latch",))
>>> sorted((fate.share, fate.fixed, fate.inputs) for fate in Fates(problem, (), Budget()).count())
[(0.75, {'Latch': 0}, '!A | !B'), (1.0, {'Latch': 1}, '1')]
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial, reduce
from operator import or_

from boolsteer._dynamics.attractors.census import Census
from boolsteer._dynamics.attractors.fates import AttractorFates, TrapSpaceFates, shown_functions
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.literals import Bits, Literals, Subspace, members, select
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._dynamics.reachability.settings import Settings
from boolsteer._model.agent import Agent
from boolsteer._problems.problem import Problem
from boolsteer._problems.steps import under_treatment, with_settings

_RECENT = 300
_MODEL_COST = 50_000
_PROOFS = 10
"""The whole count may take the work of this many, which bounds its memory."""


@dataclass(frozen=True)
class Fate:
    """Of the shown variables, those that an attractor holds still and those that it keeps moving.

    Attributes:
        share: The fraction of the input settings under which some attractor has this fate. None if unsettled.
        inputs: Those settings as an expression, if there is a short one.
        example: Values of as few inputs as suffice: whatever the others are, some attractor has this fate.
        depends_on: The inputs that can decide whether one has, the weightiest first.
        scenario: The row of a table of scenarios that it is about.
    """

    fixed: dict[str, int]
    moving: tuple[str, ...]
    share: float | None
    inputs: str | None
    example: dict[str, int] | None = None
    depends_on: tuple[str, ...] | None = None
    scenario: str | None = None


class _Record:
    """Which fates are known under which subspaces of the settings. Entries are numbered, and sets of them are bits."""

    def __init__(self, circuit: Circuit) -> None:
        self._circuit = circuit
        self._needing = [0] * (2 * circuit.size)
        self._cubes: list[Subspace] = []
        self.entries: dict[Subspace, Bits] = {}

    def add(self, cube: Subspace, fates: Iterable[Subspace]) -> None:
        entry = 1 << len(self._cubes)
        self._cubes.append(cube)
        for literal in members(cube):
            self._needing[literal] |= entry
        for fate in fates:
            self.entries[fate] = self.entries.get(fate, 0) | entry

    def under(self, made: Subspace, open_: Literals) -> tuple[list[Subspace], Literals]:
        """The fates known under these settings, and the fewest open ones that one of them still needs."""
        against, undecided = (
            reduce(or_, select(self._needing, m), 0) for m in (self._circuit.opposite(made), open_)
        )
        fates = {fate: left for fate, entries in self.entries.items() if (left := entries & ~against)}
        waiting = reduce(or_, (left for left in fates.values() if not left & ~undecided), 0)
        needs = (cube & open_ for cube in select(self._cubes, waiting)[-_RECENT:])
        return list(fates), min(needs, key=int.bit_count, default=0)


class Fates:
    """Of the variables that a problem observes."""

    def __init__(self, problem: Problem, treatment: Iterable[Agent], budget: Budget) -> None:
        shown = problem.observed
        self._kind, self._budget, self._names = problem.attractors, budget, shown
        problem = under_treatment(with_settings(problem), treatment)
        self._model = problem.model
        self._circuit = circuit = Circuit.of(problem.model, problem.upstream)
        self._shown = circuit.both(circuit.encode(dict.fromkeys(shown, 0)))
        self._readouts = shown_functions(circuit, self._shown)
        self._settings = Settings(circuit, problem.settings, self._readouts, budget)
        self._start = None if problem.source is None else circuit.canonical(circuit.encode(problem.source))
        self._family = family = problem.family
        self._valid = circuit.encode({family.valid: 1}) if family else 0
        self._record = _Record(circuit)
        self._seen: set[Subspace] = set()
        self._splits = 0
        self._tell: Callable[[int, int], object] = lambda *_: None
        self._finder: AttractorFates | TrapSpaceFates | None = None

    def count(self, tell: Callable[[int, int], object] | None = None) -> list[Fate]:
        """`tell` is told how many fates have been found, and how often the settings have been split."""
        self._tell = tell or self._tell
        settings = self._settings
        if self._start is None and self._kind != "sync":
            self._finder = self._new_finder(settings.literals)
        with self._budget.proof(_PROOFS):
            found = settings.split(0, self._start, self._counted)
        return [
            Fate(
                *self._values(fate),
                float(settings.share(where)),
                settings.expression(where, self._model.levels),
                *settings.outline(where),
            )
            for fate, where in found.items()
        ]

    def seen(self) -> list[Fate]:
        """Those found so far."""
        return [Fate(*self._values(fate), None, None) for fate in self._seen]

    def _note(self, fates: Iterable[Subspace]) -> None:
        self._seen.update(fates)
        self._tell(len(self._seen), self._splits)

    def _counted(self, space: Subspace, made: Subspace, open_: Literals) -> Iterable[Subspace] | Literals:
        answer = self._outcomes(space, made, open_)
        self._splits += isinstance(answer, int)
        self._note(())
        return answer

    def _values(self, literals: Subspace) -> tuple[dict[str, int], tuple[str, ...]]:
        values = self._circuit.decode(literals)
        fixed = {name: values[name] for name in self._names if name in values}
        return fixed, tuple(name for name in self._names if name not in fixed)

    def _outcomes(self, space: Subspace, made: Subspace, open_: Literals) -> Iterable[Subspace] | Literals:
        settled = space if self._start is None else self._circuit.percolate(space)
        if not self._shown & ~self._circuit.both(settled):
            self._note([settled & self._shown])
            return [settled & self._shown]
        if self._finder is None:
            return 0 if open_ else self._in_each_model(space, made)
        try:
            with self._budget.proof(0.02 if open_ else 1):
                while True:
                    fates, needed = self._record.under(made, open_)
                    if needed or (finding := self._finder.find(space | self._valid)) is None:
                        return needed or fates
                    self._record.add(*finding)
                    self._note(finding[1])
        except ProofLimit:
            if not open_:
                raise
            return 0

    def _in_each_model(self, space: Subspace, made: Subspace) -> set[Subspace]:
        if self._family is None:
            return self._by_listing(space, made)
        circuit, fates = self._circuit, set[Subspace]()
        rows = set(self._family.rows).intersection(Residual(circuit, space, *self._readouts).names)
        # Once all that is possible from any start has been seen, no further model can add to it.
        possible = None if self._kind == "sync" else self._possible(space)
        for values in self._family.each(sorted(rows), self._budget):
            self._budget.spend(_MODEL_COST)
            fates |= self._by_listing(space | circuit.encode(values), made)
            if fates == possible:
                break
        return fates

    def _possible(self, space: Subspace) -> set[Subspace]:
        finder = self._new_finder(0)
        return {fate for _, fates in iter(partial(finder.find, space | self._valid), None) for fate in fates}

    def _new_finder(self, settings: Literals) -> AttractorFates | TrapSpaceFates:
        if self._kind == "async" or self._kind == "general":
            return AttractorFates(self._circuit, self._shown, settings, self._kind, self._budget)
        return TrapSpaceFates(self._circuit, self._shown, settings, self._budget)

    def _by_listing(self, space: Subspace, made: Subspace) -> set[Subspace]:
        residual = Residual(self._circuit, space, *self._readouts)
        start = 0 if self._start is None else residual.project(self._settings.started(self._start, made))
        census = Census(residual.circuit, residual.project(self._shown), self._kind, self._budget)
        fates: set[Subspace] = set()

        def in_full(fate: Subspace) -> Subspace:
            return (space | residual.lift(fate)) & self._shown

        for fate in map(in_full, census.reached(start, 0, lambda fate: in_full(fate) not in fates)):
            fates.add(fate)
            self._note([fate])
        return fates

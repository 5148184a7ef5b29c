"""Trap spaces as the models of a formula.

There is a solver variable for each literal: "the trap space fixes this". A fixed literal needs its rule to be
constant on what is fixed, which is the definition, so models and trap spaces match one to one.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "B", "B": "A", "C": "!C & A"}))
>>> sorted((circuit.decode(space) for space in trap_spaces(circuit, "minimal", Budget())), key=len)
[{'A': 1, 'B': 1}, {'A': 0, 'B': 0, 'C': 0}]
"""

from collections.abc import Iterator
from functools import reduce
from operator import or_

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import (
    Bits,
    Held,
    Literals,
    Subspace,
    collect,
    has,
    keys_within,
    members,
    select,
    value_of,
    variable_of,
)
from boolsteer._dynamics.core.sat import Solver, Switches
from boolsteer._model.kinds import TrapSpaceKind

_MAX_CORES = 20_000


class _Cores:
    """The refutations so far. They are numbered, and for each literal a set of bits has those that need it."""

    def __init__(self, circuit: Circuit) -> None:
        self._count = 0
        self._ever_fixed: Literals = 0
        self._fixed, self._unheld = ([0] * (2 * circuit.size) for _ in range(2))
        self._by_held: dict[Held, Bits] = {}

    def add(self, fixed: Subspace, held: Held, unheld: Literals) -> None:
        if self._count < _MAX_CORES:
            bit, self._count = 1 << self._count, self._count + 1
            self._by_held[held] = self._by_held.get(held, 0) | bit
            self._ever_fixed |= fixed
            for index, literals in ((self._fixed, fixed), (self._unheld, unheld)):
                for literal in members(literals):
                    index[literal] |= bit

    def applies(self, space: Subspace, held: Held) -> bool:
        standing = reduce(or_, map(self._by_held.__getitem__, keys_within(self._by_held, held)), 0)
        broken = [
            *map(self._unheld.__getitem__, members(held)),
            *select(self._fixed, self._ever_fixed & ~space),
        ]
        return (reduce(or_, filter(None, broken), 0) & standing) != standing


class TrapSpaceFormula:
    """Each literal in `holdable` has a switch that excuses it from its rule, as a treatment would."""

    def __init__(self, circuit: Circuit, budget: Budget, holdable: Literals = 0) -> None:
        self.circuit = circuit
        self.solver = solver = Solver(budget)
        self.fixed = solver.block(2 * circuit.size)
        self._fixed = list(self.fixed)
        self.possible = [-self.fixed[literal ^ 1] for literal in range(len(self.fixed))]
        self.unfixed = [-variable for variable in self.fixed]
        self.switches = Switches(solver, holdable)
        self._cores = _Cores(circuit)
        self._motifs: dict[Subspace, int] = {}
        for variable, function in enumerate(circuit.functions):
            solver.add([-self.fixed[2 * variable], -self.fixed[2 * variable + 1]])
            for literal in (2 * variable, 2 * variable + 1):
                solver.require(
                    [-self.fixed[literal], *self.switches.of(literal)],
                    function,
                    value_of(literal),
                    self.fixed,
                )

    def only_percolated(self) -> None:
        for literal, possible in enumerate(self.possible):
            function = self.circuit.functions[variable_of(literal)]
            self.solver.require(
                [-possible, *self.switches.of(literal)], function, value_of(literal), self.possible, True
            )

    def only_with_inputs_fixed(self) -> None:
        for variable in self.circuit.inputs:
            self.solver.add([self.fixed[2 * variable], self.fixed[2 * variable + 1]])

    def only_canonical(self) -> None:
        """So that no two models have the same states."""
        for below, above in self.circuit.rungs:
            self.solver.add([self.unfixed[2 * below], self.fixed[2 * above]])
            self.solver.add([self.unfixed[2 * above + 1], self.fixed[2 * below + 1]])
        for pinned in self.inside(self.circuit.pinned):
            self.solver.add([pinned])

    def constant(self, function: Function, value: int) -> int:
        """An assumption that the function has this value throughout the trap space."""
        assumption = self.solver.fresh()
        self.solver.require([-assumption], function, value, self.fixed)
        return assumption

    def fixing(self, motif: Subspace, context: Subspace) -> list[int]:
        """A clause: the trap space fixes a motif, or does not fix its context."""
        if motif not in self._motifs:
            name = self._motifs[motif] = self.solver.fresh()
            for fixed in self.inside(motif):
                self.solver.add([-name, fixed])
        return [self._motifs[motif], *select(self.unfixed, context)]

    def only_not_inside(self, function: Function) -> None:
        self.solver.require([], function, 0, self.possible, loosely=True)

    def inside(self, space: Literals) -> list[int]:
        return select(self._fixed, space)

    def meeting(self, space: Subspace) -> list[int]:
        return select(self.possible, space)

    def find(self, assumptions: list[int]) -> Subspace | None:
        return self.solver.read(self.fixed) if self.solver.solve(assumptions) else None

    def is_known_empty(self, space: Subspace, held: Held) -> bool:
        """Whether an earlier refutation shows that no model lies inside a trap space."""
        return self._cores.applies(space, held)

    def find_inside(self, space: Subspace, held: Held, *more: int) -> Subspace | None:
        """With the space assumed first, a core names the literals next to what moves, and not their causes.

        So it serves all treatments that bring those about, in whichever way.
        """
        found = self.find([*self.inside(space), *self.switches.holding(held), *more])
        if found is None and not more:
            core, fixed = self.solver.core(), self.fixed
            self._cores.add(collect(a - fixed.start for a in core if a in fixed), *self.switches.among(core))
        return found


class MinimalTrapSpaces:
    """One formula for many treatments. What is ruled out in one listing is guarded, and dropped after it."""

    def __init__(self, circuit: Circuit, budget: Budget, holdable: Literals = 0) -> None:
        self._formula = formula = TrapSpaceFormula(circuit, budget, holdable)
        formula.only_canonical()
        formula.only_percolated()
        formula.only_with_inputs_fixed()

    def inside(self, within: Subspace, held: Held = 0) -> Iterator[Subspace]:
        """Those in a trap space, which has the held literals."""
        formula, circuit = self._formula, self._formula.circuit
        guard = formula.solver.fresh()
        question = [guard, *formula.switches.holding(held)]
        while (space := formula.find(question + formula.inside(within))) is not None:
            while free := circuit.everything ^ circuit.both(space):
                formula.solver.add([-guard, *formula.inside(circuit.everything ^ space)])
                formula.solver.prefer(formula.inside(free))
                if (smaller := formula.find(question + formula.inside(space))) is None:
                    break
                space = smaller
            # Minimal trap spaces are disjoint, and saying so is shorter than excluding this one alone.
            formula.solver.add([-guard, *formula.inside(circuit.opposite(space))])
            yield space
        formula.solver.add([-guard])


def trap_spaces(
    circuit: Circuit, kind: TrapSpaceKind, budget: Budget, within: Subspace = 0
) -> Iterator[Subspace]:
    """Each trap space of a kind, once. Only the minimal ones can be asked for `within` a trap space."""
    if kind == "minimal":
        yield from MinimalTrapSpaces(circuit, budget).inside(within)
        return
    formula = TrapSpaceFormula(circuit, budget)
    solver, fixed = formula.solver, formula.fixed
    formula.only_canonical()
    if kind == "percolated":
        formula.only_percolated()
    if kind == "maximal":
        solver.add(formula.inside(circuit.everything ^ circuit.pinned))
    while (space := formula.find([])) is not None:
        if kind == "maximal":
            space = _widen(formula, space)
        else:
            solver.add([-v if has(space, literal) else v for literal, v in enumerate(fixed)])
        yield space


def _widen(formula: TrapSpaceFormula, space: Subspace) -> Subspace:
    while True:
        formula.solver.add(select(formula.unfixed, space))
        larger = formula.find(select(formula.unfixed, formula.circuit.everything ^ space))
        if larger is None:
            return space
        space = larger

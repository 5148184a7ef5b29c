"""Whether all minimal trap spaces in a trap space lie in a phenotype, without listing them."""

from __future__ import annotations

from functools import cached_property

from .budget import Budget
from .circuit import Circuit, Grounds
from .escape import Escape
from .function import Function
from .literals import collect, select
from .spared import Spared
from .trap_spaces import TrapSpaceFormula


class MinimalSpaces:
    """One pair of solvers serves every treatment, so what they learn carries over."""

    def __init__(
        self, circuit: Circuit, phenotype: Function, budget: Budget, holdable: int, spared: Spared
    ) -> None:
        self._spared = spared
        self._circuit = circuit
        self._phenotype = phenotype
        self._budget = budget
        self._holdable = holdable
        self.safe_example = 0
        """The last trap space inside the phenotype that was come across."""

    @cached_property
    def _any(self) -> TrapSpaceFormula:
        return TrapSpaceFormula(self._circuit, self._budget, self._holdable)

    @cached_property
    def _outside(self) -> int:
        return self._any.constant(self._phenotype, 0)

    @cached_property
    def _inside(self) -> int:
        return self._any.constant(self._phenotype, 1)

    @cached_property
    def _suspects(self) -> TrapSpaceFormula:
        """Trap spaces that could be minimal without lying in the phenotype."""
        formula = TrapSpaceFormula(self._circuit, self._budget, self._holdable)
        formula.only_percolated()
        formula.only_with_inputs_fixed()
        formula.only_not_inside(self._phenotype)
        return formula

    def disjoint(self, space: int, held: int) -> Escape | None:
        """A trap space that meets `space` and shares no state with the phenotype."""
        formula = self._any
        self._spared.prefer_few(formula.solver, formula.unfixed)
        found = formula.find([*formula.switches.holding(held), *formula.meeting(space), self._outside])
        if found is None:
            return None
        found |= space
        grounds = self._circuit.support(self._phenotype.cause(0, found, 0, held), found, held)
        return Escape("trap-space", grounds.used, grounds)

    def is_known_safe(self, space: int, held: int) -> bool:
        """Whether what has been learnt so far leaves no suspect."""
        suspects = self._suspects
        return not suspects.solver.solve([*suspects.switches.holding(held), *suspects.inside(space)])

    def has_safe(self, space: int, held: int) -> bool:
        """Whether a trap space holds one that lies in the phenotype."""
        formula = self._any
        return formula.solver.solve([*formula.switches.holding(held), *formula.meeting(space), self._inside])

    def oscillating(self, space: int, held: int) -> tuple[int, Escape] | None:
        """A percolated trap space in `space` that holds no trap space inside the phenotype, and why."""
        suspects, formula, circuit = self._suspects, self._any, self._circuit
        question = [*suspects.switches.holding(held), *suspects.inside(space)]
        switches = formula.switches.holding(held)
        while (suspect := suspects.find(question)) is not None:
            safe = formula.find([*switches, *formula.meeting(suspect), self._inside])
            if safe is None:
                return suspect, self._why_unsafe(suspect, held)
            # A trap space that has the leaves and meets the rest holds a smaller one in the phenotype.
            allowed = safe | space
            self.safe_example = allowed
            cover = circuit.support(self._phenotype.cause(1, allowed, space), allowed, given=space)
            suspects.solver.add(
                select(suspects.unfixed, cover.leaned)
                + suspects.inside(circuit.opposite(cover.used & ~space))
            )
        return None

    def _why_unsafe(self, suspect: int, held: int) -> Escape:
        """The refutation names the literals of the suspect, and the absent interventions, that it needed."""
        formula, circuit = self._any, self._circuit
        core = formula.solver.core()
        _, absent = formula.switches.among(core)
        context = collect(formula.fixed.index(-a) ^ 1 for a in core if -a in formula.fixed)
        grounds = circuit.support(context, suspect, held)
        return Escape("oscillation", grounds.used, grounds.join(Grounds(circuit.opposite(absent))))

"""Whether all minimal trap spaces in a trap space lie in a phenotype, without listing them.

One solver proposes a *suspect*, a trap space that is not inside the phenotype. Another looks in it for one that
is. If there is none, every minimal trap space in the suspect leaves the phenotype. If there is, then any trap
space that meets it has a smaller one in common with it, so all of those stop being suspects.

Below, P=1 is stable if A=0, but P oscillates if A=1.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "A", "P": "!A | !P"}))
>>> phenotype = circuit.outside(circuit.encode({"P": 0}))
>>> spaces = MinimalSpaces(circuit, phenotype, Budget(), 0, Lookahead())
>>> spaces.disjoint(0, 0), circuit.decode(spaces.why_unsafe(spaces.oscillating(0, 0), 0).region)
(None, {'A': 1})
"""

from functools import cached_property

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import Held, Literals, Subspace, collect, select
from boolsteer._dynamics.spaces.escape import Escape
from boolsteer._dynamics.spaces.lookahead import Lookahead
from boolsteer._dynamics.spaces.trap_spaces import TrapSpaceFormula
lazy from boolsteer._dynamics.spaces.motifs import smallest_motif


class MinimalSpaces:
    """One pair of solvers serves every treatment, so what they learn carries over."""

    def __init__(
        self, circuit: Circuit, phenotype: Function, budget: Budget, holdable: Literals, lookahead: Lookahead
    ) -> None:
        self._lookahead = lookahead
        self._circuit = circuit
        self._phenotype = phenotype
        self._budget = budget
        self._holdable = holdable
        self.safe_example: Subspace = 0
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

    def disjoint(self, space: Subspace, held: Held) -> Escape | None:
        """A trap space that meets `space` and shares no state with the phenotype."""
        formula = self._any
        self._lookahead.prefer_few(formula.solver, formula.fixed, formula.unfixed)
        found = formula.find([*formula.switches.holding(held), *formula.meeting(space), self._outside])
        if found is None:
            return None
        found |= space
        premises = self._circuit.support(self._phenotype.cause(0, found, 0, held), found, held)
        return Escape("trap-space", premises.unopposed, premises)

    def is_known_safe(self, space: Subspace, held: Held) -> bool:
        """Whether what has been learnt so far leaves no suspect."""
        return self._suspects.find_inside(space, held) is None

    def was_proved(self, space: Subspace, held: Held) -> bool:
        """Whether an earlier proof holds as it is."""
        return self._suspects.is_known_empty(space, held)

    def has_safe(self, space: Subspace, held: Held) -> bool:
        """Whether a trap space holds one that lies in the phenotype."""
        formula = self._any
        return formula.solver.solve([*formula.switches.holding(held), *formula.meeting(space), self._inside])

    def oscillating(self, space: Subspace, held: Held) -> Subspace | None:
        """A percolated trap space in `space` that holds no trap space inside the phenotype."""
        suspects, formula, circuit = self._suspects, self._any, self._circuit
        switches = formula.switches.holding(held)
        while (suspect := suspects.find_inside(space, held)) is not None:
            safe = formula.find([*formula.meeting(suspect), *switches, self._inside])
            if safe is None:
                return suspect
            # A trap space that has the leaves and meets the rest holds a smaller one in the phenotype.
            allowed = safe | space
            self.safe_example = allowed
            cover = circuit.support(self._phenotype.cause(1, allowed, space), allowed, given=space)
            suspects.solver.add(
                select(suspects.unfixed, cover.held)
                + suspects.inside(circuit.opposite(cover.unopposed & ~space))
            )
            # That clause may name half of the network. This one adds up the work for its independent parts.
            motif, context = smallest_motif(circuit, suspect, safe | suspect)
            suspects.solver.add(suspects.inside(circuit.opposite(motif)) + suspects.fixing(motif, context))
        return None

    def why_unsafe(self, suspect: Subspace, held: Held) -> Escape:
        """For what `oscillating` has just given. Its core names the literals and absent interventions it needs."""
        formula, circuit = self._any, self._circuit
        core = formula.solver.core()
        _, absent = formula.switches.among(core)
        context = collect(formula.fixed.index(-a) ^ 1 for a in core if -a in formula.fixed)
        premises = circuit.support(context, suspect, held)
        return Escape("oscillation", premises.unopposed, premises.join(Premises(circuit.opposite(absent))))

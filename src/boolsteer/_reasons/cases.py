"""The cases of a treatment, until they cover every minimal trap space.

A case is a trap space, so a minimal trap space that meets it lies in it. Those that are left are therefore all in
trap spaces that miss every case so far, and one question to the solver finds such a space or rules it out.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "A", "B": "A", "C": "!A", "P": "B | C"}, "P")
>>> found = Reasoner(network, network.plain).reasons(0, 0)
>>> found.all_cases, sorted(list(case.values) for case in found.cases)
(True, [['A', 'B', 'P'], ['A', 'C', 'P']])
"""

from functools import cached_property
from typing import Literal, NamedTuple

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._dynamics.core.budget import ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.literals import Held, Subspace, collect
from boolsteer._dynamics.spaces.trap_spaces import TrapSpaceFormula
from boolsteer._reasons.causes import Causes, Goal, Graph
from boolsteer._reasons.records import Case, Reasons
from boolsteer._reasons.way_in import with_way_in

_SHARE = 0.1
"""Of a proof's limit."""


class Effort(NamedTuple):
    cases: int
    tries: int
    """To shorten each."""
    walks: int
    """In search of a way into the first."""


THOROUGH, QUICK = Effort(16, 40, 12), Effort(4, 6, 2)


class Reasoner:
    """For one circuit of a network: `treated` while a treatment is kept, and `plain` once it is stopped."""

    def __init__(self, network: ControlledNetwork, circuit: Circuit) -> None:
        self._network, self._circuit = network, circuit
        self.phenotype = Goal(network.plain.function(network.problem.phenotype), 1)

    @cached_property
    def _formula(self) -> tuple[TrapSpaceFormula, int]:
        """It serves all treatments. With it comes the assumption that the phenotype holds."""
        network, circuit = self._network, self._circuit
        formula = TrapSpaceFormula(circuit, network.budget, network.allowed & circuit.everything)
        formula.only_canonical()
        formula.only_percolated()
        formula.only_with_inputs_fixed()
        if family := network.problem.family:
            formula.solver.add(formula.inside(circuit.encode({family.valid: 1})))
        return formula, formula.constant(*self.phenotype)

    def causes(self, settled: Subspace, held: Held) -> Causes:
        problem = self._network.problem
        return Causes(self._circuit, problem.model, settled, held, problem.fixed)

    def case_for(self, goal: Goal, space: Subspace, held: Held, effort: Effort = THOROUGH) -> Case:
        """In a trap space on which the goal holds."""
        causes = self.causes(space, held)
        return causes.case(causes.fewest(goal, space, effort.tries))

    def reasons(
        self, settled: Subspace, held: Held, effort: Effort = THOROUGH, start: Subspace | None = None
    ) -> Reasons:
        """For the percolated trap space that a treatment leads to. A way in sets out from `start`, or from there."""
        if self.phenotype.holds_on(settled):
            return Reasons(True, (self.case_for(self.phenotype, settled, held, effort),))
        causes, graphs = self.causes(settled, held), list[Graph]()
        try:
            with self._network.budget.proof(_SHARE):
                rest = self._cover(causes, graphs, settled, held, effort)
        except ProofLimit:
            rest = "unsettled"
        graphs.sort(key=causes.length)
        kept = [one for n, one in enumerate(graphs) if not any(g.keys() <= one.keys() for g in graphs[:n])]
        cases = list(map(causes.case, kept))
        if cases and self._network.problem.attractors != "sync" and not self._network.rows:
            first = settled if start is None else start
            cases[0] = with_way_in(cases[0], self._circuit, first, held, effort.walks)
        return Reasons(rest is None, tuple(cases), rest)

    def _cover(
        self, causes: Causes, graphs: list[Graph], settled: Subspace, held: Held, effort: Effort
    ) -> Literal["more", "outside", "unsettled", "models"] | None:
        formula, has_phenotype = self._formula
        guard = formula.solver.fresh()
        question = [guard, *formula.switches.holding(held), *formula.inside(settled)]
        try:
            while (space := formula.find([*question, has_phenotype])) is not None:
                if len(graphs) == effort.cases:
                    return "more"
                # A case is to hold whatever the unknown rules are.
                space = self._circuit.hull(space & ~self._network.rows, held) if self._network.rows else space
                if not self.phenotype.holds_on(space):
                    return "models"
                graphs.append(causes.fewest(self.phenotype, space, effort.tries))
                formula.solver.add([-guard, *formula.inside(self._circuit.opposite(collect(graphs[-1])))])
            return None if formula.find(question) is None else "outside"
        finally:
            formula.solver.add([-guard])

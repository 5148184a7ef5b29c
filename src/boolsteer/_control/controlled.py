"""A problem on sets of literals, and where a treatment takes the cell.

`settled` is the trap space `S` of docs/concepts.md. The `why_` methods give the premises of a claim about it,
from which the search learns.

>>> network = example({"A": "0", "B": "A | B"}, "B")
>>> held = network.treated.encode({"A": 1})
>>> network.treated.decode(network.settled(held)), network.plain.decode(network.released(held))
({'A': 1, 'B': 1}, {'A': 0, 'B': 1})
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from copy import copy

from boolsteer._control.problem import Problem, allowed_interventions
from boolsteer._dynamics.attractors.safety import Safety
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit, Premises, Trail
from boolsteer._dynamics.core.literals import collect, members
from boolsteer._dynamics.spaces.lookahead import Lookahead
from boolsteer._dynamics.spaces.support import MinimalSupport
from boolsteer._formats.reading import read_model
from boolsteer._model.intervention import Intervention, by_name
from boolsteer._model.kinds import AttractorKind
from boolsteer._model.rule import Rule

_MAX_REMEMBERED = 5_000


class ControlledNetwork:
    """`treated` has a wire on each edge that may be intervened on; `plain` has none.

    Both number the variables alike, so the literals of `plain` are the real ones of `treated`.
    """

    def __init__(self, problem: Problem, budget: Budget, variables: Iterable[str] | None = None) -> None:
        self.problem = problem
        self.budget = budget
        names = list(problem.variables if variables is None else variables)
        edges = list(dict.fromkeys((i.source, i.variable) for i in problem.allowed if i.source is not None))
        self.plain = Circuit.of(problem.model, names)
        self.treated = Circuit.of(problem.model, names, edges) if edges else self.plain
        self.phenotype = self.plain.function(problem.phenotype)
        self.source = None if problem.source is None else self.plain.encode(problem.source)
        self._interventions = {self._literal(i): i for i in problem.allowed}
        self.allowed = collect(self._interventions)
        self._percolated = {0: self.treated.percolate(0)}
        self._last = (0, 0, 0)
        self.lookahead = Lookahead()
        self._support = MinimalSupport(self.treated, budget, self.allowed, self.lookahead)
        self._guard(problem.attractors, problem.known)

    def _literal(self, intervention: Intervention) -> int:
        variable, value, source = intervention
        return (
            2 * (self.plain.index[variable] if source is None else self.treated.wires[source, variable])
            + value
        )

    def encode(self, interventions: Iterable[Intervention]) -> int:
        return collect(map(self._literal, interventions))

    def decode(self, held: int) -> tuple[Intervention, ...]:
        return tuple(sorted((self._interventions[literal] for literal in members(held)), key=by_name))

    def intervened(self, literal: int) -> int:
        """The variable whose rule an intervention changes."""
        return self.plain.index[self._interventions[literal].variable]

    def _guard(self, kind: AttractorKind, known: Sequence[dict[str, int]] | None) -> None:
        boxes = None if known is None else [self.plain.encode(attractor) for attractor in known]
        self.untreated_safety = Safety(
            self.plain, self.phenotype, kind, self.budget, 0, boxes, self.lookahead
        )
        self.treated_safety = Safety(
            self.treated, self.phenotype, kind, self.budget, self.allowed, None, self.lookahead
        )

    def blind(self) -> ControlledNetwork:
        """The same cell, with only the trap spaces inside the phenotype counted as safe."""
        twin = copy(self)
        twin._guard("none", None)
        return twin

    def starting_from(self, source: int) -> ControlledNetwork:
        twin = copy(self)
        twin.source = source
        return twin

    def start(self, held: int) -> int:
        return self.treated.overwrite(self.source or 0, held)

    def settled(self, held: int) -> int:
        """The trap space `S` that a treatment leads to."""
        circuit = self.treated
        if self.source:
            if self._last[:2] != (self.source, held):
                self._last = (self.source, held, circuit.percolate(circuit.hull(self.start(held), held)))
            return self._last[2]
        known = self._percolated
        if held in known:
            return known[held]
        if len(known) > _MAX_REMEMBERED:
            known = self._percolated = {0: known[0]}
        # Percolation only ever adds literals, so it can go on from a treatment with one intervention less.
        literals = members(held)
        last = next((m for m in literals if held ^ 1 << m in known), literals[-1])
        before = self.settled(held ^ 1 << last)
        overruled = before >> (last ^ 1) & 1
        space = circuit.percolate(held) if overruled else circuit.percolate(before | held, [last])
        self._percolated[held] = space
        return space

    def released(self, held: int) -> int:
        """What is known of the cell once a treatment has led to its trap space and is stopped."""
        return self.plain.percolate(self.stopped(held))

    def stopped(self, held: int, trail: Trail | None = None) -> int:
        """The hull of `S` once every variable has its own rule back."""
        changed = collect(2 * self.intervened(literal) for literal in members(held))
        return self.plain.hull(self.settled(held) & self.treated.real, 0, trail, 3 * changed)

    def why_possible(self, literals: int, space: int, held: int) -> Premises:
        """Why `settled(held)`, which is `space`, rules out none of `literals`."""
        premises = self._support.support(literals, space, held)
        return premises.join(self.why_reachable(premises.unopposed, held))

    def why_reachable(self, literals: int, held: int) -> Premises:
        """Why the smallest trap space around the start rules out none of `literals`."""
        if not self.source:
            return Premises()
        trail: Trail = []
        self.treated.hull(self.start(held), held, trail)
        first, used = self.treated.trace_hull(literals, trail)
        return Premises(used).join(self.why_at_start(first, held))

    def why_at_start(self, literals: int, held: int) -> Premises:
        premises = self.treated.unwire(literals, held)
        return premises.join(Premises(0, premises.unopposed & held & self.plain.opposite(self.source or 0)))


def example(rules: Mapping[str, str], wanted: str) -> ControlledNetwork:
    """For the examples in this package: one variable is to be 1, and any may be held."""
    model, phenotype = read_model(rules), Rule(wanted)
    allowed = allowed_interventions(model, phenotype, "node", (), None)
    return ControlledNetwork(Problem(model, phenotype, "async", allowed), Budget())

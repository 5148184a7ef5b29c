"""A problem on sets of literals, and where a treatment takes the cell.

`settled` is the trap space `S` of docs/concepts.md. The `why_` methods give the premises of a claim about it,
from which the search learns.

>>> network = example({"A": "0", "B": "A | B"}, "B")
>>> held = network.treated.encode({"A": 1})
>>> network.treated.decode(network.settled(held)), network.plain.decode(network.released(held))
({'A': 1, 'B': 1}, {'A': 0, 'B': 1})
"""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from functools import cached_property, lru_cache, partial, reduce
from operator import or_

from boolsteer._control.nogood import AgentSet
from boolsteer._dynamics.attractors.safety import Safety
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit, Premises, Trail
from boolsteer._dynamics.core.literals import Held, Literals, Subspace, collect, literals_of, members
from boolsteer._dynamics.spaces.lookahead import Lookahead
from boolsteer._dynamics.spaces.support import MinimalSupport
from boolsteer._formats.reading import read_model
from boolsteer._model.agent import agents_at
from boolsteer._model.kinds import AttractorKind
from boolsteer._model.rule import Rule
from boolsteer._problems.problem import Problem
from boolsteer._problems.scope import variables_of
from boolsteer._problems.steps import under_treatment
from boolsteer._problems.wiring import Wiring

_MAX_REMEMBERED = 5_000


class ControlledNetwork:
    """`treated` has a wire on each edge that may be intervened on; `plain` has none.

    Both number the variables alike, so the literals of `plain` are the real ones of `treated`.
    """

    def __init__(self, problem: Problem, budget: Budget, variables: Iterable[str] | None = None) -> None:
        self.problem = problem
        self.budget = budget
        budget.spend()
        self.plain = plain = Circuit.of(
            problem.model, variables_of(problem) if variables is None else variables
        )
        effects = [
            [i for i in problem.effect(agent) if i.variable in plain.index] for agent in problem.agents
        ]
        wiring = Wiring(problem.model, plain, effects)
        self.treated = wiring.circuit
        self.intervened: dict[int, list[int]] = {}
        """For each literal that an agent holds, the variables whose rules that changes."""
        self._literals: list[Held] = []
        self._holders: list[AgentSet] = [0] * (2 * self.treated.size)
        for number, effect in enumerate(effects):
            literals = wiring.literals(effect)
            self.intervened |= literals
            self._literals.append(collect(literals))
            for literal in literals:
                self._holders[literal] |= 1 << number
        self.allowed: Literals = collect(self.intervened)
        self._proved: set[object] | None = None
        self._begin()

    def _begin(self) -> None:
        problem, plain = self.problem, self.plain
        self.phenotype = plain.function(problem.goal)
        self.source = None if problem.source is None else plain.canonical(plain.encode(problem.source))
        self.rows: Literals = plain.both(
            plain.encode(dict.fromkeys(problem.family.rows if problem.family else (), 0))
        )
        """Those of the tables of unknown rules."""
        self._percolated = {0: self.treated.percolate(0)}
        self._last = (0, 0, 0)
        self._calm = lru_cache(_MAX_REMEMBERED)(partial(_calm_space, self.treated))
        self.plain_percolated = lru_cache(_MAX_REMEMBERED)(plain.percolate)
        """For trap spaces that come up again and again."""
        self.lookahead = Lookahead()
        self._support = MinimalSupport(self.treated, self.budget, self.allowed, self.lookahead)
        self._guard(problem.attractors, problem.known)

    def mutant(self, problem: Problem, circuit: Circuit, proved: set[object]) -> ControlledNetwork:
        """For a problem with the same agents, on a `varied` circuit. This one must have nothing fixed."""
        twin = copy(self)
        twin.problem, twin.plain, twin.treated, twin._proved = problem, circuit, circuit, proved
        twin.allowed &= ~circuit.both(circuit.encode(dict.fromkeys(problem.fixed, 0)))
        twin._begin()
        return twin

    @cached_property
    def kept(self) -> Circuit:
        """`plain`, with all the agents worked into its rules."""
        return Circuit.of(under_treatment(self.problem, self.problem.agents).model, self.plain.names)

    def held(self, chosen: AgentSet) -> Held:
        """The literals that a set of agents holds. Agents that conflict may give both of a variable."""
        return reduce(or_, map(self._literals.__getitem__, members(chosen)), 0) & self.allowed

    def holders(self, literals: Literals) -> AgentSet:
        """The agents that hold any of these."""
        return reduce(or_, map(self._holders.__getitem__, members(literals & self.allowed)), 0)

    def _guard(self, kind: AttractorKind, known: Sequence[dict[str, int]] | None) -> None:
        boxes = None if known is None else [self.plain.encode(attractor) for attractor in known]
        self.untreated_safety = Safety(
            self.plain, self.phenotype, kind, self.budget, 0, boxes, self.lookahead, self._proved
        )
        self.treated_safety = Safety(
            self.treated, self.phenotype, kind, self.budget, self.allowed, None, self.lookahead, self._proved
        )

    def blind(self) -> ControlledNetwork:
        """The same cell, with only the trap spaces inside the phenotype counted as safe."""
        twin = copy(self)
        twin._guard("none", None)
        return twin

    def starting_from(self, source: Subspace) -> ControlledNetwork:
        twin = copy(self)
        twin.source = source
        return twin

    def start(self, held: Held) -> Subspace:
        return self.treated.overwrite(self.source or 0, held)

    def settled(self, held: Held) -> Subspace:
        """The trap space `S` that a treatment leads to."""
        circuit = self.treated
        if self.source:
            if self._last[:2] != (self.source, held):
                self._last = (self.source, held, circuit.percolate(*self._around_start(held)))
            return self._last[2]
        known = self._percolated
        if held in known:
            return known[held]
        if len(known) > _MAX_REMEMBERED:
            known = self._percolated = {0: known[0]}
        # Percolation only ever adds literals, so it can go on from a treatment with one intervention less.
        literals = members(held)
        last = next((m for m in literals if (held ^ (1 << m)) in known), None)
        if last is None and known[0] & circuit.opposite(held):
            space = circuit.percolate(held)
        else:
            last = literals[-1] if last is None else last
            before = self.settled(held ^ (1 << last))
            overruled = (before >> (last ^ 1)) & 1
            space = circuit.percolate(held) if overruled else circuit.percolate(before | held, [last])
        self._percolated[held] = space
        return space

    def _around_start(self, held: Held, trail: Trail | None = None) -> tuple[Subspace, list[int] | None]:
        """Its hull and, if only the treatment sets anything going there, the literals that do."""
        circuit, start = self.treated, self.start(held)
        if (calm := self._calm(self.source)) is None:
            return circuit.hull(start, held, trail), None
        changed = members(start & ~calm)
        doubtful = reduce(or_, [circuit.touched[literal >> 1] for literal in changed], 0)
        return circuit.hull(start, held, trail, doubtful), changed

    def released(self, held: Held) -> Subspace:
        """What is known of the cell once a treatment has led to its trap space and is stopped."""
        return self.percolated(self.stopped(held), held)

    def stopped(self, held: Held, trail: Trail | None = None) -> Subspace:
        """The hull of `S` once every variable has its own rule back."""
        changed = literals_of(self._changed_rules(held))
        return self.plain.hull(self.settled(held) & self.treated.real, 0, trail, changed)

    def all_settled(self, treatments: Sequence[Held]) -> list[Subspace]:
        """`settled` for each, in one batch."""
        batches = self.treated.batches
        if not self.source:
            return batches.percolated(treatments, self.budget)
        return batches.percolated(
            batches.hulls(list(map(self.start, treatments)), treatments, self.budget), self.budget
        )

    def all_stopped(self, settled: Sequence[Subspace]) -> list[Subspace]:
        """`stopped` for each of these trap spaces, in one batch."""
        return self.plain.batches.hulls(list(map(self.treated.real.__and__, settled)), (), self.budget)

    def percolated(self, stopped: Subspace, held: Held) -> Subspace:
        """Untreated. `S` was percolated, so that can begin only at a rule that the treatment had changed."""
        functions, fixed = self.plain.functions, 0
        for variable in self._changed_rules(held):
            fixed |= functions[variable].on(stopped) << (2 * variable)
        return self.plain.percolate(stopped | fixed, members(fixed & ~stopped))

    def _changed_rules(self, held: Held) -> list[int]:
        return [variable for literal in members(held) for variable in self.intervened[literal]]

    def why_possible(self, literals: Literals, space: Subspace, held: Held) -> Premises:
        """Why `settled(held)`, which is `space`, rules out none of `literals`."""
        premises = self._support.support(literals, space, held)
        return premises.join(self.why_reachable(premises.unopposed, held))

    def why_reachable(self, literals: Literals, held: Held) -> Premises:
        """Why the smallest trap space around the start rules out none of `literals`."""
        if not self.source:
            return Premises()
        trail: Trail = []
        self._around_start(held, trail)
        first, used = self.treated.trace_hull(literals, trail)
        return Premises(used).join(self.why_at_start(first, held))

    def why_at_start(self, literals: Literals, held: Held) -> Premises:
        premises = self.treated.unwire(literals, held)
        return premises.join(Premises(0, premises.unopposed & held & self.plain.opposite(self.source or 0)))


def _calm_space(circuit: Circuit, source: Subspace) -> Subspace | None:
    """A start with its wires, if that is a percolated trap space."""
    space = circuit.overwrite(source, 0)
    return space if circuit.hull(space) == space == circuit.percolate(space) else None


def whole_network(problem: Problem, budget: Budget) -> ControlledNetwork:
    """On all variables, less those that a rule past the size limit shuts out and the question can spare."""
    model = problem.model
    kept = {*model.within_limits(), *variables_of(problem, "release")}
    return ControlledNetwork(problem, budget, filter(kept.__contains__, model.variables))


def example(rules: Mapping[str, str], wanted: str) -> ControlledNetwork:
    """For the examples in this package: one variable is to be 1, and any may be held."""
    model, phenotype = read_model(rules), Rule(wanted)
    allowed = tuple(agent for name in sorted(rules) for agent in agents_at(model, name, "node"))
    return ControlledNetwork(Problem(model, phenotype, "async", allowed), Budget())

"""The attractors that can be reached from a start: those in its hull, less the ones to which no walk leads.

Below, both stable states lie in the hull of the start, but C=1 needs A and B at once, which never happens.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "0", "B": "!A", "C": "C | A & B"}))
>>> start = circuit.encode({"A": 1, "B": 0, "C": 0})
>>> [circuit.decode(found.box) for found in attractors_from(circuit, "async", start, Budget())]
[{'A': 0, 'B': 1, 'C': 0}]
"""

from collections.abc import Callable, Iterator
from functools import partial, reduce
from itertools import chain, islice
from operator import and_
from random import Random

from boolsteer._dynamics.attractors.cycles import follow
from boolsteer._dynamics.attractors.from_start import FromStart
from boolsteer._dynamics.attractors.listing import FoundAttractor, attractors
from boolsteer._dynamics.attractors.residual_proof import ResidualProof
from boolsteer._dynamics.attractors.safety import Safety
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.literals import Held, Subspace
from boolsteer._dynamics.reachability.closed_sets import ClosedSet
from boolsteer._dynamics.reachability.paths import Paths
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._dynamics.reachability.sweeps import Goal
from boolsteer._dynamics.reachability.walks import Walk, random_state
from boolsteer._dynamics.spaces.trap_spaces import trap_spaces
from boolsteer._model.kinds import AttractorKind, Update
from boolsteer._model.rule import plain_rule
lazy from boolsteer._dynamics.reachability.symbolic import StateSpace

_TRIES = 6


def attractor_boxes(
    circuit: Circuit,
    kind: AttractorKind,
    start: Subspace | None,
    budget: Budget,
    wanted: Callable[[Subspace], object] = lambda _: True,
) -> Iterator[Subspace]:
    """The constant part of each attractor of any kind. Those that are not `wanted` may be left out."""
    if kind != "trap-spaces" and kind != "none":
        return (found.box for found in attractors_from(circuit, kind, start or 0, budget, wanted))
    space = circuit.percolate(circuit.hull(start or 0))
    if circuit.both(space) == circuit.everything:
        return iter([space])
    residual = Residual(circuit, space)
    return (space | residual.lift(found) for found in trap_spaces(residual.circuit, "minimal", budget))


def attractors_from(
    circuit: Circuit,
    update: Update,
    start: Subspace,
    budget: Budget,
    wanted: Callable[[Subspace], object] = lambda _: True,
) -> Iterator[FoundAttractor]:
    start = circuit.canonical(start)
    if update == "sync" and circuit.both(start) == circuit.everything:
        with budget.proof():
            cycle = follow(Walk(circuit, update, start, budget), budget)
        yield FoundAttractor(reduce(and_, cycle), len(cycle), min(cycle))
        return
    found = _inside(circuit, update, circuit.hull(start), budget)
    first = list(islice(found, 2)) if start else []
    reach = Reach(
        circuit, update, start, budget, Paths(circuit, circuit.function(plain_rule(False)), update, budget, 0)
    )
    for attractor in chain(first, found):
        if len(first) < 2 or (wanted(attractor.box) and reach.leads_to(attractor)):
            yield attractor


def _inside(circuit: Circuit, update: Update, space: Subspace, budget: Budget) -> Iterator[FoundAttractor]:
    space = circuit.percolate(space)
    if circuit.both(space) == circuit.everything:
        yield FoundAttractor(space, 1, space)
        return
    residual = Residual(circuit, space)
    for box, states, member in attractors(residual.circuit, update, budget):
        yield FoundAttractor(space | residual.lift(box), states, space | residual.lift(member))


class Reach:
    """What one start leads to. `paths` may serve other treatments too, and keeps the closed sets of all."""

    def __init__(
        self, circuit: Circuit, update: Update, start: Subspace, budget: Budget, paths: Paths, held: Held = 0
    ) -> None:
        self._circuit, self._start, self._budget = circuit, start, budget
        self._paths, self._held = paths, held
        self._update: Update = update
        self._is_reached: Callable[[Subspace], bool] | None = None
        self._random = Random(0)

    def leads_to(self, attractor: FoundAttractor) -> bool:
        if attractor.states == 1 and self._update != "sync":
            return self.enters(attractor.member)
        return self._decided(attractor.member, partial(self._by_its_trap_space, attractor))

    def enters(self, space: Subspace) -> bool:
        """Of a trap space, under an update that may leave variables as they are."""
        circuit, start, space = self._circuit, self._start, space & self._circuit.real
        if any(closed.misses(circuit, space) for closed in self._paths.enclosing(start, self._held)):
            return False
        for _ in range(0 if self._is_reached else _TRIES):
            state = random_state(circuit, start | (space & ~circuit.both(start)), self._random)
            walk = Walk(circuit, self._update, state, self._budget, self._held)
            walk.approach(space, self._random)
            if not space & ~walk.state:
                return True
        return self._decided(space, partial(self._by_walks, space))

    def _decided(self, goal: Subspace, by_walks: Callable[[], bool]) -> bool:
        if not self._start & self._circuit.opposite(goal):
            return True
        with self._budget.proof():
            if self._is_reached:
                return self._is_reached(goal)
            return self._budget.take_turns(by_walks, partial(self._symbolically, goal))

    def _by_its_trap_space(self, attractor: FoundAttractor) -> bool:
        """To enter a trap space that holds no other attractor is to reach this one."""
        space = self._circuit.hull(attractor.member)
        if next(islice(_inside(self._circuit, self._update, space, self._budget), 1, None), None):
            raise ProofLimit
        return self._by_walks(space)

    def _by_walks(self, space: Subspace) -> bool:
        circuit, budget, outside = self._circuit, self._budget, self._circuit.outside(space)
        if self._update == "sync":
            safety = Safety(circuit, outside, "sync", budget)
            proof = ResidualProof(circuit, outside, "sync", budget)
            return FromStart(safety, proof, budget).route(self._start, 0) is not None
        goal = ClosedSet(space, (), Premises())
        ways = self._paths.by_all_means(self._start, self._held, Goal(sets=(goal,)), outside)
        return isinstance(next(w for w in ways if isinstance(w, ClosedSet) or goal.has(w.state)), Walk)

    def _symbolically(self, goal: Subspace) -> bool:
        residual = Residual(self._circuit, self._circuit.hull(self._start, self._held))
        states = StateSpace(residual.circuit, self._update, self._budget)
        first = states.meet(states.subspace(residual.project(self._start)), states.everything)
        reached = states.reach(first, forward=True)
        self._is_reached = lambda state: (
            not states.meet(reached, states.subspace(residual.project(state))).is_false()
        )
        return self._is_reached(goal)

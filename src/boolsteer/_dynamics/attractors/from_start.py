"""Whether an attractor outside the phenotype can be reached from given states, and how.

If the hull of the start is safe, none can. Otherwise it has an escape, and either a walk leads there, or a
closed set around the start does not meet it; then the question is asked again inside that set. Under `sync`,
a whole state has only one walk, and a start of few states has few. BDDs of all reachable states decide what is left.
"""

from __future__ import annotations

from functools import partial
from random import Random
from typing import NamedTuple

from boolsteer._dynamics.attractors.async_proof import AsyncProof
from boolsteer._dynamics.attractors.cycles import cycle_escape, follow
from boolsteer._dynamics.attractors.residual_proof import ResidualProof
from boolsteer._dynamics.attractors.safety import Safety
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Premises
from boolsteer._dynamics.core.function import ONE
from boolsteer._dynamics.core.literals import Held, State, Subspace, subsets, zeros
from boolsteer._dynamics.reachability.closed_sets import ClosedSet
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._dynamics.reachability.sweeps import Goal
from boolsteer._dynamics.reachability.walks import Walk, random_state
from boolsteer._dynamics.spaces.escape import Escape
lazy from boolsteer._dynamics.reachability.symbolic import StateSpace

_TRIES, _SYNCHRONOUS_TRIES = 2, 12
_MOST_OPEN = 6

type _Found = tuple[Walk, Escape] | None


class Route(NamedTuple):
    """`walk` ends in the region of `escape`. From any state with the literals of `start`, the same works."""

    walk: Walk
    escape: Escape
    start: Subspace
    premises: Premises


class FromStart:
    """Under `sync` no latch can wait. So those that are to watch an attractor are `reset` to these literals in it."""

    def __init__(
        self, safety: Safety, residual_proof: ResidualProof, budget: Budget, reset: Subspace = 0
    ) -> None:
        self._reset = reset if residual_proof.update == "sync" else 0
        self._safety = safety
        self._circuit = safety.circuit
        self._residual_proof = residual_proof
        self._update = residual_proof.update
        self._budget = budget
        self._safe: set[tuple[object, ...]] = set()

    def route(self, start: Subspace, held: Held) -> Route | None:
        with self._budget.proof():
            found = self._find(start, held)
        if found is None:
            return None
        walk, escape = found
        needed, _, premises = walk.regress(escape.region & ~self._circuit.both(self._reset))
        return Route(walk, escape, needed, premises.join(escape.premises))

    def _find(self, start: Subspace, held: Held) -> _Found:
        circuit, proof = self._circuit, self._safety.async_proof
        hull = circuit.hull(start, held)
        if proof is None and (states := self._few_states(start, hull)):
            return next(filter(None, (self._follow(state, held, hull) for state in states)), None)
        escape = self._safety.escape(hull, held)
        if escape is None:
            return None
        symbolically = partial(self._symbolically, start, held, hull)
        if found := self._by_chance(start, held, escape):
            return found
        if proof is None:
            return symbolically()
        return self._budget.take_turns(
            partial(self._by_lemmas, proof, start, held, hull, escape), symbolically
        )

    def _few_states(self, start: Subspace, hull: Subspace) -> list[State] | None:
        """One for each value of the open variables that count, unless those are many."""
        circuit = self._circuit
        if not (open_ := circuit.everything ^ circuit.both(start)):
            return [start]
        open_ &= Residual(circuit, hull, self._safety.phenotype).moving
        if circuit.ladders or open_.bit_count() > 2 * _MOST_OPEN:
            return None
        off = zeros(circuit.size) & ~circuit.both(start)
        return [start | (off ^ (3 * on)) for on in subsets(off & open_)]

    def _by_chance(self, start: Subspace, held: Held, hint: Escape) -> _Found:
        circuit = self._circuit
        random = Random(0)
        # Where the start leaves the choice, begin inside the escape that is already known.
        near = start | (hint.region & ~circuit.both(start))
        for attempt in range(_SYNCHRONOUS_TRIES if self._update == "sync" else _TRIES):
            state = random_state(circuit, start if attempt % 2 else near, random)
            walk = Walk(circuit, self._update, state, self._budget, held)
            if self._update != "sync":
                walk.approach(hint.region, random)
            space = walk.descend(self._safety.phenotype.on, random, patience=attempt + 1)
            escape = self._safety.escape(space, held)
            if escape and not escape.region & ~walk.state:
                return walk, escape
        return None

    def _by_lemmas(
        self, proof: AsyncProof, start: Subspace, held: Held, hull: Subspace, first: Escape
    ) -> _Found:
        circuit = self._circuit
        within = proof.paths.enclosing(start, held)
        escape = proof.by_lemmas(hull, held, within) if within else first
        while escape:
            region = ClosedSet(escape.region, (), Premises())
            goal = Goal(doomed=True, sets=(region,))
            for way in proof.paths.by_all_means(start, held, goal, circuit.outside(escape.region)):
                if isinstance(way, ClosedSet):
                    within.append(way)
                    break
                if way.cut_at(region.has):
                    return way, escape
                other = self._safety.escape(way.settle(), held)
                if other and not other.region & ~way.state:
                    return way, other
            escape = proof.by_lemmas(hull, held, within)
        return None

    def _symbolically(self, start: Subspace, held: Held, hull: Subspace) -> _Found:
        circuit = self._circuit
        residual = Residual(circuit, hull, self._safety.phenotype)
        key = (residual.project(start), *residual.key)
        if key in self._safe:
            return None
        states = StateSpace(residual.circuit, self._update, self._budget)
        first = states.meet(states.subspace(residual.project(start)), states.everything)
        reached, reset = states.reach(first, forward=True), residual.project(self._reset)
        doomed = states.doomed(states.where(residual.phenotype), states.freeing(reached, reset))
        doomed = states.freeing(states.meet(doomed, states.subspace(reset)), reset)
        if doomed.is_false():
            self._safe.add(key)
            return None
        layers = []
        for layer in states.growth(first, forward=True):
            if not (arrived := states.meet(layer, doomed)).is_false():
                break
            layers.append(layer)
        path = states.path(layers, states.pick(arrived))
        state = random_state(circuit, start | residual.lift(path[0]), Random(0))
        if self._update == "sync":
            return self._follow(state, held, hull)
        walk = Walk(circuit, self._update, state, self._budget, held)
        for later in path[1:]:
            walk.set(residual.lift(later))
        return walk, self._residual_proof.explain(hull, held, residual, path[-1])

    def _follow(self, state: State, held: Held, hull: Subspace) -> _Found:
        """The one synchronous walk, as far as the residual needs: the whole may take much longer to cycle."""
        circuit, phenotype, budget = self._circuit, self._safety.phenotype, self._budget
        moving = Residual(circuit, hull, phenotype).moving
        walk = Walk(circuit, "sync", state, budget, held)
        cycle = follow(walk, budget, moving)
        steps, seen = walk.states.index(cycle[0]), walk.states
        if reset := self._reset & moving:
            watched = Walk(circuit, "sync", circuit.overwrite(cycle[0], reset), budget, held)
            cycle, seen = follow(watched, budget, moving), seen[:steps] + watched.states
        offender = next((s for s in cycle if phenotype.on(s) != ONE), None)
        if offender is None:
            return None
        steps = seen.index(offender, steps)
        while len(walk.states) <= steps:
            walk.step()
        del walk.states[steps + 1 :]
        return walk, cycle_escape(circuit, phenotype, hull | (offender & moving), held, budget)

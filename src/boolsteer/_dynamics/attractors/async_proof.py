"""Whether every attractor in a trap space lies in a phenotype, under `async` or `general` update.

`Hulls` proposes where an attractor that leaves the phenotype could be, and walks rule most proposals out. If
no walk does, `Exits` proves that such an attractor is there. Both keep their lemmas for all treatments. In a
small and chaotic network lemmas say little, so BDDs get their turn too.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import chain

from boolsteer._dynamics.attractors.candidates import retained_literals
from boolsteer._dynamics.attractors.exits import Counterexample, Exits
from boolsteer._dynamics.attractors.hulls import Hulls
from boolsteer._dynamics.attractors.residual_proof import ResidualProof
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import Held, Literals, State, Subspace
from boolsteer._dynamics.reachability.closed_sets import ClosedSet
from boolsteer._dynamics.reachability.paths import Paths
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._dynamics.reachability.sweeps import Goal
from boolsteer._dynamics.reachability.walks import Walk
from boolsteer._dynamics.spaces.escape import Escape
from boolsteer._dynamics.spaces.minimal_spaces import MinimalSpaces


class AsyncProof:
    def __init__(
        self,
        circuit: Circuit,
        phenotype: Function,
        budget: Budget,
        holdable: Literals,
        spaces: MinimalSpaces,
        residual_proof: ResidualProof,
    ) -> None:
        self._circuit = circuit
        self._phenotype = phenotype
        self._budget = budget
        self._holdable = holdable
        self._spaces = spaces
        self._residual_proof = residual_proof
        self.paths = Paths(circuit, phenotype, residual_proof.update, budget, holdable)
        self._begun_exits: Exits | None = None

    @cached_property
    def _retained(self) -> Literals:
        return retained_literals(self._circuit, self._budget)

    @cached_property
    def _hulls(self) -> Hulls:
        # Where a higher rank is nearer to the end of the walks, fewer of them have to go all the way.
        circuit = self._circuit
        goal = circuit.percolate(self._spaces.safe_example)
        retained = (circuit.both(self._retained) & goal) | (self._retained & ~circuit.both(goal))
        return Hulls(circuit, self._phenotype, retained, self._budget, self._holdable)

    @property
    def _exits(self) -> Exits:
        self._begun_exits = self._begun_exits or Exits(
            self._circuit, self._phenotype, self.paths, self._retained, self._budget, self._holdable
        )
        return self._begun_exits

    def is_known_safe(self, space: Subspace, held: Held) -> bool:
        """Whether the lemmas so far suffice."""
        return self._hulls.find(space, held) is None

    def was_proved(self, space: Subspace, held: Held) -> bool:
        """Whether an earlier proof holds as it is."""
        return self._hulls.was_proved(space, held)

    def escape(self, space: Subspace, held: Held) -> Escape | None:
        return self._budget.take_turns(
            partial(self.by_lemmas, space, held), partial(self._residual_proof.escape, space, held)
        )

    def oscillation(self, space: Subspace, held: Held) -> Escape | None:
        """For a trap space with none inside the phenotype. None does not mean that it is safe."""

        def by_exits() -> Escape | None:
            found = self._exits.prove(space, held)
            return found if isinstance(found, Escape) else None

        def on_residual() -> Escape | None:
            with suppress(ProofLimit), self._budget.proof(0.7):
                if escape := self._residual_exits(space, held):
                    return escape
            return self._residual_proof.escape(space, held)

        return self._budget.take_turns(by_exits, on_residual)

    def _residual_exits(self, space: Subspace, held: Held) -> Escape | None:
        """A trap space cuts cycles. If it cuts many, a feedback set of its own leaves far fewer candidates."""
        residual, budget = Residual(self._circuit, space, self._phenotype), self._budget
        circuit, phenotype = residual.circuit, residual.phenotype
        retained = retained_literals(circuit, budget)
        if retained.bit_count() >= 0.8 * (self._retained & ~self._circuit.both(space)).bit_count():
            return None
        paths = Paths(circuit, phenotype, self._residual_proof.update, budget, 0)
        found = Exits(circuit, phenotype, paths, retained, budget, circuit.everything).prove(0, 0)
        if not isinstance(found, Escape):
            return None
        return Escape(
            "oscillation",
            residual.enclosure(held).unopposed,
            residual.premises(held, found.premises.unopposed),
        )

    def by_lemmas(self, space: Subspace, held: Held, within: Sequence[ClosedSet] = ()) -> Escape | None:
        """With `within`, only attractors in all of those sets count, and the escape's region meets them."""
        while proposal := self._hulls.find(space, held, within):
            hull, state = proposal
            if self._walks_rule_out(state, hull, held):
                continue
            settle = partial(self._settle, state, hull, held)
            symbolically = partial(self._settle_symbolically, hull, held)
            if escape := settle() if within else self._budget.take_turns(settle, symbolically):
                return escape
        return None

    def _goal(self, hull: Subspace, held: Held) -> Goal:
        safe = self._begun_exits.safe_sets(held) if self._begun_exits else ()
        return Goal(beyond=hull, outranking=self._hulls.retained, sets=safe)

    def _walks_rule_out(self, state: State, hull: Subspace, held: Held) -> bool:
        goal = self._goal(hull, held)

        def any_of(walks: Iterable[Walk]) -> bool:
            return any(self._hulls.learn(walk, hull, held, goal.sets) for walk in walks)

        paths = self.paths
        return any_of(chain(paths.by_chance(state, held), paths.by_replay(state, held, goal))) or (
            self._spaces.has_safe(hull, held) and any_of(paths.by_sweeps(state, held, goal))
        )

    def _settle(self, state: State, hull: Subspace, held: Held) -> Escape | None:
        """Prove that the state leads only to attractors that leave the phenotype, or rule it out.

        Its hull may hold others too. Each is either reached, or cut off by a closed set around the state.
        """
        circuit, paths = self._circuit, self.paths
        within = paths.enclosing(state, held)
        while isinstance(found := self._exits.prove(hull, held, within), Counterexample):
            goal = self._goal(hull, held)
            elsewhere = circuit.outside(found.closed.around(circuit, found.state))
            for way in chain(paths.by_chance(state, held), paths.by_all_means(state, held, goal, elsewhere)):
                if isinstance(way, ClosedSet):
                    within.append(way)
                    break
                if self._hulls.learn(way, hull, held, goal.sets):
                    return None
        for closed in within:
            region = found.region | closed.around(circuit, state)
            found = Escape("attractor", region, found.premises.join(closed.premises).join(Premises(region)))
        return found

    def _settle_symbolically(self, hull: Subspace, held: Held) -> Escape | None:
        escape = self._residual_proof.escape(hull, held)
        if escape is None:
            self._hulls.dismiss(Residual(self._circuit, hull, self._phenotype).premises(held))
        return escape

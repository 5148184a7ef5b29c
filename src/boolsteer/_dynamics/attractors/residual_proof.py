"""Whether every attractor in a trap space lies in a phenotype, decided on the residual network as a whole.

Under `sync` that takes SAT over unrolled steps, and under the other updates BDDs. It is costly and says little
about other treatments, so each verdict is remembered for the residual network that it is about.
"""

from functools import cached_property

from boolsteer._dynamics.attractors.cycles import Offenders, cycle_escape
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import ONE, Function
from boolsteer._dynamics.core.literals import Held, Subspace
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._dynamics.spaces.escape import Escape
from boolsteer._model.kinds import Update
lazy from boolsteer._dynamics.reachability.symbolic import StateSpace

EVERY_STATE: Subspace = 0
_MAX_REMEMBERED = 20_000


class ResidualProof:
    def __init__(self, circuit: Circuit, phenotype: Function, update: Update, budget: Budget) -> None:
        self.update: Update = update
        self._circuit = circuit
        self._phenotype = phenotype
        self._budget = budget
        self._verdicts: dict[tuple[object, ...], Subspace | None] = {}
        self._given_up: dict[tuple[object, ...], float] = {}

    def escape(self, space: Subspace, held: Held) -> Escape | None:
        residual = Residual(self._circuit, space, self._phenotype)
        key = residual.key
        if key not in self._verdicts:
            left = self._budget.left
            if left <= 1.5 * self._given_up.get(key, 0):
                raise ProofLimit
            if len(self._verdicts) > _MAX_REMEMBERED:
                self._verdicts.clear()
            try:
                self._verdicts[key] = self._offender(space, residual)
            except ProofLimit:
                self._given_up[key] = left
                raise
        offender = self._verdicts[key]
        return None if offender is None else self.explain(space, held, residual, offender)

    def by_chance(self, space: Subspace, held: Held) -> Escape | None:
        """By a few synchronous walks. None proves nothing."""
        residual = Residual(self._circuit, space, self._phenotype)
        state = self._on_cycles.find(space, residual.moving, by_chance=True)
        return None if state is None else self.explain(space, held, residual, residual.project(state))

    def explain(self, space: Subspace, held: Held, residual: Residual, offender: Subspace) -> Escape:
        """The escape that goes with an offender of the residual; under `sync`, one that is on its cycle."""
        state = residual.lift(offender)
        if self.update == "sync":
            return cycle_escape(self._circuit, self._phenotype, space | state, held, self._budget)
        region = residual.enclosure(held).unopposed | state
        return Escape("attractor" if state else "oscillation", region, residual.premises(held))

    @cached_property
    def _on_cycles(self) -> Offenders:
        return Offenders(self._circuit, self._phenotype, self._budget)

    def _offender(self, space: Subspace, residual: Residual) -> Subspace | None:
        """A subspace of the residual from which no attractor in the phenotype can be reached, if there is one."""
        if value := self._phenotype.on(space):
            return None if value == ONE else EVERY_STATE
        if self.update == "sync":
            state = self._on_cycles.find(space, residual.moving)
            return state and residual.project(state)
        states = StateSpace(residual.circuit, self.update, self._budget)
        doomed = states.doomed(states.where(residual.phenotype), states.everything)
        return (
            None
            if doomed.is_false()
            else EVERY_STATE
            if doomed.structural_eq(states.everything)
            else states.pick(doomed)
        )

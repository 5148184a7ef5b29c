"""Whether every attractor in a trap space lies in a phenotype, by the real dynamics of an update.

This is the costly proof, so it runs on the residual network and each verdict is remembered. Under `async`
and `general`, candidates are dismissed by short random walks; BDDs take over where those do not settle it.
"""

from __future__ import annotations

from contextlib import suppress
from random import Random

from .budget import Budget, ProofLimit
from .candidates import Candidates
from .circuit import Circuit, Grounds
from .cycles import cycle_escape, offending_state
from .escape import Escape, Update
from .function import ONE, ZERO, Function
from .residual import Residual
from .sat import Solver
from .trap_spaces import TrapSpaceFormula
from .walks import Walk

EVERY_STATE = 0
_MAX_REMEMBERED = 20_000


class _Undismissed(Exception):
    def __init__(self, state: int) -> None:
        self.state = state


class Recurrence:
    def __init__(self, update: Update, budget: Budget) -> None:
        self.update: Update = update
        self._budget = budget
        self._verdicts: dict[tuple[object, ...], int | None] = {}
        self._given_up: dict[tuple[object, ...], float] = {}

    def escape(
        self, circuit: Circuit, phenotype: Function, space: int, held: int = 0, oscillating: bool = False
    ) -> Escape | None:
        """`oscillating` is a hint that the trap space holds none inside the phenotype."""
        residual = Residual(circuit, space, phenotype)
        key = residual.key
        if key not in self._verdicts:
            left = self._budget.left
            if left <= 1.5 * self._given_up.get(key, 0):
                raise ProofLimit
            if len(self._verdicts) > _MAX_REMEMBERED:
                self._verdicts.clear()
            try:
                self._verdicts[key] = self._offender(residual.circuit, residual.phenotype, oscillating)
            except ProofLimit:
                self._given_up[key] = left
                raise
        offender = self._verdicts[key]
        return None if offender is None else self.explain(circuit, phenotype, space, held, residual, offender)

    def explain(
        self, circuit: Circuit, phenotype: Function, space: int, held: int, residual: Residual, offender: int
    ) -> Escape:
        """The escape that goes with an offender of the residual; under `sync`, one that is on its cycle."""
        state = residual.lift(offender)
        if self.update == "sync":
            return cycle_escape(circuit, phenotype, space | state, held, self._budget)
        enclosure = residual.enclosure(held)
        grounds = enclosure.join(Grounds(residual.moving()))
        return Escape("attractor" if state else "oscillation", enclosure.used | state, grounds)

    def _offender(self, circuit: Circuit, phenotype: Function, oscillating: bool) -> int | None:
        """A subspace from which no attractor in the phenotype can be reached, if there is one."""
        if phenotype.on(0):
            return None if phenotype.on(0) == ONE else EVERY_STATE
        if self.update == "sync":
            return offending_state(circuit, phenotype, self._budget)
        suspect = None
        try:
            with suppress(ProofLimit), self._budget.proof(0.5):
                if oscillating and self._can_always_leave(circuit, phenotype):
                    return EVERY_STATE
                return self._dismiss_candidates(circuit, phenotype)
        except _Undismissed as stuck:
            if not oscillating and self._can_always_leave(circuit, phenotype):
                return EVERY_STATE
            suspect = stuck.state
        return self._symbolic(circuit, phenotype, suspect)

    def _can_always_leave(self, circuit: Circuit, phenotype: Function) -> bool:
        """True if every candidate was seen to leave the phenotype: then so does every attractor."""
        solver = Solver(self._budget)
        candidates = Candidates(circuit, solver, self._budget)
        solver.require([], phenotype, 1, candidates.rail)
        random = Random(0)
        while (state := candidates.next()) is not None:
            walk = Walk(circuit, self.update, state, self._budget)
            for steps in walk.stretches():
                walk.wander(steps, random)
                outside = next((i for i, s in enumerate(walk.states) if phenotype.on(s) == ZERO), None)
                if outside is not None:
                    del walk.states[outside + 1 :]
                    candidates.dismiss(walk.regress(phenotype.cause(0, walk.state))[0])
                    break
            else:
                return False
        return True

    def _dismiss_candidates(self, circuit: Circuit, phenotype: Function) -> int | None:
        """Walk each candidate into a smaller trap space, and judge that."""
        # The hull of an offending attractor is percolated, fixes the inputs and is not inside the phenotype.
        hull = TrapSpaceFormula(circuit, self._budget)
        hull.only_percolated()
        hull.only_with_inputs_fixed()
        hull.only_not_inside(phenotype)
        candidates = Candidates(circuit, hull.solver, self._budget)
        for fixed, present in zip(hull.fixed, candidates.rail, strict=True):
            hull.solver.add([-fixed, present])
        random = Random(0)
        while (state := candidates.next()) is not None:
            walk = Walk(circuit, self.update, state, self._budget)
            space = walk.descend(phenotype.on, random)
            if not space:
                raise _Undismissed(walk.state)
            if escape := self.escape(circuit, phenotype, space):
                return escape.region
            safe = Residual(circuit, space, phenotype).enclosure(0).used
            candidates.dismiss(safe)
            candidates.dismiss(walk.regress(safe)[0])
        return None

    def _symbolic(self, circuit: Circuit, phenotype: Function, suspect: int | None) -> int | None:
        from .symbolic import StateSpace

        states = StateSpace(circuit, self.update, self._budget)
        inside = states.where(phenotype)
        if suspect is not None:
            outside = states.minus(states.attractor_from(suspect), inside)
            if not outside.is_false():
                return states.pick(outside)
        doomed = states.doomed(inside, states.everything)
        return None if doomed.is_false() else EVERY_STATE if doomed.is_true() else states.pick(doomed)

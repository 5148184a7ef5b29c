"""Whether every attractor in a trap space lies in a phenotype: the cheap arguments first."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from .._errors import InputError
from .._model.intervention import spell_values
from .budget import Budget, ProofLimit
from .circuit import Circuit, Grounds
from .escape import AttractorKind, Escape
from .function import ONE, ZERO, Function
from .minimal_spaces import MinimalSpaces
from .spared import Spared

if TYPE_CHECKING:
    from .async_proof import AsyncProof
    from .recurrence import Recurrence


class Safety:
    """`known`, if given, lists the constant part of every attractor, and stands in for the proof."""

    def __init__(
        self,
        circuit: Circuit,
        phenotype: Function,
        kind: AttractorKind,
        budget: Budget,
        holdable: int = 0,
        known: Sequence[int] | None = None,
        spared: Spared | None = None,
    ) -> None:
        self.circuit = circuit
        self.phenotype = phenotype
        self.kind = kind
        self._known = known
        self._spaces = MinimalSpaces(circuit, phenotype, budget, holdable, spared or Spared())
        self._budget = budget
        self._holdable = holdable
        self._was_safe = False

    @cached_property
    def recurrence(self) -> Recurrence | None:
        """None where the real dynamics do not count."""
        if self.kind == "trap-spaces" or self.kind == "none":
            return None
        from .recurrence import Recurrence

        return Recurrence(self.circuit, self.phenotype, self.kind, self._budget)

    @cached_property
    def async_proof(self) -> AsyncProof | None:
        """None unless the update is `async` or `general`."""
        if self.recurrence is None or self.recurrence.update == "sync":
            return None
        from .async_proof import AsyncProof

        return AsyncProof(
            self.circuit, self.phenotype, self._budget, self._holdable, self._spaces, self.recurrence
        )

    def escape(self, space: int, held: int = 0, percolated: bool = False) -> Escape | None:
        """None if the trap space is safe under a treatment. Raises `ProofLimit` if that stays open."""
        circuit, phenotype = self.circuit, self.phenotype
        if self.kind == "none":
            return unsettled(circuit, phenotype, space, held)
        if phenotype.on(space) == ONE:
            return None
        space = space if percolated else circuit.percolate(space)
        if phenotype.on(space) == ONE:
            return None
        with self._budget.proof():
            # Safe spaces come in runs, and the proof for one often covers the next.
            if self._was_safe and self._is_known_safe(space, held):
                return None
            self._was_safe = False
            escape = self._prove(space, held)
        self._was_safe = escape is None
        return escape

    def _is_known_safe(self, space: int, held: int) -> bool:
        if self._known is not None or self.kind == "sync":
            return False
        return (self.async_proof or self._spaces).is_known_safe(space, held)

    def _prove(self, space: int, held: int) -> Escape | None:
        if escape := self._spaces.disjoint(space, held):
            return escape
        if self._known is not None:
            return self._among_known(space, self._known)
        suspect = self._spaces.oscillating(space, held)
        if self.recurrence is None:
            return suspect and suspect[1]
        # An attractor may keep the phenotype although its trap space does not, and the reverse.
        if proof := self.async_proof:
            return (suspect and proof.oscillation(suspect[0], held)) or proof.escape(space, held)
        return (suspect and self.recurrence.escape(suspect[0], held)) or self.recurrence.escape(space, held)

    def _among_known(self, space: int, known: Sequence[int]) -> Escape | None:
        inside = [box for box in known if not space & ~box]
        if not inside:
            where = spell_values(self.circuit.decode(space)) or "(nothing fixed)"
            raise InputError(f"the known attractors are incomplete: none lies in the trap space {where}")
        unclear = [box for box in inside if self.phenotype.on(box) != ONE]
        for box in unclear:
            # A subspace is left by an attractor in which one of its variables moves; another set need not be.
            if self.phenotype.on(box) == ZERO or self.phenotype.restricted(box).is_subspace:
                return Escape("attractor", self.circuit.possible(box), Grounds())
        if unclear:
            raise ProofLimit
        return None


def unsettled(circuit: Circuit, phenotype: Function, space: int, held: int = 0) -> Escape | None:
    """The part of a subspace that is outside the phenotype, if any."""
    if phenotype.on(space) == ONE:
        return None
    return Escape("unsettled", phenotype.cause(0, circuit.possible(space), 0, held), Grounds())

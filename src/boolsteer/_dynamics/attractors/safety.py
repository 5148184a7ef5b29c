"""Whether every attractor in a trap space lies in a phenotype: the cheap arguments first.

1. If percolation leads into the phenotype, it does, under every update.
2. If a smaller trap space lies outside the phenotype, it does not, since each trap space holds an attractor.
3. Otherwise the kind of attractor decides: minimal trap spaces, the user's list, or a proof for an update.

The answer is None for safe, or else an `Escape`. Below, P=1 is stable if A=0, but P oscillates if A=1.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "A", "P": "!A | !P"}))
>>> phenotype = circuit.outside(circuit.encode({"P": 0}))
>>> safety = Safety(circuit, phenotype, "async", Budget())
>>> safety.escape(circuit.encode({"A": 0})), safety.escape(0).kind
(None, 'oscillation')
"""

from collections.abc import Sequence
from functools import cached_property

from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.function import ONE, ZERO, Function
from boolsteer._dynamics.core.literals import Held, Literals, Subspace
from boolsteer._dynamics.spaces.escape import Escape
from boolsteer._dynamics.spaces.lookahead import Lookahead
from boolsteer._dynamics.spaces.minimal_spaces import MinimalSpaces
from boolsteer._errors import InputError
from boolsteer._model.kinds import AttractorKind
from boolsteer._model.levels import spell_values
lazy from boolsteer._dynamics.attractors.async_proof import AsyncProof
lazy from boolsteer._dynamics.attractors.residual_proof import ResidualProof
lazy from boolsteer._dynamics.reachability.residual import Residual

_MAX_SHARED = 5_000


class Safety:
    """`known`, if given, lists the constant part of every attractor, and stands in for the proof.

    `proved` is shared by the mutants of a model. It has the residual networks that one of them found safe, and often
    spares another the building of its solvers.
    """

    def __init__(
        self,
        circuit: Circuit,
        phenotype: Function,
        kind: AttractorKind,
        budget: Budget,
        holdable: Literals = 0,
        known: Sequence[Subspace] | None = None,
        lookahead: Lookahead | None = None,
        proved: set[object] | None = None,
    ) -> None:
        self.circuit = circuit
        self.phenotype = phenotype
        self.kind = kind
        self._known = known
        self._spaces = MinimalSpaces(circuit, phenotype, budget, holdable, lookahead or Lookahead())
        self._budget = budget
        self._holdable = holdable
        self._regions: list[Literals] = []
        self._was_safe = False
        self._lemmas: AsyncProof | MinimalSpaces | None = None
        """What has proved a space safe before, and may cover another."""
        self._proved, self._has_solvers = proved, False

    @cached_property
    def residual_proof(self) -> ResidualProof | None:
        """None where the real dynamics do not count."""
        if self.kind == "trap-spaces" or self.kind == "none":
            return None
        return ResidualProof(self.circuit, self.phenotype, self.kind, self._budget)

    @cached_property
    def async_proof(self) -> AsyncProof | None:
        """None unless the update is `async` or `general`."""
        if self.residual_proof is None or self.residual_proof.update == "sync":
            return None
        return AsyncProof(
            self.circuit, self.phenotype, self._budget, self._holdable, self._spaces, self.residual_proof
        )

    def escape(self, space: Subspace, held: Held = 0, percolated: bool = False) -> Escape | None:
        """None if the trap space is safe under a treatment. Raises `ProofLimit` if that stays open."""
        circuit, phenotype = self.circuit, self.phenotype
        if self.kind == "none":
            return unsettled(circuit, phenotype, space, held)
        if phenotype.on(space) == ONE:
            return None
        space = space if percolated else circuit.percolate(space)
        if phenotype.on(space) == ONE:
            return None
        if self._proved and not self._has_solvers and self._residual_key(space) in self._proved:
            return None
        if self._lemmas and self._lemmas.was_proved(space, held):
            return None
        self._has_solvers = True
        with self._budget.proof():
            # Safe spaces come in runs, and the proof for one often covers the next.
            if self._was_safe and self._lemmas and self._lemmas.is_known_safe(space, held):
                return None
            self._was_safe = False
            escape = self._prove(space, held)
        self._was_safe = escape is None
        if escape is None and self._known is None and self.kind != "sync":
            self._lemmas = self.async_proof or self._spaces
        if escape is None and self._proved is not None and len(self._proved) < _MAX_SHARED:
            self._proved.add(self._residual_key(space))
        return escape

    def is_safe(self, space: Subspace) -> bool:
        """Untreated. Where no reason is wanted, any escape that was found before will do."""
        ruled_out = self.circuit.opposite(space)
        if any(not region & ruled_out for region in self._regions):
            return False
        if escape := self.escape(space):
            self._regions.append(escape.region)
        return escape is None

    def _residual_key(self, space: Subspace) -> object:
        return Residual(self.circuit, space, self.phenotype).key

    def _prove(self, space: Subspace, held: Held) -> Escape | None:
        if escape := self._spaces.disjoint(space, held):
            return escape
        if self._known is not None:
            return self._among_known(space, self._known)
        suspect = self._spaces.oscillating(space, held)
        if self.residual_proof is None:
            return None if suspect is None else self._spaces.why_unsafe(suspect, held)
        # An attractor may keep the phenotype although its trap space does not, and the reverse.
        if suspect is not None and (escape := self._in_suspect(self.residual_proof, suspect, space, held)):
            return escape
        return (self.async_proof or self.residual_proof).escape(space, held)

    def _in_suspect(
        self, proof: ResidualProof, suspect: Subspace, space: Subspace, held: Held
    ) -> Escape | None:
        if self.async_proof:
            return self.async_proof.oscillation(suspect, held)
        # SAT can take seconds over the cycles of a suspect, while a walk finds one next to it.
        return proof.by_chance(suspect, held) or proof.by_chance(space, held) or proof.escape(suspect, held)

    def _among_known(self, space: Subspace, known: Sequence[Subspace]) -> Escape | None:
        inside = [box for box in known if not space & ~box]
        if not inside:
            where = spell_values(self.circuit.decode(space), {}) or "(nothing fixed)"
            raise InputError(f"the known attractors are incomplete: none lies in the trap space {where}")
        unclear = [box for box in inside if self.phenotype.on(box) != ONE]
        for box in unclear:
            # A subspace is left by an attractor in which one of its variables moves; another set need not be.
            if self.phenotype.on(box) == ZERO or self.phenotype.restricted(box).is_subspace:
                return Escape("attractor", self.circuit.possible(box), Premises())
        if unclear:
            raise ProofLimit
        return None


def unsettled(circuit: Circuit, phenotype: Function, space: Subspace, held: Held = 0) -> Escape | None:
    """The part of a subspace that is outside the phenotype, if any."""
    if phenotype.on(space) == ONE:
        return None
    return Escape("unsettled", phenotype.cause(0, circuit.possible(space), 0, held), Premises())

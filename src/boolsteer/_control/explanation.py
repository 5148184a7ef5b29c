"""What is said about a strategy beyond that it is one."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property, reduce
from operator import getitem, ior
from typing import Any, Literal
lazy from fractions import Fraction

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.nogood import AgentSet
from boolsteer._control.strategy import Basis
from boolsteer._dynamics.attractors.safety import Safety
from boolsteer._dynamics.core.budget import ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import ONE, Function
from boolsteer._dynamics.core.literals import Held, Literals, Subspace, collect, has
from boolsteer._dynamics.core.steps import Step, StepTracer
from boolsteer._model.kinds import MethodName

_SHARE = 0.1
"""Whether a permanent strategy may also be stopped is a side question, and gets this much of a proof's limit."""

_PIECE = 10
"""Variables."""
_FEW = 20
"""Fewer strategies are not worth loading the code for batches."""

_AT_ONCE = ContextVar("at_once", default=False)


@contextmanager
def explained_at_once(wanted: bool = True) -> Iterator[None]:
    """Work out the steps of each strategy as it is found, so that a timeout covers that too."""
    token = _AT_ONCE.set(wanted)
    try:
        yield
    finally:
        _AT_ONCE.reset(token)


def is_explained_at_once() -> bool:
    return _AT_ONCE.get()


def verdicts(explainers: Sequence[Explainer], method: MethodName, chosen: AgentSet) -> dict[str, Any]:
    """Fields of a `Strategy`, for a set of agents that is one in the scenario of each explainer."""
    kind: Literal[1, 2] = 1
    basis: Basis = "percolation"
    releasable: bool | None = True
    for explainer in explainers:
        held = explainer.held(chosen)
        if method != "percolation":
            kind = kind if explainer.is_inside(held) else 2
            basis = explainer.basis(held) if basis == "percolation" else basis
        if explainer.is_for_exact_alone:
            releasable = None
        elif method in ("percolation", "exact") and releasable is not False:
            verdict = explainer.releasable(held)
            releasable = releasable if verdict else verdict
        if method == "percolation" and releasable is False:
            break
    return {"type": kind, "releasable": releasable, "rests_on": basis}


def share_fields(shares: Sequence[Fraction | None]) -> dict[str, Any]:
    """Those of a `Strategy`, from its share in each scenario."""
    known = [share for share in shares if share is not None]
    return {
        "share": float(sum(known) / len(known)) if len(known) == len(shares) > 0 else None,
        "shares": tuple(None if share is None else float(share) for share in shares),
    }


class _Piece(dict[Subspace, dict[str, int]]):
    """The values of a few variables, by their literals."""

    def __init__(self, circuit: Circuit, names: Sequence[str]) -> None:
        self._literals = {
            (name, value): 2 * circuit.index[name] + value for name in names for value in (0, 1)
        }
        self.mask = collect(self._literals.values())

    def __missing__(self, space: Subspace) -> dict[str, int]:
        values = self[space] = dict(one for one, literal in self._literals.items() if has(space, literal))
        return values


class Explainer:
    """For one scenario."""

    def __init__(self, network: ControlledNetwork, method: MethodName) -> None:
        self.network = network
        self._method = method
        self._safe: dict[Subspace, bool | None] = {}
        self.is_for_exact_alone = network.problem.is_for_exact_alone
        self._held: dict[AgentSet, Held] = {}
        self._settled: dict[Held, Subspace] = {}
        self._stopped: dict[Held, Subspace] = {}

    def expect(self, sets: Sequence[AgentSet]) -> None:
        """Work out in one batch where the strategies lead that are asked about next."""
        network = self.network
        if self._method != "instant" and len(sets) >= _FEW and len(sets) >= network.treated.batches.fewest:
            held = list(map(network.held, sets))
            self._held = dict(zip(sets, held, strict=True))
            settled = network.all_settled(held)
            self._settled = dict(zip(held, settled, strict=True))
            if self._method in ("percolation", "exact"):
                self._stopped = dict(zip(held, network.all_stopped(settled), strict=True))

    def held(self, chosen: AgentSet) -> Held:
        return self._held.get(chosen) or self.network.held(chosen)

    @cached_property
    def _tracer(self) -> StepTracer:
        return StepTracer(self.network.treated)

    @cached_property
    def _phenotype(self) -> Function:
        """As the user gave it."""
        return self.network.plain.function(self.network.problem.phenotype)

    @cached_property
    def _pieces(self) -> tuple[list[_Piece], list[Literals]]:
        plain = self.network.plain
        names = sorted((plain.index.keys() & self.network.problem.upstream) - plain.hidden)
        pieces = [_Piece(plain, names[first : first + _PIECE]) for first in range(0, len(names), _PIECE)]
        return pieces, [piece.mask for piece in pieces]

    def upstream_pieces(self, reached: Subspace) -> list[dict[str, int]]:
        """`upstream_values` in parts, which thousands of strategies share."""
        pieces, masks = self._pieces
        return list(filter(None, map(getitem, pieces, map(reached.__and__, masks), strict=True)))

    def upstream_values(self, reached: Subspace) -> dict[str, int]:
        return reduce(ior, self.upstream_pieces(reached), {})

    def steps_to_phenotype(self, held: Held, reached: Subspace) -> tuple[Step, ...]:
        return self._tracer.steps_to(self._phenotype, self._first(held), reached)

    def is_inside(self, held: Held) -> bool:
        return self.network.phenotype.on(self.reached(held)) == ONE

    def reached(self, held: Held) -> Subspace:
        if self._method == "instant":
            return self.network.treated.percolate(self._first(held))
        return self._settled.get(held) or self.network.settled(held)

    def steps(self, held: Held) -> tuple[Step, ...]:
        """All of them, whether they bear on the phenotype or not."""
        return self._tracer.steps(self._first(held))

    def _first(self, held: Held) -> Subspace:
        """The trap space from which percolation sets out."""
        network = self.network
        kept = 0 if self._method == "instant" else held
        return held if network.source is None else network.treated.hull(network.start(held), kept)

    def basis(self, held: Held) -> Basis:
        network, kind = self.network, self.network.problem.attractors
        space = network.released(held) if self._method == "temporary" else self.reached(held)
        if network.problem.by_stable_states:
            return "fixed-points"
        if kind == "none" or network.phenotype.on(space) == ONE:
            return "percolation"
        return kind if network.problem.known is None else "known-attractors"

    @cached_property
    def _safety(self) -> Safety:
        """That of the search, if it has lemmas about the same circuit."""
        network, problem = self.network, self.network.problem
        has_lemmas = self._method == "exact" and problem.attractors in ("async", "general")
        is_same = network.treated is network.plain and problem.known is None
        return network.treated_safety if has_lemmas and is_same else network.untreated_safety

    def releasable(self, held: Held) -> bool | None:
        """The verdict of `temporary`."""
        network = self.network
        hull = self._stopped[held] if held in self._stopped else network.stopped(held)
        if hull not in self._safe:
            try:
                with network.budget.proof(_SHARE):
                    self._safe[hull] = self._safety.is_safe(hull)
            except ProofLimit:
                self._safe[hull] = None
        return self._safe[hull]

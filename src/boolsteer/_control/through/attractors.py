"""The attractors that one stage leads to, exactly."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._dynamics.attractors.cycles import follow
from boolsteer._dynamics.attractors.reachable import attractor_boxes, attractors_from
from boolsteer._dynamics.core.budget import ProofLimit
from boolsteer._dynamics.core.function import ONE, ZERO
from boolsteer._dynamics.core.literals import Held, Subspace
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._dynamics.reachability.walks import Walk
lazy from boolsteer._dynamics.reachability.symbolic import StateSpace

_MOST_ATTRACTORS = 4096
_START_COST = 20_000


class Attractor(NamedTuple):
    """`member` is its least state, and tells it from the others. A minimal trap space is its own."""

    box: Subspace
    member: Subspace


class Landscape:
    """Each method is about the network in which some literals are `held`. Any may raise `ProofLimit`."""

    def __init__(self, network: ControlledNetwork) -> None:
        self._network, self._circuit, self._budget = network, network.treated, network.budget
        self._kind = network.problem.attractors
        self.reached, self.parts, self.few_inside = (
            cache(self._reached),
            cache(self._parts),
            cache(self._few_inside),
        )

    def _listed(self, start: Subspace, hull: Subspace, held: Held) -> Iterator[Attractor]:
        circuit, kind, budget = self._circuit, self._kind, self._budget
        space = circuit.percolate(hull)
        if circuit.both(space) == circuit.everything:
            yield Attractor(space, space)
            return
        residual = Residual(circuit, hull)
        own = residual.circuit, kind, residual.project(start), budget
        if kind == "trap-spaces" or kind == "none":
            found = ((box, box) for box in attractor_boxes(*own))
        else:
            found = ((one.box, one.member) for one in attractors_from(residual.circuit, kind, own[2], budget))
        for pair in found:
            box, member = (circuit.overwrite(hull | residual.lift(one), held) for one in pair)
            yield Attractor(box, min(self._cycle(member, held)) if kind == "sync" else member)

    def _cycle(self, state: Subspace, held: Held) -> list[Subspace]:
        return follow(Walk(self._circuit, "sync", state, self._budget, held), self._budget)

    def _reached(self, start: Subspace, held: Held) -> frozenset[Attractor]:
        start = self._circuit.overwrite(start, held)
        found = frozenset(
            islice(self._listed(start, self._circuit.hull(start, held), held), _MOST_ATTRACTORS + 1)
        )
        if len(found) > _MOST_ATTRACTORS:
            raise ProofLimit
        return found

    def _few_inside(self, hull: Subspace, held: Held) -> list[Attractor]:
        """Two of a trap space's attractors, or its only one."""
        return list(islice(self._listed(0, hull, held), 2))

    def _parts(self, attractor: Attractor, held: Held) -> list[Subspace]:
        """Subspaces that make it up."""
        box, member = attractor
        if box == member:
            return [box]
        if self._kind == "sync":
            return self._cycle(member, held)
        hull = self._circuit.hull(member, held)
        residual = Residual(self._circuit, hull)
        with self._budget.proof():
            states = StateSpace(
                residual.circuit, "general" if self._kind == "general" else "async", self._budget
            )
            whole = states.reach(states.subspace(residual.project(member)), forward=True)
            return [hull | residual.lift(part) for part in states.subspaces(whole)]

    def moved(
        self, attractors: Iterable[Attractor], before: Held, start: Held, after: Held
    ) -> frozenset[Attractor]:
        """Where the cell ends from attractors under one treatment, once some literals are set and others held."""
        circuit, found = self._circuit, set[Attractor]()
        for attractor in attractors:
            around = circuit.overwrite(circuit.overwrite(attractor.box, start) & circuit.real, after)
            if (
                attractor.box != attractor.member
                and len(only := self.few_inside(circuit.hull(around, after), after)) == 1
            ):
                found.update(only)
                continue
            with self._budget.proof():
                for part in {
                    circuit.overwrite(one, start) & circuit.real for one in self.parts(attractor, before)
                }:
                    self._budget.spend(_START_COST * (attractor.box != attractor.member))
                    found |= self.reached(part, after)
        return frozenset(found)

    def has_phenotype(self, attractor: Attractor) -> bool:
        phenotype = self._network.phenotype
        if (value := phenotype.on(attractor.box)) in (ZERO, ONE):
            return value == ONE
        return all(phenotype.on(part) == ONE for part in self.parts(attractor, 0))

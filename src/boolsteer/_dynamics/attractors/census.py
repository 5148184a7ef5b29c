"""How many attractors have each fate, under many treatments, without looking at their states.

Almost always each minimal trap space holds one attractor, and none lies outside. `Hulls` proves the second, with
lemmas that serve all treatments. For the first, walks rule out candidates (see `candidates`) until one is left: that
lies in the only attractor, so a walk from it shows what moves. Whatever this does not settle is listed by BDDs.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "A", "B": "B", "P": "A & !P"}))
>>> census = Census(circuit, circuit.both(circuit.encode({"P": 0})), "async", Budget())
>>> sorted((str(circuit.decode(fate)), count) for fate, count in census.inside(0, 0).items())
[("{'P': 0}", 2), ('{}', 2)]
"""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import chain

from boolsteer._dynamics.attractors.candidates import retained_literals
from boolsteer._dynamics.attractors.hulls import Hulls
from boolsteer._dynamics.attractors.listing import attractors
from boolsteer._dynamics.attractors.lone import LoneAttractor
from boolsteer._dynamics.attractors.reachable import Reach, attractors_from
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.literals import Held, Literals, Subspace
from boolsteer._dynamics.reachability.paths import Paths
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._dynamics.reachability.sweeps import Goal
from boolsteer._dynamics.spaces.trap_spaces import MinimalTrapSpaces
from boolsteer._model.kinds import AttractorKind, Update
from boolsteer._model.rule import plain_rule

_MAX_REMEMBERED = 20_000
_MAX_SPACES = 200


class Census:
    """A *fate* is the set of `shown` literals that an attractor holds still."""

    def __init__(
        self, circuit: Circuit, shown: Literals, kind: AttractorKind, budget: Budget, holdable: Literals = 0
    ) -> None:
        self._circuit, self._shown, self._budget, self._holdable = circuit, shown, budget, holdable
        self._update: Update | None = None if kind == "trap-spaces" or kind == "none" else kind
        self._nothing = circuit.function(plain_rule(False))
        self._known: dict[object, Counter[Subspace]] = {}
        self._known_homes: dict[Subspace, list[Subspace] | None] = {}
        """Many treatments lead to the same trap space, and inside it they do the same."""

    @cached_property
    def _spaces(self) -> MinimalTrapSpaces:
        return MinimalTrapSpaces(self._circuit, self._budget, self._holdable)

    @cached_property
    def _hulls(self) -> Hulls:
        retained = retained_literals(self._circuit, self._budget)
        return Hulls(self._circuit, self._nothing, retained, self._budget, self._holdable)

    @cached_property
    def _paths(self) -> Paths:
        return Paths(self._circuit, self._nothing, self._update or "async", self._budget, self._holdable)

    @cached_property
    def _lone(self) -> LoneAttractor:
        return LoneAttractor(
            self._circuit, self._update or "async", self._paths, self._budget, self._holdable
        )

    def inside(self, space: Subspace, held: Held) -> Counter[Subspace]:
        """Of a percolated trap space. Raises `ProofLimit` rather than miss an attractor."""
        if self._circuit.both(space) == self._circuit.everything:
            return Counter([space & self._shown])
        if (spaces := self._homes(space, held)) is None:
            return self._listed(space, self._update or "async")
        counts: Counter[Subspace] = Counter()
        for one in spaces:
            counts.update(self._at_home(one, held))
        return counts

    def reached(
        self, start: Subspace, held: Held, wanted: Callable[[Subspace], object] = lambda _: True
    ) -> Iterator[Subspace]:
        """The fate of each attractor that can be reached. Those that are not `wanted` may be left out."""
        circuit, shown, update = self._circuit, self._shown, self._update
        hull = circuit.hull(start := circuit.canonical(start), held)
        space = circuit.percolate(hull)
        if update is None or circuit.both(space) == circuit.everything:
            yield from self.inside(space, held).elements()
            return
        homes = self._homes(space, held)
        if homes and not homes[1:] and (counts := self._at_home(homes[0], held)).total() == 1:
            yield from counts
            return
        reach, crowded = (
            Reach(circuit, update, start, self._budget, self._paths, held),
            [0] if homes is None else [],
        )
        for home in homes or ():
            if (shown & ~circuit.both(home) or wanted(home & shown)) and reach.enters(home):
                if (counts := self._at_home(home, held)).total() == 1:
                    yield from counts
                else:
                    crowded.append(home)
        if not crowded:
            return
        residual = Residual(circuit, hull)

        def is_left(box: Subspace) -> object:
            box = hull | residual.lift(box)
            return any(not home & circuit.real & ~box for home in crowded) and wanted(box & shown)

        for found in attractors_from(
            residual.circuit, update, residual.project(start), self._budget, is_left
        ):
            if is_left(found.box):
                yield (hull | residual.lift(found.box)) & shown

    def _homes(self, space: Subspace, held: Held) -> list[Subspace] | None:
        """The minimal trap spaces inside a percolated one, if it is proved that they hold all its attractors."""
        if self._update == "sync":
            return None
        if space not in self._known_homes:
            if len(self._known_homes) > _MAX_SPACES:
                self._known_homes.clear()
            spaces = list(self._spaces.inside(space, held))
            is_all = self._update is None or spaces == [space] or self._has_no_other(space, held, spaces)
            self._known_homes[space] = spaces if is_all else None
        return self._known_homes[space]

    def _at_home(self, space: Subspace, held: Held) -> Counter[Subspace]:
        if self._update is None or self._circuit.both(space) == self._circuit.everything:
            return Counter([space & self._shown])
        return self._listed(space, self._update, held)

    def _has_no_other(self, space: Subspace, held: Held, spaces: list[Subspace]) -> bool:
        """Whether it can be proved that every attractor lies in one of these minimal trap spaces."""
        hulls, paths = self._hulls, self._paths
        with suppress(ProofLimit), self._budget.proof(0.3):
            for hull, state in hulls.apart_from(spaces, space, held):
                goal = Goal(beyond=hull, outranking=hulls.retained)
                walks = chain(paths.by_chance(state, held), paths.by_sweeps(state, held, goal))
                if not any(hulls.learn(walk, hull, held) for walk in walks):
                    return False
            return True
        return False

    def _only_fate(self, residual: Residual, space: Subspace, held: Held, update: Update) -> Subspace | None:
        """Where most of the network moves, treatments share their lemmas. A small part is quicker on its own."""
        if self._holdable and 2 * len(residual.names) > len(self._circuit.names):
            return self._lone.fate(self._shown, space, held)
        circuit, budget = residual.circuit, self._budget
        paths = Paths(circuit, circuit.function(plain_rule(False)), update, budget, 0)
        fate = LoneAttractor(circuit, update, paths, budget, 0).fate(residual.project(self._shown), 0, 0)
        return fate and residual.lift(fate)

    def _listed(self, space: Subspace, update: Update, held: Held | None = None) -> Counter[Subspace]:
        """Many treatments leave the same part of the network moving. With a treatment, the space is minimal."""
        residual = Residual(self._circuit, space)
        if (key := residual.key) not in self._known:
            fate = None
            with suppress(ProofLimit), self._budget.proof(0.3):
                fate = None if held is None else self._only_fate(residual, space, held, update)
            listed = (residual.lift(one.box) for one in attractors(residual.circuit, update, self._budget))
            counts = Counter(box & self._shown & ~space for box in (listed if fate is None else [fate]))
            if len(self._known) > _MAX_REMEMBERED:
                self._known.clear()
            self._known[key] = counts
        return Counter({(space & self._shown) | fate: count for fate, count in self._known[key].items()})

"""A network on sets of literals: percolation, hulls, and the reasons for both.

Percolation narrows a subspace by fixing each variable whose rule is constant on it. A hull widens one by freeing
each variable whose rule is not. Both end in a trap space if they may, and neither depends on the update.

Holding A at 1 switches B on, which keeps itself. Once A has its rule back, B stays.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "0", "B": "A | B", "C": "A & B"}))
>>> reached = circuit.percolate(circuit.encode({"A": 1}))
>>> circuit.decode(reached), circuit.decode(circuit.hull(reached))
({'A': 1, 'B': 1, 'C': 1}, {'B': 1})
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from functools import cached_property
from itertools import compress, pairwise
from operator import itemgetter
from typing import NamedTuple

from boolsteer._dynamics.core.function import Function, Images
from boolsteer._dynamics.core.implicants import Implicants, price_of
from boolsteer._dynamics.core.literals import (
    Held,
    Literals,
    Subspace,
    collect,
    collect_many,
    flags,
    literals_of,
    members,
    zeros,
)
from boolsteer._errors import InternalError
from boolsteer._model.bdd import Diagram
from boolsteer._model.expression import conjunction, not_
from boolsteer._model.levels import range_values
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
lazy from boolsteer._dynamics.core.batches import Batches

type Trail = list[tuple[int, Subspace]]
"""Literals in the order in which they came about, each with the subspace just before."""

_PRICES = bytes(price_of(grade & 1, grade & 4, grade & 2) for grade in range(256))
"""Of a literal, by whether it is allowed (1), held (2) and already in use (4)."""


class Premises(NamedTuple):
    """What an argument about a treated network rests on. It stands under every treatment that agrees with it.

    Take `C = A & B`, where a treatment holds A=1 and B keeps itself at 1. That C stays 1 needs A=1 to be `held`,
    and A=1, B=1 and C=1 to be `unopposed`: no treatment may hold one of them at 0.
    """

    unopposed: Literals = 0
    held: Held = 0

    def join(self, other: Premises) -> Premises:
        return Premises(self.unopposed | other.unopposed, self.held | other.held)


class Ladder(NamedTuple):
    """The thresholds of a species from the lowest up.

    In every state that exists, the first `pinned` are on, and the last `barred` are off.
    """

    thresholds: tuple[str, ...]
    pinned: int = 0
    barred: int = 0

    @property
    def constants(self) -> dict[str, int]:
        thresholds = self.thresholds
        return range_values(thresholds, self.pinned, len(thresholds) - self.barred)


class Circuit:
    """Variables are numbered in the order of `diagrams`.

    Each edge in `wires` is cut by a further variable that copies its source without delay. Holding that
    variable is the intervention on the edge, so that all reasoning on literals covers edges too. One of the
    `selectors` is a wire without a source: it is 0 unless it is held.
    """

    def __init__(
        self,
        diagrams: Mapping[str, Diagram],
        wires: Sequence[tuple[str, str]] = (),
        ladders: Iterable[Ladder] = (),
        selectors: Sequence[str] = (),
        hidden: frozenset[str] = frozenset(),
    ) -> None:
        self.names = list(diagrams)
        self.hidden = hidden
        self.index = {name: variable for variable, name in enumerate(self.names)}
        self.wires = {edge: wire for wire, edge in enumerate(wires, len(self.names))}
        self.selectors = {name: wire for wire, name in enumerate(selectors, len(self.names) + len(wires))}
        self.wired = bool(wires or selectors)
        index = self.index | self.selectors
        self.functions = [
            Function(diagram, {u: self.wires.get((u, v), index[u]) for u in diagram.variables})
            for v, diagram in diagrams.items()
        ]
        self.functions += [Function(Rule(source).diagram, self.index) for source, _ in wires]
        self.functions += [Function(Rule(False).diagram, {}) for _ in selectors]
        self.ladders = [ladder for ladder in ladders if not self.index.keys().isdisjoint(ladder.thresholds)]
        self.pinned = self.encode({v: x for ladder in self.ladders for v, x in ladder.constants.items()})
        """The literals that every state has."""
        self.rungs = [
            (self.index[below], self.index[above])
            for ladder in self.ladders
            for below, above in pairwise(filter(self.index.__contains__, ladder.thresholds))
        ]
        """Neighbouring thresholds, from the bottom up. In a state that exists, the upper implies the lower."""
        self.size = len(self.functions)
        self.successors: list[list[int]] = [[] for _ in self.functions]
        for variable, function in enumerate(self.functions):
            for regulator in function.regulators:
                self.successors[regulator].append(variable)
        self._zeros = zeros(self.size)
        self.everything = 3 * self._zeros
        self.real = 3 * zeros(len(self.names))
        """The literals that are not on wires."""

    @classmethod
    def of(cls, model: Model, variables: Iterable[str] | None = None) -> Circuit:
        """`variables`, if given, must include all their regulators."""
        names = model.variables if variables is None else variables
        diagrams = {name: model.rules[name].diagram for name in names}
        return cls(diagrams, ladders=ladders_of(model), hidden=model.hidden)

    def varied(self, changed: Mapping[str, Diagram]) -> Circuit:
        """With some other rules, and sharing the rest. This one must have no wires, and not have been used."""
        twin = copy(self)
        twin.functions, twin.successors = self.functions.copy(), self.successors.copy()
        for name, diagram in changed.items():
            variable, function = self.index[name], Function(diagram, self.index)
            for regulator in twin.functions[variable].regulators:
                twin.successors[regulator] = [v for v in twin.successors[regulator] if v != variable]
            for regulator in function.regulators:
                twin.successors[regulator] = sorted([*twin.successors[regulator], variable])
            twin.functions[variable] = function
        return twin

    def function(self, rule: Rule) -> Function:
        return Function(rule.diagram, self.index)

    def outside(self, space: Subspace) -> Function:
        """The function that is 0 on a subspace, and 1 elsewhere."""
        return self.function(Rule(not_(conjunction(self._values(space)))))

    def inside(self, space: Subspace) -> Function:
        """The function that is 1 on a subspace, and 0 elsewhere."""
        return self.function(Rule(conjunction(self._values(space))))

    def encode(self, values: Mapping[str, int]) -> Subspace:
        """Variables outside this circuit are left out."""
        index = self.index
        return collect(2 * index[name] + value for name, value in values.items() if name in index)

    def decode(self, space: Literals) -> dict[str, int]:
        """The fixed variables by name, but for the hidden ones."""
        values = self._values(space)
        return {v: x for v, x in values.items() if v not in self.hidden} if self.hidden else values

    def _values(self, space: Literals) -> dict[str, int]:
        settings, in_order = self._alphabet
        present = flags(space & ~self.opposite(space)).ljust(2 * self.size, b"\0")
        return dict(compress(settings, in_order(present)))

    @cached_property
    def _alphabet(self) -> tuple[list[tuple[str, int]], Callable[[bytes], Iterable[int]]]:
        """Each setting in the order of the names, and what puts flags in that order."""
        settings = [(name, value) for name in sorted(self.names) for value in (0, 1)]
        literals = [2 * self.index[name] + value for name, value in settings]
        return settings, itemgetter(*literals) if literals else bytes

    @cached_property
    def inputs(self) -> list[int]:
        return [
            variable
            for variable, function in enumerate(self.functions)
            if function.regulators == [variable] and function.signs == (1,)
        ]

    @cached_property
    def touched(self) -> list[Literals]:
        """For each variable, both literals of itself and of those that read it."""
        return [literals_of([variable, *readers]) for variable, readers in enumerate(self.successors)]

    @cached_property
    def images(self) -> list[Images]:
        """For each literal, those of its variable."""
        each = map(Images, self.functions, range(self.size), strict=True)
        return [images for images in each for _ in range(2)]

    @cached_property
    def read_by(self) -> list[Literals]:
        """For each literal, all those that the rule of its variable reads."""
        return [function.mask for function in self.functions for _ in range(2)]

    @cached_property
    def flips(self) -> list[Literals]:
        """For each variable, both literals of itself and of each wire that copies it."""
        literals = [3 << (2 * variable) for variable in range(self.size)]
        for (source, _), wire in self.wires.items():
            literals[self.index[source]] |= 3 << (2 * wire)
        return literals

    @cached_property
    def readers(self) -> list[list[int]]:
        """`successors`, with the target of each wire in its place."""
        successors, real = self.successors, len(self.names)
        return [
            [r for one in some for r in ([one] if one < real else successors[one])] for some in successors
        ]

    def marks(self, literals: Literals) -> bytearray:
        """For each variable, whether it occurs."""
        return bytearray(flags(self.both(literals))[::2].ljust(self.size, b"\0"))

    def opposite(self, literals: Literals) -> Literals:
        return ((literals & self._zeros) << 1) | ((literals >> 1) & self._zeros)

    def both(self, literals: Literals) -> Literals:
        """Both literals of each variable that occurs."""
        return literals | self.opposite(literals)

    def possible(self, space: Subspace) -> Literals:
        """The literals that hold in some state of a subspace."""
        return self.everything ^ self.opposite(space)

    def canonical(self, space: Subspace) -> Subspace:
        """The same states, with every threshold fixed that the others imply."""
        space |= self.pinned
        for below, above in self.rungs:
            space |= ((space >> (2 * below)) & 1) << (2 * above)
        for below, above in reversed(self.rungs):
            space |= ((space >> (2 * above)) & 2) << (2 * below)
        return space

    def existing(self, state: Literals) -> Literals:
        """The state as which rules read one: a threshold counts only if those below it are on."""
        state = (state & ~self.opposite(self.pinned)) | self.pinned
        for below, above in self.rungs:
            if (state >> (2 * below)) & 1:
                state = (state & ~(3 << (2 * above))) | (1 << (2 * above))
        return state

    def overwrite(self, space: Subspace, held: Held) -> Subspace:
        """A subspace with the held literals set, and the other wires showing their sources."""
        space = (space & self.real & ~self.opposite(held)) | held
        if self.wired:
            shown = sum(self.flips[m >> 1] & (self._zeros << (m & 1)) for m in members(space & self.real))
            shown |= collect(2 * selector for selector in self.selectors.values())
            space |= shown & ~self.both(held)
        return space

    def unwire(self, literals: Literals, held: Held) -> Premises:
        """Add the source's literal for each wire's literal, unless that is held."""
        required = literals & held & ~self.real
        for literal in members(literals & ~self.real & ~held):
            literals |= collect(
                2 * source + (literal & 1) for source in self.functions[literal >> 1].regulators
            )
        return Premises(literals, required)

    def percolate(
        self,
        space: Subspace,
        changed: Iterable[int] | None = None,
        trail: Trail | None = None,
        end: Subspace = -1,
        enough: Literals = -1,
    ) -> Subspace:
        """Fix each free variable whose rule is constant, until none is left. Fixed variables stay as they are.

        If `space` was percolated before a few literals were added, name those in `changed`.
        If the `end` is known, it spares work. A trail may stop once the literals that are `enough` have come.
        """
        functions, successors = self.functions, self.successors
        waiting = self.marks(self.both(end) & (self.everything ^ self.both(space)))
        if changed is None:
            queue = list(compress(range(self.size), waiting))
        else:
            queue = [variable for literal in changed for variable in successors[literal >> 1]]
        for variable in queue:
            if waiting[variable]:
                function = functions[variable]
                if (value := function.values.get(space & function.mask)) is None:
                    value = function.on(space)
                if value:
                    if trail is not None:
                        trail.append((2 * variable + value - 1, space))
                    space |= value << (2 * variable)
                    if (space & enough) == enough:
                        break
                    waiting[variable] = 0
                    queue += successors[variable]
        return space

    def hull(
        self,
        space: Subspace,
        held: Held = 0,
        trail: Trail | None = None,
        doubtful: Literals = -1,
        enough: Literals = -1,
    ) -> Subspace:
        """The smallest trap space that holds `space`. The trail gets the literals that become possible.

        If the rules are known to keep most of `space`, name the other literals in `doubtful`.
        It may stop short once the literals that are `enough` have gone.
        """
        functions, successors = self.functions, self.successors
        # Bytes in place of bit sets, since most turns only look here.
        loose = space & ~self.both(held)
        kept = bytearray(flags(loose).ljust(2 * self.size, b"\0"))
        queue = [literal >> 1 for literal in members(loose & doubtful)]
        for variable in queue:
            place = 2 * variable
            if kept[place] or kept[place + 1]:
                function, value = functions[variable], 1 + kept[place + 1]
                if (given := function.values.get(space & function.mask)) is None:
                    given = function.on(space)
                if given != value:
                    if trail is not None:
                        trail.append((place + 2 - value, space))
                    space ^= value << place
                    if enough > 0 and not space & enough:
                        break
                    kept[place + value - 1] = 0
                    queue += successors[variable]
        return space

    @cached_property
    def batches(self) -> Batches:
        return Batches(self.functions, self.successors)

    def support(self, literals: Literals, allowed: Literals, held: Held = 0, given: Subspace = 0) -> Premises:
        """Grow `literals` within `allowed` until each is held, or forced by others among them.

        If `allowed` is a trap space, the result is a larger trap space that still fixes `literals`. If it is
        what a percolated space leaves possible, percolation can rule out no literal of the result.
        A held literal becomes a premise only if need be; a `given` one gladly.
        """
        # Bytes in place of bit sets: on large networks this loop is most of the search.
        grades = sum(
            int.from_bytes(flags(grade), "little") << place
            for place, grade in enumerate((allowed, held, literals | given))
        )
        prices = bytearray(grades.to_bytes(2 * self.size, "little").translate(_PRICES))
        implicants = self._implicants
        queue = members(literals & ~given)
        required = 0
        causes: list[int] = []
        for literal in queue:
            table = implicants[literal]
            cube = table[table.prices(prices)]
            if cube is None:
                if not (held >> literal) & 1:
                    raise InternalError("a subspace that was found to keep itself does not")
                required |= 1 << literal
                continue
            causes += cube
            for cause in cube:
                if prices[cause]:
                    prices[cause] = 0
                    queue.append(cause)
        used = literals | collect_many(causes, 2 * self.size)
        return Premises(used, required | (used & given))

    @cached_property
    def _implicants(self) -> list[Implicants]:
        return [table for function in self.functions for table in function.cheapest]

    def trace_hull(self, literals: Literals, trail: Trail) -> tuple[Literals, Literals]:
        """Why `literals` are possible in a hull: those that its start must allow, and all that play a part."""
        used = literals
        for literal, before in reversed(trail):
            if (literals >> literal) & 1:
                cube = self.functions[literal >> 1].cause(literal & 1, self.possible(before), used)
                literals = (literals ^ (1 << literal)) | cube
                used |= cube
        return literals, used


def ladders_of(model: Model) -> list[Ladder]:
    ladders = [Ladder(species.thresholds, species.lowest) for species in model.species.values()]
    return ladders + [Ladder((name,), level, 1 - level) for name, level in model.pinned.items()]

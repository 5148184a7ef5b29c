"""A function of the input settings, built as a decision diagram without trying each setting.

Each open input follows a *setting*, an input that no treatment touches, and starts at it. The settings are split
one at a time. That stops where the outcome is the same for all that are left, and two branches that leave the
same residual network share their work. Below, P is on in three settings of four.

>>> from boolsteer._formats.reading import read_model
>>> from boolsteer._dynamics.core.function import ONE, ZERO
>>> circuit = Circuit.of(read_model({"P": "A | B", "A": "a", "B": "b"}))
>>> phenotype = circuit.outside(circuit.encode({"P": 0}))
>>> settings = Settings(circuit, {"A": "a", "B": "b"}, [phenotype], Budget())
>>> (on,) = settings.split(0, None, lambda space, *_: {ONE: ["on"], ZERO: []}.get(phenotype.on(space), 0)).values()
>>> settings.share(on), settings.expression(on, {})
(Fraction(3, 4), 'A | B')
"""

from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, cast

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit, Ladder
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import (
    Held,
    Literals,
    Subspace,
    collect,
    fixes,
    literals_of,
    members,
    value_of,
    variable_of,
)
from boolsteer._dynamics.reachability.residual import Residual
from boolsteer._model.bdd import Builder, Node
from boolsteer._model.examples_of import by_weight, example
from boolsteer._model.levels import Levels, range_values
from boolsteer._model.short_text import short_expression

_NODE_COST = 60
"""Steps for each variable of a residual."""


class Settings:
    """Sets of settings are nodes of one `Builder`. A multi-valued setting is split into its levels at once."""

    def __init__(
        self, circuit: Circuit, settings: Mapping[str, str], readouts: Sequence[Function], budget: Budget
    ) -> None:
        """`settings` has the setting of each variable of an open input."""
        self._circuit = circuit
        self._functions = [*circuit.functions, *readouts]
        self._numbers: dict[object, int] = {}
        ladders = {name: ladder for ladder in circuit.ladders for name in ladder.thresholds}
        self._siblings = {
            circuit.index[name]: [circuit.index[other] for other in ladder.thresholds]
            for name, ladder in ladders.items()
        }
        stepped = circuit.both(circuit.encode(dict.fromkeys(ladders, 0)))
        self._parts: list[tuple[Literals, dict[Subspace, tuple[int, Literals, list[int]]]]] = [
            (f.mask | stepped if f.mask & stepped else f.mask, {}) for f in self._functions
        ]
        self._budget = budget
        self.sets = Builder(max_steps=1 << 62)
        # Depth first from the readouts keeps together the inputs that meet in a rule.
        order = map(settings.get, Residual(circuit, circuit.overwrite(0, 0), *readouts).names)
        scales = dict.fromkeys(
            ladders.get(name) or Ladder((name,)) for name in order if name in circuit.index
        )
        self._variables = [name for scale in scales for name in scale.thresholds[scale.pinned :]]
        self._counts = [0, 1 << len(self._variables)]
        self._level = {circuit.index[name]: level for level, name in enumerate(self._variables)}
        self._scale_of = {name: scale for scale in scales for name in scale.thresholds}
        self._input_of = inputs = {setting: name for name, setting in settings.items()}
        self._inputs = [inputs[name] for name in self._variables]
        self.literals = circuit.both(circuit.encode(dict.fromkeys(self._variables, 0)))
        self.input_literals = circuit.both(circuit.encode(dict.fromkeys(self._inputs, 0)))
        self._followers = {circuit.index[name]: circuit.index[inputs[name]] for name in self._variables}
        self._leaders = {follower: leader for leader, follower in self._followers.items()}
        self.existing: Node = 1
        for scale in reversed(scales):
            self.existing = self._by_level(
                scale, [self.existing] * (len(scale.thresholds) - scale.pinned + 1)
            )

    def started(self, start: Subspace, made: Subspace, held: Held = 0) -> Subspace:
        """A start under some settings: each input that it leaves open is at its setting, and its wires show that."""
        inputs = _carried(made, self._followers) & ~self._circuit.both(start)
        return self._circuit.overwrite(start | made | inputs, held)

    def needed(self, literals: Literals, start: Subspace | None) -> Literals:
        """The settings under which an argument may use these literals. They can be contradictory."""
        inputs = 0 if start is None else self._behind(literals & ~self._circuit.both(start))
        return (literals & self.literals) | inputs

    def _behind(self, literals: Literals) -> Literals:
        """The settings at which inputs start with these literals."""
        return _carried(literals & self.input_literals, self._leaders)

    def _by_level(self, scale: Ladder, branches: list[Node], others: bool = False) -> Node:
        """The set that is each of `branches` at one level. With `others`, thresholds that do not count are ignored."""
        levels = [self._level[self._circuit.index[name]] for name in scale.thresholds[scale.pinned :]]
        node = branches[-1]
        for place in reversed(range(len(levels))):
            stopped = branches[place]
            for higher in () if others else reversed(levels[place + 1 :]):
                stopped = self.sets.node(higher, stopped, 0)
            node = self.sets.node(levels[place], stopped, node)
        return node

    def split[K](
        self,
        held: Held,
        start: Subspace | None,
        outcomes: Callable[[Subspace, Subspace, Literals], Iterable[K] | Literals],
        known: dict[object, dict[K, Node]] | None = None,
    ) -> dict[K, Node]:
        """For each outcome, the settings that have it.

        `outcomes` is given a trap space, the settings made so far, and the literals of those that still matter.
        It returns the outcomes if they are the same for all of those, as they must be if there are none.
        Otherwise it returns the literals of some that had best be made next, or 0.
        `known` keeps the answer for each residual network, which is the same under every treatment.
        """
        circuit, sets = self._circuit, self.sets
        known = {} if known is None else known

        def explore(
            space: Subspace, made: Subspace
        ) -> Generator[tuple[Subspace, Subspace], dict[K, Node], dict[K, Node]]:
            key, variables = self._remainder(space)
            self._budget.spend(_NODE_COST * (variables.bit_count() // 2 + 20))
            place = key, 0
            if start is not None:
                place = key, self.started(start, made, held) & variables
                variables |= self._behind(variables) & ~circuit.both(space)
            if place not in known:
                open_ = variables & self.literals
                answer = outcomes(space, made, open_)
                if not isinstance(answer, int):
                    known[place] = dict.fromkeys(answer, 1)
                    return known[place]
                first = min(self._level[m >> 1] for m in members((answer & open_) or open_))
                scale = self._scale_of[self._variables[first]]
                found: dict[K, Node] = {}
                for level in range(scale.pinned, len(scale.thresholds) + 1):
                    setting = circuit.encode(range_values(scale.thresholds, level, level))
                    if start is None:
                        narrower = circuit.percolate(space | setting, members(setting))
                    else:
                        narrower = circuit.hull(self.started(start, made | setting, held), held)
                    at_level = [
                        int(other == level) for other in range(scale.pinned, len(scale.thresholds) + 1)
                    ]
                    here = self._by_level(scale, at_level, True)
                    for outcome, where in (yield narrower, made | setting).items():
                        before = len(sets.nodes)
                        found[outcome] = sets.apply("|", found.get(outcome, 0), sets.apply("&", here, where))
                        self._budget.spend(_NODE_COST * (len(sets.nodes) - before))
                known[place] = found
            return known[place]

        # A stack of generators in place of recursion, since there may be hundreds of inputs.
        stack = [explore(circuit.percolate(held) if start is None else circuit.hull(start, held), 0)]
        answer: Any = None
        while stack:
            try:
                stack.append(explore(*stack[-1].send(answer)))
                answer = None
            except StopIteration as finished:
                stack.pop()
                answer = finished.value
        return cast(dict[K, Node], answer)

    def _remainder(self, space: Subspace) -> tuple[tuple[int, ...], Literals]:
        """The key and the literals of the `Residual`, by numbers alone: making it would be most of the work."""
        key, variables = [], 0
        queue = list(range(self._circuit.size, len(self._functions)))
        queued = bytearray(len(self._functions))
        for place in queue:
            mask, parts = self._parts[place]
            if (part := parts.get(space & mask)) is None:
                part = parts[space & mask] = self._part(place, space)
            key.append(part[0])
            variables |= part[1]
            for variable in part[2]:
                if not queued[variable]:
                    queued[variable] = 1
                    queue.append(variable)
        return tuple(key), variables

    def _part(self, place: int, space: Subspace) -> tuple[int, Literals, list[int]]:
        """A number for what is left of a function, and the literals and variables that this reads."""
        function = self._functions[place]
        rest = function.restricted(space)
        # By number, since a name that is read through a wire stands for that wire.
        regulators = dict(zip(function.diagram.variables, function.regulators, strict=True))
        read = (
            one for v in map(regulators.__getitem__, rest.variables) for one in self._siblings.get(v, [v])
        )
        free = [variable for variable in read if not fixes(space, variable)]
        return (self._numbers.setdefault((place, rest), len(self._numbers)), literals_of(free), free)

    def cube(self, literals: Subspace) -> Node:
        """The settings that have these literals."""
        node = 1
        for literal in sorted(members(literals & self.literals), key=lambda m: -self._level[variable_of(m)]):
            low, high = (0, node) if value_of(literal) else (node, 0)
            node = self.sets.node(self._level[variable_of(literal)], low, high)
        return node

    def pick(self, settings: Node) -> Subspace:
        """The literals of a subspace of a set that is not empty."""
        literals = 0
        while settings > 1:
            level, low, high = self.sets.nodes[settings]
            value = int(low == 0 or high == 1)
            literals |= self._circuit.encode({self._variables[level]: value})
            settings = high if value else low
        return self._circuit.canonical(literals) & self.literals

    def share(self, settings: Node) -> Fraction:
        return Fraction(
            self._count(self.sets.apply("&", settings, self.existing)), self._count(self.existing)
        )

    def _count(self, settings: Node) -> int:
        counts = self._counts
        for _, low, high in self.sets.nodes[len(counts) : settings + 1]:
            counts.append((counts[low] + counts[high]) >> 1)
        return counts[settings]

    def expression(self, settings: Node, levels: Levels) -> str | None:
        """Text that a target could be. None if it would not be short."""
        diagram = self.sets.extract(settings, self._inputs)
        return short_expression(diagram, levels)

    def outline(self, settings: Node) -> tuple[dict[str, int], tuple[str, ...]]:
        """Of a set that is not empty: values of few inputs that suffice, and the inputs on which it depends."""
        diagram = self.sets.extract(settings, self._inputs)
        levels_of: dict[str, list[dict[str, int]]] = {}
        for scale in set(self._scale_of.values()):
            names = [self._input_of[setting] for setting in scale.thresholds[scale.pinned :]]
            for name in names:
                levels_of[name] = [range_values(names, x, x) for x in range(len(names) + 1)]
        return example(diagram, levels_of), by_weight(diagram)


def _carried(literals: Literals, partners: Mapping[int, int]) -> Literals:
    """The same values, on the partners of their variables."""
    return collect(2 * partners[m >> 1] + (m & 1) for m in members(literals) if (m >> 1) in partners)

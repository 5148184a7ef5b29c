"""A rule read on sets of literals: is it constant on a subspace, and because of which literals?

The answer comes from the rule's decision diagram, so it is by value and not by spelling. Percolation is exact
only because of that.

>>> from boolsteer._model.expression import and_, not_, or_
>>> from boolsteer._model.rule import Rule
>>> rule = Function(Rule(or_([and_("AB"), and_(["A", not_("B")])])).diagram, {"A": 0, "B": 1})
>>> a_on, b_on = 0b0010, 0b1000
>>> rule.on(a_on) == ONE, rule.on(b_on) == FREE, rule.cause(1, a_on | b_on) == a_on
(True, True, True)
"""

from collections.abc import Mapping
from functools import cached_property

from boolsteer._dynamics.core.clauses import Pattern, pattern
from boolsteer._dynamics.core.implicants import Implicants, price_of
from boolsteer._dynamics.core.literals import Literals, Subspace, collect, literals_of
from boolsteer._errors import InternalError
from boolsteer._model import bdd
from boolsteer._model.bdd import Diagram, Node

FREE, ZERO, ONE = 0, 1, 2
"""What a function is on a subspace. Shifted to a variable's place, this is the literal that follows."""

_MAX_REMEMBERED = 20_000


class Function:
    def __init__(self, diagram: Diagram, index: Mapping[str, int]) -> None:
        self.diagram = diagram
        self.regulators = [index[name] for name in diagram.variables]
        self.mask = literals_of(self.regulators)
        self.values: dict[Subspace, int] = {}
        """What `on` has given, by the literals under `mask`. The busiest loops look here first, and spare a call."""
        self._implicants: dict[tuple[int, Literals, Literals, Literals], Subspace | None] = {}
        self._patterns: dict[tuple[int, bool], Pattern] = {}
        self._restrictions: dict[Subspace, Diagram] = {}

    @cached_property
    def signs(self) -> tuple[int, ...]:
        return bdd.signs(self.diagram.nameless)

    @cached_property
    def nodes(self) -> list[tuple[int, Node, Node, int]]:
        """Each node as its variable's literal for 0, its two children, and the sign of its test."""
        nodes = [(0, 0, 0, 0), (0, 1, 1, 0)]
        for level, low, high in self.diagram.nodes[2:]:
            sign = 1 if low == 0 or high == 1 else -1 if low == 1 or high == 0 else self.signs[level]
            nodes.append((2 * self.regulators[level], low, high, sign))
        return nodes

    def on(self, space: Subspace) -> int:
        """`ZERO` or `ONE` if it is constant on a subspace, else `FREE`."""
        space &= self.mask
        value = self.values.get(space)
        if value is None:
            if len(self.values) > _MAX_REMEMBERED:
                self.values.clear()
            value = self.values[space] = self.evaluate(space)
        return value

    def evaluate(self, space: Subspace) -> int:
        """`on`, without its memory."""
        nodes, node = self.nodes, self.diagram.root
        stack, seen, reached = [], set(), 0
        while True:
            while node > 1:
                literal, low, high, _ = nodes[node]
                if fixed := (space >> literal) & 3:
                    node = low if fixed == ZERO else high
                elif node in seen:
                    break
                else:
                    seen.add(node)
                    stack.append(low)
                    node = high
            else:
                reached |= 1 << node
            if reached == 3 or not stack:
                return reached % 3
            node = stack.pop()

    def implicant(
        self, value: int, allowed: Literals, cheap: Literals = 0, costly: Literals = 0
    ) -> Subspace | None:
        """A few of the allowed literals that force `value`: cheap ones if possible, costly ones if need be.

        `allowed` is either a subspace, or all literals that a subspace leaves possible.
        """
        table = self.cheapest[value]
        mask = table.mask
        key = (value, allowed & mask, cheap & mask, costly & mask)
        if key not in self._implicants:
            if len(self._implicants) > _MAX_REMEMBERED:
                self._implicants.clear()
            prices = tuple(
                price_of((allowed >> m) & 1, (cheap >> m) & 1, (costly >> m) & 1) for m in table.literals
            )
            cube = table[prices]
            self._implicants[key] = None if cube is None else collect(cube)
        return self._implicants[key]

    def cause(self, value: int, allowed: Literals, cheap: Literals = 0, costly: Literals = 0) -> Subspace:
        """`implicant`, where one is known to exist."""
        cube = self.implicant(value, allowed, cheap, costly)
        if cube is None:
            raise InternalError("a rule does not have the value that a proof relies on")
        return cube

    @cached_property
    def literals(self) -> list[int]:
        return [2 * regulator + value for regulator in self.regulators for value in (0, 1)]

    @cached_property
    def cheapest(self) -> tuple[Implicants, Implicants]:
        """For each value of the function."""
        zero, one = (Implicants(self.diagram, self._node_signs, self.literals, value) for value in (0, 1))
        return zero, one

    def clauses(self, value: int, loosely: bool) -> Pattern:
        key = (value, loosely and 0 in self._node_signs[2:])
        if key not in self._patterns:
            self._patterns[key] = pattern(self.diagram.nameless, tuple(self._node_signs), *key)
        return self._patterns[key]

    @cached_property
    def _node_signs(self) -> list[int]:
        return [node[3] for node in self.nodes]

    def restricted(self, space: Subspace) -> Diagram:
        """What is left of the function on a subspace."""
        space &= self.mask
        if not space:
            return self.diagram
        if space not in self._restrictions:
            if len(self._restrictions) > _MAX_REMEMBERED:
                self._restrictions.clear()
            builder = bdd.Builder()
            images = [0, 1]
            for level, low, high in self.diagram.nodes[2:]:
                fixed = (space >> (2 * self.regulators[level])) & 3
                low, high = images[low], images[high]
                images.append(
                    low if fixed == ZERO else high if fixed == ONE else builder.node(level, low, high)
                )
            self._restrictions[space] = builder.extract(
                images[self.diagram.root], list(self.diagram.variables)
            )
        return self._restrictions[space]


class Images(dict[Subspace, Literals]):
    """The literal that a variable takes next, by the literals that its rule reads. A look-up stays in C."""

    def __init__(self, function: Function, variable: int) -> None:
        self._function, self._place = function, 2 * variable

    def __missing__(self, read: Subspace) -> Literals:
        if len(self) > _MAX_REMEMBERED:
            self.clear()
        if not (value := self._function.evaluate(read)):
            raise InternalError("a walk leaves out a variable that a rule reads")
        return self.setdefault(read, value << self._place)

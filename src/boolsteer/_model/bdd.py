"""Binary decision diagrams of single rules, each in a variable order of its own.

Whole state spaces are the business of `_dynamics.reachability.symbolic`. A rule gets this small builder instead because
it shares nodes between steps, which keeps a chain of 20,000 gates linear, and costs nothing to import.
"""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import takewhile
from operator import eq
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._model.clock import look_at_clock
from boolsteer._model.expression import Expression, Gate, Operator, fold, mentions
from boolsteer._model.ordering import variable_orders

MAX_STEPS = 3_000_000
"""The nodes and intermediate results that building any one rule may take."""

_STEPS_PER_NAME = 20
_SPARE_STEPS = (2_000, 200_000)
"""A rule may take steps in proportion to its length, and these besides: on a first try, and on the last."""

type Node = int
"""A place among the `nodes` of one diagram or builder, and the function that starts there; 0 and 1 are constant."""

type Branching = tuple[int, Node, Node]
"""The position of the tested variable, then the nodes that follow for its values 0 and 1."""

type Product = tuple[int, ...]
"""Literals in order, each as twice the level of its variable, plus its value."""

_MANY = 8
_LEAF_LEVEL = 1 << 30
_LEAVES: tuple[Branching, Branching] = ((_LEAF_LEVEL, 0, 0), (_LEAF_LEVEL, 1, 1))


class Diagram(NamedTuple):
    """Reduced and ordered. Nodes 0 and 1 are the constants, and children come before their parents."""

    variables: tuple[str, ...]
    nodes: tuple[Branching, ...]
    root: Node

    @property
    def nameless(self) -> Diagram:
        """Equal for all rules of one shape."""
        return Diagram(("",) * len(self.variables), self.nodes, self.root)

    @property
    def is_subspace(self) -> bool:
        """Whether just one branch of each test can still lead to 1."""
        return all(0 in node[1:] for node in self.nodes[2:])


class TooComplex(InputError):
    pass


class _TooLarge(Exception):
    pass


class Builder:
    """A table of shared nodes, and the operations on it."""

    def __init__(self, max_steps: int = MAX_STEPS) -> None:
        self.nodes = list(_LEAVES)
        self._unique: dict[Branching, Node] = {}
        self._results: dict[str, dict[tuple[Node, Node], Node]] = {"&": {}, "|": {}, "^": {}}
        self._steps_left = max_steps

    def node(self, level: int, low: Node, high: Node) -> Node:
        if low == high:
            return low
        node = (level, low, high)
        index = self._unique.get(node)
        if index is None:
            index = self._unique[node] = len(self.nodes)
            self.nodes.append(node)
        return index

    def apply(self, operator: str, left: Node, right: Node) -> Node:
        nodes, results = self.nodes, self._results[operator]
        neutral, dominant = (1, 0) if operator == "&" else (0, 1) if operator == "|" else (0, -1)
        values: list[Node] = []
        # An entry with a level joins the two values on top; one without has yet to be expanded.
        stack = [(left, right, -1)]
        while stack:
            a, b, level = stack.pop()
            if level >= 0:
                high = values.pop()
                values[-1] = results[a, b] = self.node(level, values[-1], high)
                self._steps_left -= 1
                if self._steps_left < 0:
                    raise _TooLarge
                if not self._steps_left & 0xFFF:
                    look_at_clock()
                continue
            if a > b:
                a, b = b, a
            if a == b:
                values.append(0 if operator == "^" else a)
            elif a == neutral:
                values.append(b)
            elif a == dominant:
                values.append(a)
            elif (known := results.get((a, b))) is not None:
                values.append(known)
            else:
                level_a, low_a, high_a = nodes[a]
                level_b, low_b, high_b = nodes[b]
                if level_a < level_b:
                    stack += ((a, b, level_a), (high_a, b, -1), (low_a, b, -1))
                elif level_b < level_a:
                    stack += ((a, b, level_b), (a, high_b, -1), (a, low_b, -1))
                else:
                    stack += ((a, b, level_a), (high_a, high_b, -1), (low_a, low_b, -1))
        return values[0]

    def gate(self, operator: Operator, operands: list[Node]) -> Node:
        if operator == "!":
            return self.apply("^", 1, operands[0])
        nodes = self.nodes
        chain, parts = int(operator == "&"), []
        # From the bottom of the order up, each literal adds one node.
        for operand in sorted(operands, key=nodes.__getitem__, reverse=True):
            level, low, high = nodes[operand]
            if low > 1 or high > 1 or level >= nodes[chain][0] or operator == "^":
                parts.append(operand)
            elif operator == "&":
                chain = self.node(level, low and chain, high and chain)
            else:
                chain = self.node(level, low or chain, high or chain)
        parts.append(chain)
        while len(parts) > 1:
            pairs = [self.apply(operator, a, b) for a, b in zip(parts[::2], parts[1::2], strict=False)]
            parts = pairs + parts[2 * len(pairs) :]
        return parts[0]

    def sum_of(self, products: list[Product]) -> Node:
        """Products that begin alike share that beginning, so only their short ends are ever joined."""
        # For each literal of the last product, and before the first: the sum of the finished ends that follow it.
        sums: list[Node] = [0]
        last: Product = ()
        for product in [*sorted(products, reverse=True), None]:
            shared = len(list(takewhile(bool, map(eq, product or (), last, strict=False))))
            for literal in reversed(last[shared:]):
                level, rest = literal >> 1, sums.pop()
                if self.nodes[rest][0] == level:
                    rest = self.nodes[rest][1 + (literal & 1)]
                own = self.node(level, 0, rest) if literal & 1 else self.node(level, rest, 0)
                sums[-1] = self.apply("|", sums[-1], own) if sums[-1] else own
            if product is not None:
                sums += [0] * (len(product) - shared)
                sums[-1], last = 1, product
        return sums[0]

    def extract(self, root: Node, order: Sequence[str]) -> Diagram:
        """The part below `root`, numbered by its structure alone."""
        number = {0: 0, 1: 1}
        kept: list[Branching] = []
        stack = [root]
        while stack:
            level, low, high = self.nodes[current := stack.pop()]
            if current in number:
                continue
            if low in number and high in number:
                number[current] = len(number)
                kept.append((level, number[low], number[high]))
            else:
                stack += (current, high, low)
        position = {level: i for i, level in enumerate(sorted({node[0] for node in kept}))}
        nodes = _LEAVES + tuple((position[level], low, high) for level, low, high in kept)
        return Diagram(tuple(order[level] for level in position), nodes, number[root])


def build(expression: Expression) -> Diagram:
    """No one order suits every rule, so try a few: first briefly, then up to the limit.

    The expression should be `flattened`.
    """
    look_at_clock()
    written = mentions(expression)
    names = list(dict.fromkeys(written))
    limits = sorted({min(spare + _STEPS_PER_NAME * len(written), MAX_STEPS) for spare in _SPARE_STEPS})
    for max_steps in limits:
        diagrams = []
        for order in variable_orders(expression, names):
            with suppress(_TooLarge):
                diagrams.append(build_in_order(expression, order, max_steps, max_steps < limits[-1]))
                if len(diagrams[-1].nodes) <= max(len(names) + 8, len(written) // 4):
                    break
        if diagrams:
            return min(diagrams, key=lambda diagram: len(diagram.nodes))
    raise TooComplex(f"the rule is too complex: its decision diagram takes over {max_steps:,} steps to build")


def build_in_order(
    expression: Expression, order: Sequence[str], max_steps: int = 1 << 62, by_products: bool = False
) -> Diagram:
    """`by_products` is up to three times as fast for the long rules of exports, but others can take more steps."""
    builder = Builder(max_steps)
    leaves: dict[str | bool, Node] = {name: builder.node(level, 0, 1) for level, name in enumerate(order)}
    leaves |= {False: 0, True: 1}

    def at_once(gate: Gate) -> Node | None:
        return builder.sum_of(products) if by_products and (products := _products(gate, order)) else None

    return builder.extract(fold(expression, leaves.__getitem__, builder.gate, at_once), order)


def _products(gate: Gate, order: Sequence[str]) -> list[Product] | None:
    """If it is a long OR of ANDs of names and negated names, as exported rules have them."""
    if gate.operator != "|" or len(gate.operands) < max(_MANY, len(order) // _MANY):
        return None
    terms = [
        one.operands if isinstance(one, Gate) and one.operator == "&" else [one] for one in gate.operands
    ]
    literals: dict[Expression, int] = {name: 2 * level + 1 for level, name in enumerate(order)}
    for one in set().union(*terms) - literals.keys():
        if not isinstance(one, Gate) or one.operator != "!" or not isinstance(one.operands[0], str):
            return None
        literals[one] = literals[one.operands[0]] - 1
    return [tuple(sorted(set(map(literals.__getitem__, term)))) for term in terms]


@lru_cache(maxsize=1024)
def signs(diagram: Diagram) -> tuple[int, ...]:
    """For each variable, 1 if raising it never lowers the function, -1 for the reverse, and else 0."""
    nodes = diagram.nodes
    implied: set[tuple[Node, Node]] = set()

    def implies(a: Node, b: Node) -> bool:
        visited: set[tuple[Node, Node]] = set()
        stack = [(a, b)]
        while stack:
            a, b = pair = stack.pop()
            if a == 0 or b == 1 or a == b or pair in visited or pair in implied:
                continue
            if a == 1 or b == 0:
                return False
            visited.add(pair)
            (level_a, low_a, high_a), (level_b, low_b, high_b) = nodes[a], nodes[b]
            if level_a < level_b:
                low_b = high_b = b
            elif level_b < level_a:
                low_a = high_a = a
            stack += ((low_a, low_b), (high_a, high_b))
        implied.update(visited)
        return True

    found: dict[int, int] = {}
    for level, low, high in nodes[2:]:
        sign = found.get(level)
        if sign in (None, 1) and implies(low, high):
            found[level] = 1
        elif sign in (None, -1) and implies(high, low):
            found[level] = -1
        else:
            found[level] = 0
    return tuple(found[level] for level in range(len(diagram.variables)))

"""A decision diagram as a short expression for people.

>>> from boolsteer._model.rule import Rule
>>> short_expression(Rule(or_([and_("AB"), and_(["A", not_("C")])])).diagram, {})
'A & (B | !C)'
"""

from boolsteer._model.bdd import Builder, Diagram, Node
from boolsteer._model.expression import Expression, and_, flattened, not_, or_, quote, to_text
from boolsteer._model.levels import Levels, ranges

_MAX_NAMES = 60
_MAX_NODES = 400


def short_expression(diagram: Diagram, levels: Levels) -> str | None:
    """`1` and `0` are the constants. None if no form of at most 60 names is found.

    Of a species, the diagram must read a threshold only where those below it are on.
    """
    if len(diagram.nodes) > _MAX_NODES or len(diagram.variables) > _MAX_NAMES:
        return None
    factoring = _Factoring(diagram)
    try:
        expression = flattened(factoring.expression(diagram.root))
    except _TooLong:
        return None

    def spell(variable: str) -> str:
        (condition,) = ranges({variable: 1}, levels)
        return quote(variable) if condition.name == variable else f"({condition})"

    text = to_text(expression, spell, most=8 * _MAX_NAMES)
    return None if text.endswith("…") else text


class _TooLong(Exception):
    pass


class _Factoring:
    """Split a diagram at a node that all paths to one constant pass; else by cases on its first variable."""

    def __init__(self, diagram: Diagram) -> None:
        self._names = diagram.variables
        self._sets = Builder()
        for level, low, high in diagram.nodes[2:]:
            self._sets.node(level, low, high)
        self._left = _MAX_NAMES

    def expression(self, root: Node) -> Expression:
        if root < 2:
            return bool(root)
        sets = self._sets
        for value, join in ((1, and_), (0, or_)):
            if (middle := self._gateway(root, value)) is not None:
                return join([self.expression(self._replaced(root, middle, value)), self.expression(middle)])
        level, low, high = sets.nodes[root]
        name: Expression = self._names[level]
        self._left -= 1
        if self._left < 0:
            raise _TooLong
        if sets.apply("&", low, high) == high:
            name, low, high = not_(name), high, low
        if sets.apply("&", low, high) == low:
            return or_([and_([name, self.expression(high)]), self.expression(low)])
        return or_([and_([name, self.expression(high)]), and_([not_(name), self.expression(low)])])

    def _below(self, root: Node) -> list[Node]:
        found, seen = [root], {0, 1, root}
        for node in found:
            fresh = set(self._sets.nodes[node][1:]) - seen
            seen |= fresh
            found += fresh
        return sorted(found)

    def _gateway(self, root: Node, value: int) -> Node | None:
        """The highest node below the root that is on every path to a constant."""
        passed = {value: 0, 1 - value: -1}
        for node in self._below(root):
            _, low, high = self._sets.nodes[node]
            passed[node] = (passed[low] & passed[high]) | (1 << node)
        others = passed[root] ^ (1 << root)
        return others.bit_length() - 1 if others else None

    def _replaced(self, root: Node, old: Node, new: Node) -> Node:
        images = {0: 0, 1: 1}
        for node in self._below(root):
            level, low, high = self._sets.nodes[node]
            images[node] = new if node == old else self._sets.node(level, images[low], images[high])
        return images[root]

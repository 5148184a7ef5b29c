"""The clauses which say that a rule has a value, worked out once and then filled in for each use."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from boolsteer._model.bdd import Diagram, Node

_MAX_PREFIX = 6

type Pick = Callable[[Sequence[int]], Sequence[int]]


class Pattern(NamedTuple):
    """Each clause picks from one list: both literals of each regulator, the helper variables, and their
    negations from the last to the first. A caller adds its own condition to the clauses of the `root`.
    """

    helpers: int
    root: list[Pick]
    inner: list[Pick]


@lru_cache(maxsize=2048)
def pattern(diagram: Diagram, signs: tuple[int, ...], value: int, loosely: bool) -> Pattern:
    """Linear in the size of the diagram. `signs` are those of the nodes' tests; see `Solver.require`.

    Most rules have one of a few shapes, so the diagram had best be `nameless`.
    """
    variables, nodes, root = diagram
    toward = 1 if value else -1
    parents = [0] * len(nodes)
    for _, low, high in nodes[2:]:
        parents[low] += 1
        parents[high] += 1
    helpers: dict[Node, int] = {}
    stack: list[tuple[Node, list[int]]] = [(root, [])]
    clauses: list[list[int]] = []

    def helper(node: Node) -> int:
        if node not in helpers:
            stack.append((node, [-1 - len(helpers)]))
            helpers[node] = 2 * len(variables) + len(helpers)
        return helpers[node]

    while stack:
        node, prefix = stack.pop()
        if node < 2:
            if node != value:
                clauses.append(prefix)
            continue
        level, low, high = nodes[node]
        literal, sign = 2 * level, signs[node] * toward
        if loosely and sign == 0:
            clauses += [*prefix, helper(low), helper(high)], [*prefix, literal, literal + 1]
        for child, excuse, needed in ((low, literal + 1, sign < 0), (high, literal, sign > 0)):
            clause = prefix if needed else [*prefix, excuse]
            if child > 1 and (parents[child] > 1 or child in helpers or len(clause) > _MAX_PREFIX):
                clauses.append([*clause, helper(child)])
            else:
                stack.append((child, clause))
    found = Pattern(len(helpers), [], [])
    for clause in clauses:
        (found.inner if clause and clause[0] < 0 else found.root).append(_picker(clause))
    return found


def _picker(places: list[int]) -> Pick:
    if len(places) > 1:
        return itemgetter(*places)
    # For fewer places, only a slice gives a sequence.
    return itemgetter(slice(places[0], places[0] + 1 or None) if places else slice(0))

"""Strongly connected components: the largest sets of vertices that can all reach one another."""

from collections.abc import Iterable, Sequence


def components(successors: Sequence[Iterable[int]]) -> list[list[int]]:
    """Upstream ones first, by Kosaraju's algorithm.

    >>> components([[1], [2], [1]])
    [[0], [1, 2]]
    """
    predecessors: list[list[int]] = [[] for _ in successors]
    for vertex, targets in enumerate(successors):
        for target in targets:
            predecessors[target].append(vertex)
    found = []
    seen = bytearray(len(successors))
    # In reverse order of finishing, a search against the arrows stays in one component.
    for root in reversed(finishing_order(successors)):
        if not seen[root]:
            seen[root] = True
            component = [root]
            for vertex in component:
                for other in predecessors[vertex]:
                    if not seen[other]:
                        seen[other] = True
                        component.append(other)
            found.append(component)
    return found


def finishing_order(successors: Sequence[Iterable[int]]) -> list[int]:
    """The order in which a depth-first search leaves the vertices: an arrow on no cycle points backwards."""
    order: list[int] = []
    seen = bytearray(len(successors))
    stack = [(-1, iter(range(len(successors))))]
    while stack:
        for vertex in stack[-1][1]:
            if not seen[vertex]:
                seen[vertex] = True
                stack.append((vertex, iter(successors[vertex])))
                break
        else:
            order.append(stack.pop()[0])
    return order[:-1]

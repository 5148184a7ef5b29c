"""A negative feedback vertex set: variables that meet every cycle with an odd number of inhibitions.

Every proof about asynchronous attractors rests on this set (see `candidates`), so it is chosen by a heuristic
and then checked by a separate search. An edge that can act both ways counts with both signs.

A and B below inhibit each other, which is a positive cycle. B and C form a negative one.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "!B", "B": "!A & !C", "C": "B"}))
>>> [circuit.names[v] for v in negative_feedback_set(circuit, Budget())] in (["B"], ["C"])
True
"""

from collections.abc import Collection
from heapq import heappop, heappush

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.components import components
from boolsteer._dynamics.core.literals import variable_of
from boolsteer._errors import InternalError

_EVEN, _ODD = 1, 2
"""Bits for the numbers of inhibitions that the paths behind an arrow can have."""

_PARITIES = {1: _EVEN, -1: _ODD, 0: _EVEN | _ODD}
_JOINED = ((0, 0, 0, 0), (0, 1, 2, 3), (0, 2, 1, 3), (0, 3, 3, 3))
"""The parities of one arrow followed by another."""


def negative_feedback_set(circuit: Circuit, budget: Budget) -> list[int]:
    """None of its variables can be spared, but it need not be the smallest. It has no wire."""
    helps = literal_graph(circuit)
    chosen = _Contraction(circuit, budget).cut()
    cut = set(chosen)
    for variable in reversed(chosen):
        cut.remove(variable)
        if _turns_itself_round(helps, variable, cut, budget):
            cut.add(variable)
    if has_negative_cycle(helps, cut):
        raise InternalError("the feedback set leaves a negative cycle uncut")
    return sorted(cut)


def literal_graph(circuit: Circuit) -> list[list[int]]:
    """For each literal, those that it helps to force."""
    helps: list[list[int]] = [[] for _ in range(2 * circuit.size)]
    for variable, function in enumerate(circuit.functions):
        for regulator, sign in zip(function.regulators, function.signs, strict=True):
            for value in (0, 1):
                for cause in (0, 1) if sign == 0 else (value if sign > 0 else 1 - value,):
                    helps[2 * regulator + cause].append(2 * variable + value)
    return helps


def has_negative_cycle(helps: list[list[int]], cut: Collection[int]) -> bool:
    """Going round a negative cycle leads from a literal to its opposite, and going round again leads back."""
    rest = [[] if variable_of(literal) in cut else targets for literal, targets in enumerate(helps)]
    return any(len(set(map(variable_of, part))) < len(part) for part in components(rest))


def _turns_itself_round(helps: list[list[int]], variable: int, cut: set[int], budget: Budget) -> bool:
    queue = [2 * variable]
    seen = set(queue)
    for literal in queue:
        for target in helps[literal]:
            if target not in seen and (target >> 1) not in cut:
                seen.add(target)
                queue.append(target)
        if 2 * variable + 1 in seen:
            break
    budget.spend()
    return 2 * variable + 1 in seen


class _Contraction:
    """Bypass each vertex that a neighbour can stand in for, then cut the busiest (after Levy and Low, 1988)."""

    def __init__(self, circuit: Circuit, budget: Budget) -> None:
        self._budget = budget
        self._into: list[dict[int, int]] = [{} for _ in circuit.names]
        self._out: list[dict[int, int]] = [{} for _ in circuit.names]
        sources = [*range(len(circuit.names)), *(circuit.index[source] for source, _ in circuit.wires)]
        for variable, function in enumerate(circuit.functions[: len(circuit.names)]):
            for regulator, sign in zip(function.regulators, function.signs, strict=True):
                if regulator < len(sources):
                    self._link(sources[regulator], variable, _PARITIES[sign])

    def cut(self) -> list[int]:
        chosen = []
        left = set(range(len(self._into)))
        queue = sorted((self._urgency(vertex), vertex) for vertex in left)
        while left:
            urgency, vertex = heappop(queue)
            if vertex not in left or urgency != self._urgency(vertex):
                continue
            self._budget.spend()
            left.remove(vertex)
            into, out = self._into[vertex], self._out[vertex]
            bypassed = vertex not in into and min(len(into), len(out)) < 2
            into.pop(vertex, None)
            out.pop(vertex, None)
            for target in out:
                del self._into[target][vertex]
            for source, first in into.items():
                del self._out[source][vertex]
                for target, second in out.items() if bypassed else ():
                    self._link(source, target, _JOINED[first][second])
            if not bypassed:
                chosen.append(vertex)
            for neighbour in (*into, *out):
                heappush(queue, (self._urgency(neighbour), neighbour))
        return chosen

    def _urgency(self, vertex: int) -> tuple[int, int]:
        into, out = len(self._into[vertex]), len(self._out[vertex])
        if vertex in self._into[vertex]:
            return 0, 0
        return (1, into + out) if min(into, out) < 2 else (2, -into * out)

    def _link(self, source: int, target: int, parities: int) -> None:
        # A positive loop changes the sign of no cycle.
        if source != target or parities & _ODD:
            parities |= self._out[source].get(target, 0)
            self._into[target][source] = self._out[source][target] = parities

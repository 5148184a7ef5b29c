"""Expressions as layers of AND gates, so that one call of NumPy serves a whole layer in all runs."""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush

import numpy as np

from boolsteer._model.expression import Expression, Operator, fold
from boolsteer._response.simulation.bits import Rows

type Signal = int
"""Twice the number of a node, and one more for its negation. Node 0 is false; the variables follow."""
type Operands = dict[int, tuple[Signal, Signal]]
"""Of each node that is a gate."""

_FALSE, _TRUE = 0, 1


class _Graph:
    """Equal gates are made once."""

    def __init__(self, variables: Sequence[str]) -> None:
        self._leaves: dict[str | bool, Signal] = {v: 2 * node for node, v in enumerate(variables, 1)}
        self._leaves |= {False: _FALSE, True: _TRUE}
        self.depths = [0] * (len(variables) + 1)
        self.gates: dict[tuple[Signal, Signal], Signal] = {}

    def add(self, expression: Expression) -> Signal:
        return fold(expression, self._leaves.__getitem__, self._gate)

    def parity(self, signal: Signal, operands: Operands) -> tuple[Signal, Signal]:
        """Two signals of which this one is the exclusive or.

        Most channels are "the variable differs from its rule". On MAPK, this spares over half of the gates.
        """
        first, second = operands.get(signal >> 1, (_FALSE, _FALSE))
        one, other = (operands.get(side >> 1, ()) for side in (first, second))
        if first & second & 1 and one and {part ^ 1 for part in one} == set(other):
            return one[0], one[1] ^ (signal & 1)
        return signal, _FALSE

    def _gate(self, operator: Operator, operands: list[Signal]) -> Signal:
        if operator == "!":
            return operands[0] ^ 1
        if operator == "&":
            return self._all(operands)
        if operator == "|":
            return self._all([one ^ 1 for one in operands]) ^ 1
        parity = _FALSE
        for one in operands:
            parity = self._all([self._all([parity, one]) ^ 1, self._all([parity ^ 1, one ^ 1]) ^ 1])
        return parity

    def _all(self, operands: list[Signal]) -> Signal:
        """The shallowest are joined first, which makes for few layers."""
        waiting = [(self.depths[one >> 1], one) for one in set(operands) - {_TRUE}]
        heapify(waiting)
        while len(waiting) > 1:
            (_, first), (depth, second) = heappop(waiting), heappop(waiting)
            if (first, second) not in self.gates:
                self.gates[first, second] = 2 * len(self.depths)
                self.depths.append(depth + 1)
            heappush(waiting, (depth + 1, self.gates[first, second]))
        return waiting[0][1] if waiting else _TRUE


class Gates:
    """Called with the rows of the variables, it gives those of the expressions."""

    def __init__(self, variables: Sequence[str], expressions: Sequence[Expression]) -> None:
        graph = _Graph(variables)
        wanted = list(map(graph.add, expressions))
        operands = {signal >> 1: pair for pair, signal in graph.gates.items()}
        outputs = [graph.parity(signal, operands) for signal in wanted]
        used = {*range(len(variables) + 1), *(signal >> 1 for pair in outputs for signal in pair)}
        for node in reversed(operands):
            if node in used:
                used.update(signal >> 1 for signal in operands[node])
        layers: list[list[int]] = [[] for _ in range(max(graph.depths[node] for node in used) + 1)]
        for node in sorted(used):
            layers[graph.depths[node]].append(node)
        # Each layer has its rows together, followed by their negations.
        signals = [2 * node + sign for layer in layers for sign in (0, 1) for node in layer]
        row_of = np.zeros(2 * len(graph.depths), np.intp)
        row_of[signals] = range(len(signals))
        self._layers = [row_of[[operands[node] for node in layer]].T.copy() for layer in layers[1:]]
        self._outputs, self._variables = row_of[outputs].T.copy(), len(variables)
        self.size = len(signals)
        self._lay_out(0)

    def _lay_out(self, width: int) -> None:
        self._values = np.zeros((self.size, width), np.uint64)
        ends = np.cumsum([self._variables + 1, *(layer.shape[1] for layer in self._layers)])
        self._parts = [
            (part[: len(part) // 2], part[len(part) // 2 :]) for part in np.split(self._values, 2 * ends[:-1])
        ]

    def __call__(self, variables: Rows) -> Rows:
        if variables.shape[1] != self._values.shape[1]:
            self._lay_out(variables.shape[1])
        values, ((plain, negated), *parts) = self._values, self._parts
        plain[1:] = variables[: self._variables]
        np.invert(plain, negated)
        for operands, (plain, negated) in zip(self._layers, parts, strict=True):
            both = values.take(operands, 0)
            np.bitwise_and(both[0], both[1], plain)
            np.invert(plain, negated)
        both = values.take(self._outputs, 0)
        outputs: Rows = both[0] ^ both[1]
        return outputs

"""The few values of a trap space that keep one another and a goal.

Causes are followed back from the goal, each time the cheapest. A value that percolation fixes takes only causes
that were fixed before it, so it is traced to the treatment, and never to a loop that is not needed.

>>> from boolsteer._formats.reading import read_model
>>> model = read_model({"D": "0", "A": "D & B", "B": "A", "C": "B", "P": "A"})
>>> causes = Causes(circuit := Circuit.of(model), model, circuit.encode({"D": 1}), circuit.encode({"D": 1}))
>>> everything_on = circuit.encode(dict.fromkeys("DABCP", 1))
>>> case = causes.case(causes.fewest(Goal(circuit.inside(circuit.encode({"P": 1})), 1), everything_on))
>>> list(case.values), case.because["A"], case.loops
(['D', 'A', 'B', 'P'], {'B': 1, 'D': 1}, (('A', 'B'),))
"""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.components import components
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import Held, Subspace, collect, has, members, value_of, variable_of
from boolsteer._errors import InternalError
from boolsteer._model.model import Model
from boolsteer._reasons.records import Case

type Graph = dict[int, tuple[int, ...]]
"""For each literal of a case, its causes."""

_PERCOLATED, _FREE, _INPUT, _SHUNNED, _BARRED = 1, 3, 4, 60, 255
"""What a further literal costs. An input costs most, since the case then covers only some settings."""
_NEVER = 1 << 30


class Goal(NamedTuple):
    function: Function
    value: int

    def holds_on(self, space: Subspace) -> bool:
        return self.function.on(space) == self.value + 1


class Causes:
    """In one trap space `settled` that a treatment has led to, and in all smaller ones."""

    def __init__(
        self, circuit: Circuit, model: Model, settled: Subspace, held: Held, fixed: Collection[str] = ()
    ) -> None:
        self.circuit, self._model, self._held = circuit, model, held
        constants = {v: x for v in fixed if (x := model.targets[v].constant) is not None}
        self._inputs = circuit.both(circuit.encode(dict.fromkeys(model.inputs, 0))) & ~circuit.both(held)
        self._given = held | circuit.encode(constants) | self._inputs
        self._rounds = self._percolation_rounds(settled)
        self.percolated: Subspace = collect(self._rounds)
        """What follows from the treatment and the context, without a loop."""
        self._backwards = _backward_steps(circuit)

    def _percolation_rounds(self, settled: Subspace) -> dict[int, int]:
        circuit, space = self.circuit, settled & self._given
        rounds = dict.fromkeys(members(space), 0)
        waiting: Iterable[int] = members(settled & ~space)
        for number in range(1, circuit.size + 1):
            fresh = [m for m in waiting if circuit.functions[m >> 1].on(space) == (m & 1) + 1]
            if not fresh:
                break
            rounds |= dict.fromkeys(fresh, number)
            space |= collect(fresh)
            readers = collect(2 * v for m in fresh for v in circuit.successors[m >> 1])
            waiting = members((3 * readers) & settled & ~space)
        return rounds

    def fewest(self, goal: Goal, space: Subspace, tries: int = 40) -> Graph:
        """In a trap space on which the goal holds. Each try shuns one literal, and counts if that is shorter."""
        if goal.holds_on(self.percolated):
            space = self.percolated
        prices = bytearray([_BARRED]) * (2 * self.circuit.size)
        for m in members(space):
            is_input = has(self._inputs, m)
            prices[m] = _PERCOLATED if m in self._rounds else _INPUT if is_input else _FREE
        best, tried = self._grow(goal, prices), set(self._rounds) if space != self.percolated else set[int]()
        for _ in range(tries):
            literal = next((m for m in best if m not in tried and not has(self._held, m)), None)
            if literal is None:
                break
            tried.add(literal)
            usual, prices[literal] = prices[literal], _SHUNNED
            if self.length(other := self._grow(goal, prices)) < self.length(best):
                best = other
            else:
                prices[literal] = usual
        return best

    def length(self, graph: Graph) -> int:
        """Of its telling. A case is the better for showing what the treatment does, and for needing no input."""
        literals = collect(graph)
        names = {self._model.owner(self.circuit.names[m >> 1]) for m in members(literals & self.circuit.real)}
        is_apart = bool(self._held) and not literals & self._held
        return len(names) + 2 * (literals & self._inputs & ~self.percolated).bit_count() + 6 * is_apart

    def _grow(self, goal: Goal, given_prices: bytearray) -> Graph:
        prices, rounds, functions = bytearray(given_prices), self._rounds, self.circuit.functions
        graph: Graph = {}
        queue: list[int] = []

        def causes_of(
            function: Function, value: int, before: int, shunned: Collection[int]
        ) -> tuple[int, ...]:
            own = tuple(
                _BARRED
                if before != _NEVER and rounds.get(m, _NEVER) >= before
                else max(prices[m], _SHUNNED * (m in shunned))
                for m in function.cheapest[value].literals
            )
            if (cube := function.cheapest[value][own]) is None:
                raise InternalError("a subspace that was found to keep itself does not")
            for cause in cube:
                if prices[cause]:
                    prices[cause] = 0
                    queue.append(cause)
            return cube

        causes_of(*goal, _NEVER, ())
        for m in queue:
            graph[m] = (
                ()
                if has(self._given, m)
                else causes_of(functions[m >> 1], m & 1, rounds.get(m, _NEVER), self._backwards.get(m, ()))
            )
        return graph

    def case(self, graph: Graph) -> Case:
        names = self.circuit.names
        real = {m: self._unwired(causes, graph) for m, causes in graph.items() if has(self.circuit.real, m)}
        parts = self._in_order(real)
        return Case(
            {names[variable_of(m)]: value_of(m) for part in parts for m in part},
            {
                names[variable_of(m)]: self.circuit.decode(collect(real[m]))
                for part in parts
                for m in part
                if not has(self._given, m)
            },
            tuple(
                tuple(names[variable_of(m)] for m in part)
                for part in parts
                if len(part) > 1 or part[0] in real[part[0]]
            ),
        )

    def _unwired(self, causes: Iterable[int], graph: Graph) -> list[int]:
        """A wire that is not held stands for its source."""
        return [m for cause in causes for m in ([cause] if has(self.circuit.real, cause) else graph[cause])]

    def _in_order(self, graph: Mapping[int, list[int]]) -> list[list[int]]:
        """The loops and single literals: first what percolates, and then each after its causes."""
        literals = sorted(graph)
        places = {literal: place for place, literal in enumerate(literals)}
        effects: list[list[int]] = [[] for _ in literals]
        for literal, causes in graph.items():
            for cause in causes:
                effects[places[cause]].append(places[literal])
        parts = [_along(part, effects) for part in components(effects)]
        ordered = [[literals[place] for place in part] for part in parts]
        return sorted(
            ordered, key=lambda part: self._rounds.get(part[0], _NEVER - has(self._inputs, part[0]))
        )


def _along(loop: list[int], effects: list[list[int]]) -> list[int]:
    """Its members in the direction of its arrows, from one that something outside acts on."""
    inside = set(loop)
    if len(inside) == 1:
        return loop
    entries = [v for u, targets in enumerate(effects) if u not in inside for v in targets if v in inside]
    found, stack = dict[int, None](), [min(entries or loop)]
    while stack:
        if (member := stack.pop()) not in found:
            found[member] = None
            stack += (v for v in effects[member] if v in inside)
    return list(found)


def _backward_steps(circuit: Circuit) -> dict[int, list[int]]:
    """A level also stays because the next one does. That is how levels move, and would look like a loop."""
    found = {}
    for ladder in circuit.ladders:
        rungs = [circuit.index[name] for name in ladder.thresholds if name in circuit.index]
        for place, variable in enumerate(rungs):
            found[2 * variable + 1] = [2 * v + 1 for v in rungs[place:]]
            found[2 * variable] = [2 * v for v in rungs[: place + 1]]
    return found

"""Percolation, told step by step."""

from dataclasses import dataclass

from boolsteer._dynamics.core.circuit import Circuit, Trail
from boolsteer._dynamics.core.function import ONE, Function
from boolsteer._dynamics.core.literals import Literals, Subspace, members, value_of, variable_of, zeros
from boolsteer._model.record import Record


@dataclass(frozen=True, eq=False, repr=False)
class Step(Record):
    """`variable` comes to stay at `value`, because its rule reads these regulators at these values."""

    variable: str
    value: int
    because: dict[str, int]


class StepTracer:
    def __init__(self, circuit: Circuit) -> None:
        self._circuit = circuit
        self._names = circuit.names + [source for source, _ in circuit.wires]
        self._zeros = zeros(circuit.size)
        self._last_read: tuple[Function, Literals, Literals] | None = None
        # Thousands of strategies share most of their steps.
        self._steps: dict[tuple[int, Subspace], Step] = {}
        self._told: dict[tuple[int, Subspace], tuple[Subspace, Step | None]] = {}

    def steps_to(self, phenotype: Function, first: Subspace, space: Subspace) -> tuple[Step, ...]:
        """The steps that fix the phenotype in `space` or, failing that, what is read by all that still moves it."""
        if phenotype.on(space) == ONE:
            return self.steps(first, phenotype.cause(1, space), space)
        return self.steps(first, space & self._read_by(phenotype, space), space)

    def _read_by(self, phenotype: Function, space: Subspace) -> Literals:
        """Both literals of all that it reads, and of all that is read by a free variable among those."""
        free = (self._circuit.everything ^ self._circuit.both(space)) & self._zeros
        # Strategies that come one after the other mostly leave the same part moving.
        if (last := self._last_read) and last[0] is phenotype and (free & last[1]) == last[2]:
            return last[1]
        read, unvisited = phenotype.mask, free
        while reached := read & unvisited:
            unvisited ^= reached
            for literal in members(reached):
                read |= self._circuit.read_by[literal]
        self._last_read = phenotype, read, free & read
        return read

    def steps(self, first: Subspace, wanted: Literals = -1, end: Subspace = -1) -> tuple[Step, ...]:
        """The steps by which percolation leads from a subspace to the wanted literals; by default, all."""
        trail: Trail = []
        self._circuit.percolate(first, trail=trail, end=end, enough=wanted)
        masks, told, steps = self._circuit.read_by, self._told, []
        for literal, before in reversed(trail):
            if (wanted >> literal) & 1:
                key = literal, before & masks[literal]
                cube, step = told.get(key) or self._tell(*key)
                wanted |= cube
                if step:
                    steps.append(step)
        return tuple(reversed(steps))

    def _tell(self, literal: int, read: Subspace) -> tuple[Subspace, Step | None]:
        """The cause of a literal, and its step if that is shown."""
        circuit, variable, step = self._circuit, variable_of(literal), None
        cube = circuit.functions[variable].cause(value_of(literal), read)
        if variable < len(circuit.names) and circuit.names[variable] not in circuit.hidden:
            step = self._steps.get((literal, cube)) or self._step(literal, cube)
        return self._told.setdefault((literal, read), (cube, step))

    def _step(self, literal: int, cube: Subspace) -> Step:
        because = dict(
            sorted(
                (self._names[variable_of(m)], value_of(m))
                for m in members(cube)
                if variable_of(m) < len(self._names)
                and self._names[variable_of(m)] not in self._circuit.hidden
            )
        )
        step = self._steps[literal, cube] = Step(
            self._names[variable_of(literal)], value_of(literal), because
        )
        return step

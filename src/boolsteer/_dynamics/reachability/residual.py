"""The part of a network that still moves, and still matters, inside a trap space.

Nothing else can influence the phenotype there, so the attractors of this part are those of the whole, seen on
its variables. Below, once A=0 is fixed, P no longer depends on B.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "A", "B": "!B", "C": "!C", "P": "A & B | C"}))
>>> Residual(circuit, circuit.encode({"A": 0}), circuit.outside(circuit.encode({"P": 0}))).circuit.names
['P', 'C']
"""

from collections.abc import Iterable
from functools import cached_property

from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.literals import (
    Held,
    Literals,
    Subspace,
    collect,
    fixes,
    literals_of,
    members,
    variable_of,
)
from boolsteer._dynamics.reachability.closed_sets import ClosedSet
from boolsteer._model.bdd import Diagram


class Residual:
    """The free variables that feed some functions within `space` (all, if there are none), with their rules."""

    def __init__(self, parent: Circuit, space: Subspace, *readouts: Function) -> None:
        self._parent = parent
        self._space = space
        self._readouts = readouts
        self._targets = [readout.restricted(space) for readout in readouts]
        if readouts:
            roots = [name for target in self._targets for name in target.variables]
        else:
            roots = [name for name, v in parent.index.items() if not fixes(space, v)]
        # Depth first keeps a rule's variables together, which suits the BDDs of whole state spaces.
        self._diagrams: dict[str, Diagram] = {}
        stack = roots[::-1]
        ladders = ([name for name in ladder.thresholds if name in parent.index] for ladder in parent.ladders)
        siblings = {name: ladder for ladder in ladders for name in ladder}
        while stack:
            name = stack.pop()
            if name not in self._diagrams:
                diagram = self._diagrams[name] = parent.functions[parent.index[name]].restricted(space)
                stack += reversed(diagram.variables)
                stack += (other for other in siblings.get(name, ()) if not fixes(space, parent.index[other]))
        self.names = list(self._diagrams)
        self._origins = [parent.index[name] for name in self._diagrams]

    @property
    def key(self) -> tuple[object, ...]:
        """Equal for residuals that pose the same problem."""
        return (*self._targets, *self._diagrams.items())

    @property
    def moving(self) -> Literals:
        """Both literals of its variables, in the whole network."""
        return literals_of(self._origins)

    @cached_property
    def circuit(self) -> Circuit:
        return Circuit(self._diagrams, ladders=self._parent.ladders)

    @cached_property
    def phenotype(self) -> Function:
        """The first of the functions."""
        return Function(self._targets[0], self.circuit.index)

    def lift(self, literals: Literals) -> Literals:
        return collect(2 * self._origins[literal >> 1] + (literal & 1) for literal in members(literals))

    def project(self, literals: Literals) -> Literals:
        return sum(((literals >> (2 * origin)) & 3) << (2 * v) for v, origin in enumerate(self._origins))

    def closed_set(self, holes: Iterable[Subspace], held: Held) -> ClosedSet:
        """A closed set of the residual, in the whole network: only the rules of its own variables bear on it."""
        holes = tuple(map(self.lift, holes))
        variables = list({variable_of(literal) for hole in holes for literal in members(hole)})
        enclosure = self.enclosure(held, variables)
        return ClosedSet(enclosure.unopposed, holes, enclosure.join(Premises(self._wires_into(variables))))

    def enclosure(self, held: Held, variables: Iterable[int] | None = None) -> Premises:
        """A large trap space in which these variables (by default, all) and the phenotype behave as here."""
        readers = [self._parent.functions[v] for v in (self._origins if variables is None else variables)]
        needed = 0
        for function in [*self._readouts, *readers]:
            kept = self._space & function.mask
            rest = function.restricted(kept)
            for literal in members(kept & ~needed):
                if function.restricted(kept ^ (1 << literal)) == rest:
                    kept ^= 1 << literal
            needed |= kept
        return self._parent.support(needed, self._space, held)

    def premises(self, held: Held, used: Literals | None = None) -> Premises:
        """Those of an argument about the residual, which used these of its literals; by default, all."""
        moving = self.lift(self.circuit.everything if used is None else used) | self._wires_into(
            self._origins
        )
        return self.enclosure(held).join(Premises(moving))

    def _wires_into(self, variables: Iterable[int]) -> Literals:
        """Both literals of each free wire that these variables still read."""
        parent = self._parent
        targets = [parent.names[variable] for variable in variables]
        edges = ((source, target) for target in targets for source in self._diagrams[target].variables)
        return literals_of(parent.wires[edge] for edge in edges if edge in parent.wires)

"""The stable motif that leads from a trap space to a smaller one.

It is a set of values that keep themselves in the larger space, and from which percolation fixes the rest of the
smaller. None of them can be spared. Between two percolated spaces with no other in between, it is a stable motif
in the sense of Zañudo and Albert; else it may be several.

>>> from boolsteer._formats.reading import read_model
>>> circuit = Circuit.of(read_model({"A": "B", "B": "A", "C": "A"}))
>>> circuit.decode(motif(circuit, 0, circuit.encode({"A": 1, "B": 1, "C": 1})))
{'A': 1, 'B': 1}
"""

from collections.abc import Iterator
from itertools import compress

from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.literals import Literals, State, Subspace, has, members, select, variable_of
from boolsteer._dynamics.spaces.trap_spaces import TrapSpaceFormula

_MOST_SEEDS = 40


def stable_motifs(formula: TrapSpaceFormula, space: Subspace) -> Iterator[Literals]:
    """What each maximal trap space inside a percolated one adds to it."""
    circuit, solver = formula.circuit, formula.solver
    free, guard = circuit.everything ^ circuit.both(space), solver.fresh()
    solver.add([-guard, *formula.inside(free)])
    question = [guard, *formula.inside(space)]
    found = formula.find(question)
    while found is not None:
        solver.add([-guard, *select(formula.unfixed, found & free)])
        larger = formula.find(question + select(formula.unfixed, free & ~found))
        if larger is None:
            yield found & free
        found = formula.find(question) if larger is None else larger


def motif(circuit: Circuit, outer: Subspace, inner: Subspace) -> Literals:
    def suffices(literals: Literals) -> bool:
        return not inner & ~circuit.percolate(outer | literals)

    added = _read(circuit, inner & ~outer)
    seeds = members(added)[:_MOST_SEEDS]
    supports = {circuit.support(1 << m, inner, given=outer).unopposed & ~outer for m in seeds}
    found = next(filter(suffices, sorted(supports, key=lambda one: (one.bit_count(), one))), added)
    # With the implied thresholds, to drop one widens a range by one level.
    found, before = circuit.canonical(outer | found) & ~outer, -1
    while found != before:
        before = found
        for literal in members(found):
            if has(found, literal):
                # The hull has all that still keeps itself, so if that is too little, the literal is needed.
                rest = circuit.canonical(circuit.hull(outer | (found ^ (1 << literal)))) & ~outer
                found = rest if suffices(rest) else found
    return found


def smallest_motif(circuit: Circuit, outer: Subspace, inner: Subspace) -> tuple[Subspace, Subspace]:
    """Literals of `inner` that keep one another in `outer`, and those of `outer` that they need.

    It need not lead to all of `inner`, and no part of it keeps itself. So a lemma about it says the most.
    """
    functions, successors = circuit.functions, circuit.successors
    loose = circuit.marks(inner & ~outer)
    needed: set[int] = set()
    for first in compress(range(circuit.size), loose):
        rest, lost, loose[first] = inner & ~(3 << (2 * first)), [first], 0
        for reader in (reader for variable in lost for reader in successors[variable]):
            if loose[reader] and not functions[reader].on(rest):
                if reader in needed:
                    break
                rest, loose[reader] = rest & ~(3 << (2 * reader)), 0
                lost.append(reader)
        else:
            if rest & ~outer:
                inner = rest
                continue
        needed.add(first)
        for variable in lost:
            loose[variable] = 1
    return inner & ~outer, circuit.support(inner & ~outer, inner, given=outer).held


def drivers_of(circuit: Circuit, motif: Subspace, context: Subspace, near: State) -> Subspace:
    """Literals of a motif that bring about the rest while they wait. Those of the state `near` are taken first."""

    def order(literal: int) -> tuple[bool, int]:
        return not has(near, literal), -(circuit.touched[variable_of(literal)] & motif).bit_count()

    drivers, reached = 0, circuit.percolate(context, end=motif)
    for literal in sorted(members(motif & circuit.real), key=order):
        if not has(reached, literal):
            drivers |= 1 << literal
            reached = circuit.percolate(reached | (1 << literal), [literal], end=motif)
    return drivers


def _read(circuit: Circuit, literals: Literals) -> Literals:
    """Without those that merely follow, since none of the rest reads them."""
    while True:
        read = 0
        for literal in members(literals):
            read |= circuit.functions[variable_of(literal)].mask
        if not literals & ~read:
            return literals
        literals &= read

"""One short way into the loops of a case, under asynchronous update.

A few walks set out with the loops off, as far as the start allows, and head for the case. Of the shortest, only the
moves that the loops need are kept. It is an example: other ways exist, and the cell need not take this one.
"""

from dataclasses import replace
from itertools import pairwise
from random import Random

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.literals import Held, Literals, State, Subspace, has, members
from boolsteer._dynamics.reachability.walks import Walk, random_state
from boolsteer._reasons.records import Case, Way

_MOVES_A_VARIABLE = 4


def with_way_in(case: Case, circuit: Circuit, start: Subspace, held: Held, walks: int) -> Case:
    """The case as it is, if it has no loop that is still to lock in, or if no walk gets there."""
    wanted = circuit.encode(case.values)
    loops = circuit.encode({name: case.values[name] for loop in case.loops for name in loop})
    inputs = circuit.encode({v: x for v, x in case.values.items() if v not in case.because})
    if not loops & ~start or circuit.opposite(inputs) & start:
        return case
    first = circuit.canonical(start | inputs)
    for literal in members(circuit.opposite(loops)):
        if not circuit.opposite(off := circuit.canonical(1 << literal)) & first:
            first |= off
    random = Random(0)
    states = (
        circuit.overwrite(random_state(circuit, first & circuit.real, random), held) for _ in range(walks)
    )
    paths = filter(None, (_walk(circuit, state, held, wanted, loops, random) for state in states))
    ways = [_needed(circuit, path, held, loops) for path in paths]

    def badness(way: tuple[Subspace, list[int]]) -> tuple[bool, int]:
        """The treatment should have a part in the case or in the way. Then the less it asks of the cell, the better."""
        is_apart = not wanted & held and not way[0] & start
        return is_apart, len(way[1]) + (way[0] & ~wanted).bit_count()

    needed, moves = min(ways, key=badness, default=(0, []))
    if not moves:
        return case
    return replace(
        case, way_in=Way(circuit.decode(needed), tuple(circuit.decode(1 << move) for move in moves))
    )


def _walk(
    circuit: Circuit, state: State, held: Held, wanted: Subspace, loops: Subspace, random: Random
) -> list[State]:
    """It makes a move towards what is wanted if there is one, and gives up such a value only if nothing else moves."""
    functions, real = circuit.functions, len(circuit.names)

    def move_of(variable: int) -> int | None:
        literal = 2 * variable + functions[variable].on(state) - 1
        return None if has(state, literal) or has(held, literal ^ 1) else literal

    moves = {v: move for v in range(real) if (move := move_of(v)) is not None}
    path = [state]
    while loops & ~state:
        if not moves or len(path) > _MOVES_A_VARIABLE * real:
            return []
        choices = [m for m in moves.values() if has(wanted, m)] or [
            m for m in moves.values() if not has(wanted, m ^ 1)
        ]
        variable = random.choice(choices or list(moves.values())) >> 1
        state ^= circuit.flips[variable] & ~circuit.both(held)
        path.append(state)
        for other in (variable, *circuit.readers[variable]):
            if (move := move_of(other)) is None:
                moves.pop(other, None)
            else:
                moves[other] = move
    return path


def _needed(circuit: Circuit, path: list[State], held: Held, goal: Literals) -> tuple[Subspace, list[int]]:
    """What the first state must have, and the moves that matter."""
    walk = Walk(circuit, "async", path[0], Budget(), held)
    walk.states = path
    start = walk.trim(goal)
    return start, [members(after & ~before)[0] for before, after in pairwise(walk.states)]

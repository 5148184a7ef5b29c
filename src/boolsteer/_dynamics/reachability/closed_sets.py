"""Sets of states that cannot be left, and that need not be subspaces."""

from typing import NamedTuple

from boolsteer._dynamics.core.circuit import Circuit, Premises
from boolsteer._dynamics.core.literals import Held, State, Subspace, lowest, select
from boolsteer._dynamics.core.sat import Solver, StateVariables


class ClosedSet(NamedTuple):
    """The states of `space` that lie in none of the subspaces in `holes`.

    No step leaves it under a treatment that leaves the premises standing. Holding a further variable does no
    harm: among the states that have the held value, that only takes steps away.
    """

    space: Subspace
    holes: tuple[Subspace, ...]
    premises: Premises

    def misses(self, circuit: Circuit, space: Subspace) -> bool:
        """True only if it has no state of a subspace."""
        return bool(self.space & circuit.opposite(space)) or any(not hole & ~space for hole in self.holes)

    def stands(self, circuit: Circuit, held: Held) -> bool:
        return not self.premises.held & ~held and not self.premises.unopposed & circuit.opposite(held)

    def has(self, state: State) -> bool:
        return not self.space & ~state and all(hole & ~state for hole in self.holes)

    def holds(self, circuit: Circuit, space: Subspace) -> bool:
        """Whether it has every state of a subspace."""
        excluded = circuit.opposite(space)
        return not self.space & ~space and all(hole & excluded for hole in self.holes)

    def around(self, circuit: Circuit, state: State) -> Subspace:
        """A large subspace of the set that holds one of its states."""
        space = self.space
        for hole in self.holes:
            apart = circuit.opposite(hole) & state
            if not apart & space:
                space |= lowest(apart)
        return space

    def assumption(self, solver: Solver, state: StateVariables) -> int:
        """That a state lies in this set."""
        name = solver.fresh()
        for present in select(state.has, self.space):
            solver.add([-name, present])
        for hole in self.holes:
            solver.add([-name, *select(state.lacks, hole)])
        return name

"""`release`: the treatment leads to a safe trap space that the untreated rules keep by themselves."""

from __future__ import annotations

from collections import Counter

from ..._dynamics.circuit import Grounds
from ..._dynamics.escape import Escape
from ..._dynamics.literals import members
from ..._dynamics.self_sustaining import self_sustaining
from ..cell import Cell
from .method import Method, Refutation


class Release(Method):
    def __init__(self, cell: Cell) -> None:
        super().__init__(cell)
        self._blamed: Counter[int] = Counter()

    def useful(self) -> int:
        cell = self.cell
        if cell.source or cell.treated.wires:
            return cell.allowed
        # A value that its own rule confirms without its help would come about if it were not held.
        return cell.allowed & self_sustaining(cell.plain)

    def refute(self, held: int) -> Refutation | None:
        cell = self.cell
        space = cell.settled(held)
        if relapse := self._relapse(space, held):
            return relapse
        escape = cell.untreated_safety.escape(space & cell.treated.real)
        return escape and Refutation(escape, cell.why_possible(escape.region, space, held))

    def _relapse(self, space: int, held: int) -> Refutation | None:
        """A state of the space in which an intervened variable's own rule would change it."""
        cell = self.cell
        possible = cell.treated.possible(space)
        # Taking turns spreads the witnesses over the interventions, which rules out more for the same work.
        for intervention in sorted(members(held), key=self._blamed.__getitem__):
            variable = cell.intervened(intervention)
            for literal in (2 * variable, 2 * variable + 1):
                if not possible >> literal & 1:
                    continue
                cube = cell.plain.functions[variable].implicant(literal & 1 ^ 1, possible, 0, held)
                if cube is not None:
                    self._blamed[intervention] += 1
                    # No treatment with `variable=value` has the other value, so that needs no support.
                    needed = cube if literal == intervention else cube | 1 << literal
                    grounds = cell.why_possible(needed, space, held).join(Grounds(0, 1 << intervention))
                    return Refutation(Escape("relapse", cube, Grounds(1 << literal)), grounds)
        return None

"""A model of a family in which a treatment fails, as near to a given one as can be found."""

from collections.abc import Mapping
from contextlib import suppress

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.methods.exact import Exact
from boolsteer._dynamics.core.budget import ProofLimit
from boolsteer._dynamics.core.literals import Held, has
from boolsteer._problems.family import Family

_SHARE = 0.02
"""Of a proof's limit, for each try at a nearer model."""


class Defeats:
    """A model is given by the values of the family's rows."""

    def __init__(self, network: ControlledNetwork, family: Family) -> None:
        self.network, self.family, self._exact = network, family, Exact(network)

    def find(self, held: Held, near: Mapping[str, int]) -> dict[str, int] | None:
        """None if the treatment works in all. `near` has the values that some rows had best have."""
        refutation = self._exact.refute(held)
        if refutation is None:
            return None
        used = refutation.escape.region | refutation.premises.unopposed
        used &= refutation.walk.states[0] if refutation.walk else -1
        index, values = self.network.plain.index, {**self.family.example, **near}
        rows = [row for row in self.family.rows if row in index]
        # The refutation stands whatever the rows are that it does not use. Its region has the last word.
        for literals in (used & ~self.network.plain.opposite(used), refutation.escape.region):
            values |= {row: x for row in rows for x in (0, 1) if has(literals, 2 * index[row] + x)}
        return self._nearer(held, values, near)

    def _nearer(self, held: Held, values: dict[str, int], near: Mapping[str, int]) -> dict[str, int]:
        """Whole tables are put back first, and then single rows, for as long as the treatment still fails."""
        tables = [[row for row in table.rows if row in near] for table in self.family.tables.values()]
        is_moving, kept = True, set[tuple[str, ...]]()
        while is_moving:
            is_moving = False
            for rows in [*tables, *([row] for row in near)]:
                changed = tuple(row for row in rows if values[row] != near[row])
                other = values | {row: near[row] for row in changed}
                if not changed or changed in kept or not self.family.allows(other, changed):
                    continue
                if self._fails(held, other):
                    values, is_moving = other, True
                else:
                    kept.add(changed)
        return values

    def _fails(self, held: Held, values: Mapping[str, int]) -> bool:
        with suppress(ProofLimit), self.network.budget.proof(_SHARE):
            return self._exact.refute_within(held, self.network.plain.encode(values)) is not None
        return False

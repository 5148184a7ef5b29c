"""The rules that the proof of a treatment can rest on. Whatever the others are, it still works.

A value that percolation fixes needs only its own rule and its causes. What keeps moving needs all that it reads.
"""

from dataclasses import dataclass

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._dynamics.core.circuit import Trail
from boolsteer._dynamics.core.function import ONE, Function
from boolsteer._dynamics.core.literals import Held, Subspace, fixes, members, variable_of
from boolsteer._model.record import Record


@dataclass(frozen=True, eq=False, repr=False)
class Dependency(Record):
    """If this were the `rule` of the `variable`, the treatment would fail; of several scenarios, in the one named.

    `change` says in words where it differs from the rule as written: that is what to measure.
    """

    variable: str
    rule: str
    scenario: str | None = None
    change: str | None = None


def relied_on(network: ControlledNetwork, held: Held) -> list[str]:
    """For a treatment that works while it is kept."""
    circuit, phenotype = network.treated, network.phenotype
    first = circuit.hull(network.start(held), held) if network.source else held
    trail: Trail = []
    space = circuit.percolate(first, trail=trail)
    is_direct = phenotype.on(space) == ONE
    # From a start, what the cell passes on its way decides where it can end.
    if network.source and not is_direct:
        space, trail = first, []
    before = dict(trail)

    def read_by(function: Function, value: int | None, within: Subspace) -> list[int]:
        if value is not None:
            return list(map(variable_of, members(function.cause(value, within))))
        moving = function.restricted(space).variables
        names = function.diagram.variables
        return [
            v for v, name in zip(function.regulators, names, strict=True) if name in moving or fixes(space, v)
        ]

    found = list(dict.fromkeys(read_by(phenotype, 1 if is_direct else None, space)))
    seen = set(found)
    for variable in found:
        if not fixes(held, variable):
            value = (space >> (2 * variable + 1)) & 1 if fixes(space, variable) else None
            within = first if value is None else before.get(2 * variable + value, first)
            fresh = [
                v for v in dict.fromkeys(read_by(circuit.functions[variable], value, within)) if v not in seen
            ]
            seen.update(fresh)
            found += fresh
    return [circuit.names[v] for v in found if v < len(circuit.names) and not fixes(held, v)]

"""The literals that take part in keeping themselves."""

from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.components import components
from boolsteer._dynamics.core.literals import Literals, collect
from boolsteer._dynamics.spaces.feedback import literal_graph


def self_sustaining(circuit: Circuit) -> Literals:
    """The literals on a cycle of the graph in which each literal points to those that it helps to force."""
    helps = literal_graph(circuit)
    cyclic = (part for part in components(helps) if len(part) > 1 or part[0] in helps[part[0]])
    return collect(literal for part in cyclic for literal in part)

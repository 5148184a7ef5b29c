"""`percolation`: the trap space that the treatment leads to lies in the phenotype.

Every update takes the cell there. Below, B=1 leaves P to depend on the input A.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "A", "B": "B", "P": "A | !B"}, "P")
>>> [Percolation(network).refute(network.treated.encode(held)) is None for held in ({"A": 1}, {"B": 1})]
[True, False]
"""

from boolsteer._control.methods.method import Method, Refutation
from boolsteer._dynamics.attractors.safety import unsettled
from boolsteer._dynamics.core.literals import Held


class Percolation(Method):
    def refute(self, held: Held) -> Refutation | None:
        network = self.network
        space = network.settled(held)
        escape = unsettled(network.treated, network.phenotype, space, held)
        return escape and Refutation(escape, network.why_possible(escape.region, space, held))

"""`release`: the treatment leads to a safe trap space that the untreated rules keep by themselves.

So it makes no difference whether it is kept. Below, B keeps itself, but A falls back.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "0", "B": "A | B", "P": "B"}, "P")
>>> [Release(network).refute(network.treated.encode(held)) is None for held in ({"B": 1}, {"A": 1})]
[True, False]
"""

from collections import Counter

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.methods.method import Method, Refutation
from boolsteer._dynamics.core.circuit import Premises
from boolsteer._dynamics.core.literals import Held, Literals, Subspace, members
from boolsteer._dynamics.spaces.escape import Escape
from boolsteer._dynamics.spaces.self_sustaining import self_sustaining


class Release(Method):
    def __init__(self, network: ControlledNetwork) -> None:
        super().__init__(network)
        self._blamed: Counter[int] = Counter()

    def useful(self) -> Literals:
        network = self.network
        if network.source or network.treated.wired:
            return network.allowed
        # A value that its own rule confirms without its help would come about if it were not held.
        return network.allowed & self_sustaining(network.plain)

    def refute(self, held: Held) -> Refutation | None:
        network = self.network
        space = network.settled(held)
        if relapse := self._relapse(space, held):
            return relapse
        escape = network.untreated_safety.escape(space & network.treated.real)
        return escape and Refutation(escape, network.why_possible(escape.region, space, held))

    def _relapse(self, space: Subspace, held: Held) -> Refutation | None:
        """A state of the space in which an intervened variable's own rule would change it."""
        network = self.network
        possible = network.treated.possible(space)
        # Taking turns spreads the witnesses over the interventions, which rules out more for the same work.
        for intervention in sorted(members(held), key=self._blamed.__getitem__):
            for literal in (2 * v + value for v in network.intervened[intervention] for value in (0, 1)):
                if not (possible >> literal) & 1:
                    continue
                cube = network.plain.functions[literal >> 1].implicant((literal & 1) ^ 1, possible, 0, held)
                if cube is not None:
                    self._blamed[intervention] += 1
                    # No treatment with `variable=value` has the other value, so that needs no support.
                    needed = cube if literal == intervention else cube | (1 << literal)
                    premises = network.why_possible(needed, space, held).join(Premises(0, 1 << intervention))
                    return Refutation(Escape("relapse", cube, Premises(1 << literal)), premises)
        return None

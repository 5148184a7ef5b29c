"""One method's verdict on a set of agents, over all scenarios."""

from collections.abc import Iterable
from functools import cached_property, partial

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.methods.method import Method, Refutation
from boolsteer._control.nogood import AgentSet, Nogood
from boolsteer._dynamics.core.budget import ProofLimit
from boolsteer._dynamics.core.circuit import Premises
from boolsteer._dynamics.core.literals import Literals, select


class Judge:
    """A set is a strategy if it is one in every scenario, so a refutation in any one is a nogood for all.

    The scenario that refuted last is asked first: it is often the hardest.
    """

    def __init__(self, methods: Iterable[Method]) -> None:
        self._methods = list(methods)

    def useful(self) -> AgentSet:
        """The agents, less any that are part of no minimal strategy."""
        useful = 0
        for method in self._methods:
            useful |= method.network.holders(method.useful())
        return useful

    @cached_property
    def cautious(self) -> Judge:
        """The same, blind to attractors: it is quick, and what it accepts is a strategy."""
        return Judge(method.cautious for method in self._methods)

    @property
    def can_sift(self) -> bool:
        return bool(self._methods and self._methods[0].sieve)

    def sifted(self, candidates: list[AgentSet]) -> list[AgentSet]:
        """Less some that fail in the scenario that refuted last."""
        method = self._methods[0]
        failing = method.sieve(list(map(method.network.held, candidates))) if method.sieve else 0
        return select(candidates, ((1 << len(candidates)) - 1) ^ failing)

    def refute(self, chosen: AgentSet, waiting: tuple[AgentSet, AgentSet] = (0, 0)) -> Nogood | None:
        """None for a strategy. Raises `ProofLimit` if a scenario stays undecided and no other refutes it.

        The nogood had best also rule out the `waiting` agents: see `Lookahead`.
        """
        undecided = False
        for place, method in enumerate(self._methods):
            method.network.budget.spend()
            try:
                refutation = refutation_by(method, chosen, waiting)
            except ProofLimit:
                undecided = True
                continue
            if refutation:
                self._methods.insert(0, self._methods.pop(place))
                return nogood_of(method.network, refutation.premises, chosen)
        if undecided:
            raise ProofLimit
        return None


def refutation_by(method: Method, chosen: AgentSet, waiting: tuple[AgentSet, AgentSet]) -> Refutation | None:
    network = method.network
    network.lookahead.waiting = partial(_opposed, network, waiting)
    return method.refute(network.held(chosen))


def nogood_of(network: ControlledNetwork, premises: Premises, chosen: AgentSet) -> Nogood:
    breakers = network.holders(network.treated.opposite(premises.unopposed))
    return Nogood(network.holders(premises.held) & chosen, breakers)


def _opposed(network: ControlledNetwork, waiting: tuple[AgentSet, AgentSet]) -> list[Literals]:
    return [network.treated.opposite(network.held(agents)) for agents in waiting]

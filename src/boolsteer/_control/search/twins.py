"""Agents that do the same, so that the search needs only one of them.

Say that B is all that reads A, and that A=0 forces B=0. Once the cell has settled, holding A=0 is the same as
holding B=0 to every other variable. A *chain* follows such links as far as they go, and *twins* are agents whose
chains end in the same value. An edge has one reader, so it often is a twin of its target.

If a second agent acts on a chain, one of the two is to no purpose. So the chains of a minimal strategy never meet,
and any twin can take an agent's place in it. That needs a treatment that is kept, and a cell that may start anywhere.

>>> from boolsteer._control.controlled import example
>>> network = example({"A": "A", "B": "A & C", "C": "P", "P": "!B"}, "P")
>>> [[network.problem.agents[number].name for number in group] for group in twins_in(network)]
[['P=0', 'B=1'], ['P=1', 'B=0', 'A=0', 'C=0']]
"""

from collections.abc import Iterable, Sequence
from itertools import product

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.nogood import AgentSet
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.literals import Literals, collect, fixes, members, variable_of


class Twins:
    """The first of each group stands for the others."""

    def __init__(self, groups: Sequence[Sequence[int]] = ()) -> None:
        self._choices = {1 << group[0]: [1 << number for number in group] for group in groups}
        self._firsts: AgentSet = sum(self._choices)
        self.others: AgentSet = collect(number for group in groups for number in group[1:])

    def like(self, chosen: AgentSet) -> Iterable[AgentSet]:
        """The set itself, and all that have twins in the place of some of its agents."""
        if not (firsts := chosen & self._firsts):
            return [chosen]
        choices = [self._choices[1 << number] for number in members(firsts)]
        return map(sum, product([chosen ^ firsts], *choices))


def twins_in(network: ControlledNetwork) -> list[list[int]]:
    """Groups of agents, each from the end of the chains backwards."""
    circuit, problem = network.treated, network.problem
    if network.source is not None or problem.by_stable_states:
        return []
    stepped = circuit.both(circuit.encode({v: 0 for ladder in circuit.ladders for v in ladder.thresholds}))
    # A drug with several targets can be of use although it breaks a chain, so no chain passes its targets.
    single, barriers = {}, network.phenotype.mask | stepped
    for number, agent in enumerate(problem.agents):
        held = network.held(1 << number)
        if len(agent.interventions) == 1 and held & ~stepped:
            single[number] = held.bit_length() - 1
        else:
            barriers |= held
    chains = _Chains(circuit, barriers)
    groups: dict[int, list[int]] = {}
    for number in sorted(single, key=lambda number: chains.end(single[number])[1]):
        groups.setdefault(chains.end(single[number])[0], []).append(number)
    return [group for group in groups.values() if group[1:]]


class _Chains:
    def __init__(self, circuit: Circuit, barriers: Literals) -> None:
        self._circuit, self._barriers, self._inputs = circuit, barriers, set(circuit.inputs)
        self._ends: dict[int, tuple[int, int]] = {}

    def end(self, literal: int) -> tuple[int, int]:
        """The last literal of its chain, and how far that is."""
        ends, chain, last = self._ends, {literal: None}, literal
        while last not in ends and (forced := self._next(last)) is not None and forced not in chain:
            chain[last := forced] = None
        last, distance = ends.get(last, (last, 0))
        for more, link in enumerate(reversed(chain)):
            ends[link] = last, distance + more
        return ends[literal]

    def _next(self, literal: int) -> int | None:
        circuit, variable = self._circuit, variable_of(literal)
        readers = [v for v in circuit.successors[variable] if v != variable or v not in self._inputs]
        if len(readers) != 1 or fixes(self._barriers, variable):
            return None
        value = circuit.functions[readers[0]].on(1 << literal)
        return 2 * readers[0] + value - 1 if value else None

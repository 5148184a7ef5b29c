"""The agents of a search, numbered so that a set of them is the bits of an integer."""

from collections.abc import Iterator, Sequence

from boolsteer._control.nogood import AgentSet, Nogood
from boolsteer._dynamics.core.literals import collect, members, subsets
from boolsteer._model.agent import Agent, agent_order
from boolsteer._model.intervention import Intervention


class AgentSets:
    """Which agents go together, and which treatments are smaller than others."""

    def __init__(self, agents: Sequence[Agent]) -> None:
        self.agents = agents
        self.all: AgentSet = (1 << len(agents)) - 1
        holding: dict[Intervention, AgentSet] = {}
        at: dict[object, list[int]] = {}
        for number, agent in enumerate(agents):
            for one in agent.interventions:
                holding[one] = holding.get(one, 0) | (1 << number)
            at.setdefault(agent.place or number, []).append(number)
        self.conflicts: list[AgentSet] = [0] * len(agents)
        """For each agent, those that cannot be in one treatment with it."""
        self._wider: list[list[int]] = [[] for _ in agents]
        self._narrower: list[list[int]] = [[] for _ in agents]
        for number, agent in enumerate(agents):
            for variable, value, source in agent.interventions:
                self.conflicts[number] |= holding.get(Intervention(variable, 1 - value, source), 0)
            for other in at[agent.place or number]:
                self.conflicts[number] |= (other != number) << other
                if agent.target is None and set(agents[other].interventions) < set(agent.interventions):
                    self._wider[number].append(other)
                    self._narrower[other].append(number)
        self._ranged = collect(n for n in range(len(agents)) if self._wider[n] or self._narrower[n])
        self.places = len(at)
        """No treatment is larger."""

    def of(self, chosen: AgentSet) -> list[Agent]:
        return [self.agents[number] for number in members(chosen)]

    def is_consistent(self, chosen: AgentSet) -> bool:
        return not any(self.conflicts[number] & chosen for number in members(chosen))

    def widenings(self, chosen: AgentSet) -> list[AgentSet]:
        """The other sets of this size that have the same agents, or wider ranges in their place."""
        return self._exchanged(chosen, self._wider)[1:]

    def narrowings(self, chosen: AgentSet) -> list[AgentSet]:
        """The set itself, and those of which it is a widening."""
        return self._exchanged(chosen, self._narrower)

    def at_most(self, chosen: AgentSet) -> list[AgentSet]:
        """The set itself, and then every smaller treatment."""
        return [part for subset in subsets(chosen) for part in self._exchanged(subset, self._wider)]

    def listed_after(self, names: Sequence[str]) -> Iterator[Nogood]:
        """Against sets of this size that a result would list later: they begin alike, and then have a later name.

        With ranges there are none, since a later set that is undecided can cast doubt on an earlier, narrower one.
        """
        numbers = {agent.name: number for number, agent in enumerate(self.agents)}
        alike: AgentSet = 0
        before: AgentSet = 0
        for name in () if self._ranged else names:
            no_later = collect(n for other, n in numbers.items() if other < name or other.startswith(name))
            yield Nogood(alike, (no_later | before) & ~alike)
            alike |= 1 << numbers[name]
            before = collect(n for other, n in numbers.items() if agent_order(other) <= agent_order(name))

    def _exchanged(self, chosen: AgentSet, alternatives: list[list[int]]) -> list[AgentSet]:
        found = [chosen]
        for number in members(chosen & self._ranged):
            found += [(one ^ (1 << number)) | (1 << other) for other in alternatives[number] for one in found]
        return found

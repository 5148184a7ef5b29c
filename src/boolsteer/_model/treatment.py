"""A set of agents, as results show it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypedDict

from boolsteer._model.agent import Agent, agent_order, joined, spelling, union
from boolsteer._model.intervention import Intervention, by_name
from boolsteer._model.record import Record


@dataclass(frozen=True, eq=False, repr=False)
class Edge(Record):
    """The rule of `to` reads `from_` as `value`."""

    from_: str
    to: str
    value: int


@dataclass(frozen=True, eq=False, repr=False)
class Treatment(Record):
    """`agents` names what counts as one each. Together they hold the Boolean `nodes` and `edges` at values.

    `inputs_set` are the inputs that it sets, and that stay so when it is stopped.
    `str` gives the form that `check` takes.
    """

    agents: tuple[str, ...] = field(default=(), kw_only=True)
    nodes: dict[str, int]
    edges: tuple[Edge, ...]
    inputs_set: tuple[str, ...] = field(default=(), kw_only=True, compare=False)

    def __post_init__(self) -> None:
        # In the results of release 0.1.0, each intervention counted as one.
        if not self.agents:
            object.__setattr__(self, "agents", tuple(map(str, interventions_of(self))))

    @property
    def size(self) -> int:
        return len(self.agents)

    def __str__(self) -> str:
        # Programs split this at spaces, so it has a plus only where that could never work.
        is_ambiguous = any(" " in agent and not spelling(agent).condition for agent in self.agents)
        return joined(self.agents) if is_ambiguous else " ".join(self.agents)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {str(self) or '(no intervention)'}>"

    def __hash__(self) -> int:
        return hash(self.agents)


def interventions_of(treatment: Treatment) -> tuple[Intervention, ...]:
    """Ordered by name."""
    nodes = [Intervention(variable, value) for variable, value in treatment.nodes.items()]
    edges = [Intervention(edge.to, edge.value, edge.from_) for edge in treatment.edges]
    return tuple(sorted(nodes + edges, key=by_name))


class TreatmentFields(TypedDict):
    agents: tuple[str, ...]
    nodes: dict[str, int]
    edges: tuple[Edge, ...]
    inputs_set: tuple[str, ...]


def treatment_fields(given: Iterable[Agent] | Treatment, inputs: Mapping[str, str] = {}) -> TreatmentFields:
    """What to make a `Treatment` from, or one of its subclasses. `inputs` has the name behind each input."""
    if isinstance(given, Treatment):
        return {
            "agents": given.agents,
            "nodes": given.nodes,
            "edges": given.edges,
            "inputs_set": given.inputs_set,
        }
    agents = list(given)
    nodes, edges, set_inputs = {}, [], set()
    for variable, value, source in union(agents):
        if source is None:
            nodes[variable] = value
        else:
            edges.append(Edge(source, variable, value))
        if variable in inputs:
            set_inputs.add(inputs[variable])
    return {
        "agents": tuple(sorted([agent.name for agent in agents], key=agent_order)),
        "nodes": nodes,
        "edges": tuple(edges),
        "inputs_set": tuple(sorted(set_inputs)),
    }


def listing_order(treatment: Treatment) -> tuple[int, str]:
    return len(treatment.agents), " ".join(treatment.agents)

"""A set of interventions, as results show it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from boolsteer._model.intervention import Intervention, by_name, by_size_and_name, node_values


@dataclass(frozen=True)
class Edge:
    """The rule of `to` reads `from_` as `value`."""

    from_: str
    to: str
    value: int


@dataclass(frozen=True, repr=False)
class Treatment:
    """Variables and edges, held at values. `str` gives the form that `check` takes."""

    nodes: dict[str, int]
    edges: tuple[Edge, ...]

    @property
    def size(self) -> int:
        return len(self.nodes) + len(self.edges)

    @cached_property
    def _interventions(self) -> tuple[Intervention, ...]:
        nodes = [Intervention(variable, value) for variable, value in self.nodes.items()]
        edges = [Intervention(edge.to, edge.value, edge.from_) for edge in self.edges]
        return tuple(sorted(nodes + edges, key=by_name))

    def __str__(self) -> str:
        return " ".join(map(str, self._interventions))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {str(self) or '(no intervention)'}>"

    def __hash__(self) -> int:
        return hash(self._interventions)


def interventions_of(treatment: Treatment) -> tuple[Intervention, ...]:
    """Ordered by name."""
    return treatment._interventions


def nodes_and_edges(interventions: Iterable[Intervention]) -> tuple[dict[str, int], tuple[Edge, ...]]:
    ordered = sorted(interventions, key=by_name)
    nodes = node_values(ordered)
    return nodes, tuple(
        Edge(source, variable, value) for variable, value, source in ordered if source is not None
    )


def listing_order(treatment: Treatment) -> tuple[int, str]:
    return by_size_and_name(treatment._interventions)

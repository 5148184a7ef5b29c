"""Treatments, as results show them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Literal, TypeAlias

from .._dynamics.steps import Step
from .._model.intervention import Intervention, by_name, by_size_and_name, node_values

Basis: TypeAlias = Literal["percolation", "trap-spaces", "async", "sync", "general", "known-attractors"]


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


@dataclass(frozen=True, repr=False)
class Strategy(Treatment):
    """A treatment that forces the phenotype, and of which no proper subset does.

    Attributes:
        reaches: The trap space that it leads to, on the variables upstream of the phenotype.
        type: 1 if that trap space lies in the phenotype, 2 if only its attractors do.
        releasable: Whether it is proved that it may be stopped there; None if that proof outgrew its limit.
        rests_on: `percolation` holds under every update. Otherwise, the kind of attractor that was examined.
        steps: The percolation steps that bear on the phenotype, in order.
    """

    reaches: dict[str, int]
    type: Literal[1, 2]
    releasable: bool | None
    rests_on: Basis
    steps: tuple[Step, ...]

    __hash__ = Treatment.__hash__

    @classmethod
    def _deferring(cls, deferred: dict[str, Callable[[], object]], **known: object) -> Strategy:
        """A strategy that works out some fields when they are first read: a table needs neither long one."""
        strategy = object.__new__(cls)
        vars(strategy).update(known, _deferred=deferred)
        return strategy

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            work = vars(self).get("_deferred", {}).get(name)
            if work is None:
                raise AttributeError(f"'Strategy' object has no attribute {name!r}")
            return vars(self).setdefault(name, work())

    def __getstate__(self) -> dict[str, object]:
        return {field.name: getattr(self, field.name) for field in fields(self)}


@dataclass(frozen=True, repr=False)
class Undecided(Treatment):
    """A set whose proof outgrew the limit or, if it `works`, a strategy with such a set among its subsets."""

    works: Literal[True] | None

    __hash__ = Treatment.__hash__

    @property
    def _status(self) -> str:
        return "works, perhaps not minimal" if self.works else "undecided"


def nodes_and_edges(interventions: Iterable[Intervention]) -> tuple[dict[str, int], tuple[Edge, ...]]:
    ordered = sorted(interventions, key=by_name)
    nodes = node_values(ordered)
    return nodes, tuple(
        Edge(source, variable, value) for variable, value, source in ordered if source is not None
    )


def listing_order(treatment: Treatment) -> tuple[int, str]:
    return by_size_and_name(treatment._interventions)

"""What a result records of its model."""

from dataclasses import dataclass, field
from typing import Literal

from boolsteer._dynamics.core.steps import Step
from boolsteer._model.record import Record


@dataclass(frozen=True, eq=False, repr=False)
class Regulation(Record):
    """`sign` is 1 for an activation, -1 for an inhibition, 0 for an edge that can do both."""

    from_: str
    to: str
    sign: Literal[-1, 0, 1]


@dataclass(frozen=True, eq=False, repr=False)
class ModelSummary(Record):
    """`name`, `checksum` and `size` are those of the model as read; the rest describes it under `fix`.

    Attributes:
        readouts: The variables of the phenotype.
        upstream: The readouts, and all that can influence them.
        inputs: The inputs among those.
        regulations: The edges between them.
        rules: Theirs, from which a report works out why a strategy works. Very long ones only if one is of type 2.
        unknown: The variables whose rules are unknown. If there are any, `rules` is empty.
    """

    name: str
    checksum: str
    size: int
    notes: tuple[str, ...]
    readouts: tuple[str, ...]
    upstream: tuple[str, ...]
    inputs: tuple[str, ...]
    regulations: tuple[Regulation, ...]
    rules: dict[str, str] = field(default_factory=dict)
    unknown: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class ScenarioRecord(Record):
    """One row of a table of scenarios, as it was understood. Its `mutations` are worked into the rest."""

    name: str
    model: str
    target: str
    fix: tuple[str, ...]
    baseline: tuple[str, ...]
    from_: dict[str, int] | None
    mutations: tuple[str, ...] = field(default=(), kw_only=True)
    never: str | None = field(default=None, kw_only=True)


@dataclass(frozen=True, eq=False, repr=False)
class Picture(Record):
    """What a strategy does in one scenario. The fields are those of a `Strategy`."""

    reaches: dict[str, int]
    steps: tuple[Step, ...]
    type: Literal[1, 2]


@dataclass(frozen=True, eq=False, repr=False)
class ScenarioPictures(Record):
    """One picture for each strategy of the result, in their order."""

    scenario: str
    model: ModelSummary
    strategies: tuple[Picture, ...]

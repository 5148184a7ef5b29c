"""What a result records of its model."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Regulation:
    """`sign` is 1 for an activation, -1 for an inhibition, 0 for an edge that can do both."""

    from_: str
    to: str
    sign: Literal[-1, 0, 1]


@dataclass(frozen=True)
class ModelSummary:
    """`name`, `checksum` and `size` are those of the model as read; the rest describes it under `fix`.

    Attributes:
        readouts: The variables of the phenotype.
        upstream: The readouts, and all that can influence them.
        inputs: The inputs among those.
        regulations: The edges between them.
    """

    name: str
    checksum: str
    size: int
    notes: tuple[str, ...]
    readouts: tuple[str, ...]
    upstream: tuple[str, ...]
    inputs: tuple[str, ...]
    regulations: tuple[Regulation, ...]

"""The choices that a question offers. docs/concepts.md defines each."""

from __future__ import annotations

from typing import Literal, TypeAlias

Update: TypeAlias = Literal["async", "sync", "general"]
AttractorKind: TypeAlias = Literal["async", "sync", "general", "trap-spaces", "none"]
AttractorChoice: TypeAlias = Literal["async", "sync", "general", "trap-spaces", "none", "fixed-points"]
TrapSpaceKind: TypeAlias = Literal["minimal", "maximal", "percolated", "all"]
MethodName: TypeAlias = Literal["release", "temporary", "percolation", "exact", "instant"]
Through: TypeAlias = Literal["trap-spaces", "attractors"]
InterventionKind: TypeAlias = Literal["node", "edge", "both"]

DEFAULT_PROOF_LIMIT = 100_000_000
"""A step is about one BDD node visited. Work is counted, not timed, so that every machine stops alike."""

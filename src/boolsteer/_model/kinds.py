"""The choices that a question offers. docs/concepts.md defines each."""

from typing import Literal

Update = Literal["async", "sync", "general"]
AttractorKind = Literal["async", "sync", "general", "trap-spaces", "none"]
AttractorChoice = Literal["async", "sync", "general", "trap-spaces", "none", "fixed-points"]
TrapSpaceKind = Literal["minimal", "maximal", "percolated", "all"]
MethodName = Literal["release", "temporary", "percolation", "exact", "instant"]
Through = Literal["trap-spaces", "attractors"]
InterventionKind = Literal["node", "edge", "both"]

DEFAULT_PROOF_LIMIT = 100_000_000
"""A step is about one BDD node visited. Work is counted, not timed, so that every machine stops alike."""

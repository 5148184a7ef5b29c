"""What the search learns from a refutation."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

AgentSet: TypeAlias = int
"""Bit `n` is set if the set has the problem's agent number `n`. Its agents may conflict, unless it is a treatment."""


class Nogood(NamedTuple):
    """No set that has all of `required` and none of `breakers` needs another look."""

    required: AgentSet
    breakers: AgentSet

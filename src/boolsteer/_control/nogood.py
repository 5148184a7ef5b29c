"""What the search learns from a refutation."""

from typing import NamedTuple

type AgentSet = int
"""Bit `n` is set if the set has the problem's agent number `n`. Its agents may conflict, unless it is a treatment."""


class Branch(NamedTuple):
    """The sets that have all of `chosen`, and otherwise only members of `free`."""

    chosen: AgentSet
    free: AgentSet


class Nogood(NamedTuple):
    """No set that has all of `required` and none of `breakers` needs another look."""

    required: AgentSet
    breakers: AgentSet

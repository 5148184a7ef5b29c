"""What the search needs of a method."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._dynamics.core.circuit import Premises
from boolsteer._dynamics.core.literals import Bits, Held, Literals
from boolsteer._dynamics.spaces.escape import Escape
lazy from boolsteer._dynamics.reachability.walks import Walk

type Sieve = Callable[[Sequence[Held]], Bits]
"""Gives the places of some treatments that fail, and no reasons."""


class Refutation(NamedTuple):
    """Why a treatment fails. Every other treatment under which the premises stand fails too."""

    escape: Escape
    premises: Premises
    walk: Walk | None = None
    """From the start into the escape, where the start is known and the dynamics matter."""


class Method(ABC):
    def __init__(self, network: ControlledNetwork) -> None:
        self.network = network

    def useful(self) -> Literals:
        """The allowed literals, less any that no minimal strategy holds for their own sake."""
        return self.network.allowed

    @cached_property
    def cautious(self) -> Method:
        """The same method, blind to attractors: it is quick, and what it accepts is a strategy."""
        return type(self)(self.network.blind())

    @property
    def sieve(self) -> Sieve | None:
        """A quick way to refute many treatments at once, if there is one."""
        return None

    @abstractmethod
    def refute(self, held: Held) -> Refutation | None:
        """None for a strategy. Raises `ProofLimit` if it cannot be told."""

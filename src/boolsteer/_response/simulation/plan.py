"""How long and how often to simulate."""

from typing import NamedTuple

WINDOWS = 25
"""Of a time course."""


class Plan(NamedTuple):
    time: float
    runs: int
    seed: int

    @property
    def middles(self) -> tuple[float, ...]:
        return tuple(round(self.time * (window + 0.5) / WINDOWS, 12) for window in range(WINDOWS))

"""The time course of some terms, from the moments at which they change."""

import numpy as np
from numpy.typing import NDArray

from boolsteer._response.simulation.plan import WINDOWS

_MOST_WAITING = 50_000


class Course:
    """A change counts in its own window for the part that is left of it, and in all later ones in full."""

    def __init__(self, terms: int, end: float) -> None:
        self._terms, self._scale = terms, WINDOWS / end
        self._changes, self._missed = np.zeros((2, terms, WINDOWS + 1))
        self._waiting: list[tuple[NDArray[np.intp], NDArray[np.float64]]] = []
        self._count = 0

    def jump(self, time: float, changes: NDArray[np.int64]) -> None:
        """So many more runs have each term from then on."""
        window, part = divmod(time * self._scale, 1)
        self._changes[:, int(window)] += changes
        self._missed[:, int(window)] += changes * part

    def note(self, kinds: NDArray[np.intp], times: NDArray[np.float64]) -> None:
        """A kind is the number of a term that rises. For one that falls, the number of terms is added."""
        self._waiting.append((kinds, times))
        self._count += len(kinds) + 50
        if self._count > _MOST_WAITING:
            self._settle()

    def sums(self) -> NDArray[np.float64]:
        """For each term and window, the mean number of runs that have it."""
        self._settle()
        sums: NDArray[np.float64] = self._changes.cumsum(1) - self._missed
        return sums[:, :WINDOWS]

    def _settle(self) -> None:
        if not self._waiting:
            return
        kinds, times = map(np.concatenate, zip(*self._waiting, strict=True))
        self._waiting, self._count = [], 0
        places = times * self._scale
        windows = places.astype(np.intp)
        bins = kinds * (WINDOWS + 1) + windows
        for total, weights in ((self._changes, None), (self._missed, places - windows)):
            rises, falls = np.bincount(bins, weights, 2 * total.size).reshape(2, self._terms, -1)
            total += rises - falls

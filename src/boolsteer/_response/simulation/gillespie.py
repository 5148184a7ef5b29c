"""Gillespie's algorithm on a batch of runs. In a step each run makes one transition, on a clock of its own.

Waiting times have no memory, so a run that is stopped at a scheduled time and taken up again has the same law.
"""

from itertools import zip_longest

import numpy as np
from numpy.typing import NDArray

from boolsteer._dynamics.core.budget import Budget
from boolsteer._model.kinetics import StartGroup, coin
from boolsteer._response.simulation.bits import (
    WORD,
    Words,
    as_rows,
    as_words,
    decoded,
    flat,
    interleaved,
    padded,
    unpacked,
    words_for,
)
from boolsteer._response.simulation.chain import Chain
from boolsteer._response.simulation.choice import choice_among
from boolsteer._response.simulation.course import Course
from boolsteer._response.simulation.gates import Gates

_MOST_RUNS, _MOST_BITS = 26_000, 1 << 25
"""In a batch. Larger ones fall out of the cache."""
_WORTH_KEEPING = 0.75
"""Finished runs are dropped once less than this share goes on."""


class Simulator:
    def __init__(self, chain: Chain, random: np.random.Generator, budget: Budget) -> None:
        self._chain, self._random, self._budget = chain, random, budget
        # The first channels of all variables come first, then the second ones: each such tier flips a slice of rows.
        variables = sorted(chain.channels, key=lambda variable: -len(chain.channels[variable]))
        tiers = [list(filter(None, tier)) for tier in zip_longest(*(chain.channels[v] for v in variables))]
        channels = [channel for tier in tiers for channel in tier]
        self._tiers = [len(tier) for tier in tiers]
        self._channels = len(channels)
        self._rows = {variable: row for row, variable in enumerate(variables)}
        self._width = WORD * words_for(len(channels))
        closed = [False] * (self._width - len(channels))
        self._gates = Gates(variables, [*(when for _, when in channels), *closed, *chain.terms])
        self._choice = choice_among([rate for rate, _ in channels])
        self.batch = min(_MOST_RUNS, padded(_MOST_BITS // self._gates.size + 1))

    def run(self, runs: int, end: float, course: Course) -> NDArray[np.uint8]:
        """The value of each term in each run at the end. Their changes on the way are noted in `course`."""
        draws = {0.0: list(self._chain.start)}
        for variable, schedule in self._chain.schedules.items():
            for time, chance in schedule:
                draws.setdefault(max(time, 0.0), []).append(coin(variable, chance))
        times = sorted(time for time in draws if time <= end)
        states = np.zeros((words_for(len(self._rows)), runs), np.uint16)
        terms = np.zeros((len(self._chain.terms), runs), np.uint8)
        for time, until in zip(times, [*times[1:], end], strict=True):
            for group in draws[time]:
                self._draw(group, states)
            course.jump(time, self._terms(states).sum(1, np.int64) - terms.sum(1, np.int64))
            states = self._advanced(states, time, until, course)
            terms = self._terms(states)
        return terms

    def _draw(self, group: StartGroup, states: Words) -> None:
        outcomes, chances = zip(*group.outcomes, strict=True)
        bounds = np.cumsum(chances)
        drawn: NDArray[np.intp] = np.zeros(1, np.intp)
        if len(bounds) > 1:
            points = self._random.random(states.shape[1]) * bounds[-1]
            # For a coin, comparing is several times as fast as searching.
            is_coin = len(bounds) == 2
            drawn = (
                (points >= bounds[0]).astype(np.intp)
                if is_coin
                else bounds[:-1].searchsorted(points, "right")
            )
        for variable, values in zip(group.variables, np.array(outcomes, np.uint16).T, strict=True):
            word, bit = divmod(self._rows[variable], WORD)
            states[word] &= ~np.uint16(1 << bit)
            states[word] |= (values << np.uint16(bit)).take(drawn)

    def _terms(self, states: Words) -> NDArray[np.uint8]:
        return unpacked(self._gates(as_rows(states))[self._width :])[:, : states.shape[1]]

    def _advanced(self, states: Words, time: float, until: float, course: Course) -> Words:
        """The runs come back in another order."""
        clocks, finished = np.full(states.shape[1], time), []
        while len(clocks):
            with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
                states, clocks = self._thinned(states, clocks, until, course)
            goes_on = clocks < until
            finished.append(states.compress(~goes_on, 1))
            states, clocks = states.compress(goes_on, 1), clocks.compress(goes_on)
        return np.concatenate(finished, axis=1)

    def _thinned(
        self, states: Words, clocks: NDArray[np.float64], until: float, course: Course
    ) -> tuple[Words, NDArray[np.float64]]:
        """Steps until enough runs have a clock past the end. Those keep the state that they had then."""
        runs, width, random = len(clocks), self._width, self._random
        rows = as_rows(states)
        clocks = np.concatenate([clocks, np.full(padded(runs) - runs, np.inf)])
        # With few runs a step costs the same however many they are.
        fewest = _WORTH_KEEPING * runs - 200
        signals, runs_at = self._gates(rows), interleaved(np.arange(len(clocks)))
        while True:
            self._budget.spend()
            chosen, total = self._choice(as_words(signals[:width]), random.random(len(clocks)))
            clocks += random.standard_exponential(len(clocks)) / total
            goes_on = clocks < until
            flips = decoded(chosen, goes_on, self._channels)
            flips &= signals[: self._channels]
            for count in self._tiers:
                rows[:count] ^= flips[:count]
                flips = flips[count:]
            before, signals = signals[width:], self._gates(rows)
            if len(changes := flat(before ^ signals[width:]).nonzero()[0]):
                terms, places = divmod(changes, len(clocks))
                course.note(
                    terms + len(before) * flat(before).take(changes), clocks.take(runs_at.take(places))
                )
            if np.count_nonzero(goes_on) <= max(fewest, 0):
                return as_words(rows)[:, :runs], clocks[:runs]

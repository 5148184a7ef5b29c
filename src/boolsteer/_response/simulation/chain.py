"""The chain that a treated model defines, cut down to what can change and can be seen in the readouts."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from boolsteer._formats.maboss.writer import uniform_start, with_level_starts
from boolsteer._model.expression import Expression, and_, names_in, not_, or_, substitute
from boolsteer._model.kinetics import Kinetics, Schedule, StartGroup, coin, without
from boolsteer._model.levels import range_values, ranges
from boolsteer._model.model import Model

type Channels = list[tuple[float, Expression]]
"""A variable flips at the sum of the rates whose conditions hold."""

_FASTEST = 1e300
"""MaBoSS files write the largest float for "at once", and sums of those must stay finite."""


class Chain(NamedTuple):
    """`terms` are the expressions to be watched. Each variable of `channels` is in one group of `start`."""

    channels: dict[str, Channels]
    start: tuple[StartGroup, ...]
    schedules: dict[str, Schedule]
    terms: list[Expression]


def chain_of(model: Model, kinetics: Kinetics, terms: Sequence[Expression]) -> Chain:
    everything = _upstream({v: _channels(model, v) for v in model.rules}, terms)
    constants = _constants(everything, kinetics)
    terms = [substitute(term, constants) for term in terms]
    moving = {v: _given(own, constants) for v, own in everything.items() if v not in constants}
    channels = _upstream(moving, terms)
    start = without(kinetics.start, model.rules.keys() - channels.keys())
    given = {variable for group in start for variable in group.variables}
    coins = (coin(v, 0.5) for v in channels if v not in given)
    schedules = {v: schedule for v, schedule in kinetics.schedules.items() if v in channels}
    return Chain(channels, (*start, *coins), schedules, terms)


def started(model: Model, resting: Mapping[str, int], source: Mapping[str, int]) -> Kinetics:
    """The model's own start, overruled by the context, and that by `source`. A range starts at each level alike."""
    kinetics = with_level_starts(model).starting_at(resting)
    for held in ranges(source, model.levels):
        low = max(held.low, model.span(held.name).low)
        kinetics = kinetics.starting_at(range_values(model.thresholds(held.name), low, low))
        if low < held.high:
            others = (group for group in kinetics.start if model.owner(group.variables[0]) != held.name)
            kinetics = kinetics._replace(start=(*others, uniform_start(model, held._replace(low=low))))
    return kinetics


def _channels(model: Model, variable: str) -> Channels:
    """A rate that is the same up and down takes one channel for both."""
    up, down = model.kinetics.rates_of(variable, model.rules[variable].expression)
    falls = [(rate, and_([variable, when])) for rate, when in down]
    channels = []
    for rate, when in up:
        twin = next((place for place, (other, _) in enumerate(falls) if other == rate), None)
        channels.append((rate, or_([and_([not_(variable), when]), twin is not None and falls.pop(twin)[1]])))
    return [(min(rate, _FASTEST), when) for rate, when in (*channels, *falls)]


def _given(channels: Channels, constants: Mapping[str, bool]) -> Channels:
    known = ((rate, substitute(when, constants) if constants else when) for rate, when in channels)
    return [(rate, when) for rate, when in known if when is not False]


def _constants(channels: Mapping[str, Channels], kinetics: Kinetics) -> dict[str, bool]:
    """The most variables with a certain start that keep each other there."""
    certain = {v: bool(value) for group in kinetics.start for v, value in group.certain().items()}
    constants = {v: value for v, value in certain.items() if v in channels and v not in kinetics.schedules}
    readers: dict[str, list[str]] = {}
    for variable in constants:
        for name in names_in(or_(when for _, when in channels[variable])):
            readers.setdefault(name, []).append(variable)
    doubtful = list(constants)
    while doubtful:
        if (variable := doubtful.pop()) in constants and _given(channels[variable], constants):
            del constants[variable]
            doubtful += readers.get(variable, ())
    return constants


def _upstream(channels: Mapping[str, Channels], terms: Sequence[Expression]) -> dict[str, Channels]:
    queue = list(dict.fromkeys(name for term in terms for name in names_in(term)))
    seen = set(queue)
    for variable in queue:
        for _, when in channels[variable]:
            new = [name for name in names_in(when) if name not in seen]
            seen.update(new)
            queue += new
    return {variable: channels[variable] for variable in queue}

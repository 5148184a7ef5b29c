"""A MaBoSS configuration: parameters, the distribution of starts, schedules, and the settings of a simulation."""

import math
import re
from itertools import product
from math import prod

from boolsteer._errors import InputError
from boolsteer._formats.maboss.formulas import evaluate, tokens_of
from boolsteer._formats.maboss.statements import Statement, statements
from boolsteer._formats.maboss.sums import Value, whole
from boolsteer._model.kinetics import Kinetics, Schedule, StartGroup, without
from boolsteer._text.messages import at_line, listing, warn

_SETTINGS = ("max_time", "time_tick", "sample_count", "discrete_time", "seed_pseudorandom")
# These say how MaBoSS computes, and what it prints.
_IDLE_SETTINGS = re.compile(
    "thread_count|display_traj|use_(phys|glibc|mt)randgen"
    "|statdist_(traj_count|cluster_threshold|similarity_cache_max_size)"
)
_IDLE_ATTRIBUTES = ("refstate", "in_graph")
_OF_NODES = re.compile(r"(\w+|\[\s*\w+(?:\s*,\s*\w+)*\s*\])\s*\.\s*(\w+)")
_OUTCOME = re.compile(r"([^\[\]]++)\[([^\[\]]*+)\]\s*(?:,|$)")
_OUTCOMES = re.compile(f"(?:{_OUTCOME.pattern})+")
# The commas of a function's arguments are followed by no time.
_NEXT_TIME = re.compile(r",(?=[^,:()?]*+:)")
_MOST_STARTS = 1000


class Configuration:
    """Statements take effect in their order, as in MaBoSS."""

    def __init__(self) -> None:
        self._settings: dict[str, float] = {}
        self._parameters: dict[str, Value | InputError] = {}
        self._groups: dict[str, StartGroup] = {}
        self._internal: dict[str, bool] = {}
        self._schedules: dict[str, tuple[Statement, str]] = {}
        self._doubts: dict[str, list[str]] = {}

    def parameter(self, name: str) -> Value:
        if name not in self._parameters:
            hint = (
                "; it comes from the .cfg file beside the model, and must be set before it is used"
                if name[0] == "$"
                else ""
            )
            raise InputError(f"{name} is not defined{hint}")
        if isinstance(value := self._parameters[name], InputError):
            raise value
        return value

    def kinetics(self) -> Kinetics:
        """Without rates. As in MaBoSS, a schedule sees the last value of each parameter."""
        schedules = {}
        for node, (statement, file) in self._schedules.items():
            with at_line(file, statement.line):
                schedules[node] = self._schedule(statement.value)
        start = tuple({group.variables[0]: group for group in self._groups.values()}.values())
        internal = tuple(node for node, is_internal in self._internal.items() if is_internal)
        return Kinetics({}, start, self._settings, schedules, internal)

    def doubts(self) -> list[str]:
        return [f"{doubt}: {listing(places)}" for doubt, places in self._doubts.items()]

    def _doubt(self, doubt: str, place: str) -> None:
        self._doubts.setdefault(doubt, []).append(place)

    def apply(self, statement: Statement, file: str) -> None:
        key, value, line = statement
        match = _OF_NODES.fullmatch(key)
        nodes, attribute = (match[1], match[2].lower()) if match else ("", "")
        try:
            with at_line(file, line):
                if re.fullmatch(r"\$\w+", key):
                    self._parameters[key] = evaluate(tokens_of(value), self.parameter)
                elif attribute == "istate":
                    self._set_start(nodes, value)
                elif attribute == "is_internal" and nodes[0] != "[":
                    self._internal[nodes] = bool(self._number(value))
                elif attribute == "schedule" and nodes[0] != "[":
                    self._schedules[nodes] = statement, file
                    self._doubt("except in respond --by simulation, a schedule plays no part", key)
                elif key.lower() in _SETTINGS:
                    self._settings[key.lower()] = self._number(value)
                elif attribute not in _IDLE_ATTRIBUTES and not _IDLE_SETTINGS.fullmatch(key.lower()):
                    place = f"{' '.join(key.split())[:60]} (line {line})"
                    self._doubt("unknown in a configuration, and so skipped", place)
        except InputError as error:
            # A parameter that nothing uses does no harm.
            if not key.startswith("$"):
                raise
            self._parameters[key] = error

    def _number(self, text: str) -> float:
        value = whole(evaluate(tokens_of(text), self.parameter)).defined().values[0]
        if not math.isfinite(value):
            raise InputError(f"{text.strip()[:60]!r} is not a finite number")
        return float(value)

    def _level(self, text: str, nodes: str) -> int:
        if (level := self._number(text)) not in (0, 1):
            self._doubt("as in MaBoSS, a start other than 0 was taken as 1, not as a probability", nodes[:60])
        return int(level != 0)

    def _weights(self, nodes: str, value: str) -> dict[tuple[int, ...], float]:
        if not nodes.startswith("["):
            return {(0,): 1, (1,): 1} if self._number(value) < 0 else {(self._level(value, nodes),): 1}
        if not _OUTCOMES.fullmatch(value):
            raise InputError("syntax error: expected a start such as [A, B].istate = 0.3 [0, 1], 0.7 [1, 1]")
        weights: dict[tuple[int, ...], float] = {}
        count = nodes.count(",") + 1
        for text, values in _OUTCOME.findall(value):
            outcome = tuple(self._level(one, nodes) for one in values.split(","))
            if len(outcome) != count or (weight := self._number(text)) < 0:
                raise InputError(f"each start of {nodes[:60]} needs a weight from 0 up, and {count} values")
            weights[outcome] = weights.get(outcome, 0) + weight
        return weights

    def _set_start(self, nodes: str, value: str) -> None:
        variables, weights = tuple(re.findall(r"\w+", nodes)), self._weights(nodes, value)
        if len(named := set(variables)) < len(variables):
            raise InputError(f"{nodes[:60]} names a node twice")
        if not 0 < (total := sum(weights.values())) < math.inf:
            raise InputError(f"the weights of the starts of {nodes[:60]} add up to {total:g}")
        earlier = {}
        for variable in variables:
            if group := self._groups.get(variable):
                earlier[group.variables[0]] = group
                self._doubt("of two starts for one node, the last was taken", variable)
        new = StartGroup(variables, tuple((outcome, w / total) for outcome, w in weights.items() if w))
        for group in (*without(earlier.values(), named), new):
            self._groups |= dict.fromkeys(group.variables, group)

    def _schedule(self, text: str) -> Schedule:
        chances = {}
        for entry in _NEXT_TIME.split(text):
            time, colon, chance = entry.partition(":")
            if not colon or self._number(time) < 0:
                raise InputError(
                    "expected a schedule such as A.schedule = 10: 1, 20: 0, with times from 0 up"
                )
            chances[self._number(time)] = min(max(self._number(chance), 0.0), 1.0)
        return tuple(sorted(chances.items()))


def _starts(text: str, file: str) -> tuple[tuple[StartGroup, ...], list[str]]:
    configuration, nodes = Configuration(), []
    for statement in statements(text, file):
        if isinstance(statement, Statement):
            configuration.apply(statement, file)
        else:
            nodes.append(statement.name)
    unread = [f"only its starts were read, not its rules of {listing(nodes)}"] if nodes else []
    return configuration.kinetics().start, configuration.doubts() + unread


def start_groups(text: str, file: str) -> tuple[StartGroup, ...]:
    """The distribution of a cfg's starts, with a warning of what is doubtful. A node that it omits is in no group."""
    start, doubts = _starts(text, file)
    for doubt in doubts:
        warn(f"{file}: {doubt}")
    return start


def rate_parameters(text: str, file: str) -> list[str]:
    """The parameters that a cfg sets, but for those that the cfg itself uses, as in a start."""
    found = [one for one in statements(text, file) if isinstance(one, Statement)]
    used = {name for one in found for name in re.findall(r"\$\w+", one.value)}
    return list(dict.fromkeys(one.key for one in found if one.key[:1] == "$" and one.key not in used))


def start_subspaces(text: str, file: str) -> list[dict[str, int]]:
    """The starts of a cfg: one for each way to draw its joint groups. A node that is drawn by itself is left free."""
    choices = [
        [dict(zip(group.variables, values, strict=True)) for values, _ in group.outcomes]
        if len(group.variables) > 1
        else [group.certain()]
        for group in _starts(text, file)[0]
    ]
    if prod(map(len, choices)) > _MOST_STARTS:
        raise InputError(f"{file}: its joint groups make over {_MOST_STARTS:,} different starts")
    return [{name: value for part in parts for name, value in part.items()} for parts in product(*choices)]

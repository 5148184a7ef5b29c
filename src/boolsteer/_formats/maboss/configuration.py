"""A MaBoSS configuration: parameters, the distribution of starts, and the settings of a simulation."""

from __future__ import annotations

import math
import re
from itertools import product
from math import prod

from boolsteer._errors import InputError
from boolsteer._formats.common.quantities import Quantity
from boolsteer._formats.maboss.formulas import evaluate, tokens_of
from boolsteer._formats.maboss.statements import Statement, statements
from boolsteer._model.kinetics import Kinetics, StartGroup
from boolsteer._text.messages import at_line

_SETTINGS = ("max_time", "time_tick", "sample_count", "discrete_time", "seed_pseudorandom")
_OUTCOME = re.compile(r"\s*([^\[\]]+)\[([^\[\]]*)\]\s*(?:,|$)")
_MOST_STARTS = 1000


class Configuration:
    """Statements take effect in their order, as in MaBoSS."""

    def __init__(self) -> None:
        self.settings: dict[str, float] = {}
        self.restated: list[str] = []
        """The nodes that are given two starts."""
        self._parameters: dict[str, Quantity | InputError] = {}
        self._groups: dict[str, StartGroup] = {}

    def __contains__(self, parameter: str) -> bool:
        return parameter in self._parameters

    def parameter(self, name: str) -> Quantity:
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

    @property
    def start(self) -> tuple[StartGroup, ...]:
        return tuple(dict.fromkeys(self._groups.values()))

    def apply(self, statement: Statement, file: str) -> None:
        key, value, line = statement
        nodes, _, attribute = key.rpartition(".")
        try:
            with at_line(file, line):
                if key.startswith("$"):
                    self._parameters[key] = evaluate(tokens_of(value), self.parameter)
                elif attribute.strip().lower() == "istate":
                    self._set_start(nodes.strip(), value)
                elif key.lower() in _SETTINGS:
                    self.settings[key.lower()] = self._number(value)
        except InputError as error:
            # A parameter that nothing uses does no harm.
            if not key.startswith("$"):
                raise
            self._parameters[key] = error

    def _number(self, text: str) -> float:
        value = evaluate(tokens_of(text), self.parameter).defined().values[0]
        if not math.isfinite(value):
            raise InputError(f"{text.strip()[:60]!r} is not a finite number")
        return float(value)

    def _set_start(self, nodes: str, value: str) -> None:
        variables = tuple(name.strip() for name in nodes.strip("[]").split(","))
        weights: dict[tuple[int, ...], float] = {}
        if not nodes.startswith("["):
            level = self._number(value)
            weights = {(0,): 1, (1,): 1} if level < 0 else {(int(level > 0),): 1}
        elif _OUTCOME.sub("", value).strip() or len(set(variables)) < len(variables):
            raise InputError("syntax error: expected a start such as [A, B].istate = 0.3 [0, 1], 0.7 [1, 1]")
        for weight, values in _OUTCOME.findall(value) if nodes.startswith("[") else ():
            outcome = tuple(int(self._number(one) > 0) for one in values.split(","))
            if len(outcome) != len(variables) or self._number(weight) < 0:
                raise InputError(
                    f"each start of {nodes[:60]} needs a weight from 0 up, and {len(variables)} values"
                )
            weights[outcome] = weights.get(outcome, 0) + self._number(weight)
        if not (total := sum(weights.values())):
            raise InputError(f"no start of {nodes[:60]} has any weight")
        if again := [variable for variable in variables if variable in self._groups]:
            self.restated += again
            rest = Kinetics(start=self.start).starting_at(dict.fromkeys(again, 0)).start
            self._groups = {variable: group for group in rest for variable in group.variables}
        group = StartGroup(variables, tuple((outcome, w / total) for outcome, w in weights.items() if w))
        self._groups |= dict.fromkeys(variables, group)


def start_groups(text: str, file: str) -> tuple[StartGroup, ...]:
    """The distribution of a cfg's starts. A node that it does not name is in no group."""
    configuration = Configuration()
    for statement in statements(text, file):
        if isinstance(statement, Statement):
            configuration.apply(statement, file)
    return configuration.start


def start_subspaces(text: str, file: str) -> list[dict[str, int]]:
    """The starts of a cfg: one for each way to draw its joint groups. A node that is drawn by itself is left free."""
    choices = [
        [dict(zip(group.variables, values, strict=True)) for values, _ in group.outcomes]
        if len(group.variables) > 1
        else [group.certain()]
        for group in start_groups(text, file)
    ]
    if prod(map(len, choices)) > _MOST_STARTS:
        raise InputError(f"{file}: its joint groups make over {_MOST_STARTS:,} different starts")
    return [{name: value for part in parts for name, value in part.items()} for parts in product(*choices)]

"""A model as MaBoSS's bnd and cfg, with its rates as numbers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from boolsteer._formats.common.portable import portable, portable_rules
from boolsteer._model.expression import to_text
from boolsteer._model.kinetics import Kinetics, Rate, StartGroup
from boolsteer._model.levels import Range
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule

RESERVED = {
    "node",
    "logic",
    "rate_up",
    "rate_down",
    "description",
    "log",
    "exp",
    "targets",
    "factors",
    "istate",
    "is_internal",
    "refstate",
    "single_expression",
}


def network_lines(model: Model, names: Mapping[str, str]) -> Iterator[str]:
    """Of the variables in `names`, which must include their regulators."""
    for variable, rule in portable_rules(model, 3, names):
        yield f"node {names[variable]} {{"
        if variable in model.kinetics.rates:
            for attribute, rate in zip(("rate_up", "rate_down"), model.kinetics.rates[variable], strict=True):
                yield f"  {attribute} = {_rate(rate, names)};"
        else:
            yield f"  logic = {to_text(rule, names.__getitem__)};"
        yield "}"


def _rate(rate: Rate, names: Mapping[str, str]) -> str:
    text = "0"
    for value, when in reversed(rate):
        condition = to_text(portable(Rule(when)), names.__getitem__)
        text = f"({condition}) ? {value!r} : {text if text == '0' else f'({text})'}"
    return text


def configuration_lines(kinetics: Kinetics, names: Mapping[str, str]) -> Iterator[str]:
    """The start of a variable that is not in `names` is left out."""
    for setting, value in kinetics.settings.items():
        yield f"{setting} = {int(value) if float(value).is_integer() else value!r};"
    absent = {v: 0 for group in kinetics.start for v in group.variables if v not in names}
    for variables, outcomes in kinetics.starting_at(absent).start:
        if variables[0] in names:
            choices = ", ".join(f"{p!r} [{', '.join(map(str, values))}]" for values, p in outcomes)
            yield f"[{', '.join(map(names.__getitem__, variables))}].istate = {choices};"


def with_level_starts(model: Model) -> Kinetics:
    """Its kinetics, where a species without a start begins at each of its levels alike."""
    given = {variable for group in model.kinetics.start for variable in group.variables}
    groups = [
        uniform_start(model, model.span(name))
        for name, thresholds in model.levels.items()
        if given.isdisjoint(thresholds)
    ]
    return model.kinetics._replace(start=(*model.kinetics.start, *groups)).starting_at(model.pinned)


def uniform_start(model: Model, levels: Range) -> StartGroup:
    thresholds, count = model.thresholds(levels.name), levels.high - levels.low + 1
    states = (
        tuple(int(i < level) for i in range(len(thresholds))) for level in range(levels.low, levels.high + 1)
    )
    return StartGroup(thresholds, tuple((state, 1 / count) for state in states))

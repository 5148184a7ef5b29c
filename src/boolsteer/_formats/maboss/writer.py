"""A model as MaBoSS's bnd and cfg, with its rates as numbers."""

from collections.abc import Iterator, Mapping

from boolsteer._formats.common.portable import portable, portable_rules
from boolsteer._model.expression import to_text
from boolsteer._model.kinetics import Kinetics, Rate, StartGroup, without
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
    """A mutant is constant by its rates only with its start. The text may be read alone, so it gets its rule."""
    kinetics = model.kinetics
    for variable, rule in portable_rules(model, 3, names):
        yield f"node {names[variable]} {{"
        if variable in kinetics.rates and variable not in kinetics.mutants:
            for attribute, rate in zip(("rate_up", "rate_down"), kinetics.rates[variable], strict=True):
                yield f"  {attribute} = {_rate(rate, names)};"
        else:
            yield f"  logic = {to_text(rule, names.__getitem__)};"
        yield "}"


def _rate(rate: Rate, names: Mapping[str, str]) -> str:
    terms = [f"({to_text(portable(Rule(when)), names.__getitem__)}) ? {value!r} : 0" for value, when in rate]
    return terms[0] if len(terms) == 1 else " + ".join(f"({term})" for term in terms) or "0"


def configuration_lines(kinetics: Kinetics, names: Mapping[str, str]) -> Iterator[str]:
    for setting, value in kinetics.settings.items():
        yield f"{setting} = {int(value) if float(value).is_integer() else value!r};"
    for variables, outcomes in kinetics.start:
        choices = ", ".join(f"{p!r} [{', '.join(map(str, values))}]" for values, p in outcomes)
        yield f"[{', '.join(map(names.__getitem__, variables))}].istate = {choices};"
    for variable, schedule in kinetics.schedules.items():
        yield f"{names[variable]}.schedule = {', '.join(f'{time!r}: {p!r}' for time, p in schedule)};"
    yield from (f"{names[variable]}.is_internal = 1;" for variable in kinetics.internal)


def with_level_starts(model: Model) -> Kinetics:
    """Its kinetics, where a species without a start begins at each of its levels alike."""
    given = {variable for group in model.kinetics.start for variable in group.variables}
    groups = without((uniform_start(model, model.span(name)) for name in model.levels), given)
    return model.kinetics._replace(start=(*model.kinetics.start, *groups)).starting_at(model.pinned)


def uniform_start(model: Model, levels: Range) -> StartGroup:
    thresholds, count = model.thresholds(levels.name), levels.high - levels.low + 1
    states = (
        tuple(int(i < level) for i in range(len(thresholds))) for level in range(levels.low, levels.high + 1)
    )
    return StartGroup(thresholds, tuple((state, 1 / count) for state in states))

"""BioModelAnalyzer's models, whose rules are arithmetic on levels."""

from __future__ import annotations

import math
import operator
import re
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.bma.xml import as_json
from boolsteer._formats.common import quantities
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.quantities import Quantity, calculate, constant, transform, unary
from boolsteer._formats.common.species import Declared, SpeciesTable, preferred_names, whole_number
from boolsteer._model.expression import quote
from boolsteer._text.json_text import parse_json
from boolsteer._text.messages import listing
from boolsteer._text.parser import Grammar, parse

_TOKENS = re.compile(r"(?i)var\s*\([^()]*\)|[\w.]+|\S")


def _average(operands: list[Quantity]) -> Quantity:
    return transform(lambda x: Fraction(x, len(operands)), quantities.total(operands or [constant(0)]))


_GRAMMAR = Grammar(
    prefix=quantities.SIGNS,
    infix={**quantities.SUMS_AND_PRODUCTS, "/": quantities.binary(13, Fraction)},
    functions={
        "min": quantities.smallest,
        "max": quantities.largest,
        "avg": _average,
        "ceil": unary(math.ceil),
        "floor": unary(math.floor),
        "abs": unary(abs),
        "const": unary(operator.pos),
    },
)


class _Variable(NamedTuple):
    label: str
    low: int
    high: int
    formula: str
    activators: list[str]
    inhibitors: list[str]


def read(text: str, draft: Draft) -> None:
    content = as_json(text, draft) if text.lstrip().startswith("<") else parse_json(text, draft.name)
    with draft.at(None):
        variables = _variables(content)
    names = preferred_names({f"var{key}": variable.label for key, variable in variables.items()})
    names = {key: names[f"var{key}"] for key in variables}
    declared = {key: Declared(names[key], v.high, None, f"var{key}", v.low) for key, v in variables.items()}
    species = SpeciesTable(draft, declared)
    inputs, inhibited = [], []
    for key, variable in variables.items():
        for sign, sources in ((1, variable.activators), (-1, variable.inhibitors)):
            for source in sources:
                draft.declare(names[source], names[key], sign)
        if not (
            variable.formula or variable.activators or variable.inhibitors or variable.low == variable.high
        ):
            inputs.append(quote(names[key]))
            species.define_input(key)
            continue
        if variable.inhibitors and not (variable.formula or variable.activators):
            inhibited.append(quote(names[key]))
        with draft.at(None, names[key]):
            target = _target(variable, variables, species)
        species.define(key, [target.at_least(i) for i in range(1, max(variable.high, 1) + 1)], None)
    if unclear := [f"{names[key]} ({v.label})" for key, v in variables.items() if names[key] != v.label]:
        draft.note(f"called by their ids, since their names are not unique: {', '.join(unclear)}")
    if inputs:
        draft.doubt(f"taken as free inputs, though BMA holds them at their lowest level: {listing(inputs)}")
    if inhibited:
        draft.doubt(
            f"always at their lowest level, with only inhibitors and no formula: {listing(inhibited)}"
        )


def _field(item: Any, name: str, kind: type = object) -> Any:
    """BMA's versions differ in the case of their keys."""
    if not isinstance(item, dict):
        raise InputError(f"not a BMA model: expected an object with {name!r}")
    value = next((value for key, value in item.items() if key.lower() == name.lower()), None)
    if value is not None and not isinstance(value, kind):
        raise InputError(f"not a BMA model: {name!r} is {value!r:.60}")
    return value


def _variables(content: Any) -> dict[str, _Variable]:
    model = _field(content, "Model", dict) or content
    items = _field(model, "Variables", list)
    if items is None:
        if _field(content, "elements") or _field(content, "nodes"):
            raise InputError("this JSON is a graph, as Cytoscape writes it, which has no Boolean rules")
        raise InputError("this JSON is not a BMA model: it has no Model with Variables")
    # The web tool may keep the names in the layout alone.
    drawn = _field(_field(content, "Layout", dict) or {}, "Variables", list) or []
    labels = {str(_field(item, "Id")): _field(item, "Name", str) for item in drawn}
    variables: dict[str, _Variable] = {}
    for item in items:
        key = str(_field(item, "Id"))
        if key in variables or not key.isdecimal():
            raise InputError(f"the Id of a variable is {key:.60}: it must be a number, and used once")
        label = " ".join((_field(item, "Name", str) or labels.get(key) or "").split())
        low, high = (whole_number(_field(item, f), f"the {f} of {label}") for f in ("RangeFrom", "RangeTo"))
        if low > high:
            raise InputError(f"the range of {label} is empty: {low} to {high}")
        formula = (_field(item, "Formula", str) or _field(item, "Function", str) or "").strip()
        is_default = "".join(formula.lower().split()) == "avg(pos)-avg(neg)"
        variables[key] = _Variable(label, low, high, "" if is_default else formula, [], [])
    for item in _field(model, "Relationships", list) or []:
        source, target = (str(_end(item, end)) for end in ("FromVariable", "ToVariable"))
        kind = (_field(item, "Type", str) or "").lower()
        if source not in variables or target not in variables or kind not in ("activator", "inhibitor"):
            raise InputError(f"a relationship has an unknown end or type: {item!r:.120}")
        sources = variables[target].activators if kind == "activator" else variables[target].inhibitors
        # One that is drawn twice counts twice in an average.
        sources.append(source)
    return variables


def _end(relationship: Any, end: str) -> object:
    value = _field(relationship, end)
    return _field(relationship, f"{end}Id") if value is None else value


def _target(variable: _Variable, variables: dict[str, _Variable], species: SpeciesTable) -> Quantity:
    """The level that a variable tends to: rounded, and kept within its range."""
    _, low, high, formula, activators, inhibitors = variable

    def regulator(key: str) -> Quantity:
        # BMA stretches a regulator's range to that of its target, unless it is a constant.
        source = variables[key]
        if source.low == source.high:
            return species.level(key)
        stretch = Fraction(high - low, source.high - source.low)
        return transform(lambda x: (max(x, source.low) - source.low) * stretch + low, species.level(key))

    def operand(token: str) -> Quantity:
        if re.fullmatch(r"[0-9]{1,20}(\.[0-9]{1,20})?", token):
            return constant(Fraction(token))
        if not token.endswith(")"):
            raise InputError(f"syntax error: expected a number or var(...) at {token[:60]!r}")
        name = token[token.index("(") + 1 : -1].strip()
        named = {key for key in (*activators, *inhibitors) if variables[key].label == name}
        if name not in variables and len(named) != 1:
            raise InputError(f"{token[:60]} is not one variable that regulates it")
        return regulator(name if name in variables else named.pop())

    if formula:
        value = parse(_TOKENS.findall(formula), _GRAMMAR, operand).defined()
    else:
        averages = [_average([regulator(key) for key in keys]) for keys in (activators, inhibitors)]
        value = calculate(lambda a, b: a - b, *averages)
    return transform(partial(_rounded, low, high), value)


def _rounded(low: int, high: int, value: Fraction) -> int:
    return min(max(math.floor(value + Fraction(1, 2)), low), high)

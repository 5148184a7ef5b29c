"""BioModelAnalyzer's models, whose rules are arithmetic on levels."""

import math
import operator
import re
from collections import Counter
from fractions import Fraction
from functools import partial

from boolsteer._errors import InputError
from boolsteer._formats.bma.variables import Variable, variables_of
from boolsteer._formats.bma.xml import as_json
from boolsteer._formats.common import quantities
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.quantities import Quantity, calculate, constant, transform, unary
from boolsteer._formats.common.species import Declared, SpeciesTable, preferred_names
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


def read(text: str, draft: Draft) -> None:
    is_xml = text.lstrip().startswith("<")
    content, by_name = as_json(text, draft) if is_xml else (parse_json(text, draft.name), False)
    with draft.at(None):
        variables = variables_of(content, draft)
    places = {key: place for place, key in enumerate(variables)}
    names = preferred_names({f"var{key}": variable.label for key, variable in variables.items()})
    names = {key: names[f"var{key}"] for key in variables}
    declared = {key: Declared(names[key], v.high, None, f"var{key}", v.low) for key, v in variables.items()}
    species = SpeciesTable(draft, declared)
    inputs, inhibited, guessed = [], [], []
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
            regulators = sorted({*variable.activators, *variable.inhibitors}, key=places.__getitem__)
            tokens, unclear = _by_ids(variable.formula, {k: variables[k] for k in regulators}, by_name)
            target = _target(variable, tokens, variables, species)
        guessed += [f"var({name}) in {quote(names[key])}" for name in unclear]
        species.define(key, [target.at_least(i) for i in range(1, max(variable.high, 1) + 1)], None)
    if unclear := [f"{names[key]} ({v.label})" for key, v in variables.items() if names[key] != v.label]:
        draft.note(f"called by their ids, since their names are not unique: {', '.join(unclear)}")
    if guessed:
        draft.doubt(
            "where regulators share a name, its n-th use is the n-th of them or else the last, as in BMA; "
            f"but uses and regulators differ in number: {listing(guessed)}"
        )
    if inputs:
        draft.doubt(
            f"taken as free inputs unless you set them, though BMA holds them at their lowest level: {listing(inputs)}"
        )
    if inhibited:
        draft.doubt(
            f"always at their lowest level, with only inhibitors and no formula: {listing(inhibited)}"
        )


def _by_ids(formula: str, regulators: dict[str, Variable], by_name: bool) -> tuple[list[str], list[str]]:
    """The tokens, with an id in each `var(...)`; and the shared names that are not used once for each regulator."""
    exactly: dict[str, list[str]] = {}
    loosely: dict[str, list[str]] = {}
    for key, regulator in regulators.items():
        exactly.setdefault(regulator.written, []).append(key)
        loosely.setdefault(regulator.label, []).append(key)
    tokens, uses = _TOKENS.findall(formula), Counter[tuple[str, ...]]()
    for place, token in enumerate(tokens):
        if token[:3].lower() == "var" and token.endswith(")"):
            written = token[token.index("(") + 1 : -1]
            name = " ".join(written.split())
            named = exactly.get(written) or loosely.get(name)
            keys = tuple(named if named and (by_name or name not in regulators) else [name])
            tokens[place] = f"var({keys[min(uses[keys], len(keys) - 1)]})"
            uses[keys] += 1
    return tokens, [regulators[keys[0]].label for keys, count in uses.items() if 1 < len(keys) != count]


def _target(
    variable: Variable, tokens: list[str], variables: dict[str, Variable], species: SpeciesTable
) -> Quantity:
    """The level that a variable tends to: rounded, and kept within its range."""
    low, high = variable.low, variable.high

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
        if token[4:-1] not in variables:
            raise InputError(f"{token[:60]} is not one variable that regulates it")
        return regulator(token[4:-1])

    if tokens:
        value = parse(tokens, _GRAMMAR, operand).defined()
    else:
        averages = [
            _average(list(map(regulator, keys))) for keys in (variable.activators, variable.inhibitors)
        ]
        value = calculate(lambda a, b: a - b, *averages)
    return transform(partial(_rounded, low, high), value)


def _rounded(low: int, high: int, value: Fraction) -> int:
    return min(max(math.floor(value + Fraction(1, 2)), low), high)

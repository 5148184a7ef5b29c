"""Models as text, in the plain subset of each format that every other tool reads."""

import re
from collections.abc import Iterator, Mapping
from html import escape

from boolsteer._errors import InputError
from boolsteer._formats.common.portable import portable_names, portable_rules
from boolsteer._formats.maboss.writer import RESERVED, configuration_lines, network_lines, with_level_starts
from boolsteer._model.expression import Expression, Gate, quote, to_text
from boolsteer._model.model import Model
from boolsteer._text.logic import QUOTED, unquote
from boolsteer._text.messages import listing, warn

_ARROWS = {1: "->", -1: "-|", 0: "-?"}
_SIGNS = {1: "positive", -1: "negative", 0: "dual"}
_TAGS = {"!": "not", "&": "and", "|": "or"}
# AEON drops every line of a bnet file that starts like the header.
_RESERVED = {"bnet": {"targets"}, "booleannet": {"random"}, "maboss": RESERVED, "maboss-cfg": RESERVED}
_WORDS = {"!": "not ", "&": "and", "|": "or", "0": "False", "1": "True"}
_SBML = "http://www.sbml.org/sbml/level3/version1"


def write(model: Model, format: str) -> str:
    writers = {
        "bnet": _bnet,
        "sbml": _sbml,
        "aeon": _aeon,
        "booleannet": _booleannet,
        "maboss": _maboss,
        "maboss-cfg": _maboss_cfg,
    }
    if format not in writers:
        raise InputError(f"cannot write the format {format!r}; choose from {', '.join(writers)}")
    if model.unknown and format != "aeon":
        raise InputError(
            f"only aeon can hold unknown rules, as those of {listing(list(map(quote, model.unknown)))}"
        )
    # BooleanNet refuses names that differ only in case.
    key = str.lower if format == "booleannet" else str
    names = portable_names(model.variables, _RESERVED.get(format, set()), key)
    text = "\n".join(writers[format](model, names)) + "\n"
    if renamed := [f"{quote(old)} as {new}" for old, new in names.items() if old != new]:
        what = "renamed in the ids, though kept as names" if format == "sbml" else f"renamed for {format}"
        warn(f"{what}: {', '.join(renamed)}")
    return text


def _renamings(names: Mapping[str, str]) -> Iterator[str]:
    return (f"# {new} was {quote(old)}" for old, new in names.items() if old != new)


def _bnet(model: Model, names: Mapping[str, str]) -> Iterator[str]:
    yield "targets, factors"
    yield from _renamings(names)
    for variable, rule in portable_rules(model, 3):
        yield f"{names[variable]}, {to_text(rule, names.__getitem__)}"


def _aeon(model: Model, names: Mapping[str, str]) -> Iterator[str]:
    yield from _renamings(names)
    for variable, rule in portable_rules(model, 3):
        if unknown := model.unknown.get(variable):
            yield from (f"{names[arrow.source]} {arrow.symbol} {names[variable]}" for arrow in unknown.arrows)
            text = re.sub(
                rf"(?>{QUOTED}|[\w{{}}]+)(?!\s*\()",
                lambda word: names.get(unquote(word[0]), word[0]),
                unknown.text,
            )
            yield from [f"${names[variable]}: {text}"] * bool(text)
            continue
        for regulator, sign in model.rules[variable].signs.items():
            yield f"{names[regulator]} {_ARROWS[sign]} {names[variable]}"
        text = str(rule).lower() if isinstance(rule, bool) else to_text(rule, names.__getitem__)
        yield f"${names[variable]}: {text}"


def _booleannet(model: Model, names: Mapping[str, str]) -> Iterator[str]:
    yield from _renamings(names)
    certain = {
        variable: value for group in model.kinetics.start for variable, value in group.certain().items()
    }
    for variable, name in names.items():
        yield f"{name} = {bool(certain[variable]) if variable in certain else 'Random'}"
    for variable, rule in portable_rules(model, 5):
        yield f"{names[variable]} *= {to_text(rule, names.__getitem__, words=_WORDS)}"


def _maboss(model: Model, names: Mapping[str, str]) -> Iterator[str]:
    yield from (f"//{line[1:]}" for line in _renamings(names))
    yield from network_lines(model, names)


def _maboss_cfg(model: Model, names: Mapping[str, str]) -> Iterator[str]:
    """A configuration cannot be empty, so it has MaBoSS's own default time."""
    kinetics = with_level_starts(model)
    return configuration_lines(kinetics._replace(settings={"max_time": 1000, **kinetics.settings}), names)


def _sbml(model: Model, names: Mapping[str, str]) -> Iterator[str]:
    """The ids are the portable names, and the `name` attributes keep the real ones."""
    compartment, ids = "cell", set(names.values())
    while compartment in ids:
        compartment += "_"
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<sbml xmlns="{_SBML}/core" xmlns:qual="{_SBML}/qual/version1"'
    yield '      level="3" version="1" qual:required="true">'
    yield "<model>"
    yield f'<listOfCompartments><compartment id="{compartment}" constant="true"/></listOfCompartments>'
    yield "<qual:listOfQualitativeSpecies>"
    for variable, name in names.items():
        yield (
            f'  <qual:qualitativeSpecies qual:id="{name}" qual:name="{escape(variable)}" '
            f'qual:compartment="{compartment}" qual:constant="false" qual:maxLevel="1"/>'
        )
    yield "</qual:listOfQualitativeSpecies>"
    yield "<qual:listOfTransitions>"
    for variable, rule in portable_rules(model, 60):
        yield from _transition(variable, rule, model.rules[variable].signs, names)
    yield "</qual:listOfTransitions>"
    yield "</model>"
    yield "</sbml>"


def _transition(
    variable: str, rule: Expression, signs: Mapping[str, int], names: Mapping[str, str]
) -> Iterator[str]:
    yield "  <qual:transition>"
    if signs:
        yield "    <qual:listOfInputs>"
        for regulator, sign in signs.items():
            yield (
                f'      <qual:input qual:qualitativeSpecies="{names[regulator]}" '
                f'qual:transitionEffect="none" qual:sign="{_SIGNS[sign]}"/>'
            )
        yield "    </qual:listOfInputs>"
    yield "    <qual:listOfOutputs>"
    yield (
        f'      <qual:output qual:qualitativeSpecies="{names[variable]}" '
        'qual:transitionEffect="assignmentLevel"/>'
    )
    yield "    </qual:listOfOutputs>"
    yield "    <qual:listOfFunctionTerms>"
    yield f'      <qual:defaultTerm qual:resultLevel="{int(rule is True)}"/>'
    if not isinstance(rule, bool):
        yield '      <qual:functionTerm qual:resultLevel="1">'
        yield '        <math xmlns="http://www.w3.org/1998/Math/MathML">'
        yield from _mathml(rule, names)
        yield "        </math>"
        yield "      </qual:functionTerm>"
    yield "    </qual:listOfFunctionTerms>"
    yield "  </qual:transition>"


def _mathml(rule: Expression, names: Mapping[str, str]) -> Iterator[str]:
    stack: list[Expression | None] = [rule]
    while stack:
        item, level = stack.pop(), 1
        if isinstance(item, Gate) and item.operator == "!" and isinstance(item.operands[0], str):
            item, level = item.operands[0], 0
        if isinstance(item, str):
            yield f'<apply><eq/><ci>{names[item]}</ci><cn type="integer">{level}</cn></apply>'
        elif isinstance(item, Gate):
            yield f"<apply><{_TAGS[item.operator]}/>"
            stack += [None, *reversed(item.operands)]
        else:
            yield "</apply>"

"""Phenotypes written as Boolean expressions, with comparisons such as `p53>=1` as operands."""

import operator
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import groupby

from boolsteer._errors import InputError
from boolsteer._model.expression import Expression, conjunction, or_, quote, substitute, to_text
from boolsteer._model.levels import Levels, range_values, ranges, spell_values
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._questions.terms import WORD, Term, level, resolve_name, subspace
from boolsteer._text.decoding import tidy
from boolsteer._text.logic import AND, CONSTANTS, LOGIC, SYMBOL, name_pattern, unquote
from boolsteer._text.parser import LIST, parse

_GRAMMAR = replace(LOGIC, infix={**LOGIC.infix, **dict.fromkeys(",;", AND._replace(binding=LIST))})
_RELATIONS: dict[str, Callable[[int, int], bool]] = {
    **dict.fromkeys(("==", "=", "%"), operator.eq),
    **dict.fromkeys(("!=", "≠"), operator.ne),
    **dict.fromkeys((">=", "≥"), operator.ge),
    **dict.fromkeys(("<=", "≤"), operator.le),
    ">": operator.gt,
    "<": operator.lt,
}


def parse_expression(text: str, model: Model) -> Expression:
    names = model.known_names
    comparison = re.compile(rf"({name_pattern(names, WORD)})(?:\s*({'|'.join(_RELATIONS)})\s*({WORD}))?")
    tokens = [match[0] for match in re.finditer(f"{comparison.pattern}|{SYMBOL}", tidy(text).strip(" ,;\n"))]

    def operand(token: str) -> Expression:
        if token.lower() in CONSTANTS and token not in names:
            return CONSTANTS[token.lower()]
        match = comparison.fullmatch(token)
        if match is None:
            raise InputError(f"syntax error: a name is missing at {token!r}")
        return _compare(unquote(match[1]), match[2], match[3], model)

    return parse(tokens, _GRAMMAR, operand)


def _compare(name: str, relation: str | None, value: str | None, model: Model) -> Expression:
    meant = resolve_name(name, model)
    variables, span = model.thresholds(meant), model.span(meant)
    if relation is None:
        if len(variables) > 1:
            raise InputError(f"{quote(name)} is multi-valued: say {quote(name)}>=1 or {quote(name)}=2")
        return variables[0]
    if relation == "=" and ".." in str(value):
        return conjunction(subspace([Term(name, value)], model))
    holds = partial(lambda a, b: _RELATIONS[relation](b, a), level(name, value, 0, span.high))
    runs = [list(run) for inside, run in groupby(range(span.high + 1), holds) if inside]
    return or_(conjunction(range_values(variables, run[0], run[-1])) for run in runs)


def on_levels(phenotype: Rule, model: Model) -> Rule:
    """The same on all states that exist. It reads levels as rules do, so it is constant wherever those say so."""
    reached = {
        v: when for s in model.species.values() for v, when in zip(s.thresholds, s.reached(), strict=True)
    }
    return (
        Rule(substitute(phenotype.expression, reached))
        if reached.keys() & phenotype.regulators
        else phenotype
    )


def spell_target(phenotype: Rule, levels: Levels) -> str:
    """A subspace as its values, anything else as its expression."""
    variables, nodes, _ = phenotype.diagram
    if variables and phenotype.diagram.is_subspace:
        return spell_values(
            dict(sorted((variables[level], int(low == 0)) for level, low, _ in nodes[2:])), levels, ", "
        )
    return spell_expression(phenotype, levels)


def spell_expression(rule: Rule, levels: Levels) -> str:
    text = str(rule)
    conditions = {v: f"({found})" for v in rule.names for found in ranges({v: 1}, levels) if found.name != v}
    return to_text(rule.expression, lambda name: conditions.get(name) or quote(name)) if conditions else text

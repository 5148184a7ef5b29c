"""AEON's format: regulations such as `A -> B`, and rules such as `$B: A`."""

from __future__ import annotations

import re
from dataclasses import replace

from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.rules import Written, define_rules
from boolsteer._model.expression import Expression, Gate, names_in, not_, quote
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import LOGIC, OPERATOR_CHARACTERS, QUOTED, SYMBOL, XOR, unquote
from boolsteer._text.messages import listing
from boolsteer._text.parser import Operator

_NAME = rf"{QUOTED}|[\w{{}}]+"
_RULE = re.compile(rf"\$\s*({_NAME})\s*:(.*)")
_REGULATION = re.compile(rf"({_NAME})\s*-([>|?])\??\s*({_NAME})")
_TOKENS = re.compile(rf'{QUOTED}|<=>|=>|[^\s(),;"<=>{OPERATOR_CHARACTERS}]+|{SYMBOL}')


def _implies(operands: list[Expression]) -> Expression:
    return Gate("|", [not_(operands[0]), operands[1]])


_GRAMMAR = replace(
    LOGIC,
    infix={
        **LOGIC.infix,
        "^": XOR._replace(binding=9, grouping="all"),
        "=>": Operator(4, _implies, "right"),
        "<=>": Operator(3, lambda operands: not_(Gate("^", operands)), "right"),
    },
)


def read(text: str, draft: Draft) -> None:
    rules = []
    regulators: dict[str, set[str]] = {}
    first_lines: dict[str, int] = {}
    for number, line in content_lines(text):
        if rule := _RULE.fullmatch(line):
            rules.append(Written(unquote(rule[1]), rule[2], number))
        elif regulation := _REGULATION.fullmatch(line):
            source, arrow, target = map(unquote, regulation.groups())
            draft.declare(source, target, {">": 1, "|": -1}.get(arrow, 0))
            regulators.setdefault(target, set()).add(draft.mention(source, number))
            first_lines.setdefault(target, number)
        else:
            cause = f"syntax error: {line[:60]!r} is neither a regulation (A -> B) nor a rule ($B: A)"
            raise draft.error(number, cause)
    defined = {rule.variable for rule in rules}
    if unknown := [target for target in regulators if target not in defined]:
        cause = f"regulated but without a rule, so an unknown function: {listing(list(map(quote, unknown)))}"
        raise draft.error(first_lines[unknown[0]], cause)
    expressions = define_rules(draft, rules, _GRAMMAR, tokens=_TOKENS, plain_name=r"[\w{}]+")
    undeclared = [
        f"{quote(name)} in the rule of {quote(variable)} (line {line})"
        for (variable, _, line), expression in zip(rules, expressions, strict=True)
        for name in (names_in(expression) if regulators else ())
        if name not in regulators.get(variable, ())
    ]
    if undeclared:
        draft.doubt(f"taken as regulators, though no regulation declares them: {listing(undeclared, 5)}")

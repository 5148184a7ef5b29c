"""A rule a line, as `A = B AND NOT C` (Cell Collective) or `A: B & !C` (bioLQM)."""

from __future__ import annotations

import re
from collections.abc import Sequence

from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.rules import Written, define_rules
from boolsteer._model.expression import quote
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import LOGIC, OPERATOR_CHARACTERS, QUOTED, unquote

_RULE = re.compile(rf"\s*({QUOTED}|[^=:]+?)\s*(?::?=|:)(?![=:])(.*)")
# Cell Collective's names have any punctuation, but no space or bracket.
_NAME = rf"\w[^\s()=<>*{OPERATOR_CHARACTERS}]*|[^\w\s()=<>*{OPERATOR_CHARACTERS}]\w+"


def read(text: str, draft: Draft, inputs: Sequence[str] = ()) -> None:
    """`inputs` are names that are known to have no rule."""
    rules: list[Written] = []
    for number, line in content_lines(text):
        if rule := _RULE.fullmatch(line):
            rules.append(Written(unquote(rule[1]), rule[2], number))
        elif not rules:
            draft.doubt(f"line {number} was skipped as a title: {line[:60]!r}")
        else:
            raise draft.error(number, f"syntax error: expected 'variable = rule', but found {line[:60]!r}")
    defined = {rule.variable for rule in rules}
    rules += (Written(name, quote(name), None) for name in dict.fromkeys(inputs) if name not in defined)
    define_rules(draft, rules, LOGIC, plain_name=_NAME)

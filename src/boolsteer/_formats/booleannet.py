"""BooleanNet's rules, such as `A *= not B and C`, beside initial values, such as `A = B = True`."""

from __future__ import annotations

import re

from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.rules import Written, define_rules
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import LOGIC, QUOTED, tokenizer, unquote

_RULE = re.compile(rf"(?:(\d+)\s*:)?\s*+({QUOTED}|[^*=:]++)\s*+\*\s*=(.*)")
_INITIAL_VALUE = re.compile(r"(?i)true|false|random|0|1|\([\d\s.,]+\)")
_NAME = r"\w[\w./'′+-]*"


def read(text: str, draft: Draft) -> None:
    rules = []
    ranks = set()
    initial: dict[str, str] = {}
    for number, line in content_lines(text):
        *names, value = (part.strip() for part in line.split("="))
        if "*" in line and (rule := _RULE.fullmatch(line)):
            rules.append(Written(unquote(rule[2].strip()), rule[3], number))
            ranks.add(rule[1])
        elif names and _INITIAL_VALUE.fullmatch(value) and all(re.fullmatch(_NAME, n) for n in names):
            initial |= {draft.mention(name, number): value for name in names}
        elif not (rules or initial or names or "*" in line):
            draft.doubt(f"line {number} was skipped as a title: {line[:60]!r}")
        else:
            cause = f"syntax error: {line[:60]!r} is neither a rule (A *= B) nor an initial value (A = True)"
            raise draft.error(number, cause)
    defined = {rule.variable for rule in rules}
    tokens = tokenizer(defined)
    for variable, rule_text, place in rules:
        if {word for word in tokens.findall(rule_text) if word.lower() == "random"} - defined:
            cause = f"the rule of {variable} uses Random; probabilistic networks are not supported"
            raise draft.error(place, cause)
    define_rules(draft, rules, LOGIC, tokens=tokens, plain_name=_NAME)
    if len(ranks) > 1:
        draft.note("the ranks of the rules are ignored: the update is part of the question")
    if initial:
        draft.note("initial values are ignored")
    draft.note(
        "these inputs have an initial value, but are free unless they are fixed",
        [name for name, value in initial.items() if name not in defined and value.lower() != "random"],
    )

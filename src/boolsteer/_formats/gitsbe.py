"""The models that DrugLogics' Gitsbe writes: `equation: A *= not B`, beside facts about the model."""

import re

from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.rules import LOOSE_NAME, Written, define_rules
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import LOGIC

_FACTS = ("modelname", "mapping", "stablestate", "trapspace", "attractor", "fitness", "globaloutput")
_EQUATION = re.compile(r"(\S+?)\s*(?:\*\s*=|,)(.*)")


def read(text: str, draft: Draft) -> None:
    rules = []
    for number, line in content_lines(text):
        key, _, content = (part.strip() for part in line.partition(":"))
        if key.lower() == "equation" and (rule := _EQUATION.fullmatch(content)):
            rules.append(Written(rule[1], rule[2], number))
        elif key.lower() == "mapping":
            name, _, short = (part.strip() for part in content.partition("="))
            if draft.aliases.setdefault(short, name) != name:
                raise draft.error(number, f"{short[:60]!r} is mapped to two names")
        elif key.lower() not in _FACTS:
            raise draft.error(number, f"syntax error: expected 'equation: A *= B', but found {line[:60]!r}")
    define_rules(draft, rules, LOGIC, plain_name=LOOSE_NAME)
    defined = {rule.variable for rule in rules}
    draft.aliases = {
        short: name for short, name in draft.aliases.items() if name in defined and short not in defined
    }

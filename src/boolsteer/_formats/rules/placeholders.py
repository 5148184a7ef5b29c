"""What stands where a rule would, but is none: `input`, `<>`, `ON`, a blank."""

import re
from collections import Counter

from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.rules import Written
from boolsteer._formats.rules.statements import Statement
from boolsteer._model.expression import quote
from boolsteer._text.logic import tokenizer, unquote
from boolsteer._text.messages import listing

SWITCHES = {"on": "1", "off": "0"}
INPUT_WORDS = frozenset(
    {"input", "inputs", "(input)", "[input]", "input node", '"input node"', "external", "external input"}
    | {'"external input"', "free", "self", "itself", "random", "none", "na", "n/a", "nan", "null"}
    | {"<>", "-", "–", "—", ""}
)
_UNKNOWN = frozenset({"?", "unknown", "tbd"})
_DOUBTFUL = frozenset({"yes", "no", "active", "inactive", "constant", "const", "fixed", "present", "absent"})
_ALL = frozenset({*SWITCHES, *INPUT_WORDS, *_UNKNOWN, *_DOUBTFUL})


def is_input(statement: Statement) -> bool:
    return statement.text == statement.variable or statement.text.lower() in INPUT_WORDS


def without_placeholders(rules: list[Written], draft: Draft, *, is_bnet: bool) -> list[Written]:
    """Such a word is a name if it has a rule or is part of one. In a bnet, it is also one if it is used once."""
    alone = Counter(rule.text for rule in rules if len(rule.text) < 20 and rule.text.lower() in _ALL)
    if not alone:
        return rules
    defined = {rule.variable for rule in rules}
    tokens = tokenizer(defined)
    used = {unquote(word) for rule in rules if rule.text not in alone for word in tokens.findall(rule.text)}
    meanings: dict[str, list[str]] = {}

    def replace(rule: Written) -> Written:
        variable, text, line = rule
        word = text.lower()
        if text not in alone or text in defined or text in used:
            return rule
        if not text and variable not in used:
            raise draft.error(line, f"{variable[:60]!r} has no rule; an input has its own name as its rule")
        if word in _UNKNOWN:
            raise draft.error(
                line, f"the rule of {quote(variable)} is unknown; write it, or make it an input"
            )
        if word in SWITCHES:
            meaning, rule = f"the constant {SWITCHES[word]}", rule._replace(text=SWITCHES[word])
        elif word in _DOUBTFUL or (is_bnet and alone[text] == 1 and re.fullmatch(r"\w+", text)):
            meaning = "the name of an input that they copy"
        else:
            meaning, rule = "the mark of an input", rule._replace(text=quote(variable))
        meanings.setdefault(f"{text!r} was read as {meaning}" if text else "", []).append(quote(variable))
        return rule

    rules = list(map(replace, rules))
    for meaning, names in meanings.items():
        say = draft.note if meaning.startswith("'<>'") else draft.doubt
        say(f"{meaning or 'a blank was read as the mark of an input'}, in the rules of: {listing(names)}")
    return rules

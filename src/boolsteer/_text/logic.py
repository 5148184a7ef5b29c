"""Boolean operators and names as people type them, in rules and in questions."""

import re
from collections.abc import Collection
from functools import lru_cache, partial
from itertools import groupby, takewhile

from boolsteer._model.expression import Gate, not_
from boolsteer._text.parser import Grammar, Operator

NOT = Operator(20, lambda operands: not_(operands[0]), "prefix")
AND = Operator(8, partial(Gate, "&"))
OR = Operator(6, partial(Gate, "|"))
XOR = Operator(7, partial(Gate, "^"), "alone")

LOGIC = Grammar(
    prefix=dict.fromkeys(("!", "~", "¬", "not"), NOT),
    infix={
        **dict.fromkeys(("&", "&&", "∧", "and"), AND),
        **dict.fromkeys(("|", "||", "∨", "or"), OR),
        **dict.fromkeys(("^", "⊕", "xor"), XOR),
    },
)
CONSTANTS = {"0": False, "1": True, "false": False, "true": True}

QUOTED = r"""(?:"(?:[^"\n]|"")*+"|'[^'\n]*'|“[^“”\n]*”|‘[^‘’\n]*’)"""
OPERATOR_CHARACTERS = "&|!~^¬∧∨⊕"
_DELIMITERS = rf'\s(),;"{OPERATOR_CHARACTERS}'
WORD = rf"[^{_DELIMITERS}]+"
SYMBOL = r"&&|\|\||\S"


def is_quoted(token: str) -> bool:
    return len(token) > 1 and token[0] + token[-1] in ('""', "''", "“”", "‘’")


def unquote(token: str) -> str:
    if not is_quoted(token):
        return token
    return token[1:-1].replace('""', '"') if token[0] == '"' else token[1:-1]


def name_pattern(names: Collection[str], word: str = WORD) -> str:
    """Matches a quoted name, a word, or one of `names` as it stands, though it holds spaces or brackets.

    A name that is made of other names and operators, such as `A or B`, has to be quoted.
    """
    return _name_pattern(frozenset(names), word)


@lru_cache(maxsize=16)
def _name_pattern(names: frozenset[str], word: str) -> str:
    words = re.compile(word)

    def stands_alone(name: str) -> bool:
        return any(
            part not in names and part.lower() not in (*LOGIC.prefix, *LOGIC.infix, *CONSTANTS)
            for part in words.findall(name)
        )

    phrases = [name for name in names if not words.fullmatch(name) and stands_alone(name)]
    if not phrases:
        return f"{QUOTED}|{word}"
    return f"{QUOTED}|(?:{_longest_of(sorted(set(phrases)))})(?!{word})|{word}"


def _longest_of(phrases: list[str], depth: int = 0) -> str:
    """A tree of alternatives, since a flat list would be tried one by one at each word. `phrases` are sorted."""
    if len(phrases) < 8 or depth > 20:
        return "|".join(map(re.escape, reversed(phrases)))
    branches = []
    for _, alike in groupby(reversed(phrases), lambda phrase: phrase[:1]):
        group = list(alike)
        shared = takewhile(lambda pair: pair[0] == pair[1], zip(group[0], group[-1], strict=False))
        start = "".join(letter for letter, _ in shared)
        ends = [phrase[len(start) :] for phrase in reversed(group)]
        branches.append(f"{re.escape(start)}(?:{_longest_of(ends, depth + 1)})")
    return "|".join(branches)


def tokenizer(names: Collection[str] = (), word: str = WORD) -> re.Pattern[str]:
    return re.compile(f"{name_pattern(names, word)}|{SYMBOL}")

"""Rules written as text, one for each variable: what bnet, BooleanNet, aeon and dictionaries share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._model.expression import Expression, names_in
from boolsteer._model.rule import Rule
from boolsteer._text.logic import CONSTANTS, is_quoted, tokenizer, unquote
from boolsteer._text.parser import Grammar, parse

# A plus sign between two words may mean "or", so it passes only as a charge, as in Ca2+.
PLAIN_NAME = r"\w[\w./'′-]*(?:\++(?:_\w*)?)?"
_MOST_REMEMBERED_WORDS = 30
"""No rule this short is past a limit."""


class Written(NamedTuple):
    variable: str
    text: str
    line: int | None


def define_rules(
    draft: Draft,
    rules: Sequence[Written],
    grammar: Grammar,
    *,
    tokens: re.Pattern[str] | None = None,
    plain_name: str = PLAIN_NAME,
) -> list[Expression]:
    """A name that has a rule may be spelled in any way; others must match `plain_name` or be quoted."""
    defined = {rule.variable for rule in rules}
    tokens = tokens or tokenizer(defined)
    expressions = []
    for variable, text, line in rules:
        if variable.lower() in CONSTANTS or not variable.strip():
            raise draft.error(line, f"{variable!r} cannot be the name of a variable")
        words = tuple(tokens.findall(text))
        try:
            read = _parsed if len(words) > _MOST_REMEMBERED_WORDS else _remembered
            expression, mentioned, rule = read(
                words, frozenset(defined.intersection(words)), grammar, plain_name
            )
        except InputError:
            with draft.at(line, variable):
                raise
        for name in mentioned:
            draft.mention(name, line)
        draft.define(variable, rule or expression, line)
        expressions.append(expression)
    return expressions


def _parsed(
    words: tuple[str, ...], defined: frozenset[str], grammar: Grammar, plain_name: str
) -> tuple[Expression, list[str], Rule | None]:
    """The expression, the names in it that have no rule, and for a short one its `Rule`."""
    mentioned: list[str] = []
    numbers: set[str] = set()
    is_plain = re.compile(plain_name).fullmatch

    def operand(token: str) -> Expression:
        if token in defined:
            return token
        if token.lower() in CONSTANTS:
            return CONSTANTS[token.lower()]
        if re.fullmatch(r"\d+(\.\d*)?", token):
            numbers.add(token)
            return token
        if is_quoted(token) and unquote(token).strip():
            token = unquote(token)
        elif not is_plain(token):
            raise InputError(
                f"syntax error: {token[:60]!r} is neither a name nor an operator (!, &, |); "
                'if it is a name, put it in double quotes, and in brackets too if it is the whole rule: ("name")'
            )
        mentioned.append(token)
        return token

    if not words:
        raise InputError("it is empty; an input has its own name as its rule")
    _refuse_delays(word for word in words if "[" in word and word not in defined and not is_quoted(word))
    expression = parse(list(words), grammar, operand)
    # A counting function has taken its threshold out by now.
    if numbers and (stray := numbers.intersection(names_in(expression))):
        raise InputError(f"the number {min(stray)} is neither a name nor a Boolean constant")
    return expression, mentioned, Rule(expression) if len(words) <= _MOST_REMEMBERED_WORDS else None


_remembered = lru_cache(maxsize=4096)(_parsed)
"""The models of an ensemble share most of their rules."""


def _refuse_delays(words: Iterable[str]) -> None:
    for word in words:
        if re.search(r"\[(?:-|\w+=)", word):
            raise InputError(
                f"{word[:60]!r} is a temporal term; time delays are not part of a Boolean network"
            )

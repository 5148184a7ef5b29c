"""Rules written as text, one for each variable: what the text formats and dictionaries share."""

import re
from collections.abc import Collection, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common import notation
from boolsteer._formats.common.draft import Draft
from boolsteer._model.expression import Expression, Gate, names_in, quote
from boolsteer._model.rule import Rule
from boolsteer._text.logic import CONSTANTS, OPERATOR_CHARACTERS, WORD, is_quoted, tokenizer, unquote
from boolsteer._text.messages import listing
from boolsteer._text.parser import Grammar, parse

# A plus sign between two words may mean "or", so it passes only as a charge, as in Ca2+.
PLAIN_NAME = r"\w[\w./'′-]*(?:\++(?:_\w*)?)?"
LOOSE_NAME = rf"[^\w\s()=<>*{OPERATOR_CHARACTERS}]?\w[^\s()=<>*{OPERATOR_CHARACTERS}]*"
"""Cell Collective's names have any punctuation, but no space or round bracket."""
_LONG_TEXT = 1_000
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
    texts = "\n".join([rule.text for rule in rules])
    has_empty_groups = "()" in texts.replace(" ", "")
    has_brackets = tokens is None and any(bracket in texts for bracket in "[]{}")
    tokens = tokens or tokenizer(defined, notation.INDEXED_WORD if has_brackets else WORD)
    has_plain_names = all(map(str.isidentifier, defined))
    expressions = []
    bare: dict[str, Written] = {}
    for written in rules:
        variable, text, line = written
        if variable.lower() in CONSTANTS or not variable.strip():
            raise draft.error(line, f"{variable!r} cannot be the name of a variable")
        is_export = has_plain_names and len(text) > _LONG_TEXT
        words = notation.exported_words(text, tokens) if is_export else tokens.findall(text)
        if text.endswith(".") and words[-1] not in defined:
            words = tokens.findall(text[:-1])
        try:
            if has_brackets:
                words = notation.with_round_brackets(words)
            if has_empty_groups and (kept := notation.without_empty_groups(words)) != words:
                draft.doubt(f"the rule of {quote(variable)} has empty brackets, which were left out")
                words = kept
            if is_export or len(words) > _MOST_REMEMBERED_WORDS:
                rule, (expression, mentioned) = None, _parsed(words, defined, grammar, plain_name)
            else:
                known = frozenset(defined.intersection(words))
                rule, expression, mentioned = _remembered(tuple(words), known, grammar, plain_name)
        except InputError:
            with draft.at(line, variable):
                notation.refuse_delay(text)
                raise
        for token in mentioned:
            if not is_quoted(token) and token not in draft.mentioned:
                bare[token] = written
            draft.mention(unquote(token), line)
        draft.define(variable, rule or expression, line)
        expressions.append(expression)
    if bare:
        _check_inputs(bare, defined, draft)
        _doubt_decorated(bare, [rule.variable for rule in rules], expressions, draft)
    return expressions


def _check_inputs(bare: dict[str, Written], defined: set[str], draft: Draft) -> None:
    """`bare` has each name that has no rule, no quotes and no other declaration, with its first use."""
    known = {*defined, *draft.mentioned}
    indexed = {name.partition("[")[0] for name in defined if "[" in name}
    for name, (variable, _, line) in bare.items():
        try:
            if doubt := notation.check_input(name, known, indexed):
                draft.doubt(doubt)
        except InputError:
            with draft.at(line, variable):
                raise


def _doubt_decorated(
    inputs: Collection[str], variables: list[str], expressions: list[Expression], draft: Draft
) -> None:
    """With a footnote or a remark on its name, as in `A†` or `A (kinase)`, a rule leaves `A` an input."""
    stems = {
        variable: stem
        for variable in variables
        if not variable.isidentifier() and (stem := notation.undecorated(variable)) in inputs
    }
    used = {name for expression in expressions for name in names_in(expression)} if stems else ()
    if cut := [f"{quote(name)} and {quote(stem)}" for name, stem in stems.items() if name not in used]:
        draft.doubt(f"read as two variables, an output and an input: {listing(cut, 5, '; ')}")


def _parsed(
    words: Sequence[str], defined: Collection[str], grammar: Grammar, plain_name: str
) -> tuple[Expression, list[str]]:
    """The expression, and the names in it that have no rule as they are written."""
    mentioned: list[str] = []
    numbers: set[str] = set()
    is_plain = re.compile(plain_name).fullmatch

    def operand(token: str) -> Expression:
        if token in defined:
            return token
        if " & " in token and not is_quoted(token):
            return Gate("&", list(map(factor, token.split(" & "))))
        if token.lower() in CONSTANTS:
            return CONSTANTS[token.lower()]
        if re.fullmatch(r"\d+(\.\d*)?", token):
            numbers.add(token)
            return token
        if not (unquote(token).strip() if is_quoted(token) else is_plain(token)):
            raise InputError(
                f"syntax error: {token[:60]!r} is neither a name nor an operator (!, &, |); "
                'if it is a name, put it in double quotes, and in brackets too if it is the whole rule: ("name")'
            )
        mentioned.append(token)
        return unquote(token)

    @cache
    def factor(text: str) -> Expression:
        return parse(re.findall(r"!|\w+", text), grammar, operand)

    if not words:
        raise InputError("it is empty; an input has its own name as its rule")
    expression = parse(words, grammar, operand)
    # A counting function has taken its threshold out by now.
    if numbers and (stray := numbers.intersection(names_in(expression))):
        raise InputError(f"the number {min(stray)} is neither a name nor a Boolean constant")
    return expression, mentioned


@lru_cache(maxsize=4096)
def _remembered(
    words: tuple[str, ...], defined: frozenset[str], grammar: Grammar, plain_name: str
) -> tuple[Rule, Expression, list[str]]:
    """The models of an ensemble share most of their rules."""
    expression, mentioned = _parsed(words, defined, grammar, plain_name)
    return Rule(expression), expression, mentioned

"""AEON's format: regulations such as `A -> B`, and rules such as `$B: A`, or `$B: f(A)` with an unknown part."""

import re
from dataclasses import replace
from functools import partial
from itertools import pairwise, product

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.rules import Written, define_rules
from boolsteer._model.expression import Expression, Gate, and_, names_in, not_, or_, quote
from boolsteer._model.unknown import MOST_REGULATORS, Arrow, UnknownRule
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import CONSTANTS, LOGIC, OPERATOR_CHARACTERS, QUOTED, SYMBOL, XOR, unquote
from boolsteer._text.messages import listing
from boolsteer._text.parser import Operator, parse

_NAME = rf"{QUOTED}|[\w{{}}]+"
_PLAIN_NAME = r"[\w{}]+"
_CALL = re.compile(r"[\w}]\s*\(")
_RULE = re.compile(rf"\$\s*({_NAME})\s*:(.*)")
_REGULATION = re.compile(rf"({_NAME})\s*-([>|?])(\??)\s*({_NAME})")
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
    arrows: dict[str, dict[str, Arrow]] = {}
    first_lines: dict[str, int] = {}
    clashes: dict[str, tuple[int, str]] = {}
    for number, line in content_lines(text):
        if rule := _RULE.fullmatch(line):
            rules.append(Written(unquote(rule[1]), rule[2], number))
        elif regulation := _REGULATION.fullmatch(line):
            source, head, optional, target = map(unquote, regulation.groups())
            arrow = Arrow(draft.mention(source, number), {">": 1, "|": -1}.get(head, 0), not optional)
            draft.declare(source, target, arrow.sign)
            if arrows.setdefault(target, {}).setdefault(source, arrow) != arrow:
                clashes[target] = (
                    number,
                    f"there are two different arrows from {quote(source)} to {quote(target)}",
                )
            first_lines.setdefault(target, number)
        else:
            cause = f"syntax error: {line[:60]!r} is neither a regulation (A -> B) nor a rule ($B: A)"
            raise draft.error(number, cause)
    defined = {rule.variable for rule in rules}
    known = [rule for rule in rules if not _tables_in(rule.text)]
    expressions = define_rules(draft, known, _GRAMMAR, tokens=_TOKENS, plain_name=_PLAIN_NAME)
    read_names = dict(zip(known, map(names_in, expressions), strict=True))
    arities: dict[str, int] = {}
    for written in (rule for rule in rules if rule not in read_names):
        variable, own = written.variable, arrows.get(written.variable, {})
        with draft.at(written.line, variable):
            template, read_names[written] = _template(written.text, arities)
        undrawn = (
            Arrow(draft.mention(name, written.line), 0, False)
            for name in read_names[written]
            if name not in own
        )
        draft.define_unknown(
            variable, UnknownRule((*own.values(), *undrawn), template, written.text.strip()), written.line
        )
    for target in (target for target in arrows if target not in defined):
        draft.define_unknown(target, UnknownRule(tuple(arrows[target].values())), first_lines[target])
    for target in clashes.keys() - {rule.variable for rule in known}:
        raise draft.error(*clashes[target])
    if without := [quote(target) for target in arrows if target not in defined]:
        draft.note(f"regulated but without a rule, so any rule that meets the arrows: {', '.join(without)}")
    undeclared = [
        f"{quote(name)} in the rule of {quote(variable)} (line {line})"
        for (variable, _, line), names in read_names.items()
        for name in (names if arrows else ())
        if name not in arrows.get(variable, ())
    ]
    if undeclared:
        draft.doubt(f"taken as regulators, though no regulation declares them: {listing(undeclared, 5)}")


def _tables_in(text: str) -> set[str]:
    """The names that are called with arguments."""
    words = _TOKENS.findall(text) if _CALL.search(text) else []
    return {
        word
        for word, following in pairwise(words)
        if following == "("
        and re.fullmatch(_PLAIN_NAME, word)
        and word.lower() not in (*LOGIC.prefix, *LOGIC.infix)
    }


def _template(text: str, arities: dict[str, int]) -> tuple[Expression, list[str]]:
    """The rule, with a name for each row of each table; and the variables that it reads."""
    names: list[str] = []

    def operand(token: str) -> Expression:
        if token.lower() in CONSTANTS:
            return CONSTANTS[token.lower()]
        if not re.fullmatch(_NAME, token):
            raise InputError(f"syntax error: {token[:60]!r} is neither a name nor an operator (!, &, |)")
        names.append(unquote(token))
        return names[-1]

    def call(table: str, arguments: list[Expression]) -> Expression:
        if arities.setdefault(table, len(arguments)) != len(arguments):
            raise InputError(f"{table} has {len(arguments)} arguments here, and {arities[table]} elsewhere")
        if len(arguments) > MOST_REGULATORS:
            raise InputError(
                f"{table} has {len(arguments)} arguments, but it may have {MOST_REGULATORS} at most"
            )
        return or_(
            and_(
                [
                    f"{table}({row})",
                    *(one if bit == "1" else not_(one) for bit, one in zip(row, arguments, strict=True)),
                ]
            )
            for row in map("".join, product("01", repeat=len(arguments)))
        )

    # The parser ignores the case of a function's name, so each gets a number.
    numbers = {table: f"#{number}" for number, table in enumerate(_tables_in(text))}
    words = _TOKENS.findall(text)
    words = [
        numbers.get(word, word) if following == "(" else word for word, following in pairwise([*words, ""])
    ]
    functions = {number: partial(call, table) for table, number in numbers.items()}
    return parse(words, replace(_GRAMMAR, functions=functions), operand), list(dict.fromkeys(names))

"""MaBoSS's expressions, which mix logic and arithmetic."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from boolsteer._errors import InputError
from boolsteer._formats.common import quantities
from boolsteer._formats.common.quantities import Quantity, binary, calculate, constant, truth, unary
from boolsteer._model.expression import Expression, and_, or_, xor
from boolsteer._text.logic import AND, LOGIC, NOT, OR, XOR
from boolsteer._text.parser import Grammar, Operator, parse

_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_TOKENS = re.compile(rf"{_NUMBER}(?!\w)|[$@]?\w+|&&|\|\||[=!<>]=|\S")


def _logical(binding: int, join: Callable[[Iterable[Expression]], Expression]) -> Operator:
    def build(operands: list[Quantity]) -> Quantity:
        return truth(join(x.where(bool) for x in operands), or_(x.undefined for x in operands))

    return Operator(binding, build)


def _with_base(
    plain: Callable[[float], float], based: Callable[[float, float], float], arguments: list[Quantity]
) -> Quantity:
    return calculate(based, *arguments) if len(arguments) == 2 else unary(plain)(arguments)


_LOGICAL = {AND: _logical(8, and_), OR: _logical(6, or_), XOR: _logical(5, xor)}
_GRAMMAR = Grammar(
    prefix={**quantities.SIGNS, **dict.fromkeys(LOGIC.prefix, NOT._replace(build=unary(operator.not_)))},
    infix={
        "?": Operator(2, lambda operands: quantities.choose(*operands), "right"),
        **{spelling: _LOGICAL[meaning] for spelling, meaning in LOGIC.infix.items()},
        "==": binary(10, operator.eq),
        "!=": binary(10, operator.ne),
        "<": binary(11, operator.lt),
        "<=": binary(11, operator.le),
        ">": binary(11, operator.gt),
        ">=": binary(11, operator.ge),
        **quantities.SUMS_AND_PRODUCTS,
        "/": binary(13, operator.truediv),
    },
    functions={
        "log": partial(_with_base, math.log, math.log),
        "exp": partial(_with_base, math.exp, lambda power, base: math.pow(base, power)),
    },
)


def tokens_of(text: str) -> list[str]:
    return _TOKENS.findall(text)


def evaluate(tokens: Sequence[str], look_up: Callable[[str], Quantity]) -> Quantity:
    """`look_up` gives the value of a node, a `$parameter` or an `@attribute`."""

    def operand(token: str) -> Quantity:
        if re.fullmatch(_NUMBER, token):
            return constant(float(token))
        if token.lower() in ("true", "false"):
            return truth(token.lower() == "true")
        if not re.fullmatch(r"[$@]?\w+", token):
            raise InputError(f"syntax error: a name is missing at {token!r}")
        return look_up(token)

    return parse(tokens, _GRAMMAR, operand)

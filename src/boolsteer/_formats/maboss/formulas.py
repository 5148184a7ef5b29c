"""MaBoSS's expressions, which mix logic and arithmetic."""

import math
import operator
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from boolsteer._errors import InputError
from boolsteer._formats.common import quantities
from boolsteer._formats.common.quantities import Quantity, binary, calculate, constant, truth, unary
from boolsteer._formats.maboss import sums
from boolsteer._formats.maboss.sums import Value, whole
from boolsteer._model.expression import Expression, and_, or_, xor
from boolsteer._text.logic import AND, LOGIC, NOT, OR, XOR
from boolsteer._text.parser import Grammar, Operator, parse

# MaBoSS writes hexadecimal numbers where it must not round.
_HEXADECIMAL = r"0[xX][0-9a-fA-F]+(?:\.[0-9a-fA-F]*)?(?:[pP][+-]?[0-9]+)?"
_NUMBER = re.compile(rf"{_HEXADECIMAL}|(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_NAME = re.compile(r"[$@]?\w+")
_TOKENS = re.compile(rf"(?:{_NUMBER.pattern})(?!\w)|{_NAME.pattern}|&&|\|\||[=!<>]=|\S")


def _logical(binding: int, join: Callable[[Iterable[Expression]], Expression]) -> Operator:
    def build(operands: list[Quantity]) -> Quantity:
        return truth(join(x.where(bool) for x in operands), or_(x.undefined for x in operands))

    return Operator(binding, build)


def _negation(operands: list[Quantity]) -> Quantity:
    return truth(operands[0].where(operator.not_), operands[0].undefined)


def _with_base(
    plain: Callable[[float], float], based: Callable[[float, float], float], arguments: list[Quantity]
) -> Quantity:
    return calculate(based, *arguments) if len(arguments) == 2 else unary(plain)(arguments)


def _on_wholes(build: Callable[[list[Quantity]], Quantity]) -> Callable[[list[Value]], Value]:
    return lambda operands: build(list(map(whole, operands)))


def _plain(operators: dict[str, Operator]) -> dict[str, Operator]:
    return {spelling: one._replace(build=_on_wholes(one.build)) for spelling, one in operators.items()}


_LOGICAL = {AND: _logical(8, and_), OR: _logical(6, or_), XOR: _logical(5, xor)}
_PREFIX = {**quantities.SIGNS, **dict.fromkeys(LOGIC.prefix, NOT._replace(build=_negation))}
_INFIX = {
    **{spelling: _LOGICAL[meaning] for spelling, meaning in LOGIC.infix.items()},
    "==": binary(10, operator.eq),
    "!=": binary(10, operator.ne),
    "<": binary(11, operator.lt),
    "<=": binary(11, operator.le),
    ">": binary(11, operator.gt),
    ">=": binary(11, operator.ge),
    "-": binary(12, operator.sub),
}
_GRAMMAR = Grammar(
    prefix=_plain(_PREFIX),
    infix={
        **_plain(_INFIX),
        "?": Operator(2, sums.choose, "right"),
        "+": Operator(12, sums.add, "left"),
        "*": Operator(13, partial(sums.scale, operator.mul), "left"),
        "/": Operator(13, partial(sums.scale, operator.truediv), "left"),
    },
    functions={
        "log": _on_wholes(partial(_with_base, math.log, math.log)),
        "exp": _on_wholes(partial(_with_base, math.exp, lambda power, base: math.pow(base, power))),
    },
)


def tokens_of(text: str) -> list[str]:
    return _TOKENS.findall(text)


def evaluate(tokens: Sequence[str], look_up: Callable[[str], Value]) -> Value:
    """`look_up` gives the value of a node, a `$parameter` or an `@attribute`."""

    def operand(token: str) -> Value:
        if _NUMBER.fullmatch(token):
            return constant(_number(token))
        if token.lower() in ("true", "false"):
            return truth(token.lower() == "true")
        if not _NAME.fullmatch(token):
            raise InputError(f"syntax error: a name is missing at {token!r}")
        return look_up(token)

    return parse(tokens, _GRAMMAR, operand)


def _number(token: str) -> float:
    try:
        return float.fromhex(token) if "x" in token.lower() else float(token)
    except OverflowError:
        return math.inf

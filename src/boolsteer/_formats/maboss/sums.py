"""Rates that are weighted sums. n terms give up to 2^n values, so they are added up only where that is needed."""

import operator
from collections.abc import Callable
from typing import NamedTuple

from boolsteer._formats.common import quantities
from boolsteer._formats.common.quantities import Number, Quantity, calculate, constant


class Sum(NamedTuple):
    """No term is ever negative, so the sum is positive where any term is."""

    terms: list[Quantity]


type Value = Quantity | Sum

_FEW_VALUES = 16
_ZERO = constant(0)


def terms(value: Value) -> list[Quantity]:
    return value.terms if isinstance(value, Sum) else [value]


def whole(value: Value) -> Quantity:
    return quantities.total(value.terms) if isinstance(value, Sum) else value


def _can_be_negative(*values: Value) -> bool:
    return any(isinstance(value, Quantity) and value.values[0] < 0 for value in values)


def add(operands: list[Value]) -> Value:
    left, right = operands
    few = all(isinstance(x, Quantity) and len(x.values) < _FEW_VALUES for x in operands)
    if few or _can_be_negative(left, right):
        return calculate(operator.add, whole(left), whole(right))
    quantities.check_cases(len(terms(left)) + len(terms(right)))
    return Sum(terms(left) + terms(right))


def scale(function: Callable[[Number, Number], Number], operands: list[Value]) -> Value:
    """A product or a quotient."""
    left, right = operands
    if function is operator.mul and isinstance(right, Sum):
        left, right = right, left
    factor = whole(right)
    if isinstance(left, Sum) and not _can_be_negative(factor):
        return Sum([calculate(function, term, factor) for term in left.terms])
    return calculate(function, whole(left), factor)


def choose(operands: list[Value]) -> Value:
    test, (yes, no) = whole(operands[0]), operands[1:]
    if Sum not in (type(yes), type(no)) or _can_be_negative(yes, no):
        return quantities.choose(test, whole(yes), whole(no))
    quantities.check_cases(len(terms(yes)) + len(terms(no)))
    return Sum(
        [quantities.choose(test, term, _ZERO) for term in terms(yes)]
        + [quantities.choose(test, _ZERO, term) for term in terms(no)]
    )

"""Numbers that depend on the state, such as levels and rates, kept as Boolean conditions.

No table of states is built: an operation costs what the number of distinct values costs.
"""

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import groupby
from typing import Any, NamedTuple

from boolsteer._errors import InputError
from boolsteer._model.clock import look_at_clock
from boolsteer._model.expression import Expression, and_, not_, or_
from boolsteer._model.rule import Rule
from boolsteer._text.limits import MAX_COMBINATIONS
from boolsteer._text.parser import Operator

type Number = Any
"""An integer, a float or a fraction, as the format has it."""


class Quantity(NamedTuple):
    """`values` ascend, and `reached[i]` holds where the quantity is at least `values[i]`.

    `undefined` holds where it has no value, as after a division by zero.
    """

    values: Sequence[Number]
    reached: Sequence[Expression]
    undefined: Expression = False

    def where(self, test: Callable[[Number], object]) -> Expression:
        """The condition for the value to pass a test."""
        return self._among([bool(test(value)) for value in self.values])

    def at_least(self, bound: Number) -> Expression:
        return self.where(lambda value: value >= bound)

    def cases(self) -> list[tuple[Number, Expression]]:
        """Each value, and where the quantity has it."""
        return [(value, self._between(i, i)) for i, value in enumerate(self.values)]

    def defined(self) -> Quantity:
        if self.undefined is not False and Rule(self.undefined).constant != 0:
            raise InputError("in some state it has no value, as after a division by zero")
        return self

    def _among(self, chosen: list[bool]) -> Expression:
        runs = [list(run) for inside, run in groupby(range(len(chosen)), chosen.__getitem__) if inside]
        return or_(self._between(run[0], run[-1]) for run in runs)

    def _between(self, first: int, last: int) -> Expression:
        return and_([self.reached[first], *map(not_, self.reached[last + 1 : last + 2])])


def constant(value: Number) -> Quantity:
    return Quantity((value,), (True,))


def truth(condition: Expression, undefined: Expression = False) -> Quantity:
    """1 where the condition holds, else 0."""
    if isinstance(condition, bool):
        return Quantity((int(condition),), (True,), undefined)
    return Quantity((0, 1), (True, condition), undefined)


def _assemble(
    values: set[Number], reaches: Callable[[Number], Expression], undefined: Expression
) -> Quantity:
    lowest, *others = sorted(values)
    return Quantity((lowest, *others), (True, *map(reaches, others)), undefined)


def transform(function: Callable[[Number], Number], quantity: Quantity) -> Quantity:
    return calculate(lambda _, value: function(value), constant(0), quantity)


def calculate(function: Callable[[Number, Number], Number], left: Quantity, right: Quantity) -> Quantity:
    """Any function of two quantities, by cases on the one with fewer values."""
    look_at_clock()
    swapped = len(left.values) > len(right.values)
    outer, inner = (right, left) if swapped else (left, right)
    check_cases(len(outer.values) * len(inner.values))
    table = [
        [_attempt(function, y, x) if swapped else _attempt(function, x, y) for y in inner.values]
        for x in outer.values
    ]
    values = {value for row in table for value in row if value is not None} or {0}
    check_cases(len(values) * len(outer.values) * len(inner.values))
    cases = [outer._between(i, i) for i in range(len(table))]

    def where(test: Callable[[Number], bool]) -> Expression:
        rows = zip(cases, table, strict=True)
        return or_(and_([case, inner._among(list(map(test, row)))]) for case, row in rows)

    fails = any(None in row for row in table) and where(lambda value: value is None)
    undefined = or_([left.undefined, right.undefined, fails])
    return _assemble(values, lambda bound: where(lambda v: v is not None and v >= bound), undefined)


def compare(relation: Callable[[Number, Number], bool], left: Quantity, right: Quantity) -> Expression:
    if len(right.values) == 1:
        return left.where(lambda value: relation(value, right.values[0]))
    return calculate(relation, left, right).where(bool)


def _attempt(function: Callable[[Number, Number], Number], x: Number, y: Number) -> Number | None:
    try:
        value = function(x, y)
    except ArithmeticError, ValueError:
        return None
    return value if value == value else None  # NaN differs from itself.


def check_cases(count: int) -> None:
    if count > MAX_COMBINATIONS:
        raise InputError(f"the arithmetic is too complex: the limit is {MAX_COMBINATIONS:,} steps")


def total(operands: Sequence[Quantity]) -> Quantity:
    return reduce(lambda a, b: calculate(operator.add, a, b), operands)


def smallest(operands: Sequence[Quantity]) -> Quantity:
    return _extreme(operands, min, and_)


def largest(operands: Sequence[Quantity]) -> Quantity:
    return _extreme(operands, max, or_)


def _extreme(
    operands: Sequence[Quantity], pick: Callable[..., Number], join: Callable[[list[Expression]], Expression]
) -> Quantity:
    low, high = (pick(operand.values[end] for operand in operands) for end in (0, -1))
    values = {value for operand in operands for value in operand.values if low <= value <= high}
    undefined = or_(operand.undefined for operand in operands)
    return _assemble(values, lambda bound: join([operand.at_least(bound) for operand in operands]), undefined)


def choose(test: Quantity, yes: Quantity, no: Quantity) -> Quantity:
    """`test ? yes : no`."""
    condition = test.where(bool)

    def either(a: Expression, b: Expression) -> Expression:
        return a if a is b else or_([and_([condition, a]), and_([not_(condition), b])])

    values = {*(yes.values if condition is not False else ()), *(no.values if condition is not True else ())}
    check_cases(len(values) ** 2)
    undefined = or_([test.undefined, either(yes.undefined, no.undefined)])
    return _assemble(values, lambda bound: either(yes.at_least(bound), no.at_least(bound)), undefined)


def unary(function: Callable[[Number], Number]) -> Callable[[list[Quantity]], Quantity]:
    """A function of one argument, for a grammar."""

    def build(operands: list[Quantity]) -> Quantity:
        if len(operands) != 1:
            raise InputError(f"{function.__name__}() takes one argument, not {len(operands)}")
        return transform(function, operands[0])

    return build


def binary(binding: int, function: Callable[[Number, Number], Number]) -> Operator:
    return Operator(binding, lambda operands: calculate(function, *operands), "left")


SIGNS = {"-": Operator(20, unary(operator.neg), "prefix"), "+": Operator(20, unary(operator.pos), "prefix")}
SUMS_AND_PRODUCTS = {
    "+": binary(12, operator.add),
    "-": binary(12, operator.sub),
    "*": binary(13, operator.mul),
}

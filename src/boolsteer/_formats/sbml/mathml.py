"""The MathML of SBML-qual's function terms."""

import math
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import pairwise
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common import quantities
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.quantities import Number, Quantity, calculate
from boolsteer._model.expression import Expression, and_, not_, or_, xor
from boolsteer._text.limits import MAX_LEVEL
from boolsteer._text.xml_tree import Element

RELATIONS = {
    "eq": operator.eq,
    "neq": operator.ne,
    "geq": operator.ge,
    "gt": operator.gt,
    "leq": operator.le,
    "lt": operator.lt,
}
_JUNCTIONS = {"and": and_, "or": or_, "xor": xor}
_ARITHMETIC: dict[str, Callable[[list[Quantity]], Quantity]] = {
    "plus": quantities.total,
    "min": quantities.smallest,
    "max": quantities.largest,
    "times": lambda operands: reduce(lambda a, b: calculate(operator.mul, a, b), operands),
}


def _rounded(value: float) -> Fraction:
    """So that the cube root of 64 is 4."""
    return Fraction(f"{value:.13g}")


def _power(base: Number, exponent: Number) -> Number:
    is_small = abs(exponent) <= MAX_LEVEL and abs(base) < 1e9 and base.denominator < 1e9
    return (
        Fraction(base) ** int(exponent)
        if is_small and exponent % 1 == 0
        else _rounded(math.pow(base, exponent))
    )


_UNARY: dict[str, Callable[[Number], Number]] = {
    "abs": abs,
    "floor": math.floor,
    "ceiling": math.ceil,
    "exp": lambda a: _rounded(math.exp(a)),
    "ln": lambda a: _rounded(math.log(a)),
    "log": lambda a: _rounded(math.log10(a)),
    "root": lambda a: _rounded(math.sqrt(a)),
}
_BINARY: dict[str, Callable[[Number, Number], Number]] = {
    "divide": Fraction,
    "quotient": lambda a, b: int(Fraction(a, b)),
    "rem": lambda a, b: a - b * int(Fraction(a, b)),
    "power": _power,
    "log": lambda base, a: _rounded(math.log(a, base)),
    "root": lambda degree, a: _power(a, Fraction(1, degree)),
}
_PIECES = ("piecewise", "piece", "otherwise")
_NESTED = ("apply", "semantics", "degree", "logbase", *_PIECES)
_WRAPPED = ("ci", "cn", "true", "false", *_NESTED)


class Named(NamedTuple):
    """A `<ci>` that means one thing among numbers, and another where a condition stands."""

    number: Quantity
    holds: Expression


class _Piece(NamedTuple):
    value: Quantity
    applies: Expression


class Function(NamedTuple):
    call: Callable[[list[Value]], Value]


type Value = Expression | Quantity | Named | Function | _Piece


class _PlacedError(InputError):
    """A fault, with the line of the innermost element."""

    line = 0


def condition(root: Element, identifier: Callable[[str], Value], draft: Draft) -> Expression:
    """What a `<math>` element says. `identifier` gives the meaning of a `<ci>`."""
    try:
        return _boolean(evaluate(root, identifier))
    except InputError as error:
        raise draft.error(error.line if isinstance(error, _PlacedError) else root.line, str(error)) from None


def evaluate(root: Element, identifier: Callable[[str], Value]) -> Value:
    comparisons: dict[tuple[str, ...], Value] = {}
    stack: list[tuple[Element, list[Value]]] = [(root, [])]
    element = root
    try:
        while True:
            element, values = stack[-1]
            # The rest of a <semantics> is annotation.
            children = element.children[:1] if element.tag == "semantics" else element.children
            # Without an operator, a <math> or a doubled <apply> only wraps its content.
            wraps = bool(children) and children[0].tag in _WRAPPED
            position = len(values) + (not wraps)
            if position < len(children):
                element = children[position]
                if element.tag not in _NESTED:
                    values.append(_leaf(element, identifier))
                elif (
                    len(parts := element.children) == 3
                    and parts[0].tag in RELATIONS
                    and parts[1].text
                    and parts[2].text
                    and not (parts[1].children or parts[2].children or "base" in parts[2].attributes)
                ):
                    # Large rules repeat the same few comparisons.
                    key = (parts[0].tag, parts[1].tag, parts[1].text, parts[2].tag, parts[2].text)
                    if key not in comparisons:
                        comparisons[key] = _apply(parts[0], [_leaf(part, identifier) for part in parts[1:]])
                    values.append(comparisons[key])
                else:
                    stack.append((element, []))
                continue
            if not children:
                raise InputError(f"<{element.tag}> is empty")
            if element.tag in _PIECES:
                value = _piecewise(element.tag, values)
            elif wraps and isinstance(values[0], Function):
                value = values[0].call(values[1:])
            else:
                value = values[0] if wraps and len(values) == 1 else _apply(children[0], values)
            stack.pop()
            if not stack:
                return value
            stack[-1][1].append(value)
    except _PlacedError:
        raise
    except InputError as error:
        placed = _PlacedError(str(error))
        placed.line = element.line
        raise placed from None


@lru_cache(maxsize=256)
def number(text: str) -> int | Fraction:
    if not re.fullmatch(r"[+-]?(?=\.?[0-9])[0-9]{0,20}(\.[0-9]{0,20})?([eE][+-]?[0-9]{1,2})?", text):
        raise InputError(f"{text[:60]!r} is not a plain number")
    value = Fraction(text)
    return value if value.denominator > 1 else int(value)


def _number(element: Element) -> int | Fraction:
    parts, kind = element.text.split(), element.get("type")
    if element.get("base") not in ("", "10"):
        raise InputError(f"a number to the base {element.get('base')[:60]} is not supported")
    if len(parts) == 2 and kind == "e-notation":
        return number("e".join(parts))
    if len(parts) == 2 and kind == "rational" and number(parts[1]):
        return Fraction(number(parts[0]), number(parts[1]))
    return number(" ".join(parts))


def _piecewise(tag: str, values: list[Value]) -> Value:
    """The first piece that applies gives the value. Where none does, it is 0."""
    if tag != "piecewise":
        if len(values) != (2 if tag == "piece" else 1):
            raise InputError(f"<{tag}> cannot take {len(values)} operands")
        return _Piece(quantity(values[0]), tag != "piece" or _boolean(values[1]))
    result = quantities.constant(0)
    for piece in reversed(values):
        if not isinstance(piece, _Piece):
            raise InputError("<piecewise> holds only <piece> and <otherwise>")
        result = quantities.choose(quantities.truth(piece.applies), piece.value, result)
    return result


def _leaf(element: Element, identifier: Callable[[str], Value]) -> Value:
    if element.tag == "ci":
        return identifier(element.text.strip())
    if element.tag == "cn":
        return quantities.constant(_number(element))
    if element.tag in ("true", "false"):
        return element.tag == "true"
    raise _unsupported(element)


def _apply(head: Element, values: list[Value]) -> Value:
    tag, count = head.tag, len(values)
    if head.children and tag not in _WRAPPED:
        raise InputError(f"<{tag}> holds elements; its operands must follow it inside the <apply>")
    if tag in _JUNCTIONS:
        return _JUNCTIONS[tag](map(_boolean, values))
    if tag == "not" and count == 1:
        return not_(_boolean(values[0]))
    if tag == "implies" and count == 2:
        return or_([not_(_boolean(values[0])), _boolean(values[1])])
    operands = list(map(quantity, values))
    if tag in RELATIONS and count > 1:
        return and_(
            quantities.compare(RELATIONS[tag], a.defined(), b.defined()) for a, b in pairwise(operands)
        )
    if tag in _ARITHMETIC and count:
        return _ARITHMETIC[tag](operands)
    if tag == "minus" and count in (1, 2):
        return calculate(operator.sub, *[quantities.constant(0), *operands][-2:])
    if tag in _UNARY and count == 1:
        return quantities.transform(_UNARY[tag], *operands)
    if tag in _BINARY and count == 2:
        return calculate(_BINARY[tag], *operands)
    if tag in ("not", "implies", "minus", *RELATIONS, *_ARITHMETIC, *_UNARY, *_BINARY):
        raise InputError(f"<{tag}> cannot take {count} operands")
    raise _unsupported(head)


def _boolean(value: Value) -> Expression:
    if isinstance(value, Named):
        return value.holds
    return quantity(value).defined().where(bool) if isinstance(value, tuple) else value


def quantity(value: Value) -> Quantity:
    if isinstance(value, _Piece):
        raise InputError("a <piece> stands outside a <piecewise>")
    if isinstance(value, Function):
        raise InputError("a function stands where a value is needed")
    if isinstance(value, Named):
        return value.number
    return value if isinstance(value, Quantity) else quantities.truth(value)


def _unsupported(element: Element) -> InputError:
    if element.tag == "csymbol":
        symbol = element.get("definitionURL").rpartition("/")[2]
        return InputError(f"the symbol {symbol!r} is not supported: temporal rules are not a Boolean network")
    if element.tag == "ci":
        return InputError(f"unknown function {element.text.strip()[:60]!r}")
    return InputError(f"the MathML element <{element.tag}> is not supported here")

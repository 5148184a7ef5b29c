"""The MathML of SBML-qual's function terms."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from itertools import pairwise

from boolsteer._errors import InputError
from boolsteer._formats.common import quantities
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.quantities import Quantity, calculate
from boolsteer._model.expression import Expression, and_, not_, or_, xor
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
_Value = Expression | Quantity


def condition(math: Element, identifier: Callable[[str], Quantity], draft: Draft) -> Expression:
    """What a `<math>` element says. `identifier` gives the meaning of a `<ci>`."""
    comparisons: dict[tuple[str, ...], _Value] = {}
    stack: list[tuple[Element, list[_Value]]] = [(math, [])]
    element = math
    try:
        while True:
            element, values = stack[-1]
            children = element.children
            # Without an operator, a <math> or a doubled <apply> only wraps its content.
            wraps = bool(children) and children[0].tag in ("apply", "ci", "cn", "true", "false")
            position = len(values) + (not wraps)
            if position < len(children):
                element = children[position]
                if element.tag != "apply":
                    values.append(_leaf(element, identifier))
                elif len(parts := element.children) == 3 and parts[1].text and parts[2].text:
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
            value = values[0] if wraps and len(values) == 1 else _apply(children[0], values)
            stack.pop()
            if not stack:
                return _boolean(value)
            stack[-1][1].append(value)
    except InputError as error:
        raise draft.error(element.line, str(error)) from None


def _number(element: Element) -> int | Fraction:
    text = element.text.strip()
    if element.children or not re.fullmatch(r"[+-]?[0-9]{1,20}(\.[0-9]{0,20})?", text):
        raise InputError(f"<cn> holds {text[:60]!r}, which is not a plain number")
    return Fraction(text) if "." in text else int(text)


def _leaf(element: Element, identifier: Callable[[str], Quantity]) -> _Value:
    if element.tag == "ci":
        return identifier(element.text.strip())
    if element.tag == "cn":
        return quantities.constant(_number(element))
    if element.tag in ("true", "false"):
        return element.tag == "true"
    raise _unsupported(element)


def _apply(head: Element, values: list[_Value]) -> _Value:
    tag, count = head.tag, len(values)
    if tag in _JUNCTIONS:
        return _JUNCTIONS[tag](map(_boolean, values))
    if tag == "not" and count == 1:
        return not_(_boolean(values[0]))
    if tag == "implies" and count == 2:
        return or_([not_(_boolean(values[0])), _boolean(values[1])])
    operands = [value if isinstance(value, Quantity) else quantities.truth(value) for value in values]
    if tag in RELATIONS and count > 1:
        return and_(quantities.compare(RELATIONS[tag], a, b) for a, b in pairwise(operands))
    if tag in _ARITHMETIC and count:
        return _ARITHMETIC[tag](operands)
    if tag == "minus" and count in (1, 2):
        return calculate(operator.sub, *[quantities.constant(0), *operands][-2:])
    if tag in ("not", "implies", "minus", *RELATIONS, *_ARITHMETIC):
        raise InputError(f"<{tag}> cannot take {count} operands")
    raise _unsupported(head)


def _boolean(value: _Value) -> Expression:
    return value.where(bool) if isinstance(value, Quantity) else value


def _unsupported(element: Element) -> InputError:
    if element.tag == "csymbol":
        symbol = element.get("definitionURL").rpartition("/")[2]
        return InputError(f"the symbol {symbol!r} is not supported: temporal rules are not a Boolean network")
    if element.tag == "ci":
        return InputError(f"unknown function {element.text.strip()[:60]!r}")
    return InputError(f"the MathML element <{element.tag}> is not supported here")

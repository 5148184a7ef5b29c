"""The one expression parser. A format gives it tokens, a table of operators and the meaning of an operand.

It keeps its own stacks, so depth is no obstacle, and it evaluates nothing as code.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from boolsteer._errors import InputError
from boolsteer._model.clock import look_at_clock
from boolsteer._text.limits import MAX_DEPTH

LIST = 1
"""The binding of a comma that joins whole expressions. Every real operator binds tighter."""


class Operator(NamedTuple):
    """`grouping` says how `a op b op c` is read; `alone` is `all`, and wants brackets beside any other."""

    binding: int
    build: Callable[[list[Any]], Any]
    grouping: Literal["all", "alone", "left", "right", "prefix"] = "all"


@dataclass(frozen=True, eq=False, repr=False)
class Grammar:
    """Operators and functions by their lower-case spelling. An infix `?` opens `a ? b : c`."""

    prefix: Mapping[str, Operator]
    infix: Mapping[str, Operator]
    functions: Mapping[str, Callable[[list[Any]], Any]] = field(default_factory=dict)


_BRACKET = Operator(0, lambda operands: operands[0])
_THEN = Operator(0, lambda operands: operands[0])
_PUNCTUATION = frozenset("(),;?:")


def parse[T](tokens: Sequence[str], grammar: Grammar, operand: Callable[[str], T]) -> T:
    """The value of an expression. `operand` is asked once for each distinct name or number."""
    prefix, infix, functions = grammar.prefix, grammar.infix, grammar.functions
    tokens = [*tokens, ""]
    known: dict[str, T] = {}
    values: list[T] = []
    # Each open operator or bracket, with the place of its first operand among the values.
    pending = [(_BRACKET, 0)]
    wants_operand = True
    call: Operator | None = None

    for index, token in enumerate(tokens):
        if not index & 0x3FFF:
            look_at_clock()
        if wants_operand:
            if len(pending) > MAX_DEPTH:
                raise InputError(f"the rule is nested too deeply: the limit is {MAX_DEPTH:,}")
            if token == "(":
                pending.append((call or _BRACKET, len(values)))
                call = None
            elif token in known and tokens[index + 1] != "(":
                values.append(known[token])
                wants_operand = False
            elif operator := prefix.get(word := token.lower()):
                pending.append((operator, len(values)))
            elif not token or word in infix or token in _PUNCTUATION:
                raise _fault("a name is missing", tokens, index)
            elif tokens[index + 1] != "(":
                values.append(known.setdefault(token, operand(token)))
                wants_operand = False
            elif word in functions:
                call = Operator(0, functions[word])
            else:
                raise _fault(f"unknown function {token!r}, or an operator is missing", tokens, index + 1)
            continue

        operator = infix.get(token) or infix.get(token.lower())
        if operator is None and token and token not in "),;:":
            raise _fault("an operator is missing or unknown", tokens, index)
        top, start = pending[-1]
        binding = operator.binding if operator else 0
        while top.binding and (top is not operator or top.grouping == "left"):
            if operator and (top.grouping == "alone" or operator.grouping == "alone"):
                _check_unmixed(top, operator, tokens, index)
            if top.binding < binding:
                break
            values[start:] = [top.build(values[start:])]
            pending.pop()
            top, start = pending[-1]

        wants_operand = True
        if operator:
            if top is not operator or operator.grouping == "right":
                pending.append((operator, len(values) - 1))
            if token == "?":
                pending.append((_THEN, len(values)))
        elif top is _THEN:
            if token != ":":
                raise _fault("a ':' is missing", tokens, index)
            pending.pop()
        elif token == ")" and len(pending) > 1:
            if top is not _BRACKET:
                values[start:] = [top.build(values[start:])]
            pending.pop()
            wants_operand = False
        elif not token:
            if len(pending) > 1:
                raise _fault("a ')' is missing", tokens, index)
        elif top is _BRACKET or token == ":":
            raise _fault("a '(' is missing" if token == ")" else f"a stray {token!r}", tokens, index)
    return values[0]


def _check_unmixed(left: Operator, right: Operator, tokens: Sequence[str], index: int) -> None:
    if left.grouping != "prefix" and min(left.binding, right.binding) > LIST:
        raise _fault("tools rank xor differently among and/or, so brackets are needed", tokens, index)


def _fault(cause: str, tokens: Sequence[str], index: int) -> InputError:
    before = " ".join(tokens[max(index - 4, 0) : index])[-60:]
    place = f"at {tokens[index][:60]!r}" if tokens[index] else "at the end"
    return InputError(f"syntax error: {cause} {place}" + (f", after {before!r}" if before else ""))

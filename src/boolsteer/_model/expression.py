"""Boolean expressions as readers build them. Nothing here recurses, so depth is no obstacle."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from math import inf
from typing import Any, Literal, cast

type Operator = Literal["!", "&", "|", "^"]


class Gate:
    """An operator and its operands. Gates may be shared; an empty `&` is true, an empty `|` false."""

    __slots__ = ("operands", "operator")

    def __init__(self, operator: Operator, operands: Sequence[Expression]) -> None:
        self.operator: Operator = operator
        self.operands = operands

    def __reduce__(self) -> tuple[Any, ...]:
        # Pickle recurses, so it gets a flat table.
        rows: list[Any] = []

        def add(row: Any) -> int:
            rows.append(row)
            return len(rows) - 1

        fold(self, add, lambda operator, operands: add((operator, operands)))
        return _from_rows, (rows,)


type Expression = str | bool | Gate
"""A variable's name, a constant or a gate."""


def _from_rows(rows: list[Any]) -> Expression:
    built: list[Expression] = []
    for row in rows:
        built.append(Gate(row[0], [built[i] for i in row[1]]) if isinstance(row, tuple) else row)
    return built[-1]


def not_(operand: Expression) -> Expression:
    if isinstance(operand, bool):
        return not operand
    if isinstance(operand, Gate) and operand.operator == "!":
        return operand.operands[0]
    return Gate("!", (operand,))


def and_(operands: Iterable[Expression]) -> Expression:
    return _junction("&", operands, neutral=True)


def or_(operands: Iterable[Expression]) -> Expression:
    return _junction("|", operands, neutral=False)


def _junction(operator: Operator, operands: Iterable[Expression], neutral: bool) -> Expression:
    kept = [operand for operand in operands if operand is not neutral]
    if (not neutral) in kept:
        return not neutral
    return Gate(operator, kept) if len(kept) > 1 else kept[0] if kept else neutral


def xor(operands: Iterable[Expression]) -> Expression:
    operands = list(operands)
    kept = [operand for operand in operands if not isinstance(operand, bool)]
    parity = Gate("^", kept) if len(kept) > 1 else kept[0] if kept else False
    return not_(parity) if operands.count(True) % 2 else parity


def combine(operator: Operator, operands: Sequence[Expression]) -> Expression:
    """A gate with its constant operands worked in."""
    if operator == "!":
        return not_(operands[0])
    return and_(operands) if operator == "&" else or_(operands) if operator == "|" else xor(operands)


def conjunction(values: Mapping[str, int]) -> Expression:
    """The expression that holds exactly on a subspace."""
    return and_(name if value else not_(name) for name, value in values.items())


def fold[T](
    expression: Expression,
    leaf: Callable[[str | bool], T],
    gate: Callable[[Operator, list[T]], T],
    at_once: Callable[[Gate], T | None] | None = None,
) -> T:
    """Compute a value bottom-up, once for each gate. `at_once` may give that of a gate without its operands'."""
    if not isinstance(expression, Gate):
        return leaf(expression)
    done: dict[Gate, T] = {}
    stack: list[tuple[Gate, list[T]]] = [(expression, [])]
    while stack:
        current, values = stack[-1]
        if at_once and not values and (value := at_once(current)) is not None:
            done[stack.pop()[0]] = value
            continue
        operands = current.operands
        for position in range(len(values), len(operands)):
            operand = operands[position]
            if not isinstance(operand, Gate):
                values.append(leaf(operand))
            elif operand in done:
                values.append(done[operand])
            else:
                stack.append((operand, []))
                break
        else:
            done[current] = gate(current.operator, values)
            stack.pop()
    return done[expression]


def mentions(expression: Expression) -> list[str]:
    """Each name as often as it is written, from left to right; a shared gate counts once."""
    names: list[str] = []
    seen: set[Gate] = set()
    stack = [expression]
    while stack:
        item = stack.pop()
        if isinstance(item, str):
            names.append(item)
        elif isinstance(item, Gate) and item not in seen:
            seen.add(item)
            stack += item.operands[::-1]
    return names


def names_in(expression: Expression) -> list[str]:
    """The names that are written in an expression, in order of first appearance."""
    return list(dict.fromkeys(mentions(expression)))


def substitute(expression: Expression, replacements: Mapping[str, Expression]) -> Expression:
    def replace(leaf: str | bool) -> Expression:
        return replacements.get(leaf, leaf) if isinstance(leaf, str) else leaf

    return fold(expression, replace, combine)


def flattened(expression: Expression) -> Expression:
    """Merge nested gates of one kind, so that long chains are combined as balanced trees."""
    if not isinstance(expression, Gate):
        return expression
    copies = {expression: Gate(expression.operator, ())}
    negations: dict[str, Gate] = {}
    pending = [expression]
    while pending:
        gate = pending.pop()
        operands: list[Expression] = []
        merged: set[Gate] = set()
        stack = list(reversed(gate.operands))
        while stack:
            operand = stack.pop()
            if not isinstance(operand, Gate):
                operands.append(operand)
            elif operand.operator == "!" and isinstance(name := operand.operands[0], str):
                operands.append(negations.setdefault(name, operand))
            elif operand.operator == gate.operator and gate.operator in "&|":
                if operand not in merged:
                    merged.add(operand)
                    stack += reversed(operand.operands)
            else:
                if operand not in copies:
                    copies[operand] = Gate(operand.operator, ())
                    pending.append(operand)
                operands.append(copies[operand])
        copies[gate].operands = operands
    return copies[expression]


_PLAIN_NAME = re.compile(r"\w+")
_WORDS = frozenset({"0", "1", "true", "false", "and", "or", "not", "xor"})
_BINDING = {"|": 1, "^": 2, "&": 3, "!": 4}


@lru_cache(maxsize=1 << 16)
def quote(name: str) -> str:
    """A name as it is typed in a question."""
    if _PLAIN_NAME.fullmatch(name) and name.lower() not in _WORDS:
        return name
    return '"' + name.replace('"', '""') + '"'


class _Literals(dict[Expression, str]):
    """The text of each name and negated name; empty for anything else. Most of a long rule is products of these."""

    def __init__(self, spell: Callable[[str], str], negation: str) -> None:
        self._spell, self._negation = spell, negation

    def __missing__(self, item: Expression) -> str:
        is_negated = isinstance(item, Gate) and item.operator == "!"
        name = cast(Gate, item).operands[0] if is_negated else item
        text = self[item] = self._negation * is_negated + self._spell(name) if isinstance(name, str) else ""
        return text


def to_text(
    expression: Expression,
    spell: Callable[[str], str] = quote,
    most: float = inf,
    words: Mapping[str, str] = {},
) -> str:
    """The expression with `! & ^ |`, and brackets only where they are needed.

    Shared gates are written out each time, which can take for ever; it is cut off after `most` symbols.
    `words` gives other spellings for operators and constants.
    """
    pieces: list[str] = []
    literals = _Literals(spell, words.get("!", "!"))
    # A binding of None marks punctuation.
    stack: list[tuple[Expression, int | None]] = [(expression, 0)]
    while stack:
        if len(pieces) > most:
            return "".join(pieces) + " …"
        item, outer = stack.pop()
        if isinstance(item, bool):
            pieces.append(words.get(digit := str(int(item)), digit))
        elif isinstance(item, str):
            pieces.append(item if outer is None else spell(item))
        elif not item.operands:
            stack.append((item.operator == "&", outer))
        else:
            binding = _BINDING[item.operator]
            if item.operator == "!":
                pieces.append(words.get("!", "!"))
            # Tools rank xor differently, so it never meets another operator without brackets.
            elif outer and (binding < outer or (binding != outer and _BINDING["^"] in (binding, outer))):
                pieces.append("(")
                stack.append((")", None))
            between = f" {words.get(item.operator, item.operator)} "
            if most == inf and all(map(literals.__getitem__, item.operands)):
                pieces.append(between.join(map(literals.__getitem__, item.operands)))
                continue
            for operand in reversed(item.operands[1:]):
                stack += [(operand, binding), (between, None)]
            stack.append((item.operands[0], binding))
    return "".join(pieces)

"""Names and rules in a form that other tools take: ASCII names, `! & |` alone, and little nesting."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator

from boolsteer._errors import InputError
from boolsteer._model.expression import (
    Expression,
    Gate,
    Operator,
    and_,
    combine,
    flattened,
    fold,
    not_,
    or_,
    quote,
)
from boolsteer._model.model import Model
from boolsteer._model.rule import OversizedRule, Rule
from boolsteer._text.limits import MAX_BYTES
from boolsteer._text.logic import CONSTANTS, LOGIC

_RESERVED = {*CONSTANTS, *LOGIC.prefix, *LOGIC.infix}
# AEON and libSBML recurse on brackets, and AEON also on each operator of a chain.
_DEPTH = 200
_WIDTH = 64
# Up to this many names, a rule stays as its author wrote it, even if another form is shorter.
_READABLE = 1000


def portable_names(
    variables: Iterable[str], reserved: set[str], key: Callable[[str], str] = str
) -> dict[str, str]:
    """An identifier for each variable, no two with the same `key`. A name that is one already stays."""
    names = {variable: _identifier(variable, _RESERVED | reserved) for variable in variables}
    owners = {key(name): name for variable, name in reversed(names.items()) if name == variable}
    for variable, stem in names.items():
        name, number = stem, 1
        while owners.setdefault(key(name), variable) != variable:
            number += 1
            name = f"{stem}_{number}"
        names[variable] = name
    return names


def _identifier(name: str, reserved: set[str]) -> str:
    letters = "".join(map(_spelled, unicodedata.normalize("NFKD", name)))
    plain = re.sub(r"[^A-Za-z0-9_]", "_", letters)
    return plain if re.match("[A-Za-z_]", plain) and plain.lower() not in reserved else f"v_{plain}"


def _spelled(character: str) -> str:
    if greek := re.fullmatch(
        r"GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?(\w+)", unicodedata.name(character, "")
    ):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return "" if unicodedata.combining(character) else character


def portable_rules(
    model: Model, overhead: int, variables: Iterable[str] | None = None
) -> Iterator[tuple[str, Expression]]:
    """Each variable with its rule. The format spends `overhead` characters on an operand beside its name."""
    size = 0
    for variable in model.variables if variables is None else variables:
        best = portable(model.rules[variable])
        # Shared parts are written out each time, so a count or a parity can grow beyond any disk.
        size += fold(
            best, lambda name: len(str(name)) + overhead, lambda _, parts: min(sum(parts), MAX_BYTES)
        )
        if size >= MAX_BYTES:
            raise InputError(
                f"written out, the rule of {quote(variable)} takes the file past {MAX_BYTES >> 20} MiB"
            )
        yield variable, best


def portable(rule: Rule) -> Expression:
    forms = [_as_written(rule)]
    operands, depth = _measure(forms[0])
    if (operands > _READABLE or depth > _DEPTH) and not isinstance(rule, OversizedRule):
        forms.append(_from_diagram(rule))
    return fold(
        min(forms, key=lambda form: ((measure := _measure(form))[1] > _DEPTH, measure[0])), _same, _grouped
    )


def _same(leaf: str | bool) -> Expression:
    return leaf


def _measure(expression: Expression) -> tuple[int, int]:
    """How many operands it has when it is written out, and how deep it is."""

    def join(operator: Operator, parts: list[tuple[int, int]]) -> tuple[int, int]:
        return min(sum(size for size, _ in parts), MAX_BYTES), 1 + max(depth for _, depth in parts)

    return fold(expression, lambda leaf: (1, 0), join)


def _as_written(rule: Rule) -> Expression:
    """Without xor, constants, and names that make no difference."""
    if rule.constant is not None:
        return bool(rule.constant)
    regulators = set(rule.regulators)

    def leaf(item: str | bool) -> Expression:
        return item if isinstance(item, bool) or item in regulators else False

    def gate(operator: Operator, operands: list[Expression]) -> Expression:
        if operator != "^":
            return combine(operator, operands)
        while len(operands) > 1:
            a, b, *operands = operands
            operands.append(or_([and_([a, not_(b)]), and_([not_(a), b])]))
        return operands[0]

    return flattened(fold(rule.expression, leaf, gate))


def _from_diagram(rule: Rule) -> Expression:
    variables, nodes, root = rule.diagram
    built: list[Expression] = [False, True]
    for level, low, high in nodes[2:]:
        name = variables[level]
        # Where one branch implies the other, the weaker needs no test.
        on = built[high] if rule.signs[name] < 0 else and_([name, built[high]])
        off = built[low] if rule.signs[name] > 0 else and_([not_(name), built[low]])
        built.append(or_([on, off]))
    return flattened(built[root])


def _grouped(operator: Operator, operands: list[Expression]) -> Expression:
    """A long chain as a shallow tree. A gate of the other kind around each group keeps its brackets."""
    other: Operator = "|" if operator == "&" else "&"
    while len(operands) > _WIDTH:
        groups = [operands[i : i + _WIDTH] for i in range(0, len(operands), _WIDTH)]
        operands = [Gate(other, [Gate(operator, group)]) for group in groups]
    return Gate(operator, operands)

"""The functions that R's BoolNet adds to the rules of a bnet file."""

from dataclasses import replace
from functools import partial
from typing import NoReturn

from boolsteer._errors import InputError
from boolsteer._model.expression import Expression, Gate, and_, flattened, not_, or_, to_text
from boolsteer._text.limits import MAX_COMBINATIONS
from boolsteer._text.logic import LOGIC


def _distinct(operands: list[Expression]) -> list[Expression]:
    """BoolNet counts an operand once, however often it is written."""
    return list(
        {to_text(flattened(operand), most=MAX_COMBINATIONS): operand for operand in operands}.values()
    )


def _more_than(operands: list[Expression], threshold: int) -> Expression:
    if threshold < 0 or threshold >= len(operands):
        return threshold < 0
    if len(operands) ** 2 * threshold > MAX_COMBINATIONS:
        raise InputError(f"a count is too complex: the limit is {MAX_COMBINATIONS:,} steps")
    # at_least[k]: k of the operands so far hold.
    at_least: list[Expression] = [k == 0 for k in range(threshold + 2)]
    for operand in reversed(operands):
        at_least[1:] = [or_([and_([operand, at_least[k]]), at_least[k + 1]]) for k in range(threshold + 1)]
    return at_least[-1]


def _count(relation: str, arguments: list[Expression]) -> Expression:
    *operands, last = arguments
    if not operands or isinstance(last, Gate) or (isinstance(last, str) and not _is_count(last)):
        raise InputError(f"sum{relation}() takes its operands and then a whole number")
    operands = _distinct(operands)
    above, reached = _more_than(operands, int(last)), _more_than(operands, int(last) - 1)
    return {"gt": above, "lt": not_(reached), "is": and_([reached, not_(above)])}[relation]


def _is_count(token: str) -> bool:
    return token.isdecimal() and len(token) < 10


def _temporal(name: str, arguments: list[Expression]) -> NoReturn:
    raise InputError(f"{name}() is a temporal term; rules that depend on time are not a Boolean network")


BOOLNET = replace(
    LOGIC,
    functions={
        "all": partial(Gate, "&"),
        "any": partial(Gate, "|"),
        "maj": lambda operands: _more_than(_distinct(operands), len(_distinct(operands)) // 2),
        **{f"sum{relation}": partial(_count, relation) for relation in ("gt", "lt", "is")},
        **{name: partial(_temporal, name) for name in ("timeis", "timegt", "timelt")},
    },
)

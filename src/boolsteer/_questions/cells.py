"""Options as the cells of a table give them."""

import re
from collections.abc import Callable

from boolsteer._errors import InputError
from boolsteer._questions.options import OPTIONS
from boolsteer._questions.values import InFolder

_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def _number(cell: str) -> float:
    # 0,5 has a decimal comma, but 1,000 could be either.
    if not re.fullmatch(
        r"(?i)[+-]?(?=.?[0-9])[0-9]*(?:\.[0-9]*|,(?![0-9]{3}$)[0-9]+)?(?:e[+-]?[0-9]+)?", cell
    ):
        raise ValueError("a plain number")
    return float(cell.replace(",", "."))


def _fraction(cell: str) -> float:
    return _number(cell[:-1].strip()) / 100 if cell.endswith("%") else _number(cell)


def _count(cell: str) -> int:
    # So could 1.000.
    if re.search(r"\.[0-9]{3}$", cell) or not (number := _number(cell)).is_integer():
        raise ValueError("a plain whole number")
    return int(number)


def _truth(cell: str) -> bool:
    word = re.sub(r"[.,]0+$", "", cell.lower())
    if word not in _TRUTHS:
        raise ValueError("true or false")
    return _TRUTHS[word]


_READERS: dict[str, Callable[[str], object]] = {
    "choice": str.lower,
    "count": _count,
    "seconds": _number,
    "fraction": _fraction,
    "flag": _truth,
}

COLUMNS = {
    name.rstrip("_"): name
    for name, option in OPTIONS.items()
    if option.kind != "hook" and name != "per_scenario"
}
"""The option that each column gives."""

COLUMN_WORDS = {
    "fix": "fixed context",
    "mutations": "mutation alterations alteration",
    "from": "start initial_state",
    "target": "phenotype",
    "never": "avoid forbidden",
}
"""The other headings of some."""


def read_cell(column: str, cell: str, folder: str) -> object:
    kind = OPTIONS[COLUMNS[column]].kind
    try:
        return InFolder(cell, folder) if kind in ("list", "file") else _READERS.get(kind, str)(cell)
    except ValueError as expected:
        raise InputError(f"{column} must be {expected}, not {cell[:60]!r}") from None

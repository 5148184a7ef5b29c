"""The terms of a question, such as `A=1`, `p53=2` and `B->C=0`, and what they mean in a network."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._model.model import Model
from boolsteer._text.decoding import tidy
from boolsteer._text.logic import OPERATOR_CHARACTERS, QUOTED, name_pattern, unquote

WORD = rf'(?:[^\s(),;"{OPERATOR_CHARACTERS}=%:<>≤≥≠→-]|-(?!>))++'
_TRUTHS = {"false": 0, "true": 1, "off": 0, "on": 1}


class Term(NamedTuple):
    """As it was typed: the names are not resolved yet, and the value may be a level."""

    name: str
    value: object = None
    source: str | None = None


def known_names(model: Model) -> set[str]:
    return {*model.variables, *model.levels, *model.aliases}


def scan(text: str, model: Model) -> list[Term] | None:
    """The terms of a list with commas, semicolons or spaces between them. None if it is no such list."""
    text = tidy(text).strip()
    names = known_names(model)
    if text in names:
        return [Term(text)]
    name = f"(?>{name_pattern(names, WORD)})"
    # bioLQM writes an edge as source:target, and a value after a percent sign.
    term = re.compile(
        rf"(?:({name}) *(?:->|→|:(?=.*%)) *)?({name})(?:[ \t]*(?:==?|%)[ \t]*({QUOTED}|{WORD}))?(?:[\s,;]+|$)"
    )
    terms = []
    position = len(text) - len(text.lstrip(",; \t\n"))
    while position < len(text):
        match = term.match(text, position)
        if match is None:
            return None
        source, target, value = (part and unquote(part) for part in match.groups())
        terms.append(Term(target, value, source))
        position = match.end()
    return terms


def thresholds(name: object, model: Model) -> tuple[str, ...]:
    """The variables behind a name: one, or those of a multi-valued species from level 1 up."""
    if not isinstance(name, str):
        raise InputError(f"the name of a variable is text, not {name!r}")
    if name not in model.rules:
        species = name if name in model.levels else model.aliases.get(name, name)
        if species in model.levels:
            return model.levels[species]
    return (model.resolve(name),)


def level(name: str, value: object, highest: int) -> int:
    """A value as people and spreadsheets write it: 1, 1.0, True, on."""
    text = str(value).strip().lower()
    if text in _TRUTHS and (highest == 1 or not _TRUTHS[text]):
        return _TRUTHS[text]
    if (number := re.fullmatch(r"([0-9]{1,9})(?:[.,]0{1,2}|(?:[.,]0+)?e\+?0+)?", text)) and int(
        number[1]
    ) <= highest:
        return int(number[1])
    allowed = "0 or 1" if highest == 1 else f"a level from 0 to {highest}"
    if value is None:
        raise InputError(f"{quote(name)} needs a value ({allowed}), as in {quote(name)}=1")
    raise InputError(f"{quote(name)} cannot be {str(value)[:60]!r}: its value is {allowed}")


def settings(name: str, value: object, model: Model) -> dict[str, int]:
    """The values of the variables for which `name=value` stands."""
    variables = thresholds(name, model)
    reached = level(name, value, len(variables))
    return {variable: int(position < reached) for position, variable in enumerate(variables)}


def subspace(terms: Iterable[Term], model: Model) -> dict[str, int]:
    values: dict[str, int] = {}
    for name, value, source in terms:
        if source is not None:
            raise InputError(
                f"{quote(source)}->{quote(name)} is an edge, but only variables have a value here"
            )
        merge(values, settings(name, value, model))
    return values


def merge(values: dict[str, int], more: dict[str, int]) -> None:
    for variable, value in more.items():
        if values.setdefault(variable, value) != value:
            raise InputError(f"contradictory values: {quote(variable)} is given as both 0 and 1")


def edges(source: str, target: str, model: Model) -> list[tuple[str, str]]:
    """The edges for which `source->target` stands: several if one end is multi-valued."""
    sources, targets = thresholds(source, model), thresholds(target, model)
    into = [(u, v) for v in targets for u in model.rules[v].regulators]
    if found := [(u, v) for u, v in into if u in sources]:
        return found
    existing = ", ".join(f"{quote(u)}->{quote(v)}" for u, v in sorted(into))
    hint = f"the edges into {quote(target)} are {existing}" if into else f"no edge leads into {quote(target)}"
    raise InputError(f"the model has no edge {quote(source)}->{quote(target)}; {hint}")

"""The terms of a question, such as `A=1`, `p53>=2` and `B->C=0`, and what they mean in a model."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._model.levels import Range, range_values, ranges
from boolsteer._model.model import Model
from boolsteer._text.decoding import tidy
from boolsteer._text.logic import OPERATOR_CHARACTERS, QUOTED, name_pattern, unquote
from boolsteer._text.messages import nearest

WORD = rf'(?:[^\s(),;"{OPERATOR_CHARACTERS}=%:<>≤≥≠→-]|-(?!>))++'
_TRUTHS = {"false": 0, "true": 1, "off": 0, "on": 1}
_RELATIONS = {"=": "=", "==": "=", "%": "=", ">=": ">=", "≥": ">=", "<=": "<=", "≤": "<="}


class Term(NamedTuple):
    """As it was typed: the names are not resolved yet, and the value may be a level or a range."""

    name: str
    value: object = None
    source: str | None = None
    relation: str = "="


def scan(text: str, names: Collection[str], is_sum: bool = False) -> list[Term] | None:
    """The terms of a list with commas, semicolons or spaces between them. None if it is no such list.

    A treatment `is_sum`, and may also have `+` there. In a target, that could mean "or".
    """
    text = tidy(text).strip()
    if text in names:
        return [Term(text)]
    if is_sum and "+" in text:
        summed = _scanned(_spaced(text, names), names, is_sum)
        if summed and all(term.name in names for term in summed):
            return summed
    return _scanned(text, names, is_sum)


def _spaced(text: str, names: Collection[str]) -> str:
    """With spaces around each `+` that is no part of a name.

    >>> _spaced("A+Ca2+=1+B", {"A", "B", "Ca2+"})
    'A + Ca2+=1 + B'
    """
    whole = sorted((name for name in names if "+" in name), key=len, reverse=True)
    kept = "|".join([QUOTED, *map(re.escape, whole)])
    return re.sub(rf"({kept})|\+(?=.)", lambda match: match[1] or " + ", text)


def _scanned(text: str, names: Collection[str], is_sum: bool) -> list[Term] | None:
    name = f"(?>{name_pattern(names, WORD)})"
    # bioLQM writes an edge as source:target, a value after a percent sign, and a range as 1:2.
    value = rf"[ \t]*(==?|%|>=|<=|≥|≤)[ \t]*({QUOTED}|[0-9]+:[0-9]+|{WORD})"
    gap = r"\s+\+\s+|" * is_sum + r"[\s,;]+|$"
    term = re.compile(rf"(?:({name}) *(?:->|→|:(?=.*%)) *)?({name})(?:{value})?(?:{gap})")
    terms = []
    position = len(text) - len(text.lstrip(",; \t\n"))
    while position < len(text):
        match = term.match(text, position)
        if match is None:
            return None
        source, target, relation, level = (part and unquote(part) for part in match.groups())
        terms.append(Term(target, level, source, _RELATIONS[relation or "="]))
        position = match.end()
    return terms


def resolve_name(name: object, model: Model) -> str:
    """The variable or the species that a user means."""
    if not isinstance(name, str):
        raise InputError(f"the name of a variable is text, not {name!r}")
    meant = name if name in model.rules or name in model.levels else model.aliases.get(name, name)
    if meant in model.rules or meant in model.levels:
        return meant
    raise InputError(f"unknown variable {name!r}{nearest(name, model.known_names)}")


def level(name: str, value: object, lowest: int, highest: int) -> int:
    """A value as people and spreadsheets write it: 1, 1.0, True, on."""
    text = str(value).strip().lower()
    if text in _TRUTHS and (highest == 1 or not _TRUTHS[text]):
        text = str(_TRUTHS[text])
    number = re.fullmatch(r"([0-9]{1,9})(?:[.,]0{1,2}|(?:[.,]0+)?e\+?0+)?", text)
    if number and lowest <= int(number[1]) <= highest:
        return int(number[1])
    allowed = "0 or 1" if highest == 1 else f"a level from {lowest} to {highest}"
    if lowest == highest:
        allowed = f"always {lowest}, its only level"
    if value is None:
        raise InputError(f"{quote(name)} needs a value ({allowed}), as in {quote(name)}=1")
    raise InputError(f"{quote(name)} cannot be {str(value)[:60]!r}: its value is {allowed}")


def range_of(name: object, term: Term, model: Model) -> Range:
    """The levels that a term gives one of its names. A threshold's value stands for a range of its species."""
    meant = resolve_name(name, model)
    span = model.span(meant)
    ends = re.fullmatch(r"([0-9]+)(?:\.\.|:)([0-9]+)", str(term.value).strip())
    low, high = (
        level(str(name), end, span.low, span.high) for end in (ends.groups() if ends else [term.value] * 2)
    )
    found = span._replace(
        low=span.low if term.relation == "<=" else low, high=span.high if term.relation == ">=" else high
    )
    if (owner := model.owner(meant)) != meant:
        (found,) = ranges(range_values([meant], found.low, found.high), model.levels) or [model.span(owner)]
    return intersection(found, model.span(owner))


def intersection(one: Range, other: Range) -> Range:
    both = one._replace(low=max(one.low, other.low), high=min(one.high, other.high))
    if both.low <= both.high:
        return both
    if one.highest == 1 and one.low <= one.high:
        raise InputError(f"contradictory values: {quote(one.name)} is given as both 0 and 1")
    raise InputError(f"contradictory values: no level of {quote(one.name)} is both {one} and {other}")


def subspace(terms: Iterable[Term], model: Model) -> dict[str, int]:
    found: dict[str, Range] = {}
    for term in terms:
        if term.source is not None:
            raise InputError(
                f"{quote(term.source)}->{quote(term.name)} is an edge, but only variables have a value here"
            )
        new = range_of(term.name, term, model)
        found[new.name] = intersection(found.get(new.name, new), new)
    parts = (range_values(model.thresholds(name), low, high) for name, low, high, _ in found.values())
    return {variable: value for part in parts for variable, value in part.items()}


def edge_of(term: Term, model: Model) -> tuple[str, str]:
    """The names at the two ends of an edge that the model's rules have."""
    source, target = (model.owner(resolve_name(end, model)) for end in (term.source, term.name))
    if source in (into := model.edges_into(target)):
        return source, target
    existing = ", ".join(f"{quote(other)}->{quote(target)}" for other in sorted(into))
    hint = f"the edges into {quote(target)} are {existing}" if into else f"no edge leads into {quote(target)}"
    raise InputError(f"the model has no edge {quote(source)}->{quote(target)}; {hint}")

"""Readouts as users write them: a sum such as `0.5*MYC - [CASP9 & !XIAP]`, a condition, or a table."""

import math
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._model.model import Model
from boolsteer._model.readout import Readout
from boolsteer._model.rule import Rule
from boolsteer._questions.effects import raises_by_sign
from boolsteer._questions.targets import on_levels, parse_expression, spell_expression
from boolsteer._questions.terms import resolve_name
from boolsteer._questions.values import file_meant
from boolsteer._text.columns import Layout, is_table, no_header, nothing_called, read_table
from boolsteer._text.decoding import tidy
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import OPERATOR_CHARACTERS, name_pattern, unquote
from boolsteer._text.messages import at_line, error_at
from boolsteer._text.sources import Source, Table, is_frame, is_records, open_table
from boolsteer._text.tables import key_of

type OneReadout = Table | Mapping[str, float]
type Readouts = OneReadout | Iterable[OneReadout]

_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_LAYOUT = Layout(
    {
        "node": "name variable gene species protein output readout marker",
        "weight": "coefficient coef coeff factor score value",
        "sign": "direction",
    },
    [{"node", "weight"}, {"node", "sign"}],
    "node",
    literal={"sign"},
)
_LARGEST_WEIGHT = 1e100
_CONDITION = r'\[(?:"[^"]*"|[^\]"])*\]'
_IS_LOGIC = re.compile(rf"(?i)^\[|[{OPERATOR_CHARACTERS}=<>≠≤≥]|\b(?:and|or|not|xor)\s")
_EXPECTED = "expected a sum such as 'A - 0.5*[B & !C]'; for several readouts, repeat --readout"

type _Term = str | Rule
"""A name, or a condition."""


def parse_readouts(given: Any, model: Model) -> list[Readout]:
    is_one = isinstance(given, str | os.PathLike | Mapping) or is_table(given, _LAYOUT, model.known_names)
    several = [given] if is_one else list(given or ())
    if not several:
        raise InputError("there is no readout; give one, as in --readout 'Proliferation - Apoptosis'")
    return [_readout(one, model) for one in several]


def _readout(given: OneReadout, model: Model) -> Readout:
    terms: Iterable[tuple[_Term, float]]
    place = ""
    if isinstance(given, Mapping):
        terms = ((_term(name, model), _weight(weight)) for name, weight in given.items())
    elif is_frame(given) or is_records(given) or file_meant(given, model):
        source = open_table(file_meant(given, model) or given, "--readout")
        place, terms = source.name, _in_table(source, model)
    else:
        terms = _in_text(tidy(str(given)).replace("−", "-").replace("–", "-").strip(), model)
    spelled: dict[str, float] = {}
    weights: dict[str, float] = {}
    rules: dict[str, Rule] = {}
    for term, weight in terms:
        text = quote(term) if isinstance(term, str) else f"[{spell_expression(term, model.levels)}]"
        spelled[text] = spelled.get(text, 0) + weight
        if isinstance(term, Rule):
            rules[text] = on_levels(term, model)
        for variable in model.thresholds(term) if isinstance(term, str) else ():
            weights[variable] = weights.get(variable, 0) + weight
    readout = Readout(
        _as_sum(spelled),
        {variable: weight for variable, weight in weights.items() if weight},
        tuple((rule, spelled[text]) for text, rule in rules.items() if spelled[text]),
    )
    if not readout.variables:
        raise error_at(place, None, "the readout is empty, or its weights add up to nothing")
    return readout


def _as_sum(weights: Mapping[str, float]) -> str:
    terms = (
        f"{'-' if weight < 0 else '+'} {f'{abs(weight):.12g}*' * (abs(weight) != 1)}{text}"
        for text, weight in weights.items()
    )
    return " ".join(terms).removeprefix("+ ")


def _term(text: Any, model: Model) -> _Term:
    """A name of the model wins over a condition that is spelt alike."""
    if not isinstance(text, str) or unquote(text) in model.known_names or not _IS_LOGIC.search(text):
        return resolve_name(unquote(text) if isinstance(text, str) else text, model)
    inside = text[1:-1] if re.fullmatch(_CONDITION, text) else text
    if "[" in re.sub(name_pattern(model.known_names, r"\w+"), "", inside) or not inside.strip():
        raise InputError(f"cannot read the readout {text[:200]!r}: {_EXPECTED}")
    rule = Rule(parse_expression(inside, model))
    if (value := on_levels(rule, model).constant) is not None:
        raise InputError(
            f"the condition {text[:200]!r} of the readout {'always' if value else 'never'} holds"
        )
    return rule


def _in_text(text: str, model: Model) -> list[tuple[_Term, float]]:
    name = name_pattern(model.known_names, rf'{_CONDITION}|[^\s+*,"-]+')
    term = re.compile(
        rf"\s*([+-]?)\s*(?:({_NUMBER})\s*(?:\*|\s(?=\s*[^\s+-]))\s*)?({name})(?:\s*\*\s*({_NUMBER}))?"
    )
    found, position = list[tuple[str, float]](), 0
    while position < len(text):
        match = term.match(text, position)
        if match is None or (position and not match[1]):
            if _IS_LOGIC.search(text) and not found[1:]:
                return [(_term(text, model), 1)]
            raise InputError(f"cannot read the readout {text[:200]!r}: {_EXPECTED}")
        weight = _weight(match[2] or 1) * _weight(match[4] or 1)
        found.append((match[3], -weight if match[1] == "-" else weight))
        position = match.end()
    terms = [(_term(written, model), weight) for written, weight in found]
    for (written, _), (one, _) in zip(found, terms, strict=True):
        # In `A - B>=1`, the comparison could be of the difference.
        if isinstance(one, Rule) and written != text and not written.startswith("["):
            raise InputError(f"in a sum, a condition needs square brackets: write [{written}]")
    return terms


def _in_table(source: Source, model: Model) -> Iterator[tuple[_Term, float]]:
    """`FILE#name` picks the column that has the weights."""
    layout = _LAYOUT
    if source.pick is not None:
        layout = layout._replace(words={**layout.words, "weight": key_of(source.pick)}, is_strict=False)
    records = read_table(source._replace(pick=None), layout, model.known_names)
    if records is None and source.pick is not None:
        raise nothing_called(source, [])
    rows = _lines(source) if records is None else ((r.line, r.cell("node"), r.cells) for r in records)
    for line, name, cells in rows:
        with at_line(source.name, line):
            weight = _weight(cells["weight"][0]) if "weight" in cells else 1
            found = _term(name, model), weight * _sign(cells.get("sign", ["+"])[0], weight)
        yield found


def _lines(source: Source) -> Iterator[tuple[int, str, dict[str, list[str]]]]:
    """A name and its weight on each."""
    for place, (line, content) in enumerate(content_lines(source.text)):
        name, *weight = re.split(r"\s*[\t;]\s*|\s*,\s*|\s+(?=\S+$)", content.strip(" \t,;"), maxsplit=1)
        if not place and not re.match(r"[^a-zA-Z]*[0-9]", "".join(weight)):
            raise no_header(source, "the columns node and weight")
        if not weight:
            raise error_at(source.name, line, "expected a name and a weight")
        yield line, name, {"weight": [unquote(weight[0])]}


def _sign(cell: str, weight: float) -> int:
    is_up = raises_by_sign(cell or "+")
    if is_up is None or cell == "0":
        raise InputError(f"a sign must be + or -, not {cell[:60]!r}")
    if weight < 0 and not is_up:
        raise InputError("the weight is negative, and so is its sign; keep one of the two")
    return 1 if is_up else -1


def _weight(given: object) -> float:
    try:
        weight = float(str(given).replace(",", ".").replace("−", "-"))
    except ValueError:
        weight = math.nan
    if not abs(weight) < _LARGEST_WEIGHT:
        raise InputError(f"a weight must be a number, not {str(given)[:60]!r}")
    return weight

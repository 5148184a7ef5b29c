"""Readouts as users write them: a sum such as `0.5*MYC - CASP9`, a table, or DrugLogics' `modeloutputs`."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._model.model import Model
from boolsteer._model.readout import Readout
from boolsteer._questions.effects import raises_by_sign
from boolsteer._questions.terms import resolve_name
from boolsteer._questions.values import file_meant
from boolsteer._text.columns import Layout, is_table, no_header, nothing_called, read_table
from boolsteer._text.decoding import tidy
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import name_pattern, unquote
from boolsteer._text.messages import at_line, error_at
from boolsteer._text.sources import Source, Table, is_frame, is_records, open_table
from boolsteer._text.tables import key_of

OneReadout: TypeAlias = Table | Mapping[str, float]
Readouts: TypeAlias = OneReadout | Iterable[OneReadout]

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


def parse_readouts(given: Any, model: Model) -> list[Readout]:
    is_one = isinstance(given, str | os.PathLike | Mapping) or is_table(given, _LAYOUT, model.known_names)
    several = [given] if is_one else list(given or ())
    if not several:
        raise InputError("there is no readout; give one, as in --readout 'Proliferation - Apoptosis'")
    return [_readout(one, model) for one in several]


def _readout(given: OneReadout, model: Model) -> Readout:
    terms: Iterable[tuple[str, float]]
    place = ""
    if isinstance(given, Mapping):
        terms = ((resolve_name(name, model), _weight(weight)) for name, weight in given.items())
    elif is_frame(given) or is_records(given) or file_meant(given, model):
        source = open_table(file_meant(given, model) or given, "--readout")
        place, terms = source.name, _in_table(source, model)
    else:
        terms = _in_sum(tidy(str(given)).replace("−", "-").replace("–", "-").strip(), model)
    by_name: dict[str, float] = {}
    weights: dict[str, float] = {}
    for name, weight in terms:
        by_name[name] = by_name.get(name, 0) + weight
        for variable in model.thresholds(name):
            weights[variable] = weights.get(variable, 0) + weight
    readout = Readout(_spelled(by_name), {variable: weight for variable, weight in weights.items() if weight})
    if not readout.weights:
        raise error_at(place, None, "the readout is empty, or its weights add up to nothing")
    return readout


def _spelled(weights: Mapping[str, float]) -> str:
    terms = (
        f"{'-' if weight < 0 else '+'} {f'{abs(weight):.12g}*' * (abs(weight) != 1)}{quote(name)}"
        for name, weight in weights.items()
    )
    return " ".join(terms).removeprefix("+ ")


def _in_sum(text: str, model: Model) -> Iterator[tuple[str, float]]:
    name = name_pattern(model.known_names, r'[^\s+*,"-]+')
    term = re.compile(
        rf"\s*([+-]?)\s*(?:({_NUMBER})\s*(?:\*|\s(?=\s*[^\s+-]))\s*)?({name})(?:\s*\*\s*({_NUMBER}))?"
    )
    position = 0
    while position < len(text):
        match = term.match(text, position)
        if match is None or (position and not match[1]):
            raise InputError(
                f"cannot read the readout {text[:200]!r}: expected a sum such as 'A - 0.5*B'; "
                "for several readouts, repeat --readout"
            )
        weight = _weight(match[2] or 1) * _weight(match[4] or 1)
        yield resolve_name(unquote(match[3]), model), -weight if match[1] == "-" else weight
        position = match.end()


def _in_table(source: Source, model: Model) -> Iterator[tuple[str, float]]:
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
            found = resolve_name(unquote(name), model), weight * _sign(cells.get("sign", ["+"])[0], weight)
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

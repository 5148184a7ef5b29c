"""Readouts as users write them: a sum such as `0.5*MYC - CASP9`, a table, or DrugLogics' `modeloutputs`."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._model.model import Model
from boolsteer._model.readout import Readout
from boolsteer._questions.terms import known_names, resolve_name
from boolsteer._questions.values import file_meant
from boolsteer._text.decoding import label, tidy
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import name_pattern, unquote
from boolsteer._text.messages import at_line, error_at
from boolsteer._text.sources import read_table_text
from boolsteer._text.tables import headed_table, records

OneReadout: TypeAlias = str | os.PathLike[str] | Mapping[str, float]
Readouts: TypeAlias = OneReadout | Iterable[OneReadout]

_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_COLUMNS = dict.fromkeys(("name", "variable", "gene", "species", "#_name", "#name"), "node")
_LARGEST_WEIGHT = 1e100


def parse_readouts(given: Readouts | None, model: Model) -> list[Readout]:
    several = [given] if isinstance(given, str | os.PathLike | Mapping) else list(given or ())
    if not several:
        raise InputError("there is no readout; give one, as in --readout 'Proliferation - Apoptosis'")
    return [_readout(one, model) for one in several]


def _readout(given: OneReadout, model: Model) -> Readout:
    terms: Iterable[tuple[str, float]]
    path = None
    if isinstance(given, Mapping):
        terms = ((resolve_name(name, model), _weight(weight)) for name, weight in given.items())
    elif path := file_meant(given, model):
        terms = _in_file(path, model)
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
        raise error_at(
            label(path) if path else "", None, "the readout is empty, or its weights add up to nothing"
        )
    return readout


def _spelled(weights: Mapping[str, float]) -> str:
    terms = (
        f"{'-' if weight < 0 else '+'} {f'{abs(weight):.12g}*' * (abs(weight) != 1)}{quote(name)}"
        for name, weight in weights.items()
    )
    return " ".join(terms).removeprefix("+ ")


def _in_sum(text: str, model: Model) -> Iterator[tuple[str, float]]:
    name = name_pattern(known_names(model), r'[^\s+*,"-]+')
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


def _in_file(path: str, model: Model) -> Iterator[tuple[str, float]]:
    file, text = label(path), read_table_text(path)
    if rows := headed_table(text, file, [{"node", "weight"}], _COLUMNS):
        cells = [(line, [row["node"], row["weight"]]) for line, row in records(rows, file)]
    else:
        cells = [
            (line, re.split(r"\s*[\t;]\s*|\s*,\s*|\s+(?=\S+$)", content.strip(" \t,;"), maxsplit=1))
            for line, content in content_lines(text)
        ]
    for line, (name, *weight) in cells:
        with at_line(file, line):
            if not weight:
                raise InputError("expected a name and a weight, perhaps under the header node,weight")
            found = resolve_name(unquote(name), model), _weight(unquote(weight[0]))
        yield found


def _weight(given: object) -> float:
    try:
        weight = float(str(given).replace(",", ".").replace("−", "-"))
    except ValueError:
        weight = math.nan
    if not abs(weight) < _LARGEST_WEIGHT:
        raise InputError(f"a weight must be a number, not {str(given)[:60]!r}")
    return weight

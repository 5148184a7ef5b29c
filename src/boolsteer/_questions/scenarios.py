"""A table of scenarios: models, each with its context, start and target."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.reading import read_model
from boolsteer._model.expression import or_, quote
from boolsteer._model.levels import Range
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._questions.cells import check_columns
from boolsteer._questions.values import InFolder, existing_file, in_folder, located
from boolsteer._text.decoding import FilePath, label
from boolsteer._text.messages import at_line
from boolsteer._text.sources import read_table_text
from boolsteer._text.tables import headed_table, records

_COLUMNS = ("name", "model", "fix", "baseline", "mutations", "from", "target")


class Scenario(NamedTuple):
    """`given` has its filled cells, as options, and `place` their file and line."""

    name: str
    model: Model
    given: Mapping[str, InFolder] = {}
    place: tuple[str, int | None] = ("", None)


def read_scenarios(
    table: FilePath | InFolder, default: Callable[[], Model], input_format: str | None
) -> list[Scenario]:
    """`default` gives the model for a blank cell."""
    file = label(path := in_folder(*located(table)))
    folder = os.path.dirname(file) or "."  # noqa: PTH120
    rows = headed_table(read_table_text(path), file, [{column} for column in _COLUMNS], {"id": "name"})
    if not rows:
        raise InputError(f"{file}: no header row names any of the columns {', '.join(_COLUMNS)}")
    check_columns(rows[0], file, _COLUMNS)
    read = cache(partial(read_model_in, folder=folder, input_format=input_format))
    scenarios = []
    for line, row in records(rows, file):
        given = {"from_" if c == "from" else c: InFolder(row[c], folder) for c in _COLUMNS[2:] if row.get(c)}
        with at_line(file, line):
            models = (
                [read(one) for one in _expanded(row["model"], folder)] if row.get("model") else [default()]
            )
        for model in models:
            parts = (
                row.get("name"),
                model.name if len(models) > 1 or (row.get("model") and not row.get("name")) else "",
            )
            context = (
                (row.get(column) for column in ("fix", "baseline", "mutations"))
                if not row.get("name")
                else ()
            )
            name = " ".join(filter(None, (*parts, *context))) or f"line {line}"
            scenarios.append(Scenario(name, model, given, (file, line)))
    if not scenarios:
        raise InputError(f"{file}: there is no scenario below the header")
    counts = Counter(scenario.name for scenario in scenarios)
    return [s._replace(name=f"{s.name} (line {s.place[1]})") if counts[s.name] > 1 else s for s in scenarios]


def _expanded(cell: str, folder: str) -> list[str]:
    """The files that a pattern such as `ensemble/*.bnet` stands for. A file's exact name wins."""
    if not re.search(r"[*?]", cell) or "\n" in cell or existing_file(cell, folder):
        return [cell]
    from glob import glob

    found = [
        name
        for name in sorted(glob(cell.replace("[", "[[]"), root_dir=folder))  # noqa: PTH207  (Path.glob refuses absolute patterns)
        if existing_file(name, folder)
    ]
    if not found:
        raise InputError(f"the pattern {cell} matches no file")
    return found


def read_model_in(cell: str, folder: str, input_format: str | None) -> Model:
    """It is called as the table calls it, so that results do not depend on the working directory."""
    if cell.startswith(("pyboolnet:", "example:")) or "\n" in cell:
        return read_model(cell, input_format)
    return replace(read_model(in_folder(cell, folder), input_format), name=cell)


def combined(models: Sequence[Model]) -> Model:
    """A model with all their names and edges, in which to look these up. Its rules mean nothing."""
    distinct = list({id(model): model for model in models}.values())
    if len(distinct) == 1:
        return distinct[0]
    reads: dict[str, dict[str, None]] = {}
    spans: dict[str, tuple[Range, Model]] = {}
    for model in distinct:
        for variable, rule in model.targets.items():
            reads.setdefault(variable, {}).update(dict.fromkeys(rule.regulators))
        for name in (*model.species, *model.pinned):
            spans.setdefault(name, (model.span(name), model))
    for name, (span, first) in spans.items():
        for other in distinct:
            if (name in other.rules or name in other.species) and other.span(name) != span:
                raise InputError(f"{quote(name)} has other levels in {other.name} than in {first.name}")
    targets = {variable: or_(regulators) for variable, regulators in reads.items()}
    species = {
        name: first.species[name]._replace(targets=tuple(targets[v] for v in first.thresholds(name)))
        for name, (_, first) in spans.items()
        if name in first.species
    }
    pinned = {name: value for model in distinct for name, value in model.pinned.items()}
    states = {name: text for model in distinct for name, text in model.states.items()}
    aliases = {alias: name for model in distinct for alias, name in model.aliases.items()}
    stored = {name: text for model in distinct for name, text in model.perturbations.items()}
    return Model(
        {v: Rule(target) for v, target in targets.items()},
        "",
        species,
        aliases,
        perturbations=stored,
        states=states,
        pinned=pinned,
    )

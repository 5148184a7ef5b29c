"""A table of scenarios: models, each with its context, start and target."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
lazy from glob import glob

from boolsteer._errors import InputError
from boolsteer._formats.reading import read_model
from boolsteer._model.model import Model
from boolsteer._questions.cells import COLUMN_WORDS, COLUMNS
from boolsteer._questions.mutation_tables import (
    gene_terms,
    is_unmutated,
    merged,
    warn_of_genes,
    with_genes_in_columns,
)
from boolsteer._questions.scenario import Scenario
from boolsteer._questions.values import InFolder, existing_file, in_folder, opened
from boolsteer._text.columns import Layout, Record, no_header, picked, read_table
from boolsteer._text.messages import at_line, listing, warn
from boolsteer._text.sources import Source, Table

NAME_WORDS = "scenario patient sample cell_line line cell cell_type mutant genotype condition label id"

_OPTIONS = ("fix", "baseline", "mutations", "from", "target", "never")
_WORDS = {
    "name": NAME_WORDS,
    "model": "network file",
    **{option: COLUMN_WORDS.get(option, "") for option in _OPTIONS},
    "gene": "",
    "change": "effect value level",
}
_LAYOUT = Layout(
    _WORDS,
    [{column} for column in _WORDS],
    "name",
    several={"fix", "baseline", "mutations"},
    literal={"name"},
    is_strict=True,
    takes_genes=True,
)


def read_scenarios(
    table: Table | InFolder, default: Callable[[], Model], input_format: str | None
) -> list[Scenario]:
    """`default` gives the model for a blank cell."""
    source, names = opened(table, "--scenarios"), frozenset[str]()
    with suppress(InputError):  # The rows may name their own.
        names = default().known_names
    records = read_table(with_genes_in_columns(source, names)._replace(pick=None), _LAYOUT, names)
    if records is None:
        raise no_header(
            source, f"a gene of the model, or any of the columns name, model, {', '.join(_OPTIONS)}"
        )
    file, folder = source.name, source.folder
    records = picked(list(merged(records, file)), source, lambda record: record.cell("name"))
    if not records:
        raise InputError(f"{file}: there is no scenario below the header")
    read = cache(partial(read_model_in, folder=folder, input_format=input_format))
    scenarios: list[Scenario] = []
    for record in records:
        with at_line(file, record.line):
            cell = record.cell("model")
            models = [read(one) for one in _expanded(cell, folder)] if cell else [default()]
            scenarios += _of_row(record, models, source)
    if any(record.genes for record in records):
        warn_of_genes(records, set().union(*{s.model.known_names for s in scenarios}), file)
    if mute := [s.name for s in scenarios if not s.given and re.fullmatch(r"[^\s=]+=[0-9].*", s.name)]:
        warn(
            f"{file}: {listing(mute, 3)} is only a name, and has no effect; is the column to be called mutations?"
        )
    counts = Counter(scenario.name for scenario in scenarios)
    return [s._replace(name=f"{s.name} (line {s.place[1]})") if counts[s.name] > 1 else s for s in scenarios]


def _of_row(record: Record, models: Sequence[Model], source: Source) -> Iterator[Scenario]:
    cells = {
        option: ", ".join(
            cell for cell in record.filled(option) if option != "mutations" or not is_unmutated(cell)
        )
        for option in _OPTIONS
    }

    # The models of an ensemble share one, which is then understood once.
    givens: dict[str, dict[str, InFolder]] = {}
    name = record.cell("name")
    for model in models:
        genes = gene_terms(record, model.known_names) if record.genes else ()
        mutations = ", ".join(filter(None, [cells["mutations"], *genes]))
        if mutations not in givens:
            filled = ((option, cell) for option, cell in (cells | {"mutations": mutations}).items() if cell)
            givens[mutations] = {
                COLUMNS.get(option, option): InFolder(cell, source.folder) for option, cell in filled
            }
        is_named_by_model = len(models) > 1 or (record.cell("model") and not name)
        context = () if name else (cells["fix"], cells["baseline"], mutations)
        label = " ".join(filter(None, (name, model.name if is_named_by_model else "", *context)))
        yield Scenario(
            label or f"line {record.line}", model, givens[mutations], (source.name, record.line), name
        )


def _expanded(cell: str, folder: str) -> list[str]:
    """The files that a pattern such as `ensemble/*.bnet` stands for. A file's exact name wins."""
    if not re.search(r"[*?]", cell) or "\n" in cell or existing_file(cell, folder):
        return [cell]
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

"""A list of treatments: a table, what `control` writes as CSV, or DrugLogics' lists with a line for each."""

import re
from collections.abc import Collection, Iterator

from boolsteer._model.expression import quote
from boolsteer._questions.values import InFolder
from boolsteer._text.columns import Layout, no_header, picked, read_table
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import unquote
from boolsteer._text.messages import warn
from boolsteer._text.sources import Source

_WRITTEN = (
    "size status releasable type rests_on reaches inputs_set share scenario_shares holds_in needless_in absent_in "
    "unknown_in rows release temporary percolation exact instant needless readout mean least greatest error change "
    "hsa hsa_error synergy bliss bliss_error bliss_synergy attractors basis"
)
"""The columns of our own results."""
LAYOUT = Layout(
    {
        "treatment": "treatments strategy perturbation combination intervention interventions drug drugs compound",
        "name": "label id",
        "complete": "",
    },
    [{"treatment"}],
    "name",
    several={"treatment"},
    harmless=_WRITTEN.split(),
)


def treatment_rows(
    source: Source, names: Collection[str], drugs: Collection[str]
) -> Iterator[tuple[int, str, InFolder]]:
    """Each with its line and its name."""
    records = read_table(source, LAYOUT, names)
    if records is None:
        yield from picked(list(_lines(source, names, drugs)), source, lambda row: row[2].text)
        return
    if any(record.cell("complete").lower() == "false" for record in records):
        warn(f"{source.name} is incomplete, so strategies may be missing from the treatments")
    for record in records:
        cells = [_spaced(cell, drugs) for cell in record.filled("treatment")]
        yield record.line, record.cell("name"), InFolder(", ".join(cells), source.folder)


def _lines(
    source: Source, names: Collection[str], drugs: Collection[str]
) -> Iterator[tuple[int, str, InFolder]]:
    for place, (line, content) in enumerate(content_lines(source.text)):
        text = ", ".join(_spaced(cell.strip(), drugs) for cell in content.split("\t") if cell.strip())
        first = unquote(re.split(r"\s*(?:[,;=<>%]|->| \+ )", text)[0])
        is_known = any(word in names for word in (first, *first.split()[:1]))
        if not place and not is_known and not text.startswith('"'):
            raise no_header(source, "the column treatment, and it is no result of control either")
        yield line, "", InFolder(text, source.folder)


def _spaced(cell: str, drugs: Collection[str]) -> str:
    """Drugs that are joined as `A+B`, `A-B` or `[A]~[B]`, as a list."""
    for joint in () if cell in drugs else "+~/-":
        parts = [part.strip(" []") for part in cell.split(joint)]
        if all(part in drugs for part in parts):
            return ", ".join(map(quote, parts))
    return cell

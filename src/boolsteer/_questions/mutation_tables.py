"""The mutations in a row of a table: as text, under a column for each gene, or as one gene and its change."""

import re
from collections.abc import Collection, Iterable, Iterator

from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._text.columns import Record
from boolsteer._text.messages import at_line, listing, warn
from boolsteer._text.sources import Source, as_text
from boolsteer._text.tables import find_table, is_blank, is_ditto

_UNMUTATED = ("wt", "wild type", "wild-type", "wildtype", "none")
_SUMMARY = re.compile(
    r"(?i)\W*(?:(?:grand |sub-?)?totals?|sum|count|mean|average|median|frequency|percent(?:age)?|units?)"
    r"(?: *\(.*\))?\W*"
)


def is_unmutated(cell: str) -> bool:
    return cell.lower() in _UNMUTATED


def with_genes_in_columns(source: Source, names: Collection[str]) -> Source:
    """The same table, turned if it has a row for each gene and a column for each patient."""
    rows = find_table(source.text, source.name, lambda cells: sum(map(bool, cells)) > 1)
    header, *body = [cells for _, cells in rows] or [[]]
    header = [""] * all(len(cells) == len(header) + 1 for cells in body) + header
    is_gene = [cells[0] in names for cells in body]
    has_only_levels = all(len(cell) < 4 or "." in cell[:2] for cells in body for cell in cells[1:])
    has_other_columns = any(heading in names or heading.lower() in _LONG_FORM for heading in header[1:])
    if not any(is_gene) or has_other_columns or not has_only_levels:
        return source
    return source._replace(text=turned(header, body))


def turned(header: list[str], body: list[list[str]]) -> str:
    """The text of a table, with its columns as named rows."""
    header = [""] * all(len(cells) == len(header) + 1 for cells in body) + header
    padded = ([*cells, *[""] * len(header)][: len(header)] for cells in [["name", *header[1:]], *body])
    return as_text(zip(*padded, strict=True))


_LONG_FORM = (
    "name",
    "patient",
    "sample",
    "effect",
    "change",
    "value",
    "level",
    "fix",
    "baseline",
    "mutations",
)


def merged(records: Iterable[Record], file: str) -> Iterator[Record]:
    """Rows that each have one gene and its change become one row for each name."""
    by_name: dict[str, Record] = {}
    name, unnamed = "", []
    for record in records:
        own = "" if is_ditto(record.cell("name")) else record.cell("name")
        is_long = "gene" in record.cells or "change" in record.cells
        # A row may be named by its model, and R writes a blank as NA.
        is_apart = bool(own) if is_long else bool(record.cell("name")) or not record.cell("model")
        is_orphan = is_long and not (name or own) and "name" in record.cells
        if is_orphan or (name and is_blank(own) and is_apart):
            unnamed.append(str(record.line))
        name = own or name
        if not is_long:
            yield record
            continue
        gene, change = record.cell("gene"), record.cell("change")
        first = by_name.setdefault(name, record)
        with at_line(file, record.line):
            if name and not own:
                record.check_above("name")
            if bool(gene) != bool(change) and not is_unmutated(gene or change):
                raise InputError("a gene needs its change, such as loss or gain, and a change its gene")
            for column in record.cells.keys() - {"name", "gene", "change"}:
                if record.filled(column) not in ([], first.filled(column)):
                    raise InputError(f"{name} has another {column} here than on line {first.line}")
        first.genes.update({gene: change} if gene and change else {})
    if unnamed:
        warn(
            f"{file}: line {listing(unnamed)} has no name of its own, and was not joined to a named scenario; "
            "give it a name, or move its values to the scenario that it belongs to"
        )
    yield from by_name.values()


def gene_terms(record: Record, names: Collection[str]) -> list[str]:
    """As text, for the genes that a model has."""
    changes = ((gene, cell) for gene, cell in record.genes.items() if cell and not is_unmutated(cell))
    return [
        f"{quote(gene)}={quote(cell) if ' ' in cell or ',' in cell else cell}"
        for gene, cell in changes
        if gene in names
    ]


def warn_of_summaries(records: list[Record], file: str) -> None:
    if summaries := [repr(name) for record in records if _SUMMARY.fullmatch(name := record.cell("name"))]:
        warn(f"{file}: {listing(summaries)} was read as a scenario; if it is a summary or a unit, delete it")


def absent_genes(genes: Iterable[str], names: Collection[str]) -> list[str]:
    spelt = {name.lower(): f" (it has {name})" for name in names}
    return [quote(gene) + spelt.get(gene.lower(), "") for gene in genes if gene not in names]


def warn_of_genes(records: list[Record], names: Collection[str], file: str) -> None:
    genes = dict.fromkeys(gene for record in records for gene in record.genes)
    absent = absent_genes(genes, names)
    if absent and len(absent) == len(genes):
        raise InputError(f"{file}: unknown column or gene {listing(absent)}: the model has no such name")
    if absent:
        warn(f"{file}: the model lacks these genes, so their mutations are left out: {listing(absent, 20)}")
    warn_of_summaries(records, file)
    cells = [
        cell.lower() for record in records if "gene" not in record.cells for cell in record.genes.values()
    ]
    # Unlike 0, FALSE answers "is it mutated?", however many cells are blank.
    if any(cell.lower() == "false" for record in records for cell in record.genes.values()):
        warn(
            f"{file}: FALSE was read as 0, and 0 is a gene that is lost, not one that is unmutated; "
            "write WT for no mutation, and loss or gain for a mutation"
        )
    elif all(cells) and not any(map(is_unmutated, cells)) and {"0", "0.0"}.intersection(cells):
        warn(
            f"{file}: no cell is blank, so mind that 0 is a gene that is lost, and not one that is unmutated; "
            "leave a cell blank, or write NA, for no mutation"
        )

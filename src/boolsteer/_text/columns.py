"""The one reader of tables with a header: which column is which, and what a cell that says nothing looks like.

>>> layout = Layout({"drug": "compound", "target": "gene"}, [{"drug"}], "drug", several={"target"})
>>> (row,) = read_table(Source("panel", "Compound;Gene 1;Gene 2;Gene 3\\ndual;BCL2;NA;IAP"), layout)
>>> row.cell("drug"), row.cells["target"]
('dual', ['BCL2', '', 'IAP'])
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple
lazy from difflib import get_close_matches

from boolsteer._errors import InputError
from boolsteer._text.messages import error_at, listing, nearest, warn
from boolsteer._text.sources import Source, is_frame, is_records
from boolsteer._text.tables import Row, find_table, headless_cell, is_blank, is_note, key_of, with_row_names

_ORDINALS = {"first": "1", "second": "2", "third": "3", "fourth": "4", "1st": "1", "2nd": "2", "3rd": "3"}
_NUMBERED = re.compile(r"(.+?)_?([0-9]{1,3}|(?<=_)[a-h])")
_VALUES = re.compile(r"[^\s=]+ ?[<>]?= ?[0-9]+(?:[\s,;].*)?")

_GENE, _NOTE, _UNKNOWN = "<gene>", "<note>", "<unknown>"


class Layout(NamedTuple):
    """What one kind of table may have.

    Attributes:
        words: For each column, its other headings. Where a table has two of them, the earlier one counts.
        headers: A header has all the columns of one of these.
        named_by: The column that names a row.
        several: The columns that may come more than once, as `target 1` and `target 2` do.
        literal: Those in which `NA` and `-` are no blank.
        harmless: Headings that say nothing about the question.
        is_strict: Whether an unknown column is an error. Otherwise it is a warning.
        takes_genes: Whether a column may be headed by a name of the model.
        level: What the cells of a gene look like, by which one that the model lacks is told.
    """

    words: Mapping[str, str]
    headers: Sequence[set[str]]
    named_by: str
    several: Collection[str] = ()
    literal: Collection[str] = ()
    harmless: Collection[str] = ()
    is_strict: bool = False
    takes_genes: bool = False
    level: str = r"[0-9]{1,2}(?:[.,]0+)?"


class Record(NamedTuple):
    """One row. `fault` says why it could not be split into its columns."""

    line: int
    cells: dict[str, list[str]]
    genes: dict[str, str]
    notes: dict[str, str]
    fault: str | None = None
    follows_gap: bool = False

    def cell(self, column: str) -> str:
        return next(iter(self.cells.get(column, ())), "")

    def filled(self, column: str) -> list[str]:
        return list(filter(None, self.cells.get(column, ())))

    def check_above(self, column: str) -> None:
        """Before a cell is taken from the row above."""
        if self.follows_gap:
            raise InputError(
                f"the {column} is left to the row above, but the index shows that rows were dropped or moved, "
                "so that may be another row now; fill in that column, as with ffill(), before you filter or sort"
            )


def read_table(
    source: Source, layout: Layout, names: Collection[str] = (), keep_faults: bool = False
) -> list[Record] | None:
    """None if there is no header. `names` are those of the model and its drugs, which are taken as they stand."""
    headings = _Headings(layout, names)
    check_title = partial(headings.check_title, source.name)
    rows = with_row_names(
        find_table(source.text, source.name, headings.are_a_header, check_title), source.text, names
    )
    if not rows:
        return None
    (line, header), *body = rows
    body = [row for row in body if row[1] != header]  # As in tables that were joined.
    try:
        columns = headings.assign(header, body, source.name)
    except InputError as error:
        raise error_at(source.name, line, str(error)) from None
    records = [_record(row, header, columns, layout, names) for row in body]
    for place in range(1, len(records)) if source.gaps else ():
        if not source.gaps.isdisjoint(range(records[place - 1].line + 1, records[place].line + 1)):
            records[place] = records[place]._replace(follows_gap=True)
    for record in () if keep_faults else records:
        if record.fault:
            raise error_at(source.name, record.line, record.fault)
    _warn_of_spills(source.name, body, columns, names)
    return picked(records, source, lambda record: record.cell(layout.named_by))


def is_table(given: Any, layout: Layout, names: Collection[str]) -> bool:
    """Whether a value from Python is one. A list of dictionaries may also be a list of values."""
    if not is_records(given):
        return is_frame(given)
    return _Headings(layout, names).are_a_header([str(key) for key in given[0] if key not in names] or [""])


def no_header(source: Source, wanted: str) -> InputError:
    """Names the columns that the table seems to have, beside those that it needs."""
    rows = find_table(source.text, source.name, lambda cells: sum(map(bool, cells)) > 1)
    seen = f"; it has {listing([cell[:30] for cell in rows[0][1] if cell])}" if rows else ""
    return InputError(f"{source.name}: no header row has {wanted}{seen}")


class _Column(NamedTuple):
    key: str
    rank: int = 0
    """Of its heading, among the words for it."""
    number: str = ""


class _Headings:
    def __init__(self, layout: Layout, names: Collection[str]) -> None:
        self._layout, self._names = layout, names
        self._words = {
            word: _Column(key, rank)
            for key, others in layout.words.items()
            for rank, word in enumerate([key, *others.split()])
        }

    def _column(self, heading: str) -> _Column:
        key, layout = key_of(heading), self._layout
        if heading in self._names and key not in layout.words:
            return _Column(_GENE if layout.takes_genes else _UNKNOWN)
        if key in self._words:
            return self._words[key]
        first, _, rest = key.partition("_")
        match = _NUMBERED.fullmatch(f"{rest}_{_ORDINALS[first]}" if first in _ORDINALS else key)
        if match and match[1] in self._words and self._words[match[1]].key in layout.several:
            return self._words[match[1]]._replace(number=match[2].zfill(3))
        return _Column(_NOTE if is_note(key) or key in layout.harmless else _UNKNOWN)

    def are_a_header(self, cells: list[str]) -> bool:
        keys = {self._column(cell).key for cell in cells if cell}
        # Row names can stand for the column that names the rows.
        keys |= {self._layout.named_by} if keys & self._layout.words.keys() and not cells[0] else set()
        return _GENE in keys or any(wanted <= keys for wanted in self._layout.headers)

    def check_title(self, file: str, above: list[Row], header: Row) -> None:
        """Below a mistyped header, a row such as `,activates,p53` can pass for one."""
        wide = [row for row in above[:20] if sum(map(bool, row[1])) > 1 and self._unknown(row[1])]
        wide = [row for row in wide if not any(cell in self._names for cell in self._unknown(row[1]))]
        if not wide or not (odd := self._unknown(header[1])):
            return
        line, cells = max(wide, key=lambda row: self._likeness(row[1]))
        is_row = not header[1][0] and any(cell in self._names for cell in odd)
        if is_row or self._likeness(cells) > max(self._likeness(header[1]), 1):
            unknown = listing([repr(cell[:60]) for cell in self._unknown(cells)])
            known = ", ".join(self._layout.words) + ", and genes" * self._layout.takes_genes
            cause = f"this looks like the header, but has the unknown column {unknown}"
            raise error_at(file, line, f"{cause}; the known columns are {known}")

    def _unknown(self, cells: list[str]) -> list[str]:
        return [cell for cell in cells if cell and self._column(cell).key == _UNKNOWN]

    def _likeness(self, cells: list[str]) -> int:
        """How many of the cells are headings, or nearly."""
        unknown = self._unknown(cells)
        near = sum(bool(get_close_matches(key_of(cell), self._words, 1, 0.8)) for cell in unknown[:50])
        return sum(map(bool, cells)) - len(unknown) + near

    def assign(self, header: list[str], body: list[Row], file: str) -> list[_Column | None]:
        """None for a column without a heading."""
        layout = self._layout
        columns = [self._column(heading) if heading else None for heading in header]
        for key in layout.words:
            places = [place for place, column in enumerate(columns) if column and column.key == key]
            best = min((self._column(header[place]).rank for place in places), default=0)
            for place in places:
                column = self._column(header[place])
                if column.rank > best and not column.number:
                    columns[place] = _Column(_NOTE if is_note(key_of(header[place])) else _UNKNOWN)
        seen = set()
        for heading, one in zip(header, columns, strict=True):
            if one and one.key != _UNKNOWN and one.key not in layout.several:
                label = heading if one.key == _GENE else key_of(heading)
                if label in seen:
                    raise InputError(f"two columns are called {label!r}")
                seen.add(label)
        self._name_the_rows(columns, body)
        self._settle_unknown(header, columns, body, file)
        return columns

    def _name_the_rows(self, columns: list[_Column | None], body: list[Row]) -> None:
        """By R's row names, unless they only count; or by whatever comes before the genes."""
        keys, first = {column.key for column in columns if column}, columns[0]
        labels = [cells[0] for _, cells in body]
        is_count = any(labels == [str(n) for n in range(start, start + len(labels))] for start in (0, 1))
        is_label = not is_count if first is None else _GENE in keys and first.key in (_UNKNOWN, _NOTE)
        if is_label and self._layout.named_by not in keys:
            columns[0] = _Column(self._layout.named_by)

    def _settle_unknown(
        self, header: list[str], columns: list[_Column | None], body: list[Row], file: str
    ) -> None:
        layout = self._layout
        has_genes = _Column(_GENE) in columns
        unknown = []
        for place, column in enumerate(columns):
            if column != _Column(_UNKNOWN):
                continue
            cells = [row[place] for _, row in body if place < len(row) and not is_blank(row[place])]
            # Without a model, or beside its genes, a column of levels is a gene too.
            is_gene = all(re.fullmatch(layout.level, cell) for cell in cells)
            if layout.takes_genes and is_gene and (has_genes or (cells and not self._names)):
                columns[place] = _Column(_GENE)
            else:
                unknown.append((header[place], cells))
        known = f"the known columns are {', '.join(layout.words)}" + ", and genes" * layout.takes_genes
        if unknown and not layout.is_strict:
            warn(
                f"{file}: the column {listing([repr(heading) for heading, _ in unknown])} was not read; {known}"
            )
        elif unknown:
            heading, cells = unknown[0]
            hint = nearest(heading, [*layout.words, *self._names]).replace("; no name is near it", "")
            remedy = (
                "It has values, so give it one of those names"
                if any(_VALUES.fullmatch(cell) or cell in self._names for cell in cells)
                else f"If it is only a remark, call it note_{key_of(heading)}"
            )
            raise InputError(f"unknown column {heading!r}{hint}; {known}. {remedy}")


def _record(
    row: Row, header: list[str], columns: list[_Column | None], layout: Layout, names: Collection[str]
) -> Record:
    line, cells = row
    record = Record(line, {}, {}, {}, headless_cell(header, cells))
    padded = zip(columns, header, [*cells, *[""] * len(header)], strict=False)
    headed = [(column, heading, cell) for column, heading, cell in padded if column]
    for column, heading, cell in sorted(headed, key=lambda one: one[0].number):
        is_literal = column.key in layout.literal or cell in names
        text = "" if is_blank(cell) and not is_literal else cell
        if column.key == _GENE:
            record.genes[heading] = text
        elif column.key == _NOTE:
            record.notes[key_of(heading)] = cell
        elif column.key != _UNKNOWN:
            record.cells.setdefault(column.key, []).append(text)
    return record


def _warn_of_spills(
    file: str, body: list[Row], columns: list[_Column | None], names: Collection[str]
) -> None:
    """A list with commas but no quotes runs on into the next column. In a note, it would be lost."""
    for place, column in enumerate(columns[1:], 1):
        if column and column.key == _NOTE:
            pairs = ((line, cells[place - 1], cells[place]) for line, cells in body if place < len(cells))
            spilt = [
                f"{cell[:40]} (line {line})"
                for line, before, cell in pairs
                if all(map(_VALUES.fullmatch, (before, cell))) or (before in names and cell in names)
            ]
            if spilt:
                warn(f"{file}: {listing(spilt, 3)} is in a note, and has no effect; does a cell need quotes?")


def picked[T](rows: list[T], source: Source, name_of: Callable[[T], str]) -> list[T]:
    """With `FILE#name`, the rows of that name."""
    found = [row for row in rows if source.pick in (None, name_of(row))]
    if not found and source.pick is not None:
        raise nothing_called(source, list(map(name_of, rows)))
    return found


def nothing_called(source: Source, labels: Sequence[str]) -> InputError:
    known = [*source.sheets, *filter(None, dict.fromkeys(labels))]
    offer = f"; it has {listing(known)}" if known else ""
    return InputError(f"{source.name} has nothing called {source.pick!r}{offer}")

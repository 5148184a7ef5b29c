"""Wherever a table comes from, a file, a sheet, a DataFrame or a list of dictionaries, it becomes the same text."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol
lazy import csv

from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._text.confinement import check_inside
from boolsteer._text.decoding import FilePath, assumed_code_page, check_size, decode, label, read_bytes, tidy
from boolsteer._text.messages import warn
lazy from boolsteer._text.workbooks import Workbook


class DataFrame(Protocol):
    """As pandas and Polars have it."""

    @property
    def columns(self) -> Any: ...


type Table = FilePath | DataFrame | Sequence[Mapping[str, Any]]


class Source(NamedTuple):
    """`name` is what messages call it. `pick` is what followed a `#` in that, and is no sheet."""

    name: str
    text: str
    pick: str | None = None
    folder: str = "."
    """Where the paths in its cells start."""
    sheets: tuple[str, ...] = ()
    gaps: frozenset[int] = frozenset()
    """The lines of a DataFrame that once had another row above them."""


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook" in data


def is_frame(value: object) -> bool:
    return hasattr(value, "columns")


def is_records(value: object) -> bool:
    return isinstance(value, list | tuple) and bool(value) and all(isinstance(row, Mapping) for row in value)


def split_pick(path: FilePath) -> tuple[FilePath, str | None]:
    """`FILE#name` as its two parts. A file's exact name wins."""
    head = text = os.fspath(path)
    check_inside(text)
    while "#" in head and not os.path.exists(head):  # noqa: PTH110  (pathlib is slow to import)
        check_inside(head := head.rpartition("#")[0])
    is_split = head != text and (head == "-" or os.path.isfile(head))  # noqa: PTH113
    return (head, text[len(head) + 1 :].strip()) if is_split else (path, None)


def open_table(given: object, option: str = "the table") -> Source:
    """Each row of a sheet or of a table in Python is a line, and the header of the latter the first."""
    if isinstance(given, str | os.PathLike):
        path, pick = split_pick(given)
        return source_of(read_bytes(path), label(path), pick)
    if not (is_frame(given) or is_records(given)):
        raise InputError(f"{option} must be a file, a DataFrame or a list of dictionaries, not {given!r:.60}")
    rows = _frame_rows(given) if is_frame(given) else _record_rows(given)
    cells = [[_cell(cell, option) for cell in row] for row in rows]
    text = as_text(cells)
    check_size(len(text), option)
    return Source(option, tidy(text), gaps=_gaps(given, cells))


def _gaps(frame: Any, rows: list[list[str]]) -> frozenset[int]:
    """pandas keeps the numbers of the rows when it filters or sorts them."""
    if not hasattr(frame, "itertuples") or _has_row_names(frame.index):
        return frozenset()
    gaps, line, numbers = set(), 1, list(frame.index)
    for place, above in enumerate(rows[:-1]):
        line += tidy(as_text([above])).count("\n")
        if place and numbers[place] != numbers[place - 1] + 1:
            gaps.add(line)
    return frozenset(gaps)


def _has_row_names(index: Any) -> bool:
    """An index of plain numbers says nothing."""
    return any(index.names) or index.dtype.kind not in "iu" or index.hasnans


def source_of(data: bytes, name: str, pick: str | None = None) -> Source:
    folder = os.path.dirname(name) or "."  # noqa: PTH120
    if not is_workbook(data):
        text, assumed = decode(data, name)
        if assumed:
            warn(f"{name}: {assumed_code_page(text)}")
        return Source(name, text, pick, folder)
    book, title = Workbook(data, name), None
    if pick is not None:
        sheet, _, rest = pick.partition("#")
        if title := book.title_like(pick):
            pick = None
        elif title := book.title_like(sheet):
            pick = rest.strip()
    shown = f"{name}#{title}" if title else name
    title = title or book.first()
    return Source(shown, as_text(book.rows(title) if title else ()), pick, folder, tuple(book.titles))


def as_text(rows: Iterable[Iterable[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _frame_rows(frame: Any) -> list[list[object]]:
    if not hasattr(frame, "itertuples"):
        return [list(frame.columns), *map(list, frame.rows())]
    index = frame.index
    is_named = _has_row_names(index)
    header = [name or "" for name in index.names] if is_named else []
    labels = [list(key) if index.nlevels > 1 else [key] * is_named for key in index]
    rows = zip(labels, frame.itertuples(index=False), strict=True)
    return [[*header, *frame.columns], *([*first, *rest] for first, rest in rows)]


def _record_rows(records: Any) -> list[list[object]]:
    header = list(dict.fromkeys(key for record in records for key in record))
    return [header, *([record.get(key) for key in header] for record in records)]


def is_missing(value: object) -> bool:
    """None, or one of the marks that pandas and NumPy have for that."""
    return value is None or (not isinstance(value, str) and str(value) in ("nan", "<NA>", "NaT"))


def _cell(value: Any, option: str) -> str:
    if is_missing(value):
        return ""
    if isinstance(value, Mapping):
        return ", ".join(f"{quote(str(name))}={_cell(level, option)}" for name, level in value.items())
    if isinstance(value, list | tuple | set | frozenset):
        return ", ".join(_cell(part, option) for part in value)
    if isinstance(value, float):
        return str(float(value)).removesuffix(".0")
    if hasattr(value, "checksum"):
        raise InputError(f"{option}: a cell takes the path of a model, and not the model itself")
    return str(value)

"""The sheets of an Excel workbook as rows of text, with what each cell shows."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from xml.etree.ElementTree import iterparse

lazy from openpyxl.utils import range_boundaries

from boolsteer._errors import BoolsteerError, InputError
from boolsteer._model.clock import look_at_clock
from boolsteer._text.decoding import check_size, tidy
from boolsteer._text.limits import MAX_CELLS
from boolsteer._text.messages import error_at, listing, warn


class Workbook:
    """`titles` are those of its sheets, the hidden ones last. A sheet is read only when it is asked for."""

    def __init__(self, data: bytes, name: str) -> None:
        try:
            import openpyxl
        except ImportError:
            raise InputError(
                f"{name}: a workbook needs the 'excel' extra: pip install 'boolsteer[excel]'; or save it as CSV"
            ) from None
        self._name = name
        with self._reading():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            check_size(sum(entry.file_size for entry in self._archive.infolist()), f"{name}, once unpacked")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
        self._sheets = {sheet.title: sheet for sheet in sheets}
        self.titles = list(self._sheets)

    def title_like(self, wanted: str) -> str | None:
        """Excel ignores case in the names of sheets."""
        return next((title for title in self.titles if title.strip().lower() == wanted.strip().lower()), None)

    def first(self) -> str | None:
        """The title of the first sheet that is not empty. A warning names the others."""
        with self._reading():
            filled = [title for title in self.titles if any(map(any, self._values(title)))]
        if len(filled) > 1:
            warn(
                f"{self._name}: only the sheet {filled[0]!r} was read, and not {listing(filled[1:])}; "
                f"to pick one, write '{self._name}#{filled[1]}'"
            )
        return next(iter(filled), None)

    def rows(self, title: str) -> list[list[str]]:
        """Row n of the sheet is at n - 1. Each cell of a merged range has its value, unless that is a title."""
        with self._reading():
            merged = self._merged_ranges(title)
            rows = [
                [self._text(cell, line) for cell in row] for line, row in enumerate(self._values(title), 1)
            ]
        self._check_cells(sum((right - left + 1) * (bottom - top + 1) for left, top, right, bottom in merged))
        for left, top, right, bottom in merged:
            first = rows[top - 1] if top <= len(rows) else []
            value = "".join(first[left - 1 : left])
            if value and (left == right or len(first) - first.count("") > 1):
                rows += ([] for _ in range(bottom - len(rows)))
                for row in rows[top - 1 : bottom]:
                    row += [""] * (right - len(row))
                    row[left - 1 : right] = [value] * (right - left + 1)
        return rows

    def _values(self, title: str) -> Iterator[list[object]]:
        sheet, count = self._sheets[title], 0
        # The size that a sheet declares may be wrong.
        sheet.reset_dimensions()
        for row in sheet.iter_rows(values_only=True):
            look_at_clock()
            self._check_cells(count := count + len(row) + 1)
            yield ["" if cell is None else cell if hasattr(cell, "year") else str(cell) for cell in row]

    def _text(self, cell: object, line: int) -> str:
        if not isinstance(cell, str):
            warn(
                f"{self._name}, line {line}: a cell holds the date {cell}; Excel makes dates of names such as SEPT2"
            )
        return " ".join(tidy(str(cell)).split("\n"))

    def _merged_ranges(self, title: str) -> list[Any]:
        """Also refuses a formula without a value. The library's quick way of reading tells of neither."""
        xml = self._archive.read(self._sheets[title]._worksheet_path)
        merged = []
        for _, element in iterparse(io.BytesIO(xml)) if re.search(rb"[<:](?:f\b|mergeCell)", xml) else ():
            tag = element.tag.rpartition("}")[2]
            if tag == "mergeCell":
                merged.append(range_boundaries(element.get("ref")))
            elif tag == "c" and element.find("{*}f") is not None and self._is_uncalculated(element):
                cause = (
                    "has a formula that was never calculated; open the workbook in a spreadsheet, and save it"
                )
                raise error_at(self._name, None, f"cell {element.get('r')} of the sheet {title!r} {cause}")
            elif tag == "row":
                element.clear()
        return merged

    def _is_uncalculated(self, cell: Any) -> bool:
        value = cell.findtext("{*}v")
        if value == "0":
            # A program that cannot calculate may write 0, and ask for a calculation when the file is opened.
            return (
                re.search(rb'fullCalcOnLoad="(?:1|true)"', self._archive.read("xl/workbook.xml")) is not None
            )
        return not value and cell.get("t") != "str"

    def _check_cells(self, count: int) -> None:
        if count > MAX_CELLS:
            raise InputError(f"{self._name}: a sheet is too large: the limit is {MAX_CELLS:,} cells")

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """The library warns of styles and the like, and has no one class for a damaged file."""
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", module="openpyxl")
                yield
        except BoolsteerError:
            raise
        except Exception as error:
            raise InputError(f"{self._name}: not a workbook that can be read: {error}") from None

"""The first sheet of an Excel workbook, as the text of a table."""

from __future__ import annotations

from typing import Any

from boolsteer._errors import InputError
from boolsteer._text.decoding import FilePath, assumed_code_page, check_size, decode, label, read_bytes, tidy
from boolsteer._text.messages import warn


def read_table_text(path: FilePath) -> str:
    """The text of a file, or of a workbook as CSV. Each row of the sheet is a line."""
    name, data = label(path), read_bytes(path)
    if data.startswith(b"PK\x03\x04") and b"xl/" in data:
        return _sheet(data, name)
    text, assumed = decode(data, name)
    if assumed:
        warn(f"{name}: {assumed_code_page(text)}")
    return text


def _sheet(data: bytes, name: str) -> str:
    import csv
    import io
    import warnings
    import zipfile

    try:
        import openpyxl
    except ImportError:
        raise InputError(
            f"{name}: a workbook needs the 'excel' extra: pip install 'boolsteer[excel]'; or save it as CSV"
        ) from None
    text = io.StringIO()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(sum(entry.file_size for entry in archive.infolist()), f"{name}, once unpacked")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = [
                (sheet.title, rows) for sheet in book.worksheets if any(map(any, rows := _cells(sheet, name)))
            ]
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"{name}: not a workbook that can be read: {error}") from None
    if len(sheets) > 1:
        warn(f"{name}: only the sheet {sheets[0][0]!r} was read, of {len(sheets)} that are not empty")
    csv.writer(text, lineterminator="\n").writerows(sheets[0][1] if sheets else ())
    return tidy(text.getvalue())


def _cells(sheet: Any, name: str) -> list[list[str]]:
    # The size that a sheet declares may be wrong.
    sheet.reset_dimensions()
    rows = []
    for line, row in enumerate(sheet.iter_rows(values_only=True), 1):
        if dates := [cell for cell in row if hasattr(cell, "year")]:
            warn(
                f"{name}, line {line}: a cell holds the date {dates[0]}; Excel makes dates of names such as SEPT2"
            )
        rows.append(["" if cell is None else " ".join(str(cell).split("\n")) for cell in row])
    return rows

"""Values in a table: a row for each variable, or a column for each variable and a row for each entry."""

from __future__ import annotations

import re
from typing import Any, TypeAlias

from boolsteer._errors import InputError
from boolsteer._model.model import Model
from boolsteer._questions.terms import known_names, resolve_name, scan
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import unquote
from boolsteer._text.messages import at_line, warn
from boolsteer._text.tables import Row, find_table, records

Entry: TypeAlias = list[tuple[int | None, Any]]
"""One subspace or expression, in parts (text or mappings) that each know their line."""

INCOMPLETE = "the list is marked incomplete, so nothing can rest on it"

_FREE = frozenset(("*", "-", "–", "?"))
NAME_COLUMNS = frozenset(("variable", "name", "node", "gene", "species", "component", "drug"))
_VALUE_COLUMNS = frozenset(("value", "level", "state", "target", "status"))
_LABELS = frozenset(("sample", "patient", "cell line", "cell_line", "condition"))
# What stands beside the variables in a table of attractors or trap spaces.
_OTHER_COLUMNS = frozenset(
    ("attractor", "trap_space", "states", "type", "#", "id", "index", "name", "note", "notes", "remarks")
)


def read_entries(text: str, name: str, model: Model, whole: bool) -> list[Entry]:
    """The entries, or none if the text is no table. `whole`: it must not be marked incomplete."""
    names = known_names(model)

    def is_listing(cells: list[str]) -> bool:
        """As `attractors` and `trap-spaces` write CSV: all values of an entry in one cell."""
        return "fixed" in cells and "fixed" not in names

    def starts_table(cells: list[str]) -> bool:
        return (
            is_listing(cells) or bool(_heading(cells, names)) or any(_name(c, names) in names for c in cells)
        )

    rows = find_table(text, name, starts_table)
    if not rows:
        return []
    first = [cell for cell in rows[0][1] if cell]
    entries: list[Entry]
    if is_listing(first):
        listed = records(rows, name)
        if whole and any(row.get("complete", "true").lower() != "true" for _, row in listed):
            raise InputError(f"{name}: {INCOMPLETE}")
        entries = [[(line, row["fixed"])] for line, row in listed]
    elif heading := _heading(first, names):
        pairs = [(line, row[heading[0]], row[heading[1]]) for line, row in records(rows, name)]
        entries = [_by_rows(pairs, names)]
    elif len(first) == 2 and first[1] not in names and _is_pairs(rows, names):
        entries = [_by_rows([_pair(row, name) for row in rows], names)]
    elif len(rows) > 1 and any(map(_is_value, rows[1][1])):
        entries = _by_columns(rows, name, names)
    else:
        return []
    _check_title(text, rows[0], name, model)
    return entries


def _is_pairs(rows: list[Row], names: set[str]) -> bool:
    """Whether the first row is already a name with its value, though that may be a bad one."""
    key, value = filter(None, rows[0][1])
    below = [cell for cell in rows[1][1] if cell] if len(rows) > 1 else []
    return _is_value(value) or (
        _name(key, names) in names and len(below) == 2 and not _is_value(below[0]) and _is_value(below[1])
    )


def _heading(cells: list[str], names: set[str]) -> list[str]:
    """The columns of the names and of their values, if these cells head a table with a row a variable."""
    found = [[cell for cell in cells if cell.lower() in kind] for kind in (NAME_COLUMNS, _VALUE_COLUMNS)]
    is_heading = all(len(columns) == 1 for columns in found) and names.isdisjoint(cells)
    return found[0] + found[1] if is_heading else []


def _name(cell: str, names: set[str]) -> str:
    # A leading apostrophe keeps a spreadsheet from reading a name as a formula.
    return cell if cell in names else cell.removeprefix("'")


def _is_value(cell: str) -> bool:
    return cell in _FREE or re.fullmatch(r"(?i)\d[\d.,e+]*|true|false|on|off", cell) is not None


def _pair(row: Row, name: str) -> tuple[int, str, str]:
    key, *rest = [cell for cell in row[1] if cell]
    if len(rest) > 1:
        raise InputError(f"{name}, line {row[0]}: expected a name and one value")
    return row[0], key, "".join(rest)


def _by_rows(pairs: list[tuple[int, str, str]], names: set[str]) -> Entry:
    parts: Entry = [(line, {} if x in _FREE else {_name(key, names): x or None}) for line, key, x in pairs]
    return parts or [(None, {})]


def _by_columns(rows: list[Row], name: str, names: set[str]) -> list[Entry]:
    width = max(position for position, cell in enumerate(rows[0][1], 1) if cell)
    for line, cells in rows:
        if len(cells) < width:
            raise InputError(f"{name}, line {line}: the row has fewer cells than the header")
    entries: list[Entry] = []
    body = records(rows, name)
    # A first column that names the samples.
    first = next(cell for cell in rows[0][1] if cell)
    is_label = first not in names and (
        first.lower() in _LABELS or not any(_is_value(row[first]) for _, row in body)
    )
    for line, row in body:
        if is_label:
            del row[first]
        values = {_name(key, names): x for key, x in row.items() if x and x.removeprefix("'") not in _FREE}
        entries.append(
            [(line, {k: x for k, x in values.items() if k in names or k.lower() not in _OTHER_COLUMNS})]
        )
    return entries


def _check_title(text: str, header: Row, name: str, model: Model) -> None:
    """Only a title or a header may be skipped: a row with a mistyped name or value must not pass for one."""
    start, width = header[0], len([cell for cell in header[1] if cell])
    for number, line in content_lines(text):
        if number >= start:
            return
        first, *rest = (unquote(cell.strip()) for cell in re.split("[,;\t]", line))
        words = {first.lower(), *(cell.lower() for cell in rest)}
        if line.startswith("sep=") or (
            len(rest) == 1 and (not first or words & (NAME_COLUMNS | _VALUE_COLUMNS))
        ):
            continue
        is_row = len(rest) == 1 and (_is_value(rest[0]) or (width == 2 and " " not in first + rest[0]))
        if is_row or any(term.value is not None for term in scan(line, known_names(model)) or ()):
            with at_line(name, number):
                resolve_name(first.partition("=")[0].strip(), model)
                raise InputError("these values are not part of the table below them")
        warn(f"{name}: line {number} is above the table, and was skipped as a title: {line[:60]!r}")

"""Values in a table: a row for each variable and a column for each entry, or the other way round."""

import re
from typing import Any, NamedTuple

from boolsteer._errors import InputError
from boolsteer._model.model import Model
from boolsteer._questions.effects import raises
from boolsteer._questions.terms import resolve_name, scan
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import unquote
from boolsteer._text.messages import at_line, error_at, listing, warn
from boolsteer._text.tables import Row, find_table, headless_cell, is_blank, is_note, key_of, with_row_names

INCOMPLETE = "the list is marked incomplete, so nothing can rest on it"

_NAME_WORDS = ("variable", "name", "node", "gene", "species", "component", "drug", "protein", "input")
NAME_COLUMNS = frozenset((*_NAME_WORDS, *(f"{word}s" for word in _NAME_WORDS)))
_VALUE_COLUMNS = frozenset(("value", "level", "state", "target", "status"))
_LABELS = frozenset(("sample", "patient", "cell_line", "condition", "scenario", "name"))
_BESIDE_STATES = frozenset(("attractor", "trap_space", "state", "states", "type", "#", "name"))
"""What stands beside the variables in a table of attractors or trap spaces."""


class Entry(NamedTuple):
    """One subspace or expression, in parts (text or mappings) that each know their line."""

    parts: list[tuple[int | None, Any]]
    name: str = ""


def read_entries(text: str, name: str, model: Model, whole: bool) -> list[Entry]:
    """The entries, or none if the text is no table. `whole`: it must not be marked incomplete."""
    names = model.known_names

    def is_listing(cells: list[str]) -> bool:
        """As `attractors` and `trap-spaces` write CSV: all values of an entry in one cell."""
        return "fixed" in cells and "fixed" not in names

    def starts_table(cells: list[str]) -> bool:
        return is_listing(cells) or _is_heading(cells, names) or any(_name(c, names) in names for c in cells)

    rows = find_table(text, name, starts_table)
    if not rows:
        return []
    first = [cell for cell in rows[0][1] if cell]
    if is_listing(first):
        entries = _listed(_checked(rows, name), name, whole)
    elif _is_heading(first, names):
        entries = _by_rows(_checked(rows, name), name, names)
    elif _is_variable_row(rows, names):
        rows = _with_heading(text, name, rows)
        entries = _by_rows(rows, name, names)
    elif len(rows) > 1 and any(map(_is_value, rows[1][1])):
        entries = _by_columns(_checked(with_row_names(rows, text, names), name), name, names)
    else:
        return []
    _check_title(text, rows[0], name, model)
    return entries


def _checked(rows: list[Row], name: str) -> list[Row]:
    line, header = rows[0]
    named = list(filter(None, header))
    if len(set(named)) < len(named):
        raise error_at(name, line, f"two columns are called {next(c for c in named if named.count(c) > 1)!r}")
    for line, cells in rows[1:]:
        if fault := headless_cell(header, cells):
            raise error_at(name, line, fault)
    return rows


def _cell(cells: list[str], place: int) -> str:
    return cells[place] if place < len(cells) else ""


def _listed(rows: list[Row], name: str, whole: bool) -> list[Entry]:
    listed = [(line, dict(zip(rows[0][1], cells, strict=False))) for line, cells in rows[1:]]
    if whole and any(row.get("complete", "true").lower() != "true" for _, row in listed):
        raise InputError(f"{name}: {INCOMPLETE}")
    return [Entry([(line, row.get("fixed", ""))]) for line, row in listed]


def _is_heading(cells: list[str], names: frozenset[str]) -> bool:
    """Whether these cells head a table with a row for each variable."""
    keys = set(map(key_of, cells))
    return bool(keys & NAME_COLUMNS and keys & _VALUE_COLUMNS) and names.isdisjoint(cells)


def _is_variable_row(rows: list[Row], names: frozenset[str]) -> bool:
    """Whether the first row is already a name with its values, though they may be bad ones."""
    first, below = ([cell for cell in cells if cell] for _, cells in [*rows, (0, [])][:2])
    others = [cell for cell in first if _name(cell, names) not in names]
    if len(others) != len(first) - 1 or not others:
        return False
    is_pair = first[0] not in others and len(below) == 2 and not _is_value(below[0]) and _is_value(below[1])
    return is_pair or any(map(_is_value, others))


def _with_heading(text: str, name: str, rows: list[Row]) -> list[Row]:
    """The rows, below the line that names their columns, or else below an empty one."""
    line, cells = rows[0]
    width = max(len(cells) for _, cells in rows)
    above = find_table(text, name, lambda one: max(len(one), 1) >= len(cells) - 1 > 1 and any(one[1:]))
    above = [row for row in above if row[0] < line]
    # Genes that the model lacks may come first.
    while above and any(map(_is_value, above[-1][1][1:])) and len(above) > 1:
        rows = [above.pop(), *rows]
    if not above:
        return [(line, [""] * width), *rows]
    line, heading = above[-1]
    return [(line, [""] * (len(heading) == len(cells) - 1) + heading), *rows]


def _name(cell: str, names: frozenset[str]) -> str:
    # A leading apostrophe keeps a spreadsheet from reading a name as a formula.
    return cell if cell in names else cell.removeprefix("'")


def _is_free(cell: str) -> bool:
    return cell.removeprefix("'") in ("*", "?") or (bool(cell) and is_blank(cell.removeprefix("'")))


def _is_value(cell: str) -> bool:
    is_level = re.fullmatch(r"(?i)\d[\d.,e+]*|true|false", cell) is not None
    return is_level or _is_free(cell) or raises(cell) is not None


def _by_rows(rows: list[Row], name: str, names: frozenset[str]) -> list[Entry]:
    """A column that is called `value` or the like is the one entry. Without one, each that has a value is one."""
    (_, header), *body = rows
    keys = [key_of(_cell(header, place)) for place in range(max(len(cells) for _, cells in rows))]
    counts = [
        sum(_name(_cell(cells, place), names) in names for _, cells in body) for place in range(len(keys))
    ]
    variable = max(range(len(keys)), key=lambda place: (counts[place], keys[place] in NAME_COLUMNS))
    others = [p for p, key in enumerate(keys) if p != variable and not is_note(key) and (key or p > variable)]
    others = [
        place for place in others if keys[place] in _VALUE_COLUMNS or any(_cell(c, place) for _, c in body)
    ]
    places = [place for place in others if keys[place] in _VALUE_COLUMNS]
    places = places or [p for p in others if len(others) == 1 or any(_is_value(_cell(c, p)) for _, c in body)]
    if unread := [place for place in others if place not in places]:
        if not all(keys[place] for place in unread):
            line = next(line for line, cells in body for place in unread if _cell(cells, place))
            raise error_at(name, line, "expected a name and one value")
        warn(f"{name}: the column {listing([repr(header[place]) for place in unread])} was not read")

    def entry(place: int) -> Entry:
        pairs = ((line, _name(_cell(cells, variable), names), _cell(cells, place)) for line, cells in body)
        # Beside other entries, a blank leaves a variable open. Alone, it is a value that was forgotten.
        parts: list[tuple[int | None, Any]] = [
            (line, {} if _is_free(x) or (not x and len(places) > 1) else {key: x or None})
            for line, key, x in pairs
        ]
        return Entry(parts or [(None, {})], _cell(header, place))

    return list(map(entry, places))


def _by_columns(rows: list[Row], name: str, names: frozenset[str]) -> list[Entry]:
    (_, header), *body = rows
    width = max(position for position, cell in enumerate(header, 1) if cell)
    for line, cells in body:
        if len(cells) < width:
            raise error_at(name, line, "the row has fewer cells than the header")
    first = next(place for place, cell in enumerate(header) if cell)
    is_label = header[first] not in names and (
        key_of(header[first]) in _LABELS or not any(_is_value(cells[first]) for _, cells in body)
    )
    label = first if is_label else 0 if header[0] not in names else None
    read = [
        (place, _name(heading, names))
        for place, heading in enumerate(header)
        if heading and not (is_label and place == first)
        if heading in names
        or not (heading in _BESIDE_STATES or key_of(heading) in _BESIDE_STATES or is_note(key_of(heading)))
    ]
    return [
        Entry(
            [
                (
                    line,
                    {key: cells[place] for place, key in read if cells[place] and not _is_free(cells[place])},
                )
            ],
            "" if label is None else cells[label],
        )
        for line, cells in body
    ]


def _check_title(text: str, header: Row, name: str, model: Model) -> None:
    """Only a title or a header may be skipped: a row with a mistyped name or value must not pass for one."""
    start, width = (
        header[0],
        len(header[1]) if not any(header[1]) else len([cell for cell in header[1] if cell]),
    )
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
        if is_row or any(term.value is not None for term in scan(line, model.known_names) or ()):
            with at_line(name, number):
                resolve_name(first.partition("=")[0].strip(), model)
                raise InputError("these values are not part of the table below them")
        warn(f"{name}: line {number} is above the table, and was skipped as a title: {line[:60]!r}")

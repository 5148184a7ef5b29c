"""A table of treatments by scenarios, made small: equal rows and columns become one, and similar ones neighbours.

>>> no, yes = Field(".", 0), Field("Y", 1)
>>> fold(Sheet(["A", "B", "C"], ["a", "b", "c"], [[yes, no, yes], [no, yes, no], [yes, no, yes]]))
Folded(rows=[[0, 2], [1]], columns=[[0, 2], [1]])
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from math import dist
from types import MappingProxyType
from typing import NamedTuple

from boolsteer._display.layout import counted

_MOST_ORDERED = 600
"""Ordering takes the square of their number."""


class Field(NamedTuple):
    """`shade` says how similar two are."""

    text: str
    shade: float


class Sheet(NamedTuple):
    """The rows that matter most come first. The first `pinned` stay there, each by itself.

    `counts` has a remark for each row, and `marks` one for the scenarios that must not pass for others. `first`
    says which rows matter most. Sheets with the same `column_keys` have the same columns, in the scenarios' order.
    """

    treatments: list[str]
    scenarios: list[str]
    fields: list[list[Field]]
    pinned: int = 0
    counts: Sequence[str] = ()
    marks: Mapping[str, str] = MappingProxyType({})
    first: str = ""
    column_keys: Sequence[Hashable] = ()


class Folded(NamedTuple):
    """Groups of places."""

    rows: list[list[int]]
    columns: list[list[int]]


def equal_groups(keys: Iterable[Hashable]) -> list[list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for place, key in enumerate(keys):
        groups.setdefault(key, []).append(place)
    return list(groups.values())


def fold(sheet: Sheet, most_rows: int | None = None, most_columns: int | None = None) -> Folded:
    """Columns are compared in the rows that are kept, and the largest groups of them are kept."""
    fields, pinned = sheet.fields, sheet.pinned
    rows = equal_groups(n if n < pinned else tuple(row) for n, row in enumerate(fields))[:most_rows]
    kept = [fields[group[0]] for group in rows]
    keys = [sheet.column_keys] if sheet.column_keys else kept
    columns = equal_groups(zip(map(sheet.marks.get, sheet.scenarios), *keys, strict=True))
    columns = sorted(sorted(columns, key=len, reverse=True)[:most_columns])
    shades = [[row[group[0]].shade for group in columns] for row in kept]
    across = range(len(columns)) if sheet.column_keys else _chain(list(zip(*shades, strict=True)))
    return Folded(
        rows[:pinned] + [rows[pinned + n] for n in _chain(shades[pinned:])], [columns[n] for n in across]
    )


def apart(folded: Folded) -> Folded:
    """With a column for each scenario, which is plainer where there is room."""
    return Folded(folded.rows, [[place] for group in folded.columns for place in group])


def _chain(points: Sequence[Sequence[float]]) -> list[int]:
    """From the first, always on to the nearest that is left."""
    if len(points) > _MOST_ORDERED:
        return sorted(range(len(points)), key=lambda place: tuple(points[place]))
    left = list(range(len(points)))
    order = [left.pop(0)] if left else []
    while left:
        order.append(min(left, key=lambda place: dist(points[order[-1]], points[place])))
        left.remove(order[-1])
    return order


def column_names(sheet: Sheet, group: Sequence[int]) -> tuple[list[str], str]:
    """With the mark that they all share."""
    names = [sheet.scenarios[place] for place in group]
    return names, f" ({sheet.marks[names[0]]})" if names[0] in sheet.marks else ""


def folding_note(sheet: Sheet, folded: Folded) -> str:
    rows, columns = (sum(map(len, groups)) for groups in folded)
    are_cut = rows < len(sheet.treatments)
    cuts = {
        f"{rows:,} of {counted(len(sheet.treatments), 'row')}": are_cut,
        f"{columns:,} of {len(sheet.scenarios):,} scenarios": columns < len(sheet.scenarios),
    }
    cut = " and ".join(part for part, applies in cuts.items() if applies)
    notes = {
        f"Showing only {cut}; the CSV has all.": bool(cut),
        f"Those rows are {sheet.first}.": are_cut and bool(sheet.first),
        "Rows are not ranked: similar ones are neighbours.": len(folded.rows) - sheet.pinned > 2,
        "Alternatives that do the same share a row.": rows > len(folded.rows),
        f"Scenarios that are alike{' in these rows' * are_cut} share a column.": columns
        > len(folded.columns),
    }
    return " ".join(note for note, applies in notes.items() if applies)

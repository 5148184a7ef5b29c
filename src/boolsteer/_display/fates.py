"""Fates as text, and as a chart."""

from __future__ import annotations

from textwrap import fill
from typing import TypeAlias

from boolsteer._display import asked, wording
from boolsteer._display.charts.drawing import Chart
from boolsteer._display.charts.matrix import fate_matrix
from boolsteer._display.layout import columns, counted, paragraph, sections, width
from boolsteer._display.pictured import Display, as_html
from boolsteer._model.agent import joined
from boolsteer._model.expression import quote
from boolsteer._model.levels import species_names, spell_values
from boolsteer._response.fates import Fate
from boolsteer._results.fates import FatesResult
from boolsteer._results.result import Table, shortfall, table_of
from boolsteer._results.stored.errata import erratum
from boolsteer._text.messages import listing

_MOST_ON_TERMINAL = _MOST_DRAWN = 40
_MOST_COLUMNS = 14
"""A wider matrix does not fit 80 characters."""
_LONGEST_FORMULA, _MOST_NAMED = 120, 5
_OUTLINE = "After 'e.g.' come values that allow the fate, whatever the other inputs are."
_Row: TypeAlias = tuple[list[str], str, str]


def display(result: FatesResult) -> Display:
    parts = _described(result), _headline(result), _notes(result), _unfinished(result), _charts(result)
    return Display(*parts, _table(result))


def _table(result: FatesResult) -> Table:
    header, rows = table_of(result)
    return header, [
        [*row[:-1], _in_full(result, fate) if _is_outlined(fate) else row[-1]]
        for fate, row in zip(result, rows, strict=True)
    ]


def _in_full(result: FatesResult, fate: Fate) -> str:
    """In lines, since a table cuts long ones."""
    parts = _inputs(result, fate, len(result.inputs)).split("\n")
    return "\n".join(fill(part, _LONGEST_FORMULA, break_long_words=False) for part in parts)


def in_notebook(result: FatesResult) -> str:
    return as_html(display(result))


def _names(result: FatesResult) -> list[str]:
    return species_names(result.shown, result.levels)


def _cells(result: FatesResult, fate: Fate) -> list[str]:
    """A level, `~` for a Boolean variable that moves, or the levels between which a species does."""
    cells = []
    for name in _names(result):
        values = [fate.fixed.get(variable) for variable in result.levels.get(name, [name])]
        low, high = values.count(1), len(values) - values.count(0)
        cells.append(str(low) if low == high else f"{low}~{high}" if name in result.levels else "~")
    return cells


def _described(result: FatesResult) -> list[tuple[str, str]]:
    lines = asked.describe(result.question, result.model, result.levels)
    more = {
        "Treatment": joined(result.treatment.agents),
        "Inputs": listing([quote(name) for name in result.inputs]),
    }
    return [*lines, *((label, text) for label, text in more.items() if text)]


def _under(result: FatesResult) -> str:
    return f" while {joined(result.treatment.agents)} is kept" * bool(result.treatment.size)


def _headline(result: FatesResult) -> str:
    subject = f" of {listing([quote(name) for name in _names(result)])}" * bool(result.shown)
    found = counted(len(result), "fate") + wording.so_far(result)
    return f"{found}{subject}{_under(result)}{asked.scope(result.question)}."


def _notes(result: FatesResult) -> list[str]:
    notes = {
        "~ means that it keeps changing.": any(fate.moving for fate in result),
        "The share is that of the input settings which allow a fate; it is no probability.": bool(
            result.fates
        ),
        "Shares add up to more than 100% where one setting allows several fates.": (
            sum(fate.share or 0 for fate in result) > 1 + 1e-9
        ),
        _OUTLINE: any(map(_is_outlined, result)),
        wording.basis(result.question, None): bool(result.fates),
    }
    return [" ".join(note for note, applies in notes.items() if applies)]


def _unfinished(result: FatesResult) -> str | None:
    return wording.incomplete(shortfall(result), "There may be more fates, and no share is known.")


def _rows(result: FatesResult, most: int) -> list[tuple[list[str], float | None, str]]:
    return [(_cells(result, f), f.share, _inputs(result, f, _MOST_NAMED)) for f in result.fates[:most]]


def _is_outlined(fate: Fate) -> bool:
    return fate.example is not None and (fate.inputs is None or len(fate.inputs) > _LONGEST_FORMULA)


def _inputs(result: FatesResult, fate: Fate, most: int) -> str:
    if not _is_outlined(fate):
        phrases = {None: "(no short expression)" if result.complete else "", "1": "any"}
        return phrases.get(fate.inputs, fate.inputs or "")
    # Each input of the example matters, so only the others are news.
    named = species_names(fate.example or (), result.levels)
    others = [
        quote(name) for name in species_names(fate.depends_on or (), result.levels) if name not in named
    ]
    rest = f"also depends on {listing(others, most)}" if others else "depends on no other input"
    return f"e.g. {spell_values(fate.example or {}, result.levels)}\n{rest}"


def _charts(result: FatesResult) -> list[Chart]:
    cut = f"The first {_MOST_DRAWN} of {len(result):,} fates." * (len(result) > _MOST_DRAWN)
    title = f"Fates{_under(result)}{asked.scope(result.question)}"
    cell = asked.caption([asked.record_of(result.question, result.model)], result.levels)
    keys = "A share is no probability." + " ~ keeps changing." * any(fate.moving for fate in result)
    outline = _OUTLINE * any(map(_is_outlined, result.fates[:_MOST_DRAWN]))
    doubt = erratum(result)
    note = " ".join(
        filter(None, [doubt and f"WARNING: {doubt}.", _unfinished(result), cut, cell, keys, outline])
    )
    return [fate_matrix(title, note, _names(result), _rows(result, _MOST_DRAWN))]


def as_text(result: FatesResult) -> str:
    return _listed(result, len(result))


def on_terminal(result: FatesResult) -> str:
    is_wide, is_outlined = len(_names(result)) > _MOST_COLUMNS, any(map(_is_outlined, result))
    return _listed(result, _MOST_ON_TERMINAL // (5 if is_wide else 3 if is_outlined else 1))


def _listed(result: FatesResult, most: int) -> str:
    rows = [(cells, wording.spell_share(share), inputs) for cells, share, inputs in _rows(result, most)]
    layout = _as_matrix if len(_names(result)) <= _MOST_COLUMNS else _as_list
    return sections(
        columns(_described(result)),
        paragraph(_headline(result)),
        layout(list(map(quote, _names(result))), rows) if rows else None,
        f"Showing {most} of {len(result):,}; -o FILE writes them all." * (most < len(result)),
        *map(paragraph, _notes(result)),
        paragraph(_unfinished(result) or ""),
    )


def _as_matrix(names: list[str], rows: list[_Row]) -> str:
    legend = None
    # Where the names do not fit above their columns, numbers stand for them.
    if sum(len(name) + 2 for name in names) > width() - 34:
        legend = paragraph("  ".join(f"{number}:{name}" for number, name in enumerate(names, 1)))
        names = [f"{number}:" for number in range(1, len(names) + 1)]
    if not any("\n" in inputs for *_, inputs in rows):
        return sections(
            legend, columns([[*cells, *rest] for cells, *rest in rows], [*names, "share", "inputs"])
        )
    # In the last column, an example would take a dozen lines.
    header, *lines = columns([[*cells, share, ""] for cells, share, _ in rows], [*names, "share", ""]).split(
        "\n"
    )
    below = (columns([("  inputs:", inputs)]) for *_, inputs in rows)
    return sections(legend, "\n".join([header, *map("\n".join, zip(lines, below, strict=True))]))


def _as_list(names: list[str], rows: list[_Row]) -> str:
    lines = []
    for cells, share, inputs in rows:
        values = " ".join(f"{name}={cell}" for name, cell in zip(names, cells, strict=True) if cell != "0")
        lines += [(share, "fate", values or "all are 0"), *[("", "inputs", inputs)] * bool(inputs)]
    return columns(lines, ["share", "", "variables that are not named are 0"])

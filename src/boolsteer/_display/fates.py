"""Fates as text, and as a chart."""

from collections import Counter
from dataclasses import replace
from textwrap import fill
from typing import NamedTuple

from boolsteer._display import asked, wording
from boolsteer._display.charts.drawing import Chart, group_label, shortened
from boolsteer._display.charts.matrix import fate_matrix
from boolsteer._display.folding import equal_groups
from boolsteer._display.layout import columns, counted, led_by_text, paragraph, sections, width
from boolsteer._display.pictured import Display, as_html
from boolsteer._display.scenario_caption import scenario_caption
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
type _Row = tuple[list[str], str, str]
_LONGEST_LABEL, _BRIEF = 22, 6


class _Group(NamedTuple):
    """Scenarios with the same fates. Without a table, there is one, and it has no names."""

    names: list[str]
    mark: str
    rows: list[tuple[list[str], float | None, str]]


def display(result: FatesResult) -> Display:
    parts = _described(result), _headline(result), _notes(result), _unfinished(result), _charts(result)
    return Display(*parts, _table(result))


def _table(result: FatesResult) -> Table:
    header, rows = table_of(result)
    at, unfinished = header.index("inputs"), set(result.unfinished)
    shown = [
        [*row[:at], _in_full(result, fate) if _is_outlined(fate) else row[at]]
        for fate, row in zip(result, rows, strict=True)
    ]
    if not result.scenarios:
        return header, shown
    names = [f"{fate.scenario}{' (unfinished)' * (fate.scenario in unfinished)}" for fate in result]
    return ["scenario", *header[1 : at + 1]], [
        [name, *row[1:]] for name, row in zip(names, shown, strict=True)
    ]


def _in_full(result: FatesResult, fate: Fate) -> str:
    """In lines, since a table cuts long ones."""
    parts = spell_inputs(result, fate, len(result.inputs)).split("\n")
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
    lines = asked.describe(result.question, result.model, result.levels, result.scenarios)
    more = {
        "Treatment": joined(result.treatment.agents),
        "Inputs": listing([quote(name) for name in result.inputs]),
    }
    return [*lines, *((label, text) for label, text in more.items() if text)]


def _under(result: FatesResult) -> str:
    return f" while {joined(result.treatment.agents)} is kept" * bool(result.treatment.size)


def _headline(result: FatesResult) -> str:
    subject = f" of {listing([quote(name) for name in _names(result)])}" * bool(result.shown)
    distinct = {tuple(_cells(result, fate)) for fate in result} if result.scenarios else result.fates
    found = counted(len(distinct), "fate") + wording.so_far(result)
    headline = f"{found}{subject}{_under(result)}{_scope(result)}"
    headline += ", each in some model" * bool(result.model.unknown)
    if (total := len(result.scenarios)) < 2:
        return f"{headline}."
    have = Counter(tuple(_cells(result, fate)) for fate in result)
    shared = f" {sum(count == total for count in have.values()) or 'None'} of them can occur in every one."
    return f"{headline}, across {total:,} scenarios.{shared * result.complete}"


def _scope(result: FatesResult) -> str:
    starts = [one.from_ for one in result.scenarios if one.from_]
    return asked.scope(replace(result.question, from_=starts[0]) if starts else result.question)


def _notes(result: FatesResult) -> list[str]:
    notes = {
        (
            "Each fate occurs in at least one of the models that the unknown "
            "rules allow, and two fates need not occur in the same."
        ): bool(result.model.unknown and result.fates),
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
    where = f" in {listing(result.unfinished, _MOST_NAMED, '; ')}" * bool(result.unfinished)
    return wording.incomplete(
        shortfall(result), f"There may be more fates{where}, and no share is known{' there' * bool(where)}."
    )


def _groups(result: FatesResult, most: int | None) -> tuple[list[_Group], str]:
    """With up to `most` rows in all, and a phrase on what that leaves out."""
    if not result.scenarios:
        shown = result.fates[:most]
        cut = f"{len(shown)} of {len(result):,}" * (len(shown) < len(result))
        return [_Group([], "", [_row(result, fate) for fate in shown])], cut
    each = {one.name: _Group([one.name], "", []) for one in result.scenarios}
    each |= {name: _Group([name], " (unfinished)", []) for name in result.unfinished}
    for fate in result:
        each[fate.scenario or ""].rows.append(_row(result, fate))
    singles, groups, left = list(each.values()), list[_Group](), most or len(result) + len(each)
    blank = ["?"] * len(_names(result)), None, "none found yet"
    cut = ""
    for places in equal_groups(repr(one[1:]) for one in singles):
        _, mark, rows = singles[places[0]]
        # Half a scenario would look like all its fates, so only the first is ever cut.
        if groups and max(len(rows), 1) > left:
            break
        cut = f"{left} of the {len(rows):,} fates in " * (len(rows) > left)
        groups.append(_Group([singles[place].names[0] for place in places], mark, rows[:left] or [blank]))
        left -= len(groups[-1].rows)
    count = sum(len(group.names) for group in groups)
    return groups, f"{cut}{count:,} of {len(each):,} scenarios" * (bool(cut) or count < len(each))


def _row(result: FatesResult, fate: Fate) -> tuple[list[str], float | None, str]:
    return _cells(result, fate), fate.share, spell_inputs(result, fate)


def _down(groups: list[_Group], labels: list[str]) -> list[str]:
    """For each row the label of its group, if it is the first."""
    return [
        label * (not n) for group, label in zip(groups, labels, strict=True) for n in range(len(group.rows))
    ]


def _is_outlined(fate: Fate) -> bool:
    return fate.example is not None and (fate.inputs is None or len(fate.inputs) > _LONGEST_FORMULA)


def spell_inputs(result: FatesResult, fate: Fate, most: int = _MOST_NAMED) -> str:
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
    groups, cut = _groups(result, _MOST_DRAWN)
    cut = cut and f"The first {cut}{' fates' * (not result.scenarios)}."
    title = f"Fates{' in each scenario' * bool(result.scenarios)}{_under(result)}{_scope(result)}"
    cell = scenario_caption(
        result.scenarios or [asked.record_of(result.question, result.model)], result.levels
    )
    rows = [row for group in groups for row in group.rows]
    # Without inputs every share is 100%, and a full bar would read as certainty.
    has_shares = bool(result.inputs) or any(share != 1 for _, share, _ in rows)
    keys = "A share is no probability." if has_shares else "Each row is a possible fate, likely or not."
    keys += " Some rules are unknown: each fate occurs in some model." * bool(result.model.unknown)
    keys += " ~ keeps changing." * any(fate.moving for fate in result)
    outline = _OUTLINE * any(map(_is_outlined, result.fates[:_MOST_DRAWN]))
    doubt = erratum(result)
    note = " ".join(
        filter(None, [doubt and f"WARNING: {doubt}.", _unfinished(result), cut, cell, keys, outline])
    )
    labels = _down(groups, [group_label(group.names, 40) + group.mark for group in groups])
    return [fate_matrix(title, note, _names(result), rows, labels, has_shares)]


def as_text(result: FatesResult) -> str:
    return _listed(result, None)


def on_terminal(result: FatesResult) -> str:
    is_wide, is_outlined = len(_names(result)) > _MOST_COLUMNS, any(map(_is_outlined, result))
    return _listed(result, _MOST_ON_TERMINAL // (5 if is_wide else 3 if is_outlined else 1))


def _listed(result: FatesResult, most: int | None) -> str:
    groups, cut = _groups(result, most)
    rows = [
        (cells, wording.spell_share(share), inputs) for one in groups for cells, share, inputs in one.rows
    ]
    names, legend = list(map(quote, _names(result))), list[tuple[str, str]]()
    labels = []
    for group in groups:
        label = listing(group.names, 2 * _MOST_NAMED if most else len(group.names), "; ")
        if len(label) > _LONGEST_LABEL:
            legend.append((f"[{len(legend) + 1}]", label))
            short = shortened(label, 14) if len(group.names) == 1 else f"{len(group.names):,} scenarios"
            label = f"{legend[-1][0]} {short}"
        labels.append(label + group.mark)
    layout = _as_matrix if len(names) <= _MOST_COLUMNS else _as_list
    return sections(
        columns(_described(result)),
        paragraph(_headline(result)),
        layout(names, rows, _down(groups, labels)) if rows else None,
        columns(legend),
        cut and paragraph(f"Showing {cut}; -o FILE writes them all."),
        *map(paragraph, _notes(result)),
        paragraph(_unfinished(result) or ""),
    )


def _as_matrix(names: list[str], rows: list[_Row], labels: list[str]) -> str:
    legend = None
    is_brief = any(labels) and all(len(inputs) <= _BRIEF for *_, inputs in rows)
    taken = max(map(len, labels)) + (12 + _BRIEF if is_brief else 34)
    # Where the names do not fit above their columns, numbers stand for them.
    if sum(len(name) + 2 for name in names) > width() - taken:
        legend = paragraph("  ".join(f"{number}:{name}" for number, name in enumerate(names, 1)))
        names = [f"{number}:" for number in range(1, len(names) + 1)]
    if any(labels):
        names = ["scenario", *names]
        rows = [
            ([label, *cells], share, inputs)
            for label, (cells, share, inputs) in zip(labels, rows, strict=True)
        ]
    if is_brief:
        table = led_by_text([[*cells, *rest] for cells, *rest in rows], [*names, "share", "inputs"])
        return sections(legend, table)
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


def _as_list(names: list[str], rows: list[_Row], labels: list[str]) -> str:
    lines = []
    for (cells, share, inputs), label in zip(rows, labels, strict=True):
        lines += [("", "in", label)] * bool(label)
        values = " ".join(f"{name}={cell}" for name, cell in zip(names, cells, strict=True) if cell != "0")
        lines += [(share, "fate", values or "all are 0"), *[("", "inputs", inputs)] * bool(inputs)]
    return columns(lines, ["share", "", "variables that are not named are 0"])

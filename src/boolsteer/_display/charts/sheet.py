"""A heat map of treatments by scenarios."""

from collections.abc import Callable, Sequence
from itertools import accumulate, groupby

from boolsteer._display.charts.drawing import (
    MUTED,
    Chart,
    chart,
    element,
    group_label,
    room_for,
    text,
    tooltip,
)
from boolsteer._display.charts.key import Look, key_of
from boolsteer._display.folding import Field, Sheet, apart, column_names, fold, folding_note
from boolsteer._text.messages import listing

_ROW, _PLOT = 20, 960
_MOST_ROWS, _MOST_COLUMNS, _MOST_NAMED, _FEW = 50, 320, 64, 12
_UNNAMED = "A column is as wide as it has scenarios; for their names, point at it or see the CSV."
_NARROW = "There is room for the colours only; the CSV has the figures."


def sheet_chart(
    name: str,
    title: str,
    note: str,
    sheet: Sheet,
    look: Callable[[Field], Look],
    key: Sequence[tuple[Look, str]],
    on_texts: str = "",
) -> Chart:
    """`on_texts` says how to read the fields' texts, where there is room for them."""
    folded = fold(sheet, _MOST_ROWS, _MOST_COLUMNS)
    folded = apart(folded) if len(sheet.scenarios) <= _FEW else folded
    looks = [[look(sheet.fields[row[0]][column[0]]) for column in folded.columns] for row in folded.rows]
    wanted = max(0.85 * room_for(one.text for row in looks for one in row) + 10, 30)
    step = float(min(wanted, _PLOT / len(folded.columns)))
    is_named = len(folded.columns) <= _MOST_NAMED
    are_signs = all(len(one.text) < 2 for row in looks for one in row)
    has_text = is_named and (step == wanted or are_signs)
    treatments = [[sheet.treatments[place] for place in group] for group in folded.rows]
    scenarios = [column_names(sheet, group) for group in folded.columns]
    # "Or", lest alternatives be read as a combination.
    labels = [group_label(names, 44, ", or ") for names in treatments]
    titles = [group_label(names, 34) + mark for names, mark in scenarios]
    left = room_for(labels) * 0.92 + 10
    weights = [1 if is_named else len(group) for group in folded.columns]
    unit = step * len(weights) / sum(weights)
    edges = [left + unit * before for before in accumulate(weights, initial=0)]
    right = edges[-1]
    width = right + max(0.45 * room_for(titles[-3:]) * is_named, room_for(sheet.counts) + 24)
    parts, top = key_of(key, max(width, 480))
    top += 0.8 * room_for(titles) * is_named + 20
    for n, words in enumerate(titles if is_named else ()):
        place = f"translate({left + step * (n + 0.5) - 2:.1f},{top - 8:.1f}) rotate(-60)"
        parts.append(text(0, 0, words, transform=place))
    if sheet.counts:
        parts.append(text(right + 10, top + _ROW * len(labels) + 10, "works in", fill=MUTED))
    for n, (group, row) in enumerate(zip(folded.rows, looks, strict=True)):
        y = top + _ROW * n
        label = text(left - 8, y + _ROW / 2 - 1, labels[n], "end")
        parts.append(element("g", tooltip(listing(treatments[n], 30, ", or ")) + label))
        parts += (text(right + 10, y + _ROW / 2 - 1, one) for one in sheet.counts[group[0] : group[0] + 1])
        # Without names, equal neighbours are one stripe, which keeps the file small.
        for _, run in groupby(range(len(row)), None if is_named else row.__getitem__):
            places = list(run)
            one, x = row[places[0]], edges[places[0]]
            size = edges[places[-1] + 1] - x - 2 * is_named
            parts.append(element("rect", x=x, y=y, width=size, height=_ROW - 2, fill=one.fill))
            if one.text and has_text:
                parts.append(text(x + size / 2, y + _ROW / 2 - 1, one.text, "middle", one.ink, font_size=11))
    height = _ROW * len(labels)
    for n, (names, mark) in enumerate(scenarios):
        box = {"x": edges[n], "y": top, "width": unit * weights[n], "height": height}
        parts.append(element("rect", tooltip(listing(names, 30, "; ") + mark), **box, fill="#fff", opacity=0))
    limits = _UNNAMED * (not is_named), on_texts and (on_texts if has_text else _NARROW)
    note = " ".join(filter(None, [note, folding_note(sheet, folded), *limits]))
    return chart(name, title, note, width, top + height + 18 * bool(sheet.counts), parts)

"""A row for each fate: its values, its share and its inputs."""

from collections.abc import Sequence
from textwrap import wrap

from boolsteer._display.charts.drawing import (
    BLUE,
    GREY,
    INK,
    LINE,
    MUTED,
    PALE_ORANGE,
    Chart,
    chart,
    element,
    line,
    room_for,
    shortened,
    text,
)
from boolsteer._display.wording import spell_share

_CELL, _BAR, _EXPRESSION = 30, 110, 60


def fate_matrix(
    title: str,
    note: str,
    names: Sequence[str],
    rows: Sequence[tuple[Sequence[str], float | None, str]],
    scenarios: Sequence[str] = (),
    has_shares: bool = True,
) -> Chart:
    """`scenarios` has a label for each row that opens a group, and else nothing."""
    labels = [shortened(name, 30) for name in names]
    y = 0.87 * room_for(labels) + 14
    parts = [
        text(0, 0, label, transform=f"translate({_CELL * (place + 0.4):.1f},{y - 8:.1f}) rotate(-60)")
        for place, label in enumerate(labels)
    ]
    left = _CELL * len(names) + 14 + 0.3 * room_for(labels[-1:])
    right = left + (_BAR + 78) * has_shares
    if has_shares:
        parts += (
            text(left, y - 10, "share of input settings", fill=MUTED),
            text(right, y - 10, "inputs", fill=MUTED),
        )
    longest = ""
    openings = []
    for (cells, share, inputs), scenario in zip(rows, scenarios or [""] * len(rows), strict=True):
        if scenario:
            openings.append((y + 6, scenario))
            y += 6
        for place, cell in enumerate(cells):
            fill, ink = (
                ("#e3e7ec", INK)
                if cell == "?" or "~" in cell
                else (PALE_ORANGE, INK)
                if cell == "0"
                else (BLUE, "#fff")
            )
            parts.append(element("rect", x=_CELL * place, y=y, width=_CELL - 2, height=24, rx=3, fill=fill))
            parts.append(text(_CELL * (place + 0.5) - 1, y + 12, cell, "middle", ink))
        if not has_shares:
            y += 28
            continue
        parts.append(element("rect", x=left, y=y + 6, width=_BAR, height=12, fill="none", stroke=LINE))
        parts.append(element("rect", x=left, y=y + 6, width=float(_BAR * (share or 0)), height=12, fill=GREY))
        parts.append(text(left + _BAR + 6, y + 12, spell_share(share)))
        lines = [
            one
            for part in inputs.split("\n")
            for one in wrap(part, _EXPRESSION, break_long_words=False) or [""]
        ]
        parts += (text(right, y + 12 + 15 * number, one) for number, one in enumerate(lines))
        longest = max([longest, *lines], key=len)
        y += 13 + 15 * len(lines)
    width = right + max(room_for([longest]), 50)
    if openings:
        margin = 0.92 * room_for(scenarios) + 12
        width += margin
        parts = [element("g", "".join(parts), transform=f"translate({margin:.1f},0)")]
        parts += (line(0, top - 5, width, top - 5, GREY) + text(0, top + 12, one) for top, one in openings)
    return chart("fates", title, note, width, y, parts)

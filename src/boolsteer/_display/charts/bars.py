"""Ranked bars, each with its range."""

from collections.abc import Sequence
from typing import NamedTuple

from boolsteer._display.charts.drawing import (
    BLUE,
    GREY,
    INK,
    MUTED,
    ORANGE,
    Chart,
    chart,
    element,
    line,
    room_for,
    shortened,
    text,
    ticks,
    tooltip,
)

_ROW, _PLOT = 20, 380


class Bar(NamedTuple):
    label: str
    value: float
    low: float
    high: float
    remark: str


def ranked_bars(
    name: str, title: str, note: str, bars: Sequence[Bar], base: float | None, axis: str
) -> Chart:
    """Each bar reaches from `base`, the untreated value, to its own."""
    origin = base or 0.0
    marks = ticks(min([origin, *(bar.low for bar in bars)]), max([origin, *(bar.high for bar in bars)]))
    left, bottom = room_for(shortened(bar.label) for bar in bars) + 14, _ROW * len(bars) + 4

    def at(value: float) -> float:
        return left + _PLOT * (value - marks[0]) / (marks[-1] - marks[0])

    parts = [
        line(at(m), 0, at(m), bottom) + text(at(m), bottom + 10, f"{m:.4g}", "middle", MUTED) for m in marks
    ]
    for number, bar in enumerate(bars):
        y = _ROW * (number + 0.5)
        start, end = sorted((at(origin), at(bar.value)))
        fill = BLUE if bar.value < origin else ORANGE if bar.value > origin else GREY
        parts += (
            text(left - 12, y, shortened(bar.label), "end"),
            element(
                "rect",
                tooltip(bar.label),
                x=start,
                y=y - 7,
                width=end - start,
                height=14,
                fill=fill,
                opacity=0.7,
            ),
            line(at(bar.low), y, at(bar.high), y, INK),
            *(line(at(edge), y - 4, at(edge), y + 4, INK) for edge in (bar.low, bar.high)),
            element("circle", cx=at(bar.value), cy=y, r=2.8, fill=INK),
            text(left + _PLOT + 14, y, bar.remark, fill=MUTED),
        )
    if base is not None:
        parts.append(line(at(base), 0, at(base), bottom, INK, stroke_dasharray="3 3"))
    parts.append(text(left + _PLOT / 2, bottom + 28, shortened(axis), "middle"))
    return chart(
        name, title, note, left + _PLOT + 14 + room_for(bar.remark for bar in bars), bottom + 38, parts
    )

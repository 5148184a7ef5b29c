"""Some values over time."""

from collections.abc import Sequence

from boolsteer._display.charts.drawing import (
    INK,
    MUTED,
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

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7a4fa3")
"""After Okabe and Ito: told apart with colour blindness."""

_LEFT, _WIDTH, _HEIGHT = 46, 420, 220


def curves(
    name: str,
    title: str,
    note: str,
    times: Sequence[float],
    series: Sequence[tuple[str, Sequence[float], bool]],
) -> Chart:
    """Each has a label, its values, and whether it is the reference, which is dashed."""
    values = [value for _, course, _ in series for value in course]
    across, up = ticks(0, times[-1]), ticks(min(values), max(values))

    def x_of(time: float) -> float:
        return _LEFT + _WIDTH * time / across[-1]

    def y_of(value: float) -> float:
        return _HEIGHT * (up[-1] - value) / (up[-1] - up[0])

    parts = [
        line(_LEFT, y_of(m), _LEFT + _WIDTH, y_of(m)) + text(_LEFT - 6, y_of(m), f"{m:.4g}", "end", MUTED)
        for m in up
    ]
    parts += (text(x_of(mark), _HEIGHT + 12, f"{mark:.4g}", "middle", MUTED) for mark in across)
    parts.append(text(_LEFT + _WIDTH / 2, _HEIGHT + 30, "time", "middle", MUTED))
    colours, legend = iter(COLOURS), _LEFT + _WIDTH + 18
    for number, (label, course, is_reference) in enumerate(series):
        pen = {"stroke_width": 2, "stroke_dasharray": "5 3" if is_reference else "none"}
        colour = INK if is_reference else next(colours)
        points = " ".join(
            f"{x_of(time):.1f},{y_of(value):.1f}" for time, value in zip(times, course, strict=False)
        )
        parts.append(element("polyline", tooltip(label), points=points, fill="none", stroke=colour, **pen))
        y = 8 + 20 * number
        parts += line(legend, y, legend + 22, y, colour, **pen), text(legend + 28, y, shortened(label, 40))
    return chart(
        name, title, note, legend + 28 + room_for(shortened(s[0], 40) for s in series), _HEIGHT + 40, parts
    )

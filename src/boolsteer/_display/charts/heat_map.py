"""A square for each pair: blue below zero, orange above."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from boolsteer._display.charts.drawing import INK, Chart, chart, element, room_for, shortened, text, tooltip

_WIDTH, _HEIGHT = 50, 28


def heat_map(
    name: str,
    title: str,
    note: str,
    agents: Sequence[str],
    pairs: Mapping[frozenset[str], tuple[float, bool]],
) -> Chart:
    """Each pair has its value, and whether to mark it."""
    labels = [shortened(agent, 30) for agent in agents]
    left, bottom = room_for(labels[1:]) + 10, _HEIGHT * (len(agents) - 1)
    largest = max((abs(value) for value, _ in pairs.values()), default=0) or 1
    parts = [
        text(
            0,
            0,
            label,
            "end",
            transform=f"translate({left + _WIDTH * (n + 0.5):.1f},{bottom + 8}) rotate(-60)",
        )
        for n, label in enumerate(labels[:-1])
    ]
    for row, agent in enumerate(agents[1:]):
        y = _HEIGHT * row
        parts.append(text(left - 8, y + _HEIGHT / 2 - 1, labels[row + 1], "end"))
        for column, other in enumerate(agents[: row + 1]):
            if (pair := frozenset((agent, other))) not in pairs:
                continue
            value, is_marked = pairs[pair]
            depth, x = abs(value) / largest, left + _WIDTH * column
            box = {"x": x, "y": y, "width": _WIDTH - 3, "height": _HEIGHT - 3, "rx": 3}
            frame = {"stroke": INK, "stroke_width": 2} if is_marked else {}
            parts.append(
                element("rect", tooltip(f"{other} {agent}"), **box, **frame, fill=_colour(value, depth))
            )
            ink = "#fff" if value < 0 and depth > 0.55 else INK
            words = f"{value:.2g}" if abs(value) >= 0.005 else "0" if not value else "≈0"
            parts.append(
                text(x + _WIDTH / 2 - 1.5, y + _HEIGHT / 2 - 1.5, words, "middle", ink, font_size=11)
            )
    return chart(
        name, title, note, left + _WIDTH * (len(agents) - 1), bottom + 0.87 * room_for(labels) + 14, parts
    )


def _colour(value: float, depth: float) -> str:
    full = (11, 102, 168) if value < 0 else (232, 160, 40)
    return "#" + "".join(f"{round(243 + (part - 243) * depth):02x}" for part in full)

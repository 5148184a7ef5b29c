"""A square for each pair: blue below zero, orange above."""

from collections.abc import Mapping, Sequence

from boolsteer._display.charts.drawing import INK, Chart, chart, element, room_for, shortened, text, tooltip
from boolsteer._display.charts.key import Look, diverging, key_of, scale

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
    largest = max((abs(value) for value, _ in pairs.values()), default=0)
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
            look, x = diverging(value, largest), left + _WIDTH * column
            box = {"x": x, "y": y, "width": _WIDTH - 3, "height": _HEIGHT - 3, "rx": 3}
            frame = {"stroke": INK, "stroke_width": 2} if is_marked else {}
            parts.append(element("rect", tooltip(f"{other} {agent}"), **box, **frame, fill=look.fill))
            words = f"{value:.2g}" if abs(value) >= 0.005 else "0" if not value else "≈0"
            parts.append(
                text(x + _WIDTH / 2 - 1.5, y + _HEIGHT / 2 - 1.5, words, "middle", look.ink, font_size=11)
            )
    width = left + _WIDTH * (len(agents) - 1)
    entries = scale(largest, "as its better part")
    key, top = key_of([*entries, (Look("#fff", frame=INK), "HSA synergy")], max(width, 480))
    key.append(element("g", "".join(parts), transform=f"translate(0,{top + 8:.1f})"))
    return chart(name, title, note, width, top + bottom + 0.87 * room_for(labels) + 22, key)

"""The colours of a heat map, and the key to them."""

from collections.abc import Sequence
from typing import NamedTuple

from boolsteer._display.charts.drawing import INK, element, room_for, text

_LINE = 22


class Look(NamedTuple):
    fill: str
    text: str = ""
    ink: str = INK
    frame: str = "none"


def diverging(value: float, largest: float, words: str = "") -> Look:
    """Blue below zero, orange above."""
    depth = abs(value) / (largest or 1)
    full = (11, 102, 168) if value < 0 else (232, 160, 40)
    fill = "#" + "".join(f"{round(243 + (part - 243) * depth):02x}" for part in full)
    return Look(fill, words, "#fff" if value < 0 and depth > 0.55 else INK)


def scale(largest: float, zero: str) -> list[tuple[Look, str]]:
    """In words, since a signed number would be taken for that in a field."""
    steps = [largest * share for share in (-1, -0.5, 0, 0.5, 1)] if largest else [0]
    return [
        (diverging(step, largest), f"{abs(step):.2g} {'lower' if step < 0 else 'higher'}" if step else zero)
        for step in steps
    ]


def key_of(entries: Sequence[tuple[Look, str]], width: float) -> tuple[list[str], float]:
    """Its parts, and its height."""
    parts, x, y = list[str](), 0.0, 0.0
    for look, words in entries:
        needed = 36 + 0.8 * room_for([words])
        if x and x + needed > width:
            x, y = 0.0, y + _LINE
        parts += (
            element("rect", x=x, y=y, width=18, height=16, fill=look.fill, stroke=look.frame, stroke_width=2),
            text(x + 9, y + 8, look.text, "middle", look.ink, font_size=11),
            text(x + 23, y + 8, words),
        )
        x += needed
    return parts, y + _LINE

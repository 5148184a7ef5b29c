"""What all charts are made of."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from math import ceil, floor, log10
from textwrap import wrap
from typing import NamedTuple

INK, MUTED, LINE = "#16202c", "#566170", "#dbe0e6"
BLUE, ORANGE, PALE_ORANGE, GREY = "#0b66a8", "#c27c00", "#fddfae", "#8793a1"
MARGIN = 14
LETTER = 7.2
"""Room for one character of a label."""

_UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Chart(NamedTuple):
    name: str
    svg: str


def element(tag: str, content: str = "", /, **attributes: object) -> str:
    """`content` is markup. An underscore in the name of an attribute is a hyphen."""
    values = {
        k.replace("_", "-"): f"{v:.1f}" if isinstance(v, float) else str(v) for k, v in attributes.items()
    }
    pairs = "".join(f' {name}="{escape(value)}"' for name, value in values.items())
    return f"<{tag}{pairs}>{content}</{tag}>"


def _safe(words: str) -> str:
    return escape(_UNWRITABLE.sub("\ufffd", words))


def text(x: float, y: float, words: str, anchor: str = "start", fill: str = INK, **attributes: object) -> str:
    """`y` is the middle of the line."""
    return element("text", _safe(words), x=x, y=y + 4, text_anchor=anchor, fill=fill, **attributes)


def tooltip(words: str) -> str:
    return element("title", _safe(words))


def line(x1: float, y1: float, x2: float, y2: float, stroke: str = LINE, **attributes: object) -> str:
    return element("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, **attributes)


def shortened(label: str, most: int = 60) -> str:
    return label if len(label) <= most else label[: most - 1] + "…"


def group_label(names: Sequence[str], room: int, separator: str = "; ") -> str:
    if len(whole := separator.join(names)) <= room:
        return whole
    rest = f" and {len(names) - 1:,} alike" * (len(names) > 1)
    return shortened(names[0], max(room - len(rest), 8)) + rest


def room_for(labels: Iterable[str]) -> float:
    return LETTER * max(map(len, labels), default=0) * 1.08


def ticks(least: float, greatest: float) -> list[float]:
    """Round values that span a range."""
    if greatest - least < 1e-9:
        least, greatest = least - 0.5, greatest + 0.5
    power = 10 ** floor(log10((greatest - least) / 5))
    step = next(power * factor for factor in (1, 2, 5, 10, 20) if (greatest - least) / (power * factor) <= 6)
    return [step * n for n in range(floor(least / step + 1e-9), ceil(greatest / step - 1e-9) + 1)]


def _wrapped(note: str, width: float) -> list[str]:
    """Capitals are wider, and a list of genes has little else."""
    room = int(width / 6.1)
    while any(5.7 * len(one) + 3 * sum(map(str.isupper, one)) > width + MARGIN for one in wrap(note, room)):
        room -= 2
    return wrap(note, room)


def chart(name: str, title: str, note: str, width: float, height: float, parts: Iterable[str]) -> Chart:
    """The parts lie below a title and a note."""
    width = max(width, 480)
    titles, notes = wrap(title, int(width / 8.6)), _wrapped(note, width)
    heading = [text(0, 8 + 19 * n, one, font_size=15, font_weight="bold") for n, one in enumerate(titles)]
    heading += (text(0, 8 + 19 * len(titles) + 16 * n, one, fill=MUTED) for n, one in enumerate(notes))
    top = 19 * len(titles) + 16 * len(notes) + 12
    width, height = ceil(width + 2 * MARGIN), ceil(height + top + 2 * MARGIN)
    body = "".join(heading) + element("g", "".join(parts), transform=f"translate(0,{top})")
    content = tooltip(title) + element("rect", width=width, height=height, fill="#fff")
    svg = element(
        "svg",
        content + element("g", body, transform=f"translate({MARGIN},{MARGIN})"),
        xmlns="http://www.w3.org/2000/svg",
        width=width,
        height=height,
        viewBox=f"0 0 {width} {height}",
        font_family="Helvetica, Arial, sans-serif",
        font_size=12,
        role="img",
    )
    return Chart(name, svg)

"""Boxes from left to right, joined by labelled arrows."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from boolsteer._display.charts.columns import middles
from boolsteer._display.charts.drawing import INK, LINE, MUTED, element, text, tooltip

_LINE, _PADDING, _GAP, _BEND = 14, 7, 10, 34


class Look(NamedTuple):
    fill: str
    stroke: str
    ink: str
    dashes: str = "none"


class Box(NamedTuple):
    """The first line is its heading."""

    lines: list[str]
    look: Look
    details: str


class Link(NamedTuple):
    """From a box to a later one, by their places."""

    source: int
    target: int
    lines: list[str]
    details: str


class Flow:
    """Columns of boxes and of labels take turns, and an arrow has a place in each that it passes: nothing overlaps."""

    def __init__(self, boxes: Sequence[Box], links: Sequence[Link]) -> None:
        self._boxes, self._links = boxes, links
        self._column = column = [0] * len(boxes)
        for link in sorted(links):
            column[link.target] = max(column[link.target], column[link.source] + 2)
        sizes = [
            (_width(box.lines) + 2 * _PADDING, _LINE * len(box.lines) + _PADDING + _GAP) for box in boxes
        ]
        self._routes = []
        for link in links:
            passed = range(column[link.source] + 1, column[link.target])
            self._routes.append([link.source, *range(len(column), len(column) + len(passed)), link.target])
            column += passed
            sizes += [(0, _GAP)] * (len(passed) - 1) + [(_width(link.lines), _LINE * len(link.lines) + _GAP)]
        columns = [[item for item, at in enumerate(column) if at == n] for n in range(max(column) + 1)]
        self._heights = [height for _, height in sizes]
        self._y = middles(
            columns, self._heights, [pair for route in self._routes for pair in pairwise(route)]
        )
        self._widths = [max(sizes[item][0] for item in items) for items in columns]
        # A steep bend needs more room.
        drops = [0.0] * len(columns)
        for left, right in (pair for route in self._routes for pair in pairwise(route)):
            drops[column[left]] = max(drops[column[left]], abs(self._y[left] - self._y[right]))
        bends = [_BEND + drop / 10 for drop in drops]
        self._x = [0.0, *accumulate(map(sum, zip(self._widths, bends, strict=True)))]
        self.width = self._x[-1] - _BEND
        self.height = max(y + height / 2 for y, height in zip(self._y, self._heights, strict=True))

    def parts(self) -> Iterator[str]:
        for link, route in zip(self._links, self._routes, strict=True):
            yield self._arrow(link, route)
        for item, (lines, look, details) in enumerate(self._boxes):
            (left, right), height = self._span(item), self._heights[item] - _GAP
            frame = _frame(look, left, self._y[item] - height / 2, right - left, height)
            yield element(
                "g", tooltip(details) + frame + self._text(item, lines, look.ink, True), **{"class": "box"}
            )

    def _span(self, item: int) -> tuple[float, float]:
        column = self._column[item]
        return self._x[column], self._x[column] + self._widths[column]

    def _text(self, item: int, lines: Sequence[str], ink: str, has_heading: bool = False) -> str:
        x, top = sum(self._span(item)) / 2, self._y[item] - _LINE * (len(lines) - 1) / 2
        weights = ["bold" if has_heading else "normal", *["normal"] * len(lines)]
        return "".join(
            text(x, top + _LINE * n, one, "middle", ink, font_size=11, font_weight=weights[n])
            for n, one in enumerate(lines)
        )

    def _arrow(self, link: Link, route: Sequence[int]) -> str:
        x, y = self._span(link.source)[1], self._y[link.source]
        path = f"M{x:.1f},{y:.1f}"
        for item in route[1:]:
            (left, right), level = self._span(item), self._y[item]
            left -= 7 * (item == link.target)
            bend = (x + left) / 2
            path += f"C{bend:.1f},{y:.1f} {bend:.1f},{level:.1f} {left:.1f},{level:.1f}"
            if item == route[-2]:
                # The line stops for its label.
                spare = (right - left - _width(link.lines)) / 2
                path += f"H{left + spare:.1f}M{right - spare:.1f},{level:.1f}"
            path += f"H{right:.1f}" * (item != link.target)
            x, y = right, level
        shaft = element("path", d=path, fill="none", stroke=MUTED)
        head = element("path", d=f"M{left:.1f},{y - 3.5:.1f}l7,3.5l-7,3.5z", fill=MUTED)
        label = self._text(route[-2], link.lines, INK)
        if len(link.lines) > 1:
            # Lest the lines of neighbouring labels run together.
            width, height = _width(link.lines), _LINE * len(link.lines) + 2
            corner = (sum(self._span(route[-2])) - width) / 2, self._y[route[-2]] - height / 2
            label = _frame(Look("#fff", LINE, INK), *corner, width, height) + label
        return element("g", tooltip(link.details) + shaft + head + label, **{"class": "arrow"})


def key(meanings: Mapping[Look, str], top: float, width: float) -> tuple[list[str], float]:
    """What each look means, and where that ends."""
    parts: list[str] = []
    x, y = 0.0, top
    for look, meaning in meanings.items():
        room = 44 + 1.1 * _width([meaning])
        x, y = (0.0, y + 20) if x and x + room > width else (x, y)
        parts += _frame(look, x, y, 20, 13), text(x + 26, y + 6.5, meaning, fill=MUTED)
        x += room
    return parts, y + 14 * bool(parts)


def _frame(look: Look, x: float, y: float, width: float, height: float) -> str:
    pen = {"fill": look.fill, "stroke": look.stroke, "stroke_dasharray": look.dashes}
    return element("rect", x=x, y=y, width=width, height=height, rx=4, **pen)


def _width(lines: Sequence[str]) -> float:
    return 8 + max((sum(map(_letter, line)) for line in lines), default=0)


def _letter(letter: str) -> float:
    """About its width in Helvetica of size 11."""
    if letter in "mwMW@%" or letter > "\u2e7f":
        return 11
    return 3.6 if letter in " ,.:iljtfI" else 8 if letter.isupper() else 6.3

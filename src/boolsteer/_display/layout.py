"""Plain text that fits a terminal."""

import os
import re
import sys
from collections.abc import Iterable, Sequence
from typing import TextIO

_WIDEST, _USUAL = 110, 80
_LEAST_ROOM = 24
_MARGIN = 4


def width(stream: TextIO | None = None) -> int:
    """Output that goes elsewhere than to a terminal is laid out alike everywhere. Windows' NUL poses as one."""
    try:
        return min(os.get_terminal_size((stream or sys.stdout).fileno()).columns or _USUAL, _WIDEST)
    except OSError, ValueError, AttributeError:
        return _USUAL


def _lines(text: str, room: int) -> list[str]:
    """Break at spaces alone, so that no name is cut. `textwrap` takes many seconds on a long list."""
    fitting = re.compile(rf"(?:^ *)?\S(?:.{{0,{max(room - 1, 0)}}}(?= |$)|\S*)")
    return [
        part for line in text.split("\n") for part in ([line] if len(line) <= room else fitting.findall(line))
    ]


def paragraph(text: str, stream: TextIO | None = None) -> str:
    return "\n".join(_lines(text, width(stream)))


def columns(rows: Iterable[Sequence[object]], header: Sequence[str] | None = None) -> str:
    """Aligned columns, of which the last wraps."""
    cells = [[str(cell) for cell in row] for row in ([header, *rows] if header else rows)]
    if not cells:
        return ""
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)][:-1]
    indent = sum(widths) + 2 * len(widths)
    # Where too little room is left, the last column goes below the others.
    below = indent > _MARGIN and width() - indent < _LEAST_ROOM
    margin = "\n" + " " * (_MARGIN if below else indent)
    room = width() + 1 - len(margin)
    lines = []
    for *first, last in cells:
        start = "".join(cell.ljust(size + 2) for cell, size in zip(first, widths, strict=True))
        lines.append(
            ((start.rstrip() + margin if below else start) + margin.join(_lines(last, room))).rstrip()
        )
    return "\n".join(lines)


def led_by_text(rows: Sequence[Sequence[object]], header: Sequence[str]) -> str:
    """Aligned columns, of which the first wraps."""
    cells = [[str(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)][1:]
    room = max(width() - sum(widths) - 2 * len(widths), _LEAST_ROOM)
    wrapped = [_lines(first, room - 2) for first, *_ in cells]
    first_width = min(max(len(line) + 2 * (n > 0) for lines in wrapped for n, line in enumerate(lines)), room)
    lines = []
    for (top, *more), (_, *others) in zip(wrapped, cells, strict=True):
        rest = "".join(f"  {cell:{size}}" for cell, size in zip(others, widths, strict=True))
        lines += [f"{top:{first_width}}{rest}".rstrip(), *(f"  {line}" for line in more)]
    return "\n".join(lines)


def sections(*parts: str | None) -> str:
    return "\n\n".join(part for part in parts if part)


def counted(number: int, one: str, many: str | None = None) -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def yes_no(value: bool | None) -> str:
    return "unknown" if value is None else "yes" if value else "no"

"""The pieces of a notebook's display: escaped, of bounded length, and frank about what is left out."""

from base64 import b64encode
from collections.abc import Collection, Iterable, Sequence
from html import escape

from boolsteer._display.layout import counted, yes_no

MAX_ROWS = 20
MAX_CELL = 300
_PARAGRAPH = 1000
# No colours for text or ground, so that it suits light and dark themes alike.
_LEFT = 'style="text-align:left;vertical-align:top;white-space:pre-line"'
_WARNING = "border-left:5px solid #d1342a;padding:4px 10px;font-weight:bold"


def warning(text: str | None, undecided: Collection[object] = ()) -> str:
    if undecided:
        text = f"{text} {counted(len(undecided), 'candidate')} not settled: see the attribute undecided."
    return paragraph(text or "", _WARNING)


def block(*parts: str) -> str:
    # The classes keep MathJax from reading names with dollar signs as formulas.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _text(value: object, room: int = MAX_CELL) -> str:
    text = "" if value is None else yes_no(value) if isinstance(value, bool) else str(value)
    if len(text) <= room:
        return escape(text)
    kept = text[:room].rpartition(" ")[0] or text[:room]
    return f"{escape(kept)} <b>… (cut: {len(text) - len(kept):,} more characters)</b>"


def _cell(value: object) -> str:
    """Cut line by line: a family that lost a line would look like a smaller strategy."""
    return "\n".join(map(_text, value.split("\n"))) if isinstance(value, str) else _text(value)


def paragraph(text: str, style: str = "") -> str:
    return text and f'<p style="margin:6px 0;{style}">{_text(text, _PARAGRAPH)}</p>'


def labelled(lines: Iterable[tuple[str, str]]) -> str:
    return "".join(f"<div><b>{label}:</b> {_text(text)}</div>" for label, text in lines)


def table(header: Sequence[str], rows: Sequence[Sequence[object]], remedy: str, total: int = 0) -> str:
    return grid(header, rows[:MAX_ROWS]) + omission(MAX_ROWS, total or len(rows), "rows", remedy)


def omission(shown: int, total: int, things: str, remedy: str) -> str:
    cut = f"Showing {shown:,} of {total:,} {things}; {remedy}."
    return paragraph(cut, "font-style:italic") if shown < total else ""


def grid(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    filled = [place for place in range(len(header)) if any(row[place] not in (None, "") for row in rows)]

    def line(tag: str, cells: Sequence[object]) -> str:
        return f"<tr>{''.join(f'<{tag} {_LEFT}>{_cell(cells[place])}</{tag}>' for place in filled)}</tr>"

    head = line("th", [title.replace("_", " ") for title in header])
    body = "".join(line("td", row) for row in rows)
    return body and f'<table style="table-layout:auto"><thead>{head}</thead><tbody>{body}</tbody></table>'


def figure(name: str, svg: str) -> str:
    """With a link that saves it, and needs no script."""
    return (
        f'<figure style="margin:10px 0;overflow-x:auto">{svg}<figcaption>'
        f'<a download="{escape(name)}.svg" href="{data_address("image/svg+xml", svg)}">Save as SVG</a>'
        "</figcaption></figure>"
    )


def data_address(kind: str, text: str) -> str:
    return f"data:{kind};base64,{b64encode(text.encode('utf-8', 'backslashreplace')).decode()}"

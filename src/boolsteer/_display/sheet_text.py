"""A table of treatments by scenarios, in the width of a terminal."""

from collections.abc import Iterator, Sequence

from boolsteer._display.folding import Folded, Sheet, apart, column_names, fold, folding_note
from boolsteer._display.layout import columns, led_by_text, paragraph, sections, width
from boolsteer._text.messages import listing

_LABELS = 26
_MOST_ROWS, _FEW = 24, 6


def sheet_text(sheet: Sheet, key: str, is_cut: bool) -> str:
    """Columns that do not fit go into further blocks; if it `is_cut` and they are many, they are left out."""
    most = _MOST_ROWS if is_cut else None
    folded = fold(sheet, most)
    if len(sheet.scenarios) <= _FEW and len(list(_blocks(sheet, apart(folded)))) == 1:
        folded = apart(folded)
    blocks = list(_blocks(sheet, folded))
    if is_cut and len(blocks) > 2:
        count = len(blocks[0])
        while len(blocks := list(_blocks(sheet, folded := fold(sheet, most, count)))) > 1:
            count -= 1
    tables = (_table(sheet, folded, block, is_cut) for block in blocks)
    return sections(*tables, paragraph(f"{key} {folding_note(sheet, folded)}".strip()))


def _room(sheet: Sheet) -> int:
    counts = max(map(len, ["works in", *sheet.counts])) + 2 if sheet.counts else 0
    labels = max(map(len, ["treatment", *sheet.treatments])) + len("  or ")
    return width() - min(labels, _LABELS) - counts


def _width(sheet: Sheet, folded: Folded, column: int, title: str) -> int:
    place = folded.columns[column][0]
    return 2 + max(len(title), *(len(sheet.fields[group[0]][place].text) for group in folded.rows))


def _blocks(sheet: Sheet, folded: Folded) -> Iterator[list[int]]:
    block: list[int] = []
    left = room = _room(sheet)
    for column in range(len(folded.columns)):
        needed = _width(sheet, folded, column, f"[{column + 1}]")
        if block and needed > left:
            yield block
            block, left = [], room
        block.append(column)
        left -= needed
    yield block


def _alternatives(names: Sequence[str], most: int | None) -> str:
    """A line for each, lest they be read as a combination."""
    shown = names[:most]
    rest = len(names) - len(shown)
    return "\nor ".join(shown) + f"\n(+{rest:,} alike)" * bool(rest)


def _table(sheet: Sheet, folded: Folded, block: Sequence[int], is_cut: bool) -> str:
    # Where much is folded, the names must not crowd out the fields.
    is_crowded = sum(map(len, folded.rows)) < len(sheet.treatments)

    def named(names: Sequence[str], most: int) -> str:
        return listing(names, most if is_cut and len(names) > most + 1 else len(names), "; ")

    groups = [column_names(sheet, folded.columns[column]) for column in block]
    titles = [named(names, 2 if len(block) > 6 else 8) + mark for names, mark in groups]
    full, legend = list(titles), []
    # The longest names give way to numbers, until the rest fit.
    for n in sorted(range(len(block)), key=lambda n: -len(full[n])):
        needed = sum(_width(sheet, folded, *pair) for pair in zip(block, titles, strict=True))
        if needed > _room(sheet) or len(groups[n][0]) > 1:
            titles[n] = f"[{block[n] + 1}]"
            legend.append(n)
    rows = [
        [
            _alternatives(
                [sheet.treatments[place] for place in group], (1 if is_crowded else 3) if is_cut else None
            ),
            *(sheet.fields[group[0]][folded.columns[column][0]].text for column in block),
            *sheet.counts[group[0] : group[0] + 1],
        ]
        for group in folded.rows
    ]
    table = led_by_text(rows, ["treatment", *titles, *["works in"] * bool(sheet.counts)])
    return sections(table, columns((titles[n], full[n]) for n in sorted(legend)))

"""Tables as spreadsheets save them: any usual separator, a title above the header, blank rows."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterator
from itertools import chain

from boolsteer._errors import InputError
from boolsteer._text.lines import COMMENT
from boolsteer._text.messages import listing, warn

type Row = tuple[int, list[str]]
"""The line on which a row starts, and its cells."""

_SEPARATORS = ",;\t"
_BLANKS = frozenset(("", "NA", "N/A", "n/a", "NaN", "nan", "NULL", "<NA>", "-", "–", "—"))
_DITTO = re.compile(
    r"""(?i)[-–( ]*(?:["〃„“”″»↑^]+|''|’’|,,|dit?to|idem|ibid(?:em)?|(?:id|do)\.|cont(?:inued|['’]?d|\.)"""
    r"|same(?: drug| patient| sample)?|(?:(?:same )?as |see )?(?:the )?(?:above|before|previous))[-–). ]*"
)
_NOTES = re.compile(
    r"(?:note|comment|remark)s?(?:_.+|[0-9]+)?"
    r"|(?:description|reference|ref|citation|evidence|source|pmid|doi|url|link|index|id|.+_id)s?"
)


def key_of(heading: str) -> str:
    """`Max size`, `max-size` and R's `max.size` are `max_size`."""
    return re.sub(r"[\s_.:#-]+", "_", heading.lower().replace("(s)", "s")).strip("_")


def is_note(key: str) -> bool:
    return _NOTES.fullmatch(key) is not None


def is_blank(cell: str) -> bool:
    return cell in _BLANKS


def is_ditto(cell: str) -> bool:
    """Whether it says "as above". SAMe is a drug."""
    return cell != "SAMe" and _DITTO.fullmatch(cell) is not None


def find_table(
    text: str,
    name: str,
    is_header: Callable[[list[str]], bool],
    check_title: Callable[[list[Row], Row], None] | None = None,
) -> list[Row]:
    """The header and the rows below it, split by the separator that gives the widest header, or nothing.

    With `check_title`, what stands above the header is looked at too: it may be a title, but no row.
    """
    best: tuple[tuple[int, int], list[Row], Iterator[Row]] | None = None
    for separator in _SEPARATORS + " " * bool(re.match(r'\s*"[^"\n]*" "', text)):
        rows, seen = split_rows(text, separator, name), list[Row]()
        for row in rows:
            seen.append(row)
            if is_header(row[1]):
                break
        else:
            continue
        start = seen[-1][0]
        # A title such as "Mutations" looks like the header of one column.
        if check_title and _filled(seen[-1]) == 1 and (below := next(rows, None)):
            is_title = _filled(below) > 1 and is_header(below[1])
            seen, rows = ([*seen, below], rows) if is_title else (seen, chain([below], rows))
        if best is None or (-start, len(seen[-1][1])) > best[0]:
            best = (-start, len(seen[-1][1])), seen, rows
    if best is None:
        return []
    _, (*above, header), rows = best
    table = [header, *rows]
    if check_title:
        check_title(above, header)
        _warn_of_skipped(text, name, above, table)
    return table


def _filled(row: Row) -> int:
    return sum(map(bool, row[1]))


def _warn_of_skipped(text: str, name: str, above: list[Row], table: list[Row]) -> None:
    """A row that is commented out is counted too, since a name can start with `#`."""
    if rows := [str(row[0]) for row in above if _filled(row) > 1 or re.search(r"= ?[0-9]", "".join(row[1]))]:
        warn(f"{name}: line {listing(rows)} is above the header, and was skipped as a title")
    line, header = table[0]
    kept, lines = {number for number, _ in table}, enumerate(text.split("\n")[line:], line + 1)
    rest = r"[^,;\t]*[,;\t]+\s*[^,;\t\s]" if len(header) > 1 else r"[^\s#]"
    like_row = re.compile(rf'[\s"]*{COMMENT}{rest}')
    if skipped := [
        str(number) for number, content in lines if number not in kept and like_row.match(content)
    ]:
        which = (
            "1 row starts with # and was"
            if len(skipped) == 1
            else f"{len(skipped):,} rows start with # and were"
        )
        warn(f"{name}: {which} skipped as a comment: line {listing(skipped)}")


def split_rows(text: str, separator: str, name: str) -> Iterator[Row]:
    """The rows that are not blank, a comment, or the fence of a table that was copied from Markdown."""
    # A last line of its own shows whether a quote was left open and swallowed the rows after it.
    end = text.count("\n") + 2
    text = re.sub(rf"(?m)^ *(?:{COMMENT}(?![,;\t]).*|```\w* *$)", "", text)
    reader = csv.reader(io.StringIO(text + "\n\0"), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num == end and line < end:
                raise InputError(f"{name}, line {line}: a quotation mark is never closed")
            cells = [cell.strip() for cell in cells]
            if line < end and any(cells) and not re.match(f"{COMMENT}.", cells[0]):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {line}: not a table: {error}") from None


def with_row_names(rows: list[Row], text: str, names: Collection[str]) -> list[Row]:
    """With a blank heading over row names, where R leaves that out, or pandas or readr made one up."""
    if not rows:
        return rows
    (line, header), *body = rows
    if re.fullmatch(r"Unnamed: 0|\.\.\.1|X", header[0]) and header[0] not in names:
        return [(line, ["", *header[1:]]), *body]
    if body and header[0] and all(len(cells) == len(header) + 1 for _, cells in body):
        # R puts them in quotes. Without those, a list may have run on into the next column.
        is_count = '\n"1"' in text and all(
            cells[0] == str(number) for number, (_, cells) in enumerate(body, 1)
        )
        is_matrix = header[0] in names and not any(cells[0].isdecimal() or not cells[0] for _, cells in body)
        if is_count or is_matrix:
            return [(line, ["", *header]), *body]
    return rows


def headless_cell(header: list[str], cells: list[str]) -> str | None:
    """The complaint about a cell that has no heading. Only row names, which come first, need none."""
    first = next((place for place, heading in enumerate(header) if heading), 0)
    for place, cell in enumerate(cells[first:], first):
        if cell and (place >= len(header) or not header[place]):
            return f"{cell[:60]!r} is in a column without a heading; does a cell need quotes?"
    return None

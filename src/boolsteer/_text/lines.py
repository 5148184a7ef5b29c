"""The lines of a text format that say something."""

import re
from collections.abc import Iterator

from boolsteer._model.clock import look_at_clock
from boolsteer._text.logic import QUOTED, unquote

PADDING = " \t,;"
COMMENT = r"#(?!(?:NAME\?|N/A|(?:REF|VALUE|NUM|NULL|DIV/0)!)(?:[,;\t\"]|$))"
"""Starts a comment, unless it is a cell in which a spreadsheet reports an error."""


def content_lines(text: str) -> list[tuple[int, str]]:
    """Each line with its number, without a `#` comment and without what a spreadsheet adds to it."""
    return list(each_content_line(text))


def each_content_line(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(text.split("\n"), 1):
        if number % 64 == 1:
            look_at_clock()
        if content := _content(line) if '"' in line or "#" in line else line.rstrip(PADDING).lstrip():
            yield number, content


def _content(line: str) -> str:
    line = without_comment(line).rstrip(PADDING).lstrip()
    if '"' not in line:
        return line
    while line == '""' or (line.endswith('""') and line[-3] in PADDING):
        line = line[:-2].rstrip(PADDING)
    # A sheet with one column puts all of a line in quotes.
    if line.startswith('"') and re.fullmatch(QUOTED, line):
        return without_comment(unquote(line)).rstrip(PADDING).lstrip()
    return "" if re.match(f'" *{COMMENT}', line) else line


def without_comment(line: str) -> str:
    if "#" in line:
        for match in re.finditer(f'"[^"]*"|{COMMENT}', line):
            if match[0] == "#":
                return line[: match.start()]
    return line

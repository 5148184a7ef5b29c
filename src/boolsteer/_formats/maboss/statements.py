"""The statements of a bnd or cfg file: nodes, and settings such as `$u = 1;`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.maboss.formulas import tokens_of
from boolsteer._text.messages import at_line, error_at

# A string may span lines. The groups match where a string or a comment is never closed.
_STRING_OR_COMMENT = re.compile(r'(?s)"(?:[^"\\]|\\.?)*+(?:"|(\Z))|//[^\n]*|#[^\n]*|/\*.*?(?:\*/|(\Z))')
_NODE = re.compile(r"(?i)node\s+(\w+)\s*(\{|;)?")
_STATEMENT = re.compile(r"([^;{}]*+);")
# It needs no semicolon, so it ends where the next one begins.
_SHORT_RULE = re.compile(
    r"(?is)(\w+)\s*[:,]((?:[^;?\n]|\?[^;:]*:|\n(?!\s*(?:\w+\s*[:,]|node\s|[$\[]|\w+(?:\.\w+)?\s*=[^=])))*+)"
)
_SPACE = re.compile(r"[\s;]*")


class Statement(NamedTuple):
    key: str
    value: str
    line: int


class Node(NamedTuple):
    name: str
    line: int
    attributes: list[Statement]


def statements(text: str, file: str) -> Iterator[Node | Statement]:
    """A bnd and its cfg may also come as one text."""

    def blank(match: re.Match[str]) -> str:
        is_string = match[0][0] == '"'
        if match.lastindex:
            cause = f"a {'string' if is_string else 'comment'} is never closed"
            raise error_at(file, match.string.count("\n", 0, match.start()) + 1, cause)
        return ('""' if is_string else " ") + "\n" * match[0].count("\n")

    text = _STRING_OR_COMMENT.sub(blank, text)
    node: Node | None = None
    line, counted, position = 1, 0, 0
    while (space := _SPACE.match(text, position)) and (position := space.end()) < len(text):
        line, counted = line + text.count("\n", counted, position), position
        if node and text[position] == "}":
            yield node
            node, position = None, position + 1
        elif not node and (match := _NODE.match(text, position)) and match[2]:
            node, position = Node(match[1], line, []), match.end()
            if match[2] == ";":
                yield node
                node = None
        elif not node and (match := _SHORT_RULE.match(text, position)):
            if match[1].lower() != "targets" or match[2].strip().lower() != "factors":
                yield Node(match[1], line, [Statement("logic", match[2], line)])
            position = match.end()
        elif (match := _STATEMENT.match(text, position)) and "=" in match[1]:
            key, _, value = (part.strip() for part in match[1].partition("="))
            with at_line(file, line):
                _check(key, value, node)
            if node:
                node.attributes.append(Statement(key, value, line))
            else:
                yield Statement(key, value, line)
            position = match.end()
        else:
            found = text[position : position + 60].partition("\n")[0]
            raise error_at(file, line, f"syntax error at {found!r}: expected 'node A {{' or 'name = value;'")
    if node:
        raise error_at(file, node.line, f"syntax error: the node {node.name} lacks its closing brace")


def _check(key: str, value: str, node: Node | None) -> None:
    runs_on = "=" in value and "=" in tokens_of(value)
    if node and (runs_on or not re.fullmatch(r"\w+", key)):
        raise InputError(f"syntax error: expected 'name = value;' in the node {node.name}")
    if not node and key.lower() in ("logic", "rate_up", "rate_down"):
        raise InputError(f"syntax error: {key} stands outside a node")
    if runs_on:
        raise InputError("syntax error: a ';' is missing")

"""Files that hold a target, a context, a state or a list of attractors: as text, CSV or JSON."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from typing import Any, TypeVar

from boolsteer._errors import InputError
from boolsteer._model.model import Model
from boolsteer._questions.terms import known_names
from boolsteer._questions.value_tables import INCOMPLETE, NAME_COLUMNS, Entry, read_entries
from boolsteer._text.decoding import label
from boolsteer._text.lines import PADDING, without_comment
from boolsteer._text.logic import QUOTED, unquote
from boolsteer._text.messages import warn
from boolsteer._text.sources import read_table_text

T = TypeVar("T")


def read_one(path: str, model: Model, interpret: Callable[[Any], T]) -> T:
    """The one entry of a file, or with `FILE#3` its third."""
    path, pick = _split_pick(path)
    name = label(path)
    entries = _entries(read_table_text(path), name, model, listed=pick is not None, whole=False)
    if pick is None and len(entries) > 1:
        raise InputError(f"{name} holds {len(entries)} entries; pick one, as in '{path}#1'")
    entry = _picked(entries, 1 if pick is None else pick, name)
    if not any(part for _, part in entry):
        warn(f"{name}: it gives no value, so it has no effect")
    return _interpreted(entry, name, interpret)


def read_all(path: str, model: Model, interpret: Callable[[Any], T]) -> list[T]:
    path, pick = _split_pick(path)
    name = label(path)
    entries = _entries(read_table_text(path), name, model, listed=True, whole=pick is None)
    if pick is not None or not entries:
        entries = [_picked(entries, pick or 0, name)]
    return [_interpreted(entry, name, interpret) for entry in entries]


def _split_pick(path: str) -> tuple[str, int | None]:
    match = re.fullmatch(r"(.+)#([0-9]{1,9})", path)
    return (match[1], int(match[2])) if match and not os.path.exists(path) else (path, None)  # noqa: PTH110


def _picked(entries: list[Entry], number: int, name: str) -> Entry:
    if not entries:
        raise InputError(f"{name}: the file is empty: it holds no values")
    if not 1 <= number <= len(entries):
        raise InputError(f"{name} has no entry {number}: they are numbered from 1 to {len(entries)}")
    return entries[number - 1]


def _interpreted(entry: Entry, name: str, interpret: Callable[[Any], T]) -> T:
    def first(count: int) -> T:
        parts = [part for _, part in entry[:count]]
        return interpret(", ".join(parts) if isinstance(parts[0], str) else parts)

    try:
        return first(len(entry))
    except InputError as error:
        cause = str(error)
    # The fault is on the last line of the shortest beginning that fails.
    good, bad = 0, len(entry)
    while bad - good > 1:
        middle = (good + bad) // 2
        try:
            first(middle)
            good = middle
        except InputError as error:
            bad, cause = middle, str(error)
    line = entry[good][0]
    raise InputError(f"{name}{f', line {line}' if line else ''}: {cause}")


def _entries(text: str, name: str, model: Model, *, listed: bool, whole: bool) -> list[Entry]:
    """`listed`: each line of text is an entry. `whole`: the list must not be marked incomplete."""
    if text.lstrip().startswith(("{", "[")):
        return [[(None, values)] for values in _from_json(text, name, whole)]
    if re.search(r"(?i)\.istate\s*=", text):
        from boolsteer._formats.maboss.configuration import start_subspaces

        return [[(None, values)] for values in start_subspaces(text, name)]
    if table := read_entries(text, name, model, whole):
        return table
    parts: Entry = [(number, _as_typed(line, model)) for number, line in _lines(text)]
    if parts and parts[0][1].lower() in NAME_COLUMNS and parts[0][1] not in known_names(model):
        parts = parts[1:] or [(None, "")]
    return [[part] for part in parts] if listed else [parts] * bool(parts)


def _lines(text: str) -> list[tuple[int, str]]:
    """Without comments and padding. A line that starts or ends with `&` or `|` goes on with its neighbour."""
    lines: list[tuple[int, str]] = []
    for number, line in enumerate(text.split("\n"), 1):
        line = without_comment(line).strip(PADDING)
        if lines and line and (line[0] in "&|∧∨)" or lines[-1][1][-1] in "&|∧∨("):
            lines[-1] = (lines[-1][0], f"{lines[-1][1]} {line}")
        elif line.strip('",;\t '):
            lines.append((number, line))
    return lines


def _as_typed(line: str, model: Model) -> str:
    """Drop the quotes that a spreadsheet puts around a cell."""
    if not re.fullmatch(rf"{QUOTED}(?:\s*[,;\t]\s*{QUOTED})*", line):
        return line
    names = known_names(model)
    cells = [cell if unquote(cell) in names else unquote(cell) for cell in re.findall(QUOTED, line)]
    return ", ".join(cell for cell in cells if cell and not cell.startswith("#"))


def _from_json(text: str, name: str, whole: bool) -> list[dict[str, Any]]:
    from boolsteer._text.json_text import parse_json

    content = parse_json(text, name)
    key = next((k for k in ("attractors", "trap_spaces") if isinstance(content, dict) and k in content), None)
    if key and isinstance(content[key], list):
        if content.get("format", 1) != 1:
            raise InputError(
                f"{name}: written in format {content['format']!r}, but this version reads format 1"
            )
        if whole and content.get("complete", True) is not True:
            raise InputError(f"{name}: {INCOMPLETE}")
        content = content[key]
    entries = content if isinstance(content, list) else [content]
    if not all(isinstance(entry, dict) for entry in entries):
        raise InputError(f'{name}: expected objects such as {{"A": 1, "B": 0}}')
    return [entry["fixed"] if isinstance(entry.get("fixed"), dict) else entry for entry in entries]

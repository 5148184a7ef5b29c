"""Files that hold a target, a context, a state or a list of attractors, whichever tool wrote them."""

import os
import re
from collections.abc import Callable
from typing import Any

from boolsteer._errors import InputError
from boolsteer._formats.reading import read_model
from boolsteer._model.expression import quote
from boolsteer._model.model import Model
from boolsteer._questions.drawn import Drawn
from boolsteer._questions.value_tables import INCOMPLETE, NAME_COLUMNS, Entry, read_entries
from boolsteer._text.columns import nothing_called
from boolsteer._text.decoding import label, read_bytes
from boolsteer._text.lines import PADDING, content_lines, without_comment
from boolsteer._text.logic import QUOTED, unquote
from boolsteer._text.messages import at_line, listing, warn
from boolsteer._text.sources import Source, is_workbook, open_table, source_of, split_pick
lazy from boolsteer._formats.maboss.configuration import start_groups, start_subspaces
lazy from boolsteer._formats.maboss.reader import warn_of_parameters
lazy from boolsteer._text.json_text import parse_json

_MODEL_TEXT = re.compile(r"(?im)\A\s*<|^\s*node\s+\w+\s*\{|\w\s*\*\s*=\s*(?!(?:true|false|on|off)\b)[(!a-z]")
_MABOSS_SETTING = re.compile(
    r"(?m)^[ \t]*(\$\w+|\w+\.(?:is_internal|refstate|schedule)|max_time|time_tick|sample_count)[ \t]*=.*;"
)


def read_one[T](given: object, model: Model, interpret: Callable[[Any], T], is_drawn: bool = False) -> T:
    """The one entry of a file or table; with `FILE#3` its third, and with `FILE#name` the one of that name.

    `is_drawn` says that the probabilities of a start are of use.
    """
    source, entries = _opened(given, model, False, is_drawn)
    if source.pick is None and len(entries) > 1:
        example = f", as in '{source.name}#{entries[0].name or 1}'" * isinstance(given, str)
        raise InputError(f"{source.name} holds {len(entries)} entries; pick one{example}")
    entry = _picked(entries, source)
    if not any(part for _, part in entry.parts):
        warn(f"{source.name}: it gives no value, so it has no effect")
    return _interpreted(entry, source.name, interpret)


def read_all[T](given: object, model: Model, interpret: Callable[[Any], T]) -> list[T]:
    source, entries = _opened(given, model, True, False)
    if source.pick is not None or not entries:
        entries = [_picked(entries, source)]
    return [_interpreted(entry, source.name, interpret) for entry in entries]


def _opened(given: object, model: Model, is_list: bool, is_drawn: bool) -> tuple[Source, list[Entry]]:
    if isinstance(given, str):
        path, pick = split_pick(given)
        data = read_bytes(path)
        is_archive = data.startswith(b"PK\x03\x04") and not is_workbook(data)
        source = Source(label(path), "", pick) if is_archive else source_of(data, label(path), pick)
        is_own = os.path.isfile(model.name) and not source.sheets and os.path.samefile(model.name, path)  # noqa: PTH113, PTH121
        if is_own or is_archive or _MODEL_TEXT.search(source.text):
            return source, _stored(model if is_own else read_model(path), source)
    else:
        source = open_table(given)
    return source, _entries(source, model, is_list, is_drawn)


def _stored(model: Model, source: Source) -> list[Entry]:
    """What the file of a model stores. Without a pick, that is its initial state."""
    stored = {**model.states, **({} if source.pick is None else model.perturbations)}
    if source.pick is None and "initial" in stored:
        stored = {"initial": stored["initial"]}
    if not stored:
        raise InputError(f"{source.name} is a model, and stores no initial state")
    return [Entry([(None, text)], name) for name, text in stored.items()]


def _picked(entries: list[Entry], source: Source) -> Entry:
    """A number counts the entries, unless there are not so many."""
    if not entries:
        raise InputError(f"{source.name}: the file is empty: it holds no values")
    pick = source.pick or "1"
    named = [entry for entry in entries if entry.name == source.pick]
    named = named or [entry for entry in entries if source.pick and entry.name.lower() == pick.lower()]
    is_number = re.fullmatch(r"[0-9]{1,9}", pick)
    if is_number and 1 <= int(pick) <= len(entries):
        if named and entries[int(pick) - 1] not in named:
            warn(f"{source.name}: #{pick} is entry number {pick}, and not the one that is called {pick}")
        return entries[int(pick) - 1]
    if len(named) > 1:
        raise InputError(f"{source.name} has {len(named)} entries called {pick!r}; pick one by its number")
    if not named and is_number:
        raise InputError(f"{source.name} has no entry {pick}: they are numbered from 1 to {len(entries)}")
    if not named:
        raise nothing_called(source, [entry.name for entry in entries])
    return named[0]


def _interpreted[T](entry: Entry, name: str, interpret: Callable[[Any], T]) -> T:
    def first(count: int) -> T:
        parts = [part for _, part in entry.parts[:count]]
        return interpret(", ".join(parts) if isinstance(parts[0], str) else parts)

    try:
        return first(len(entry.parts))
    except InputError as error:
        cause = str(error)
    # The fault is on the last line of the shortest beginning that fails.
    good, bad = 0, len(entry.parts)
    while bad - good > 1:
        middle = (good + bad) // 2
        try:
            first(middle)
            good = middle
        except InputError as error:
            bad, cause = middle, str(error)
    line = entry.parts[good][0]
    raise InputError(f"{name}{f', line {line}' if line else ''}: {cause}")


def _entries(source: Source, model: Model, is_list: bool, is_drawn: bool) -> list[Entry]:
    """In a list, or where one is picked, each line of plain text is an entry."""
    text, name, whole = source.text, source.name, is_list and source.pick is None
    if re.search(r"(?i)\.\s*istate\s*=", text):
        return _from_maboss(source, model, is_drawn and source.pick is None)
    if (setting := _MABOSS_SETTING.search(text)) and setting[1] not in model.known_names:
        raise InputError(
            f"{name} is a MaBoSS configuration without istate lines, so it gives no state: MaBoSS would draw "
            "every node at random. For its rates, open it as the model"
        )
    if text.lstrip().startswith(("{", "[")):
        return [Entry([(None, values)]) for values in _from_json(text, name, whole)]
    if re.search(r"(?im)^\W*Response\W*$", text) and re.search(r"(?im)^\W*Condition\W*$", text):
        return _from_gitsbe(source)
    if table := read_entries(text, name, model, whole):
        return table
    parts: list[tuple[int | None, Any]] = [(number, _as_typed(line, model)) for number, line in _lines(text)]
    if parts and parts[0][1].lower() in NAME_COLUMNS and parts[0][1] not in model.known_names:
        parts = parts[1:] or [(None, "")]
    return [Entry([part]) for part in parts] if is_list or source.pick else [Entry(parts)] * bool(parts)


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
    names = model.known_names
    cells = [cell if unquote(cell) in names else unquote(cell) for cell in re.findall(QUOTED, line)]
    return ", ".join(cell for cell in cells if cell and not cell.startswith("#"))


def _from_maboss(source: Source, model: Model, is_drawn: bool) -> list[Entry]:
    groups = start_groups(source.text, source.name)
    warn_of_parameters(source.text, source.name, model)
    certain = {name: value for group in groups for name, value in group.certain().items()}
    drawn = tuple(group for group in groups if len(group.outcomes) > 1)
    if is_drawn:
        return [Entry([(None, Drawn(certain, drawn))])]
    alone = tuple(group for group in drawn if len(group.variables) == 1)
    if source.pick is None and (uneven := [g.variables[0] for g in alone if g.outcomes[0][1] != 0.5]):
        warn(
            f"{source.name}: only a simulation uses the probabilities of {listing(uneven)}; here they are left open"
        )
    return [Entry([(None, Drawn(values, alone))]) for values in start_subspaces(source.text, source.name)]


def _from_gitsbe(source: Source) -> list[Entry]:
    """DrugLogics' training data: blocks of a Condition, a Response such as `A:1 B:0`, and a Weight."""
    entries, section = [], ""
    for line, content in content_lines(source.text):
        words = list(filter(None, map(unquote, re.split(r"[\s,;]+", content))))
        if not words:
            continue
        if (first := words[0].lower().partition(":")[0]) in ("condition", "response", "weight"):
            section = first
        elif section == "condition" and words != ["-"]:
            warn(
                f"{source.name}, line {line}: the condition {' '.join(words)} is not applied; only the response is read"
            )
        elif section != "condition":
            with at_line(source.name, line):
                if section != "response" or not all(":" in word for word in words):
                    raise InputError("expected Condition, Response or Weight, or a response such as A:1 B:0")
            pairs = (word.rpartition(":") for word in words)
            entries.append(Entry([(line, ", ".join(f"{quote(n)}={x}" for n, _, x in pairs if x != "-"))]))
    return entries


def _from_json(text: str, name: str, whole: bool) -> list[dict[str, Any]]:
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

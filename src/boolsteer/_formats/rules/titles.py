"""The lines before the first rule. None is skipped without a word, and none that may be a rule."""

import re
from collections import Counter

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.rules.boolnet import BOOLNET
from boolsteer._formats.rules.columns import Header, cell_text, split_cells
from boolsteer._formats.rules.statements import SIGN, Line, Statement, split_statement
from boolsteer._text.logic import CONSTANTS, OPERATOR_CHARACTERS, WORD, tokenizer, unquote
from boolsteer._text.parser import parse

_LABELS = {
    "model",
    "network",
    "title",
    "name",
    "author",
    "authors",
    "date",
    "version",
    "description",
    "source",
}
_LABELS |= {"reference", "paper", "note", "notes", "table", "figure", "supplementary", "organism", "created"}


def without_titles(lines: list[Line], in_columns: bool, draft: Draft) -> list[Line]:
    """In a file without a header, a title has no separator like the rules, or a label such as `Model:`."""
    has_signs = not in_columns and any(re.search(SIGN, line) for _, line in lines[-3:])
    separator = "[,;\t]" if in_columns else SIGN if has_signs else ":"
    words: Counter[str] = Counter()
    for position, (number, line) in enumerate(lines[:-1]):
        label = re.split("[,;\t:=]", line, maxsplit=1)[0].strip()
        is_split = re.search(separator, line) is not None
        if is_split and label.partition(" ")[0].lower() not in _LABELS:
            return lines[position:]
        words = words or Counter(word for _, other in lines for word in re.findall(r"\w+", other))
        own = Counter(re.findall(r"\w+", line))
        known = {word for word, count in own.items() if words[word] > count}
        has_operators = re.search(rf"[{OPERATOR_CHARACTERS}*]|\b(?:AND|OR|NOT)\b", line)
        if is_split:
            is_known = own.keys() <= {*known, *label.split(), *CONSTANTS, "and", "or", "not"}
            is_rule = has_operators or is_known or known.issuperset(label.split())
        else:
            is_rule = label in known and label != line
            is_rule |= in_columns and bool(has_operators or "=" in line or " " not in line)
        if is_rule:
            return lines[position:]
        draft.doubt(f"line {number} was skipped as a title: {line[:60]!r}")
    return lines[-1:]


def skip_above_header(
    above: list[Line], line: Line, header: Header, statements: list[Statement], draft: Draft
) -> None:
    headings = set(header.headings)
    for statement in statements:
        if unquote(statement.variable) in headings and unquote(statement.text) in headings - {
            statement.variable
        }:
            raise draft.error(statement.line, f"a second header (the first is on line {line[0]})")
    if not above:
        return
    names = {name for s in statements for name in (unquote(s.variable), *re.findall(WORD, s.text))}
    tokens = tokenizer(names)
    for number, title in above:
        skipped = f"line {number} is above the header, and was skipped as a title"
        variable, text = _as_rule(title)
        try:
            parse(tokens.findall(cell_text(text, names)), BOOLNET, str)
        except InputError:
            (draft.doubt if variable in names else draft.note)(skipped)
            continue
        if variable in names or names.issuperset(re.findall(WORD, text)):
            cause = "this looks like a rule, but is above the header; move it down, or start it with #"
            raise draft.error(number, cause)
        draft.doubt(f"{skipped}: {title[:60]!r}")


def _as_rule(line: str) -> tuple[str, str]:
    for separator in ",;\t":
        if len(cells := split_cells(line, separator)) > 1:
            return unquote(cells[0].strip()), cells[1].strip()
    statement = split_statement(line, 0) if re.search(SIGN, line) else None
    return (unquote(statement.variable), statement.text) if statement else ("", "")

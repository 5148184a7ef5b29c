"""bnet, as BoolNet, PyBoolNet, bioLQM and AEON write it, and as a spreadsheet saves it again."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection
from functools import lru_cache

from boolsteer._errors import InputError
from boolsteer._formats.bnet.boolnet import BOOLNET
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.rules import Written, define_rules
from boolsteer._model.clock import look_at_clock
from boolsteer._model.expression import names_in
from boolsteer._text.lines import PADDING, content_lines, without_comment
from boolsteer._text.logic import OPERATOR_CHARACTERS, QUOTED, WORD, is_quoted, tokenizer, unquote
from boolsteer._text.parser import parse

_HEADER = re.compile(
    r"""[\s,;"']*+(targets?|nodes?|genes?|variables?)[\s,;"']++"""
    r"""(factors?|functions?|rules?|expressions?|logic|formulas?)["']*\s*(?:[,;\t"](?P<more>.*))?""",
    re.IGNORECASE,
)
_EDGE_LIST = re.compile(
    r"""(?i)[\s,;"']*(source|from|regulator|tf|node ?1)\w*[\s,;"']++"""
    r"""(?:(?:sign|type|interaction|effect|weight)[\s,;"']++)?(?:target|to\b|node ?2)"""
)
_FIRST_CELL = re.compile(rf"\s*+(?>({QUOTED}|[^,;\t]*))\s*?([,;]|\t(?!\s*[,;]))")


def is_header(line: str) -> bool:
    return _HEADER.fullmatch(line) is not None


def read(text: str, draft: Draft) -> None:
    lines = content_lines(text)
    start, header = _find_header(lines)
    if (
        not header
        and lines
        and (edges := _EDGE_LIST.match(lines[0][1]))
        and len(re.findall(rf"(?<!\w){edges[1]}(?![^\W_])", text)) == 1
    ):
        raise draft.error(
            lines[0][0],
            "this is a list of edges, which has no rules: it does not say how regulators combine",
        )
    columns = (
        tuple(c.strip(" \"'").lower() for c in re.split("[,;\t]", header["more"] or "")) if header else ()
    )
    # A sheet whose table starts in a later column.
    indented = header is not None and header[0][0] in ",;"
    rules = []
    for number, line in lines[start:]:
        look_at_clock()
        if header and line == header[0]:
            raise draft.error(number, f"a second header (the first is on line {lines[start - 1][0]})")
        try:
            rules.append(Written(*_split(line.lstrip(PADDING) if indented else line, columns), number))
        except InputError as error:
            raise draft.error(number, str(error)) from None
    defined = {rule.variable for rule in rules}
    rules = [rule._replace(text=_cell_text(rule.text, defined)) for rule in rules]
    for number, line in lines[: max(start - 1, 0)]:
        _skip_title(line, number, rules, draft)
    expressions = define_rules(draft, rules, BOOLNET)
    if not header and len(rules) > 1 and isinstance(copied := expressions[0], str):
        names = {rules[0].variable, copied}
        others = (name for expression in expressions[1:] for name in names_in(expression))
        if " " in "".join(names) and copied not in defined and names.isdisjoint(others):
            draft.doubt(
                f"line {rules[0].line} was read as a rule, but nothing else uses its names; "
                "if it is a title or a header, start it with #"
            )


def _find_header(lines: list[tuple[int, str]]) -> tuple[int, re.Match[str] | None]:
    """The position after the header, and the header. `Gene, Factor` is a rule if its words are names."""
    words: Counter[str] = Counter()
    for position, (_, line) in enumerate(lines, 1):
        if not (header := _HEADER.fullmatch(line)):
            continue
        if header.group(1, 2) == ("targets", "factors"):
            return position, header
        words = words or Counter(word for _, other in lines for word in re.findall(WORD, other))
        if words[header[2]] < 2 and (words[header[1]] < 2 or header[1].lower() == "targets"):
            return position, header
    return 0, None


@lru_cache(maxsize=4096)
def _split(line: str, columns: tuple[str, ...]) -> tuple[str, str]:
    """The variable and its rule. Further cells are a probability, or what the header says they are."""
    first = _FIRST_CELL.match(line)
    if first is None:
        if re.fullmatch(rf"{WORD}", line) and "=" not in line:
            raise InputError(f"{line[:60]!r} has no rule; an input has its own name as its rule")
        raise InputError(f"syntax error: expected 'variable, rule', but {line[:60]!r} has no comma")
    variable = first[1].strip()
    if not is_quoted(variable) and re.search(rf'[{OPERATOR_CHARACTERS}="]|^[(*#]|^//', variable):
        raise InputError(f"syntax error: {variable[:60]!r} is not a name; if it is, put it in double quotes")
    rule, *rest = _cells(line[first.end() :].strip(), first[2])
    if (unquote(variable).lower(), unquote(rule).lower()) == ("factors", "targets"):
        raise InputError("the columns are swapped: the targets must come first")
    for position, cell in enumerate(rest):
        column = columns[position] if position < len(columns) else ""
        cell = unquote(cell.strip())
        if not cell or (column and not column.startswith("prob")):
            continue
        if not re.fullmatch(r"[\d.,]+([eE]-?\d+)?%?", cell):
            raise InputError(f"syntax error: {cell[:60]!r} follows the rule after a second {first[2]!r}")
        if not re.fullmatch(r"1([.,]0*)?|100%", cell):
            raise InputError(f"the rule has the probability {cell}; probabilistic networks are not supported")
    return unquote(variable).strip(), rule.strip()


def _cells(text: str, separator: str) -> list[str]:
    """Split where the separator is outside brackets and quotes."""
    if separator not in text:
        return [text]
    cells, depth, start = [], 0, 0
    for match in re.finditer(rf'"[^"]*"|[()\[\]{separator}]', text):
        depth += (match[0] in "([") - (match[0] in ")]")
        if match[0] == separator and depth == 0:
            cells.append(text[start : match.start()])
            start = match.end()
    return [*cells, text[start:]]


def _cell_text(text: str, defined: Collection[str]) -> str:
    """Quotes around a whole rule are a spreadsheet's, unless they hold one name."""
    if not (is_quoted(text) and re.fullmatch(QUOTED, text)):
        return text
    inner = unquote(text)
    if inner in defined:
        return text
    is_rule = re.search(rf'(?i)[{OPERATOR_CHARACTERS}()"#\[+*=]|\b(?:and|or|not|xor)\b|^\s*\S*\s*$', inner)
    return without_comment(inner) if is_rule else '"' + inner.strip() + '"'


def _skip_title(line: str, number: int, rules: list[Written], draft: Draft) -> None:
    names = {name for rule in rules for name in (rule.variable, *re.findall(WORD, rule.text))}
    skipped = f"line {number} is above the header, and was skipped as a title"
    variable = None
    try:
        variable, text = _split(line, ())
        parse(tokenizer(names).findall(_cell_text(text, names)), BOOLNET, str)
    except InputError:
        (draft.doubt if variable in names else draft.note)(skipped)
        return
    if variable in names or names.issuperset(re.findall(WORD, text)):
        cause = "this looks like a rule, but is above the header; move it down, or start it with #"
        raise draft.error(number, cause)
    draft.doubt(f"{skipped}: {line[:60]!r}")

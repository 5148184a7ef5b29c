"""Rules in a table: bnet's `A, B & C`, and sheets with a header and further columns."""

import re
from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.rules.statements import CITATION, SIGN, Line, Statement, split_statement
from boolsteer._model.clock import look_at_clock
from boolsteer._text.lines import without_comment
from boolsteer._text.logic import OPERATOR_CHARACTERS, QUOTED, WORD, is_quoted, unquote
from boolsteer._text.messages import listing

_RULE_WORD = "factor|function|rule|expression|logic|formula|equation"
_NODE_WORD = "target|node|gene|variable|specie|component|protein|element|molecule"
# The first that fits a heading is its role. A `function` may be a gene's, and a `name` a description.
_ROLES = {
    "weak rule": "factors?|functions?|expressions?",
    "target": rf"(?:(?:regulated|model|network|{_NODE_WORD}) )?(?:{_NODE_WORD})s?(?: name| id| symbol)?s?",
    "weak target": "names?|id|symbols?|abbreviations?",
    "rule": rf"(?:(?:boolean|logical|logic|updat\w+|regulat\w+|trans\w+|activation|node|state) )*(?:{_RULE_WORD})s?"
    r"(?: ?\(.*)?",
    "other rule": rf".*\b(?:{_RULE_WORD})s?",
    "probability": "prob.*",
    "initial": "(?:init|start).*",
    "level": "(?:target |max ?)?(?:level|value)s?",
    "delay": ".*delay.*",
    "remark": r".*(?:evidence|ref|source|citation|pmid|pubmed|doi|literature|note|comment|remark|descri|explan"
    r"|justif|rationale|annot|meaning|full name).*|no\.?|nr\.?|number|index",
}
_FIRST_CELL = rf"\s*+(?>({QUOTED}|[^,;\t]*))\s*?([,;]|\t(?!\s*[,;]))"


class Header(NamedTuple):
    """`position` is among the lines. Of `roles`, one is `rule`, and one `target` unless the rules name that."""

    position: int
    headings: list[str]
    roles: list[str]
    separator: str


BNET = Header(-1, ["targets", "factors"], ["target", "rule"], "")
"""What holds without a header."""


def find_header(lines: list[Line]) -> Header | None:
    """`Gene, Factor` is a rule if its words are names."""
    if lines and lines[0][1].replace(" ", "") == "targets,factors":
        return BNET._replace(position=0)
    everything = "\n".join([line for _, line in lines]).lower()
    present = "|".join(word for word in _RULE_WORD.split("|") if word in everything)
    words: Counter[str] = Counter()
    for position, (_, line) in enumerate(lines if present else ()):
        if len(line) > 1000 or not re.search(present, line.lower()):
            continue
        if not (header := _as_header(line, position)):
            continue
        named = [heading for heading in header.headings if heading]
        if named[:2] == BNET.headings or (len(named) > 2 and not re.match(r"[\d.]", named[2])):
            return header
        if not words:
            others = {other for _, other in lines if re.search("[,;\t=:<]", other)} | {line}
            words.update(word for other in others for word in re.findall(WORD, other))
        if all(words[heading] < 2 or heading.lower() == "targets" for heading in named):
            return header
    return None


def _as_header(line: str, position: int) -> Header | None:
    separator = first[2] if (first := re.match(_FIRST_CELL, line)) else ""
    cells = split_cells(line, separator) if separator else re.split(rf"{SIGN}|:", line)
    headings = [cell.strip(" \t\"'") for cell in (cells if cells[1:] else line.split())]
    roles = list(map(_role, headings))
    for wanted in ("target", "rule"):
        kinds = (wanted, f"weak {wanted}", f"other {wanted}")
        found = [i for role in kinds for i in range(len(roles)) if roles[i] == role]
        for rank, i in enumerate(found):
            roles[i] = wanted if not rank else "remark" if roles[i] == "weak target" else ""
    has_partner = "target" in roles or (separator and "remark" in roles)
    if "rule" in roles and has_partner and (separator or len(roles) == 2):
        return Header(position, headings, roles, separator)
    return None


def _role(heading: str) -> str:
    key = re.sub(r"[\s_.-]+", " ", heading.lower()).strip()
    return next((role for role, words in _ROLES.items() if re.fullmatch(words, key)), "")


def _missing_column(cells: list[str]) -> str | None:
    """The complaint about a row that would be a header, but for a heading that is not known."""
    roles = {heading: _role(heading) for cell in cells if (heading := cell.strip(" \t\"'"))}
    unknown = [repr(heading[:60]) for heading, role in roles.items() if not role]
    found = {role.rpartition(" ")[2] for role in roles.values()} & {"target", "rule"}
    if len(found) != 1 or not unknown or any(re.search(r"^[\d.]|[&|!]", heading) for heading in roles):
        return None
    what, word = ("rules", "Rule") if "target" in found else ("variables", "Node")
    return (
        f"the header has the unknown column {listing(unknown)}, and no column of {what}; "
        f"call the one that has them {word}"
    )


def are_columns(lines: list[Line], header: Header) -> bool:
    """Whether a separator, and not a sign, follows the variable in most lines."""
    is_bnet = header.position >= 0 and header.headings == BNET.headings
    if is_bnet or (header.separator and header.roles[0] != "target"):
        return True
    votes = 0
    for _, line in lines[:: len(lines) // 12 + 1]:
        if line[0].isdecimal():
            line = re.sub(r"^\d+[:,\t](?=.*[:,=\t])", "", line)
        first = re.match(_FIRST_CELL, line)
        if first and (is_quoted(first[1]) or not re.search(r"[=←]|<-|:\s|:$|^[^:]*:.*\w\(", first[1])):
            votes += -1 if line[first.end() :].lstrip(" \t,;*").startswith(("=", ":", "<-", "<=")) else 1
        elif split_statement(line, 0):
            votes -= 1
    return votes >= 0


def read_columns(lines: list[Line], header: Header, text: str, draft: Draft) -> list[Statement]:
    roles = header.roles
    if roles == BNET.roles and not any(mark in text for mark in "\"'=<") and text.isascii():
        # Most files are just this, and a screen reads thousands.
        pairs = [(number, line.split(",")) for number, line in lines]
        if all(len(cells) == 2 and cells[0].rstrip().isidentifier() for _, cells in pairs):
            return [Statement(name.rstrip(), ",", rule.lstrip(), number) for number, (name, rule) in pairs]
    is_wide = len(roles) > 2 and (all(header.headings[1:]) or header.separator != "\t")
    separator = header.separator if is_wide else _separator(lines)
    if is_wide and separator == "\t":
        lines = _with_indents(lines, text)
    elif not is_wide:
        roles = [role for role, heading in zip(roles, header.headings, strict=True) if heading]
    rows = [(n, _row(line, separator, is_wide)) for n, line in (_whole_rows(lines) if is_wide else lines)]
    # R and pandas number the rows, in a column without a heading.
    if all(len(cells) > len(roles) and cells[0].strip('" ').isdecimal() for _, cells in rows):
        rows = [(number, cells[1:]) for number, cells in rows]
    statements: list[Statement] = []
    for number, cells in rows:
        look_at_clock()
        try:
            statements += _statements(cells, roles, number)
        except InputError as error:
            is_first = header is BNET and number == rows[0][0]
            raise draft.error(number, (is_first and _missing_column(cells)) or str(error)) from None
    is_nameless = "target" not in roles and not any(statement.variable for statement in statements)
    if is_nameless and (cause := _missing_column(header.headings)):
        raise draft.error(None, cause)
    if unknown := [repr(h) for h, role in zip(header.headings, header.roles, strict=True) if h and not role]:
        read = header.headings[header.roles.index("rule")]
        draft.doubt(f"the rules are those of the column {read!r}; these were not read: {listing(unknown)}")
    defined = {unquote(statement.variable) for statement in statements}
    return [s._replace(text=cell_text(s.text, defined)) if is_quoted(s.text) else s for s in statements]


def _separator(lines: list[Line]) -> str:
    """The one that most lines have; the others may be part of a name, as in `PIP2;1`."""
    starts = [line[:200] for _, line in lines[:50]]
    firsts = Counter(first[2] for line in starts if (first := re.match(_FIRST_CELL, line)))
    return max(",;\t", key=lambda s: (sum(len(split_cells(line, s)) > 1 for line in starts), firsts[s]))


def _with_indents(lines: list[Line], text: str) -> list[Line]:
    """Where a first cell is empty, the others must keep their columns."""
    tabs = [len(line) - len(line.lstrip("\t")) for line in text.split("\n")]
    margin = min((tabs[number - 1] for number, _ in lines), default=0)
    return [(number, "\t" * (tabs[number - 1] - margin) + line) for number, line in lines]


def _whole_rows(lines: list[Line]) -> list[Line]:
    """A cell in quotes may hold line breaks."""
    rows: list[tuple[int, list[str]]] = []
    is_open = False
    for number, line in lines:
        if not is_open:
            rows.append((number, []))
        rows[-1][1].append(line)
        is_open ^= bool(line.count('"') % 2 and (is_open or re.search(r'(?:^|[,;\t])"', line)))
    return lines if is_open else [(number, " ".join(parts)) for number, parts in rows]


def _row(line: str, separator: str, is_wide: bool) -> list[str]:
    cells = split_cells(line, separator)
    if is_wide:
        return cells
    if len(cells) == 1 and (first := re.match(_FIRST_CELL, line)):
        cells = split_cells(line, separator := first[2])
    # Tabs may only line things up.
    return [cell.lstrip(",;") for cell in cells if cell.strip(" ,;")] if separator == "\t" else cells


def split_cells(line: str, separator: str) -> list[str]:
    """Split where the separator is outside brackets and quotes."""
    cells = line.split(separator)
    if len(cells) == 1 or (len(cells) == 2 and cells[0].rstrip().isidentifier()):
        return cells
    cells, depth, start = [], 0, 0
    for match in re.finditer(rf'^{QUOTED}|"[^"]*"|[()\[\]{separator}]', line):
        depth = max(depth + (match[0] in "([") - (match[0] in ")]"), 0)
        if match[0] == separator and depth == 0:
            cells.append(line[start : match.start()])
            start = match.end()
    return [*cells, line[start:]]


def _statements(cells: list[str], roles: list[str], line: int) -> list[Statement]:
    """A row's rule, and its initial value if it has one."""
    if len(cells) == 1 and not re.fullmatch(rf"(?!.*=){WORD}", cells[0]):
        raise InputError(f"syntax error: expected 'variable, rule', but {cells[0][:60]!r} has no comma")
    variable = rule = initial = ""
    for position, cell in enumerate(map(str.strip, cells)):
        role = roles[position] if position < len(roles) else None
        if role == "target":
            variable = cell
        elif role == "rule":
            rule = cell
        elif role == "initial":
            initial = unquote(cell)
        elif role is None and re.search(CITATION, cell) and not re.search("[|!]", cell):
            break
        elif role not in ("", "remark") and unquote(cell):
            _check_cell(unquote(cell), role)
    statement = Statement(variable, ",", rule, line)
    if "=" in rule or "<-" in rule or "←" in rule or "target" not in roles:
        inner = split_statement(unquote(rule) if re.fullmatch(QUOTED, rule) else rule, line)
        if inner and (variable.rstrip(".").isdecimal() or inner.variable.startswith(unquote(variable))):
            statement = inner._replace(sign=",")
    return [statement, Statement(statement.variable, "initial", initial, line)] if initial else [statement]


def _check_cell(cell: str, role: str | None) -> None:
    """What would change the meaning of a rule is refused."""
    if re.fullmatch(r"1([.,]0*)?|100%", cell) or (role, cell) == ("delay", "0"):
        return
    if role == "level":
        raise InputError(f"the rule gives the level {cell[:60]}; for levels, use the columns of TabularQual")
    if role == "delay":
        raise InputError(f"the rule has the delay {cell[:60]}; time delays are not part of a Boolean network")
    if re.fullmatch(r"[\d.,]+([eE]-?\d+)?%?", cell):
        raise InputError(f"the rule has the probability {cell}; probabilistic networks are not supported")
    raise InputError(
        f"syntax error: {cell[:60]!r} follows the rule; a further column needs a header, as 'node, rule, note'"
    )


def cell_text(text: str, defined: Collection[str]) -> str:
    """Quotes around a whole rule are a spreadsheet's, unless they hold one name."""
    if not (is_quoted(text) and re.fullmatch(QUOTED, text)):
        return text
    inner = unquote(text)
    if inner in defined:
        return text
    is_rule = re.search(rf'(?i)[{OPERATOR_CHARACTERS}()"#\[+*=]|\b(?:and|or|not|xor)\b|^\s*\S*\s*$', inner)
    return without_comment(inner).strip() if is_rule else '"' + inner.strip() + '"'

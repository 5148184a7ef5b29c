"""A line that gives a variable its rule with a sign, such as `A = B`, `2: A *= B` or `A <- B`."""

import re
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._text.lines import PADDING
from boolsteer._text.logic import OPERATOR_CHARACTERS, QUOTED, is_quoted, unquote

type Line = tuple[int, str]

SIGN = r"\*\s*+=|:=|<-+|<=|[=←⟵⇐≔]"
"""A colon is a sign too, but only in a line without any of these."""
CITATION = r"(?i:\b(?:pmid|doi\b|refs?\b|et al\b|https?:)|[a-z.],? \(?(?:19|20)\d\d\b|(?<!\w)\[\d[\d, -]*\])"

_SIGN = re.compile(SIGN)
_NUMBER = r"\d+\s*[:)]|\d+\.(?!\d)|[(\[]\d+[)\]]\s|(?i:r|rule|eq\.?) ?\d+[:.)]\s|[-*•–]\s"
_NO_NAME = (
    rf'[{OPERATOR_CHARACTERS}="]|^(?:[*#%]|//|(?:if|def|let|var|bool|int) )|: |->|^\W+$|[<>]$| [-+/](?:$| \d)'
)
_CONTINUES = r"(?i)[&|∧∨)\]}]|(?:and|or)\b"
_BREAKS_OFF = r"(?i)(?:[&|!∧∨(\[{]|\b(?:and|or|not))$"
_BRACKETED = r"\([^()]*\)|\[[^\[\]]*\]"
_TAKES_OPERAND = r"(?i)(?:[^\w)\]}\"'+]|\b(?:and|x?or|not|all|any|maj|(?:sum|time)(?:gt|lt|is)))$"


class Statement(NamedTuple):
    """`variable` and `text` are as written. `sign` is a comma for columns, and `=` for all that only equate."""

    variable: str
    sign: str
    text: str
    line: int | None


def split_statement(text: str, line: int) -> Statement | None:
    quoted = re.match(QUOTED, text) if text[:1] in "\"'“‘" else None
    start = quoted.end() if quoted else 0
    if sign := _SIGN.search(text, start):
        kind = "=" if sign[0] in (":=", "≔") else sign[0].replace(" ", "")
    elif sign := re.compile(r"(?:\d+\s*:)?[^:]*(:)").match(text, start):
        kind = "="
    else:
        return None
    left, right = sign.span(sign.lastindex or 0)
    return Statement(text[:left].strip(PADDING), kind, text[right:].strip(PADDING), line)


def read_statements(lines: list[Line], draft: Draft) -> list[Statement]:
    """A rule may run over several lines, and be followed by a citation or a comment."""
    parts: list[tuple[Statement, list[str]]] = []
    for number, line in lines:
        if " //" in line or " %" in line:
            line = re.split(" //| %", line)[0].rstrip(PADDING)
        if statement := split_statement(line, number):
            parts.append((statement, [statement.text]))
        elif parts and (re.match(_CONTINUES, line) or re.search(_BREAKS_OFF, parts[-1][1][-1][-4:])):
            parts[-1][1].append(line)
        else:
            raise draft.error(number, f"syntax error: expected 'variable = rule', but found {line[:60]!r}")
    statements = [
        _without_citation(statement._replace(text=" ".join(texts)) if texts[1:] else statement, draft)
        for statement, texts in parts
    ]
    # A name with a rule may end like a citation, as `Complex (1)` does.
    variables = {s.variable.rstrip("'′* ") for s in statements}
    in_names = {part for v in variables if not v.isidentifier() for part in re.findall(_BRACKETED, v[1:])}
    names = variables | in_names
    return [_without_bracketed(s, names, draft) for s in statements]


def _without_citation(statement: Statement, draft: Draft) -> Statement:
    text = statement.text
    if "," not in text and "\t" not in text and ";" not in text:
        return statement
    rule, cell, *_ = re.split(r"[,;\t]\s*", text, maxsplit=1)
    is_inside = not is_quoted(rule) and sum(map(rule.count, "([")) > sum(map(rule.count, ")]"))
    if is_inside or re.match(_CONTINUES, cell) or re.search("[|!]", cell) or not re.search(CITATION, cell):
        return statement
    draft.doubt(f"line {statement.line}: {cell[:60]!r} was skipped as a citation")
    return statement._replace(text=rule)


def _without_bracketed(statement: Statement, names: set[str], draft: Draft) -> Statement:
    """`B [12]` and `B (Smith 2010)`, where a bracket can be no part of the rule."""
    text = statement.text.removesuffix(".")
    end = len(text)
    while end and text[end - 1] in ")]":
        start = text.rfind("(" if text[end - 1] == ")" else "[", 1, end)
        before, inner = text[max(start - 20, 0) : start], text[start + 1 : end - 1]
        # A bracket that hangs on a name is an index or a call.
        if start < 0 or before[-1] not in " )]" or re.search(_TAKES_OPERAND, before.rstrip()):
            break
        is_cited = re.fullmatch(r"[1-9][\d,; –-]*", inner) or re.search(CITATION, inner)
        is_rule = re.search(r"[|!()\[\]]|\b(?i:or|not)\b", inner) or not names.isdisjoint(inner.split())
        if not is_cited or is_rule or text[start:end] in names:
            break
        end = start - len(before) + len(before.rstrip())
    if end == len(text):
        return statement
    draft.doubt(f"line {statement.line}: {text[end:].strip()[:60]!r} was skipped as a citation")
    return statement._replace(text=text[:end])


def without_numbers(statements: list[Statement], draft: Draft) -> list[Statement]:
    """`1 A` is a name, unless most variables start so."""
    if all(statement.variable.isidentifier() for statement in statements):
        return statements
    bare = sum(re.match(r"\d+[\s,;]+[^\d\s]", statement.variable) is not None for statement in statements)
    pattern = re.compile(
        rf"(?:{_NUMBER}|\d+[\s,;])\s*+(?=.)" if bare > len(statements) / 2 else rf"(?:{_NUMBER})\s*+(?=.)"
    )
    numbers = [number[0] if (number := pattern.match(s.variable)) else "" for s in statements]
    pairs = list(zip(statements, numbers, strict=True))
    if len({number.strip() for s, number in pairs if s.sign == "*="}) > 1:
        draft.note("the ranks of the rules are ignored: the update is part of the question")
    return [s._replace(variable=s.variable[len(number) :].lstrip(PADDING)) for s, number in pairs]


def name_of(statement: Statement) -> str:
    """The variable, which is refused if it is some other notation."""
    name = statement.variable
    if name.isidentifier() or is_quoted(name):
        return unquote(name).strip()
    if re.fullmatch(r"d.+/\s*dt", name):
        raise InputError(f"{name[:60]!r} starts a differential equation, which is not a Boolean rule")
    if statement.sign != "," and re.search(r":\d+$", name):
        raise InputError(f"{name[:60]!r} is a level; multi-valued models are read from SBML or TabularQual")
    if re.search(r"t ?\+ ?1", name):
        raise InputError(f"{name[:60]!r} has a time index in an unknown form; write A(t+1) = B(t)")
    if re.search(_NO_NAME, name) or name.count("(") != name.count(")"):
        raise InputError(f"syntax error: {name[:60]!r} is not a name; if it is, put it in double quotes")
    return name

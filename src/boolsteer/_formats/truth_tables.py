"""Truth tables: the cnet of BNS and CANA, and Cell Collective's one file for each variable."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.species import preferred_names
from boolsteer._model.expression import Expression, and_, not_, or_, quote
from boolsteer._model.rule import Rule
from boolsteer._text.lines import content_lines
from boolsteer._text.messages import listing
from boolsteer._text.tables import split_rows

_MAX_NODES = 1_000_000


class _Table(NamedTuple):
    """Each row has its line, the regulators' values (`-` for either), and the result."""

    line: int | None
    regulators: list[str]
    rows: list[tuple[int, str, str]]


def read(text: str, draft: Draft) -> None:
    size, labels, tables = 0, dict[str, str](), dict[str, _Table]()
    table = None
    lines = iter(content_lines(text))
    for number, line in lines:
        word, *rest = line.replace('"', "").split() or [""]
        with draft.at(number):
            if word == ".e":
                break
            if word == ".v" and len(rest) == 1 and not size:
                size = int(_node(rest[0], _MAX_NODES))
            elif word == ".l" and len(rest) > 1:
                if labels.setdefault(_node(rest[0], size), label := " ".join(rest[1:])) != label:
                    raise InputError(f"a second label for node {rest[0]}")
            elif word == ".n" and len(rest) > 1 and rest[1] == str(len(rest) - 2):
                table = _Table(number, [_node(regulator, size) for regulator in rest[2:]], [])
                if tables.setdefault(_node(rest[0], size), table) is not table:
                    raise InputError(f"a second table for node {rest[0]}")
            elif table and not word.startswith("."):
                *values, result = word, *rest
                table.rows.append((number, "".join(values), result))
            else:
                raise InputError(
                    f"syntax error: expected .v, .l, '.n node count regulators' or a row, not {line[:60]!r}"
                )
    if after := next(lines, None):
        draft.doubt(f"from line {after[0]} on nothing was read, since .e ends the model")
    empty = [key for key, table in tables.items() if not (table.regulators or table.rows)]
    if labels:
        # Only CANA has labels. It makes a node without regulators or a value an input; BNS makes it 0.
        tables, empty = {key: table for key, table in tables.items() if key not in empty}, []
    else:
        # BNS has no labels, and its files name the nodes in comments.
        labels = dict(reversed(re.findall(r"(?m)^#\s*(\d+)\s*=\s*(\S.*?)\s*$", text)))
    keys = list(map(str, range(1, size + 1)))
    names = preferred_names({f"x{key}": labels.get(key, "") for key in keys})
    if shared := [f"x{key}" for key in keys if labels.get(key, names[f"x{key}"]) != names[f"x{key}"]]:
        draft.note("called by their numbers, since their labels are not unique", shared)
    draft.aliases = {key: name for key, name in names.items() if key != name}
    for key in keys:
        if key in tables:
            _define(
                names[f"x{key}"],
                tables[key]._replace(regulators=[names[f"x{r}"] for r in tables[key].regulators]),
                draft,
            )
        else:
            draft.mention(names[f"x{key}"], None)
    if empty:
        constants = listing([quote(names[f"x{key}"]) for key in empty])
        draft.doubt(f"always 0, as in BNS, since it has neither regulators nor a value: {constants}")


def _node(text: str, size: int) -> str:
    if not (text.isascii() and text.isdecimal() and len(text) < 10 and 1 <= int(text) <= size):
        raise InputError(
            f"{text[:60]!r} is not a number from 1 to {size:,}" if size else "the line .v must come first"
        )
    return str(int(text))


def read_sheets(sheets: Mapping[str, str], draft: Draft) -> bool:
    """In each table, the last column is the variable itself. False if no file is a table."""
    skipped = []
    for file, text in sheets.items():
        second = [*text.lstrip().split("\n", 2), ""][1]
        if not re.fullmatch(r'[\s,;"-]*\d[\d\s,;"-]*', second):
            skipped.append(file)
            continue
        separator = next((separator for separator in "\t,;" if separator in second), " ")
        stem = file.rpartition("/")[2].rpartition(".")[0]
        with draft.at(None):
            (_, header), *rows = split_rows(text, separator, file)
            if not all(header) or any(
                name in ("0", "1") or re.search(r"\(t\b|['*]$", name) for name in header
            ):
                raise InputError(f"{file} needs a header of plain names: the regulators, then the variable")
            if stem != header[-1] and stem in header:
                raise InputError(f"{file} is named after {stem}, but its last column is {header[-1]}")
        if re.sub(r"[\W_]", "", header[-1]).lower() not in re.sub(r"[\W_]", "", stem).lower():
            draft.doubt(f"{file} was read as the table of its last column, {quote(header[-1])}")
        regulators = [draft.mention(name, None) for name in header[:-1]]
        values = [(n, "".join(c[:-1]) if len(c) == len(header) else "?", c[-1]) for n, c in rows]
        with draft.at(None, header[-1]):
            _define(header[-1], _Table(None, regulators, values), draft)
    if skipped:
        draft.doubt(f"these files are no truth tables, and were not read: {listing(skipped)}")
    return len(skipped) < len(sheets)


def _define(variable: str, table: _Table, draft: Draft) -> None:
    """What no row covers is 0."""
    literals = [{"0": not_(name), "1": name, "-": True} for name in table.regulators]
    terms: dict[str, dict[str, Expression]] = {"0": {}, "1": {}}
    for line, values, result in table.rows:
        if len(values) != len(literals) or values.strip("01-") or result not in terms:
            raise draft.error(
                line, f"expected a row with {len(literals)} values of 0, 1 or -, and then 0 or 1"
            )
        terms[result][values] = and_(map(dict.__getitem__, literals, values, strict=False))
    on = or_(terms["1"].values())
    has_dashes = any("-" in values for rows in terms.values() for values in rows)
    with draft.at(table.line, variable):
        if terms["0"].keys() & terms["1"].keys() or (
            has_dashes and Rule(and_([on, or_(terms["0"].values())])).constant != 0
        ):
            raise InputError("its table gives both 0 and 1 for the same values")
    # A table that lists only where the result is 1 is whole; one that also lists a 0 should list everything.
    is_short = not has_dashes and len(terms["0"]) + len(terms["1"]) < 2 ** len(literals)
    if is_short and literals and (terms["0"] or not terms["1"]):
        draft.doubt(f"the table of {quote(variable)} lacks rows; the result was taken as 0 there")
    draft.define(variable, on, table.line)

"""TabularQual: SBML-qual as the sheets Species, Transitions and Interactions, in a workbook or as CSV files."""

import operator
import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import SIGNS, Draft
from boolsteer._formats.common.species import Declared, SpeciesTable, whole_number
from boolsteer._model.expression import Expression, quote
from boolsteer._text.decoding import read_bytes
from boolsteer._text.logic import CONSTANTS, LOGIC, QUOTED, XOR, unquote
from boolsteer._text.messages import listing, shell_word
from boolsteer._text.parser import parse
from boolsteer._text.tables import Row, find_table
lazy from boolsteer._text.workbooks import Workbook

type _Record = tuple[int, dict[str, str]]

# For each sheet, the column by which its header is found, and its other columns.
_SHEETS = {
    "Species": ("speciesid", "name", "compartment", "type", "constant", "initiallevel", "maxlevel"),
    "Transitions": ("rule", "target", "level", "name", "transitionsid"),
    "Interactions": ("source", "target", "sign"),
}
_REMARKS = r"(?:relation|identifier|notes?|comments?)\d*|"
_RELATIONS = {">=": operator.ge, ":": operator.ge, ">": operator.gt, "<=": operator.le, "<": operator.lt}
_RELATIONS |= {"==": operator.eq, "=": operator.eq, "!=": operator.ne}
_TERM = re.compile(rf'({QUOTED}|[^\s()&|^!<>=:"]+)(?:\s*+([<>=!]=|[<>=:])\s*+(\w+))?')
_TOKENS = re.compile(rf"{_TERM.pattern}|&&|\|\||\S")
_GRAMMAR = replace(LOGIC, infix={**LOGIC.infix, "^": XOR._replace(grouping="all")})


def read(text: str, draft: Draft) -> None:
    """The CSV of the transitions. The other sheets lie beside it, with their own title in the file's name."""
    texts = {"Transitions": text}
    start, found, end = os.fspath(draft.path or "").rpartition("Transitions")
    for title in ("Species", "Interactions"):
        if found and os.path.isfile(path := start + title + end):  # noqa: PTH113
            texts[title] = draft.decode(read_bytes(path))
    _define(
        {title: find_table(text, draft.name, partial(_is_header, title)) for title, text in texts.items()},
        draft,
    )


def read_workbook(book: Workbook, draft: Draft) -> None:
    titles = {title: found for title in _SHEETS if (found := book.title_like(title))}
    if others := [t for t in book.titles if t not in (*titles.values(), "Model", "README", "Appendix")]:
        draft.doubt(f"these sheets are no part of TabularQual, and were not read: {listing(others)}")
    _define({title: enumerate(book.rows(found), 1) for title, found in titles.items()}, draft)


def _key(heading: str) -> str:
    return re.sub(r"[\s_]", "", heading.lower())


def _is_header(title: str, cells: list[str]) -> bool:
    return _SHEETS[title][0] in map(_key, cells)


def _records(title: str, rows: Iterable[Row], draft: Draft) -> list[_Record]:
    rows = iter(rows)
    header = next((cells for _, cells in rows if _is_header(title, cells)), None)
    if header is None:
        raise draft.error(None, f"the sheet {title} has no header with TabularQual's columns")
    keys = list(map(_key, header))
    if twice := [key for key in _SHEETS[title] if keys.count(key) > 1]:
        raise draft.error(None, f"two columns of the sheet {title} are called {twice[0]!r}")
    pairs = zip(header, keys, strict=True)
    if unknown := [
        repr(h) for h, key in pairs if key not in _SHEETS[title] and not re.fullmatch(_REMARKS, key)
    ]:
        draft.doubt(f"these columns of the sheet {title} were not read: {listing(unknown)}")
    blank = dict.fromkeys(_SHEETS[title], "")
    records = [(line, blank | dict(zip(keys, map(str.strip, cells), strict=False))) for line, cells in rows]
    return [(line, record) for line, record in records if any(record[key] for key in blank)]


def _define(sheets: Mapping[str, Iterable[Row]], draft: Draft) -> None:
    records = {title: _records(title, rows, draft) for title, rows in sheets.items()}
    transitions = records["Transitions"]
    listed = _by_name(records.get("Species", []), {unquote(r["target"]) for _, r in transitions}, draft)
    levels, highest = _levels(transitions, draft)
    if unlisted := [quote(name) for name in highest if name not in listed]:
        draft.doubt(f"in no sheet Species, so their levels are taken from the rules: {listing(unlisted)}")
    declared = {name: Declared(name, level, None) for name, level in highest.items()}
    initial = {}
    for name, (line, record) in listed.items():
        with draft.at(None):
            if record["initiallevel"]:
                initial[name] = whole_number(record["initiallevel"], f"the InitialLevel of {name}")
            top = record["maxlevel"] or max(highest.get(name, 1), initial.get(name, 1))
            alias = record["name"] if name == record["speciesid"] else record["speciesid"]
            declared[name] = Declared(name, whole_number(top, f"the MaxLevel of {name}"), line, alias)
            if initial.get(name, 0) > declared[name].highest:
                raise InputError(f"the InitialLevel of {name} is above its MaxLevel")
    species = SpeciesTable(draft, declared)
    cases: dict[str, list[tuple[int, Expression]]] = {}
    lines: dict[str, int] = {}
    for (line, record), level in zip(transitions, levels, strict=True):
        with draft.at(line, target := unquote(record["target"])):
            cases.setdefault(target, []).append((level, _condition(record["rule"], species)))
            lines.setdefault(target, line)
    for name in dict.fromkeys([*listed, *declared]):
        if name in cases:
            species.define_by_cases(name, cases[name], 0, lines[name])
        else:
            species.define_input(name)
    draft.note("taken as inputs, since they have no rule", [name for name in declared if name not in cases])
    if initial:
        draft.states["initial"] = ", ".join(f"{quote(name)}={level}" for name, level in initial.items())
    constant = [n for n, (_, r) in listed.items() if r["constant"].lower() in ("true", "t", "1", "yes", "y")]
    if ruled := [quote(name) for name in constant if name in cases]:
        draft.doubt(f"marked as constant, but read with their rules: {listing(ruled)}")
    if held := [
        f"{quote(name)}={initial[name]}" for name in constant if name in initial and name not in cases
    ]:
        draft.doubt(
            f"constant species are free inputs here; to hold them, add --fix {shell_word(','.join(held))}"
        )
    lost = []
    for _, record in records.get("Interactions", []):
        source, target = unquote(record["source"]), unquote(record["target"])
        if source in declared and (target in cases or source == target):
            draft.declare(source, target, SIGNS.get(record["sign"].lower(), 0))
        else:
            lost.append(f"{quote(source)}->{quote(target)}")
    if lost:
        draft.doubt(f"these interactions are in no rule, and are lost: {listing(lost)}")


def _by_name(species: list[_Record], targets: set[str], draft: Draft) -> dict[str, _Record]:
    """Each species as the rules call it: by its id, or else by its name, the second of a name with `_1`."""
    ids, names = ({record[key] for _, record in species} for key in ("speciesid", "name"))
    key = "name" if len(targets & names) > len(targets & ids) else "speciesid"
    listed: dict[str, _Record] = {}
    count: Counter[str] = Counter()
    for line, record in species:
        name = record[key] or record["speciesid"] or record["name"]
        if not name or (count[name] and key != "name"):
            raise draft.error(None, f"row {line} of the sheet Species has no id of its own")
        listed[f"{name}_{count[name]}" if count[name] else name] = line, record
        count[name] += 1
    return listed


def _levels(transitions: list[_Record], draft: Draft) -> tuple[list[int], dict[str, int]]:
    """The level that each row gives; and for each name the highest that it is given or, if none, asked for."""
    levels = []
    given: dict[str, int] = {}
    asked: dict[str, int] = {}
    for line, record in transitions:
        target, rule = unquote(record["target"]), record["rule"]
        with draft.at(line):
            if not (target and rule):
                raise InputError("a transition needs a Target and a Rule; an input has no transition")
            is_level = rule.isdecimal() and rule not in CONSTANTS
            levels.append(whole_number(rule if is_level else record["level"] or 1, "the level"))
            given[target] = max(given.get(target, 1), levels[-1])
            for name, relation, bound in _TERM.findall("" if is_level else rule):
                if name.lower() not in (*CONSTANTS, *LOGIC.prefix, *LOGIC.infix):
                    level = whole_number(bound or 1, f"the threshold of {name}") + (relation == ">")
                    asked[unquote(name)] = max(asked.get(unquote(name), 1), level)
    return levels, given | {name: level for name, level in asked.items() if name not in given}


def _condition(rule: str, species: SpeciesTable) -> Expression:
    def operand(token: str) -> Expression:
        if token.lower() in CONSTANTS or rule.isdecimal():
            return CONSTANTS.get(token.lower(), True)
        if not (term := _TERM.fullmatch(token)):
            raise InputError(f"syntax error: a name is missing at {token!r}")
        relation, bound = _RELATIONS[term[2] or ">="], whole_number(term[3] or 1, "a threshold")
        return species.level(unquote(term[1])).where(lambda level: relation(level, bound))

    return parse([token[0] for token in _TOKENS.finditer(rule)], _GRAMMAR, operand)

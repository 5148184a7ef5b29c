"""A panel of drugs: a row for each target, a row for each drug, or DrugLogics' `drugpanel`."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import chain

from boolsteer._errors import InputError
from boolsteer._model.agent import Agent, spelling, union
from boolsteer._model.expression import quote
from boolsteer._model.levels import Range
from boolsteer._model.model import Model
from boolsteer._questions.effects import raises_by_sign
from boolsteer._questions.terms import Term, resolve_name
from boolsteer._questions.treatments import agents_of
from boolsteer._questions.values import Drugs, InFolder, opened, terms_of
from boolsteer._text.columns import Layout, Record, no_header, picked, read_table
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import unquote
from boolsteer._text.messages import at_line, listing, near_names, warn
from boolsteer._text.sources import Source
from boolsteer._text.tables import is_ditto

type _Row = tuple[int, str, list[Term]]
"""Its line, the drug, and some of what that does."""

_MOST_NAMED = 20
_LAYOUT = Layout(
    {
        "drug": "name drugs drug_name compound compound_name agent treatment",
        "effect": "action mode mode_of_action mechanism direction sign type",
        "target": "targets gene genes node nodes protein proteins target_gene target_node targeted_node variable",
        "level": "value",
        "inhibits": "inhibited knocks_out",
        "activates": "activated",
        "interventions": "intervention perturbation perturbations",
    },
    [
        *({"drug", "target", how} for how in ("effect", "level")),
        *({"drug", what} for what in ("interventions", "inhibits", "activates")),
    ],
    "drug",
    several={"target", "effect", "level", "inhibits", "activates", "interventions"},
    literal={"effect"},
)


def read_panel(given: Drugs | InFolder | None, model: Model) -> dict[str, Agent]:
    """A target that the model lacks is left out, and one warning names all such."""
    if given is None:
        return {}
    if isinstance(given, Mapping):
        file = "the drugs"
        rows = [(0, str(drug), terms_of(parts, model, is_sum=True)) for drug, parts in given.items()]
    else:
        source = opened(given, "--drugs")
        file, rows = source.name, list(_rows(source, model))
    names = model.known_names
    parts: dict[str, list[Term]] = {}
    origins: dict[str, str] = {}
    missing: dict[str, list[str]] = {}
    panel = {}
    for line, drug, terms in rows:
        with at_line(file, line):
            if not drug or spelling(drug).condition or not drug.isprintable():
                raise InputError(
                    f"{drug!r} cannot be the name of a drug" if drug else "the row names no drug"
                )
            if not terms:
                raise InputError(f"{drug} has no target")
            absent = [end for term in terms for end in (term.source, term.name) if end and end not in names]
            missing.setdefault(drug, []).extend(absent)
            parts.setdefault(drug, []).extend(
                t for t in terms if t.name in names and (t.source or t.name) in names
            )
            agents = agents_of(parts[drug], model)
        origin = origins.setdefault(drug, f"{file}, line {line}" if line else "")
        panel[drug] = Agent(drug, union(agents), parts=agents, origin=origin)
    if lost := [
        f"{', '.join(map(quote, absent))} ({drug}{'' if parts[drug] else ', which then does nothing'})"
        for drug, absent in missing.items()
        if absent
    ]:
        left_out = listing(lost, _MOST_NAMED, "; ")
        meant = "".join(_meant(chain.from_iterable(missing.values()), names))
        warn(f"{file}: the model lacks these targets, so they are left out: {left_out}{meant}")
    if not panel:
        raise InputError(f"{file}: there is no drug in it")
    return panel


def _meant(absent: Iterable[str], names: Collection[str]) -> Iterator[str]:
    for name in list(dict.fromkeys(absent))[:_MOST_NAMED]:
        if near := near_names(name, names):
            yield f". Nearest to {quote(name)}: {', '.join(map(quote, near))}"


def _rows(source: Source, model: Model) -> Iterator[_Row]:
    names = model.known_names
    records = read_table(source._replace(pick=None), _LAYOUT, names)
    rows = list(_drugpanel(source, model) if records is None else _table_rows(records, source.name, model))
    yield from picked(rows, source, lambda row: row[1])


def _table_rows(records: list[Record], file: str, model: Model) -> Iterator[_Row]:
    """A row without a drug goes on with the one above, and then one without an effect too."""
    names, drug, effects = model.known_names, "", list[str]()
    signs = {cell.replace("−", "-") for record in records for cell in record.filled("effect")}
    if {"0", "-1"} <= signs:
        raise InputError(
            f"{file}: the effects have both 0 and -1, so 0 may mean none; write inhibits or activates"
        )
    for record in records:
        name = "" if is_ditto(record.cell("drug")) else record.cell("drug")
        goes_on, drug = name in ("", drug), name or drug
        own = ["" if is_ditto(cell) or cell == "NA" else cell for cell in record.cells.get("effect", ())]
        effects = own if any(own) or not goes_on else effects
        with at_line(file, record.line):
            if not drug:
                raise InputError("the row names no drug, and there is none above it")
            if not name:
                record.check_above("drug")
            elif effects != own and record.filled("target") and not record.filled("level"):
                record.check_above("effect")
            terms = terms_of(record.filled("interventions"), model, is_sum=True)
            for effect in ("inhibits", "activates"):
                terms += _effect(effect, _targets(record.filled(effect), names), model)
            for place, cell in enumerate(targets := record.cells.get("target", ())):
                effect, level = (
                    _beside(cells, place, len(targets)) for cells in (effects, record.cells.get("level"))
                )
                named = _targets([cell], names)
                terms += [Term(name, level) for name in named] if level else _effect(effect, named, model)
        yield record.line, drug, terms


def _beside(cells: list[str] | None, place: int, count: int) -> str:
    """One column serves all targets, and several one each."""
    if cells and len(cells) not in (1, count):
        raise InputError(f"there are {count} columns of targets, but {len(cells)} of what is done to them")
    return cells[place % len(cells)] if cells else ""


def _targets(cells: Iterable[str], names: Collection[str]) -> list[str]:
    found = []
    for cell in cells:
        for part in [cell] if cell in names else re.split(r"\s*[,;]\s*", cell):
            pieces = re.split(r"\s+(?:and|[+&])\s+|\s*[+/|]\s*|\s+", part)
            found += pieces if part not in names and any(piece in names for piece in pieces) else [part]
    return list(filter(None, found))


def _drugpanel(source: Source, model: Model) -> Iterator[_Row]:
    """Its header is a comment, and a row has any number of targets."""
    drug = ""
    for place, (line, content) in enumerate(content_lines(source.text)):
        separator = next((one for one in "\t;," if one in content), " ")
        cells = list(filter(None, (unquote(cell.strip()) for cell in content.split(separator))))
        if not place and (len(cells) < 3 or raises_by_sign(cells[1]) is None):
            raise no_header(source, "the columns drug, effect and target, or drug and interventions")
        with at_line(source.name, line):
            if len(cells) < 3:
                raise InputError("expected a drug, its effect and its targets")
            terms = _effect(cells[1], _targets(cells[2:], model.known_names), model)
        drug = drug if is_ditto(cells[0]) else cells[0]
        yield line, drug, terms


def _effect(effect: str, targets: Iterable[str], model: Model) -> list[Term]:
    terms = []
    for target in targets:
        if (is_up := raises_by_sign(effect)) is None:
            raise InputError(f"the effect must be inhibits or activates, not {effect[:60]!r}")
        is_known = target in model.known_names
        span = model.span(resolve_name(target, model)) if is_known else Range(target, 0, 1)
        terms.append(Term(target, span.high if is_up else span.low))
    return terms

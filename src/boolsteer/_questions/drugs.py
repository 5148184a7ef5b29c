"""A panel of drugs: a row for each target, a row for each drug, or DrugLogics' `drugpanel`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping

from boolsteer._errors import InputError
from boolsteer._model.agent import Agent, spelling, union
from boolsteer._model.expression import quote
from boolsteer._model.levels import Range
from boolsteer._model.model import Model
from boolsteer._questions.terms import Term, known_names, resolve_name
from boolsteer._questions.treatments import agents_of
from boolsteer._questions.values import Drugs, InFolder, in_folder, located, terms_of
from boolsteer._text.decoding import FilePath, label
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import unquote
from boolsteer._text.messages import at_line, listing, warn
from boolsteer._text.sources import read_table_text
from boolsteer._text.tables import headed_table, records

_EFFECTS = {
    **dict.fromkeys(("inhibits", "inhibit", "inhibitor", "inhibition"), False),
    **dict.fromkeys(("activates", "activate", "activator", "activation"), True),
}
_COLUMNS = {
    "name": "drug",
    "drugs": "drug",
    "drug_name": "drug",
    "targets": "target",
    "intervention": "interventions",
}


def read_panel(given: Drugs | InFolder | None, model: Model) -> dict[str, Agent]:
    """A target that the model lacks is left out, and one warning names all such."""
    source, folder = located(given)
    if source is None:
        return {}
    if isinstance(source, Mapping):
        file, rows = "the drugs", [(0, str(drug), terms_of(parts, model)) for drug, parts in source.items()]
    else:
        file = label(path := in_folder(source, folder))
        rows = list(_rows(path, model))
    names = known_names(model)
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
        warn(f"{file}: the model lacks these targets, so they are left out: {listing(lost, 20, '; ')}")
    if not panel:
        raise InputError(f"{file}: there is no drug in it")
    return panel


def _rows(path: FilePath, model: Model) -> Iterator[tuple[int, str, list[Term]]]:
    file, text = label(path), read_table_text(path)
    rows = headed_table(text, file, ({"drug", "effect", "target"}, {"drug", "interventions"}), _COLUMNS)
    if not rows:
        yield from _drugpanel(text, file, model)
        return
    for line, row in records(rows, file):
        with at_line(file, line):
            terms = terms_of(row.get("interventions"), model)
            if row.get("effect") or row.get("target"):
                targets = (
                    [row["target"]]
                    if row["target"] in known_names(model)
                    else re.split(r"\s*[,;]\s*", row["target"])
                )
                terms += _effect(row["effect"], targets, model)
        yield line, row["drug"], terms


def _drugpanel(text: str, file: str, model: Model) -> Iterator[tuple[int, str, list[Term]]]:
    """Its header is a comment, and a row has any number of targets."""
    for line, content in content_lines(text):
        cells = [
            unquote(cell.strip())
            for cell in re.split(r"[\t,;]" if re.search(r"[\t,;]", content) else " ", content)
        ]
        cells = list(filter(None, cells))
        with at_line(file, line):
            if len(cells) < 3:
                raise InputError(
                    "expected a header with the columns drug, effect and target, or drug and interventions"
                )
            terms = _effect(cells[1], cells[2:], model)
        yield line, cells[0], terms


def _effect(effect: str, targets: Iterable[str], model: Model) -> list[Term]:
    if effect.lower() not in _EFFECTS:
        raise InputError(f"the effect must be inhibits or activates, not {effect[:60]!r}")
    terms = []
    for target in filter(None, targets):
        span = (
            model.span(resolve_name(target, model)) if target in known_names(model) else Range(target, 0, 1)
        )
        terms.append(Term(target, span.high if _EFFECTS[effect.lower()] else span.low))
    return terms

"""The options of a question, from text, Python values or files, in the names of a network."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, NamedTuple, Protocol

from boolsteer._errors import InputError
from boolsteer._model.agent import spelling
from boolsteer._model.expression import conjunction
from boolsteer._model.intervention import Intervention
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._model.treatment import Treatment, interventions_of
from boolsteer._questions.targets import on_levels, parse_expression
from boolsteer._questions.terms import Term, scan, subspace
from boolsteer._text.decoding import FilePath
from boolsteer._text.logic import unquote
from boolsteer._text.messages import nearest
from boolsteer._text.sources import Source, Table, is_frame, is_missing, is_records, open_table, split_pick
lazy from boolsteer._questions.patterns import expanded
lazy from boolsteer._questions.value_files import read_all, read_one


class HasFixed(Protocol):
    """An attractor or a trap space."""

    @property
    def fixed(self) -> Mapping[str, int]: ...


type Values = Table | Mapping[str, int] | HasFixed
type Interventions = str | Mapping[str, int] | Iterable[str | Intervention] | Treatment
type Selectors = str | os.PathLike[str] | Iterable[str]
type Drugs = Table | Mapping[str, Interventions]
type Attractors = Table | Iterable[Values]


_ENDINGS = (".json", ".csv", ".tsv", ".txt", ".xlsx", ".cfg")
_LONGEST_PATH = 1000


class InFolder(NamedTuple):
    """An option as the cell of a table gives it: a file in it is looked for beside the table alone."""

    text: str
    folder: str


def located[T](value: T | InFolder) -> tuple[T | str, str]:
    return (value.text, value.folder) if isinstance(value, InFolder) else (value, "")


def opened(given: object, option: str) -> Source:
    """The table that an option or a cell names."""
    return open_table(in_folder(*given) if isinstance(given, InFolder) else given, option)


def parse_values(value: Values | InFolder | None, model: Model) -> dict[str, int]:
    """A subspace. It may begin with files, or with states that the model stores."""
    return overruled(layered(value, model, model.states, lambda entry: values_in(entry, model)), model)


def values_in(entry: Any, model: Model) -> dict[str, int]:
    return subspace(expanded(terms_of(entry, model), model), model)


def overruled(layers: Iterable[dict[str, int]], model: Model) -> dict[str, int]:
    values: dict[str, int] = {}
    for layer in layers:
        names = set(map(model.owner, layer))
        values = {v: x for v, x in values.items() if model.owner(v) not in names} | layer
    return values


def layered[T](
    value: object,
    model: Model,
    stored: Mapping[str, str],
    interpret: Callable[[Any], T],
    more_names: Collection[str] = (),
    is_drawn: bool = False,
) -> list[T]:
    """The parts of a value that begins with files or with names that the model stores. Later ones overrule."""
    layers = []
    rest, folder = located(value)
    names = {*model.known_names, *more_names} if isinstance(rest, str) else set()
    titles = {name for name in stored if name and name not in names and "=" not in name}  # Such as `A B`.
    while isinstance(rest, str) and (titles & {rest, rest.partition(",")[0]} or not _is_plain(rest, names)):
        ends = [match.start() for match in re.finditer(",", rest[:_LONGEST_PATH])]
        for end in [len(rest), *reversed(ends)]:
            head = rest[:end].strip()
            if (name := unquote(head)) in stored:
                layers.append(interpret(stored[name]))
            elif name not in names and (path := existing_file(head, folder)):
                layers.append(_read_one(path, model, interpret, is_drawn))
            else:
                continue
            rest = rest[end + 1 :]
            break
        else:
            break
    is_name = isinstance(rest, str) and rest in names
    if not is_name and (table := _table_meant(rest, model, folder, more_names)) is not None:
        return [*layers, _read_one(table, model, interpret, is_drawn)]
    try:
        return [*layers, interpret(rest)]
    except InputError:
        first = rest.partition(",")[0].strip() if isinstance(rest, str) else ""
        if first == "initial" and first not in names and not model.states:
            raise InputError(
                "the model stores no initial state: its file gives no variable a certain value to start with; "
                "give values such as A=1,B=0"
            ) from None
        if stored and isinstance(rest, str) and first not in names and not re.search("[=%]", rest):
            cause = f"the model has no variable {first!r}, and stores nothing of that name"
            raise InputError(cause + nearest(first, {*stored, *names})) from None
        raise


def _read_one[T](table: object, model: Model, interpret: Callable[[Any], T], is_drawn: bool = False) -> T:
    return read_one(table, model, interpret, is_drawn)


def parse_phenotype(value: Values | Rule | InFolder, model: Model) -> Rule:
    """A subspace or any Boolean expression, which some state must satisfy."""
    value, folder = located(value)
    if (table := _table_meant(value, model, folder)) is not None:
        return _read_one(table, model, lambda entry: _phenotype(entry, model))
    return _phenotype(value, model)


def _phenotype(value: Any, model: Model) -> Rule:
    if isinstance(value, Rule):
        return value
    terms = scan(value, model.known_names) if isinstance(value, str) else terms_of(value, model)
    if terms == []:
        raise InputError("the target is empty; give values such as 'A=1,B=0', or an expression")
    if isinstance(value, str) and (terms is None or any(term.value is None for term in terms)):
        rule = Rule(parse_expression(value, model))
    else:
        rule = Rule(conjunction(subspace(terms or (), model)))
    if on_levels(rule, model).constant == 0:
        raise InputError("the target is contradictory: no state satisfies it")
    return rule


def parse_attractors(
    value: Attractors | InFolder, model: Model, may_be_some: bool = False
) -> list[dict[str, int]]:
    """Attractors that the user knows, each as its constant variables. By default they must be all."""
    value, folder = located(value)
    if (table := _table_meant(value, model, folder)) is not None:
        found = read_all(table, model, lambda entry: subspace(terms_of(entry, model), model))
    elif isinstance(value, str):
        found = [parse_values(line, model) for line in value.splitlines() if line.strip()]
    elif getattr(value, "complete", True) is False and not may_be_some:
        raise InputError("the list of attractors is incomplete, so nothing can rest on it")
    elif isinstance(value, Iterable) and not isinstance(value, Mapping):
        found = [parse_values(entry, model) for entry in value]
    else:
        found = [parse_values(value, model)]
    if not found:
        raise InputError("the list of attractors is empty, but every network has one")
    return found


def _is_plain(text: str, names: Collection[str]) -> bool:
    terms = scan(text, names)
    return terms is not None and all(
        term.name in names and (term.value is not None or len(terms) > 1) for term in terms
    )


def existing_file(text: str, folder: str) -> str | None:
    """`@FILE` is a file in any case, and `FILE#name` a part of one. What follows a comma is no part of that name."""
    if text.startswith("@") and text[1:] and "," not in text:
        return in_folder(text[1:], folder)
    if not (name := text.removeprefix("@")):
        return None
    path, pick = split_pick(whole := in_folder(name, folder))
    is_file = os.path.exists(path) and not os.path.isdir(path)  # noqa: PTH110, PTH112
    return whole if is_file and "," not in (pick or "") else None


def in_folder(given: FilePath, folder: str) -> str:
    path = os.fspath(given)
    if folder and path == "-":
        raise InputError("a row cannot read standard input; name a file")
    return os.path.join(folder, path) if folder != "." else path  # noqa: PTH118


def _table_meant(value: Any, model: Model, folder: str, more_names: Collection[str] = ()) -> object:
    """A file, a DataFrame, or dictionaries that are rows and not values; else None."""
    if is_frame(value):
        return value
    if is_records(value):
        names = {*model.known_names, *more_names}
        cells = (cell for row in value for key, cell in row.items() if key not in names)
        return value if any(isinstance(cell, str) and not cell.isdecimal() for cell in cells) else None
    return file_meant(value, model, folder)


def file_meant(value: object, model: Model, folder: str = "") -> str | None:
    """The file that an option names, if it is no list of values. It is looked for in `folder`."""
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if not isinstance(value, str) or "\n" in value:
        return None
    names = model.known_names
    terms = scan(value, names)
    if terms is not None and all(term.name in names for term in terms):
        return None
    # So that a mistyped path is reported as a missing file, not as an unknown variable.
    mistyped = (value.rpartition("#")[0] or value).lower().endswith(_ENDINGS)
    return existing_file(value, folder) or (in_folder(value, folder) if mistyped else None)


def terms_of(value: Any, model: Model, more_names: Collection[str] = (), is_sum: bool = False) -> list[Term]:
    # Attractors, trap spaces and strategies of earlier results stand for their values.
    # A row of a DataFrame has no value where that has none.
    is_row = hasattr(value, "to_dict") and hasattr(value, "dropna")
    value = value.dropna().to_dict() if is_row else getattr(value, "fixed", value)
    if isinstance(value, Treatment):
        drugs_known = all(spelling(agent).condition or agent in more_names for agent in value.agents)
        value = value.agents if drugs_known else interventions_of(value)
    if value is None or (isinstance(value, list) and not value):
        return []
    if isinstance(value, Intervention):
        return [Term(*value)]
    names = model.known_names.union(more_names) if more_names else model.known_names
    if isinstance(value, str):
        return _listed(value, names, is_sum)
    if isinstance(value, Mapping):
        return [
            _keyed(key, names)._replace(value=level)
            for key, level in value.items()
            if level is None or not is_missing(level)
        ]
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [term for item in value for term in terms_of(item, model, more_names, is_sum)]
    raise InputError(f"expected text such as 'A=1,B=0' or a dictionary, not {value!r}")


def _listed(text: str, names: Collection[str], is_sum: bool) -> list[Term]:
    terms = scan(text, names, is_sum)
    if terms is None:
        raise InputError(
            f"cannot read {text[:200]!r}: expected a list such as A=1,B=0, with odd names in double quotes"
        )
    return terms


def _keyed(key: Any, names: Collection[str]) -> Term:
    """The key of a mapping is a name as it stands, or an edge."""
    terms = scan(key, names) if isinstance(key, str) and key not in names else None
    return terms[0] if terms and len(terms) == 1 and terms[0].value is None else Term(key)

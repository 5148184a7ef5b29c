"""The options of a question, from text, Python values or files, in the names of a network."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, NamedTuple, Protocol, TypeAlias, TypeVar

from boolsteer._errors import InputError
from boolsteer._model.agent import spelling
from boolsteer._model.expression import conjunction
from boolsteer._model.intervention import Intervention
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._model.treatment import Treatment, interventions_of
from boolsteer._questions.targets import on_levels, parse_expression
from boolsteer._questions.terms import Term, known_names, scan, subspace
from boolsteer._text.decoding import FilePath
from boolsteer._text.logic import unquote
from boolsteer._text.messages import nearest


class HasFixed(Protocol):
    """An attractor or a trap space."""

    @property
    def fixed(self) -> Mapping[str, int]: ...


Values: TypeAlias = str | os.PathLike[str] | Mapping[str, int] | HasFixed
Interventions: TypeAlias = str | Mapping[str, int] | Iterable[str | Intervention] | Treatment
Selectors: TypeAlias = str | os.PathLike[str] | Iterable[str]
Drugs: TypeAlias = str | os.PathLike[str] | Mapping[str, Interventions]
Attractors: TypeAlias = str | os.PathLike[str] | Iterable[Values]

T = TypeVar("T")

_ENDINGS = (".json", ".csv", ".tsv", ".txt", ".xlsx", ".cfg")
_LONGEST_PATH = 1000


class InFolder(NamedTuple):
    """An option as the cell of a table gives it: a file in it is looked for beside the table alone."""

    text: str
    folder: str


def located(value: T | InFolder) -> tuple[T | str, str]:
    return (value.text, value.folder) if isinstance(value, InFolder) else (value, "")


def parse_values(value: Values | InFolder | None, model: Model) -> dict[str, int]:
    """A subspace. It may begin with files, or with states that the model stores."""
    layers = layered(value, model, model.states, lambda entry: subspace(terms_of(entry, model), model))
    values: dict[str, int] = {}
    for layer in layers:
        names = set(map(model.owner, layer))
        values = {v: x for v, x in values.items() if model.owner(v) not in names} | layer
    return values


def layered(
    value: object,
    model: Model,
    stored: Mapping[str, str],
    interpret: Callable[[Any], T],
    more_names: Collection[str] = (),
) -> list[T]:
    """The parts of a value that begins with files or with names that the model stores. Later ones overrule."""
    layers = []
    rest, folder = located(value)
    names = {*known_names(model), *more_names} if isinstance(rest, str) else set()
    while isinstance(rest, str) and not _is_plain(rest, names):
        ends = [match.start() for match in re.finditer(",", rest[:_LONGEST_PATH])]
        for end in [len(rest), *reversed(ends)]:
            head = rest[:end].strip()
            if (name := unquote(head)) in stored:
                layers.append(interpret(stored[name]))
            elif name not in names and (path := existing_file(head, folder)):
                layers.append(_read_one(path, model, interpret))
            else:
                continue
            rest = rest[end + 1 :]
            break
        else:
            break
    if not (isinstance(rest, str) and rest in names) and (path := file_meant(rest, model, folder)):
        return [*layers, _read_one(path, model, interpret)]
    try:
        return [*layers, interpret(rest)]
    except InputError:
        if stored and isinstance(rest, str) and not re.search("[=%]", rest):
            raise InputError(f"the model stores nothing called {rest!r}{nearest(rest, stored)}") from None
        raise


def _read_one(path: str, model: Model, interpret: Callable[[Any], T]) -> T:
    from boolsteer._questions.value_files import read_one

    return read_one(path, model, interpret)


def parse_phenotype(value: Values | Rule | InFolder, model: Model) -> Rule:
    """A subspace or any Boolean expression, which some state must satisfy."""
    value, folder = located(value)
    if path := file_meant(value, model, folder):
        return _read_one(path, model, lambda entry: _phenotype(entry, model))
    return _phenotype(value, model)


def _phenotype(value: Any, model: Model) -> Rule:
    if isinstance(value, Rule):
        return value
    terms = scan(value, known_names(model)) if isinstance(value, str) else terms_of(value, model)
    if terms == []:
        raise InputError("the target is empty; give values such as 'A=1,B=0', or an expression")
    if isinstance(value, str) and (terms is None or any(term.value is None for term in terms)):
        rule = Rule(parse_expression(value, model))
    else:
        rule = Rule(conjunction(subspace(terms or (), model)))
    if on_levels(rule, model).constant == 0:
        raise InputError("the target is contradictory: no state satisfies it")
    return rule


def parse_attractors(value: Attractors | InFolder, model: Model) -> list[dict[str, int]]:
    """Attractors that the user knows, each as its constant variables."""
    value, folder = located(value)
    if path := file_meant(value, model, folder):
        from boolsteer._questions.value_files import read_all

        found = read_all(path, model, lambda entry: subspace(terms_of(entry, model), model))
    elif isinstance(value, str):
        found = [parse_values(line, model) for line in value.splitlines() if line.strip()]
    elif getattr(value, "complete", True) is False:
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
    """`@FILE` is a file in any case, and `FILE#2` an entry of one."""
    if text.startswith("@") and text[1:] and "," not in text:
        return in_folder(text[1:], folder)
    places = (
        in_folder(name, folder)
        for name in (text.removeprefix("@"), re.sub(r"#\s*[0-9]+$", "", text.removeprefix("@")))
        if name
    )
    found = any(os.path.exists(p) and not os.path.isdir(p) for p in places)  # noqa: PTH110, PTH112
    return in_folder(text.removeprefix("@"), folder) if found else None


def in_folder(given: FilePath, folder: str) -> str:
    path = os.fspath(given)
    if folder and path == "-":
        raise InputError("a row cannot read standard input; name a file")
    return os.path.join(folder, path) if folder != "." else path  # noqa: PTH118


def file_meant(value: object, model: Model, folder: str = "") -> str | None:
    """The file that an option names, if it is no list of values. It is looked for in `folder`."""
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if not isinstance(value, str) or "\n" in value:
        return None
    names = known_names(model)
    terms = scan(value, names)
    if terms is not None and all(term.name in names for term in terms):
        return None
    # So that a mistyped path is reported as a missing file, not as an unknown variable.
    mistyped = (value.rpartition("#")[0] or value).lower().endswith(_ENDINGS)
    return existing_file(value, folder) or (in_folder(value, folder) if mistyped else None)


def terms_of(value: Any, model: Model, more_names: Collection[str] = (), is_sum: bool = False) -> list[Term]:
    # Attractors, trap spaces and strategies of earlier results stand for their values.
    value = getattr(value, "fixed", value)
    if isinstance(value, Treatment):
        drugs_known = all(spelling(agent).condition or agent in more_names for agent in value.agents)
        value = value.agents if drugs_known else interventions_of(value)
    if value is None:
        return []
    if isinstance(value, Intervention):
        return [Term(*value)]
    names = {*known_names(model), *more_names}
    if isinstance(value, str):
        return _listed(value, names, is_sum)
    if isinstance(value, Mapping):
        return [_keyed(key, names)._replace(value=level) for key, level in value.items()]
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


def _keyed(key: Any, names: set[str]) -> Term:
    """The key of a mapping is a name as it stands, or an edge."""
    terms = scan(key, names) if isinstance(key, str) and key not in names else None
    return terms[0] if terms and len(terms) == 1 and terms[0].value is None else Term(key)

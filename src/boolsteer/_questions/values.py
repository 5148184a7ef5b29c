"""The options of a question, from text, Python values or files, in the names of a network."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeAlias

from boolsteer._errors import InputError
from boolsteer._model.expression import conjunction, quote
from boolsteer._model.intervention import Intervention, Selector, by_name
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._model.treatment import Treatment, interventions_of
from boolsteer._questions.terms import Term, edges, known_names, scan, settings, subspace, thresholds


class HasFixed(Protocol):
    """An attractor or a trap space."""

    @property
    def fixed(self) -> Mapping[str, int]: ...


Values: TypeAlias = str | os.PathLike[str] | Mapping[str, int] | HasFixed
Interventions: TypeAlias = str | Mapping[str, int] | Iterable[str | Intervention] | Treatment
Selectors: TypeAlias = str | Iterable[str | Selector]
Attractors: TypeAlias = str | os.PathLike[str] | Iterable[Values]


def parse_values(value: Values | None, model: Model) -> dict[str, int]:
    """A subspace."""
    if path := file_meant(value, model):
        from boolsteer._questions.value_files import read_one

        return read_one(path, model, lambda entry: subspace(_terms(entry, model), model))
    return subspace(_terms(value, model), model)


def parse_phenotype(value: Values | Rule, model: Model) -> Rule:
    """A subspace or any Boolean expression, which some state must satisfy."""
    if path := file_meant(value, model):
        from boolsteer._questions.value_files import read_one

        return read_one(path, model, lambda entry: _phenotype(entry, model))
    return _phenotype(value, model)


def _phenotype(value: Any, model: Model) -> Rule:
    if isinstance(value, Rule):
        return value
    terms = scan(value, model) if isinstance(value, str) else _terms(value, model)
    if terms == []:
        raise InputError("the target is empty; give values such as 'A=1,B=0', or an expression")
    if isinstance(value, str) and (terms is None or any(term.value is None for term in terms)):
        from boolsteer._questions.targets import parse_expression

        rule = Rule(parse_expression(value, model))
    else:
        rule = Rule(conjunction(subspace(terms or (), model)))
    if rule.constant == 0:
        raise InputError("the target is contradictory: no state satisfies it")
    return rule


def parse_interventions(value: Interventions | None, model: Model) -> tuple[Intervention, ...]:
    """A treatment, ordered by name."""
    chosen: dict[tuple[str, str | None], Intervention] = {}
    for name, level, source in _terms(value, model):
        if source is None:
            meant = [Intervention(*setting) for setting in settings(name, level, model).items()]
        else:
            found = edges(source, name, model)
            if level is None:
                raise InputError(f"the edge needs a value, as in {quote(source)}->{quote(name)}=0")
            values = settings(source, level, model)
            meant = [Intervention(v, values[u], u) for u, v in found]
        for new in meant:
            if (old := chosen.setdefault((new.variable, new.source), new)) != new:
                raise InputError(f"contradictory interventions: {old} and {new}")
    return tuple(sorted(chosen.values(), key=by_name))


def parse_fix(value: Values | Interventions | None, model: Model) -> tuple[Intervention, ...]:
    """A context: interventions, perhaps from a file."""
    if path := file_meant(value, model):
        from boolsteer._questions.value_files import read_one

        return read_one(path, model, lambda entry: parse_interventions(entry, model))
    return parse_interventions(getattr(value, "fixed", value), model)  # type: ignore[arg-type]


def parse_selectors(value: Selectors | None, model: Model) -> tuple[Selector, ...]:
    """The entries of `exclude` or `only`."""
    selectors: list[Selector] = []
    for name, level, source in _terms(value, model):
        values = {} if level is None else settings(source or name, level, model)
        if source is None:
            selectors += [Selector(v, values.get(v)) for v in thresholds(name, model)]
        else:
            selectors += [Selector(v, values.get(u), u) for u, v in edges(source, name, model)]
    return tuple(dict.fromkeys(selectors))


def parse_attractors(value: Attractors, model: Model) -> list[dict[str, int]]:
    """Attractors that the user knows, each as its constant variables."""
    if path := file_meant(value, model):
        from boolsteer._questions.value_files import read_all

        found = read_all(path, model, lambda entry: subspace(_terms(entry, model), model))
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


def file_meant(value: object, model: Model, folder: str = "") -> str | None:
    """The file that an option names, if it is no list of values. It is looked for in `folder`."""
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if not isinstance(value, str) or "\n" in value:
        return None
    names = known_names(model)
    terms = scan(value, model)
    if terms is not None and all(term.name in names for term in terms):
        return None
    if value.startswith("@") and value[1:]:
        return value[1:]
    path = value.rpartition("#")[0] or value
    places = (os.path.join(folder, name) for name in (value, path))  # noqa: PTH118
    if any(os.path.exists(p) and not os.path.isdir(p) for p in places):  # noqa: PTH110, PTH112
        return value
    # So that a mistyped path is reported as a missing file, not as an unknown variable.
    return value if path.lower().endswith((".json", ".csv", ".tsv", ".txt")) else None


def _terms(value: Any, model: Model) -> list[Term]:
    # Attractors, trap spaces and strategies of earlier results stand for their values.
    value = interventions_of(value) if isinstance(value, Treatment) else getattr(value, "fixed", value)
    if value is None:
        return []
    if isinstance(value, Intervention | Selector):
        return [Term(*value)]
    if isinstance(value, str):
        return _listed(value, model)
    if isinstance(value, Mapping):
        names = known_names(model)
        return [_keyed(key, names, model)._replace(value=level) for key, level in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [term for item in value for term in _terms(item, model)]
    raise InputError(f"expected text such as 'A=1,B=0' or a dictionary, not {value!r}")


def _listed(text: str, model: Model) -> list[Term]:
    terms = scan(text, model)
    if terms is None:
        raise InputError(
            f"cannot read {text[:200]!r}: expected a list such as A=1,B=0, with odd names in double quotes"
        )
    return terms


def _keyed(key: Any, names: set[str], model: Model) -> Term:
    """The key of a mapping is a name as it stands, or an edge."""
    terms = scan(key, model) if isinstance(key, str) and key not in names else None
    return terms[0] if terms and len(terms) == 1 and terms[0].value is None else Term(key)

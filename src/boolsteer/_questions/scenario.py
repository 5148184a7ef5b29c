"""One model with its context, and the names that several share."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._model.expression import or_, quote
from boolsteer._model.levels import Range
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._questions.values import InFolder


class Scenario(NamedTuple):
    """`given` has its filled cells, as options, and `place` their file and line."""

    name: str
    model: Model
    given: Mapping[str, InFolder] = {}
    place: tuple[str, int | None] = ("", None)
    row: str = ""
    """The name in its row, which the models of an ensemble share."""
    profile: Mapping[str, float] = {}


def combined(models: Sequence[Model]) -> Model:
    """A model with all their names and edges, in which to look these up. Its rules mean nothing."""
    distinct = list({id(model): model for model in models}.values())
    if len(distinct) == 1:
        return distinct[0]
    reads: dict[str, dict[str, None]] = {}
    spans: dict[str, tuple[Range, Model]] = {}
    for model in distinct:
        for variable, rule in model.targets.items():
            reads.setdefault(variable, {}).update(dict.fromkeys(rule.regulators))
        for name in (*model.species, *model.pinned):
            spans.setdefault(name, (model.span(name), model))
    for name, (span, first) in spans.items():
        for other in distinct:
            if (name in other.rules or name in other.species) and other.span(name) != span:
                raise InputError(f"{quote(name)} has other levels in {other.name} than in {first.name}")
    targets = {variable: or_(regulators) for variable, regulators in reads.items()}
    species = {
        name: first.species[name]._replace(targets=tuple(targets[v] for v in first.thresholds(name)))
        for name, (_, first) in spans.items()
        if name in first.species
    }
    pinned = {name: value for model in distinct for name, value in model.pinned.items()}
    states = {name: text for model in distinct for name, text in model.states.items()}
    aliases = {alias: name for model in distinct for alias, name in model.aliases.items()}
    stored = {name: text for model in distinct for name, text in model.perturbations.items()}
    return Model(
        {v: Rule(target) for v, target in targets.items()},
        "",
        species,
        aliases,
        perturbations=stored,
        states=states,
        pinned=pinned,
    )

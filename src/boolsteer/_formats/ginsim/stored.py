"""The perturbations and initial states that a GINsim archive stores beside its graph."""

from collections import Counter
from contextlib import suppress

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.species import SpeciesTable, whole_number
from boolsteer._formats.common.xml_schema import Schema
from boolsteer._model.expression import quote
from boolsteer._model.levels import Range
from boolsteer._text.messages import listing
from boolsteer._text.xml_tree import Element, parse_xml

_MUTANTS = "mutant listOfPerturbations listOfUsers"
_SCHEMA = Schema(
    {
        "perturbationConfig": _MUTANTS,
        "mutantList": _MUTANTS,
        "listOfPerturbations": "mutant",
        "initialStates": "initialState input",
        "initialState": "@name @value",
        "input": "@name @value",
    },
    everywhere="annotation",
)

_Setting = tuple[Range, str | None]
"""Levels that a node has, or that one target sees."""
_Named = tuple[str, list[_Setting]]


def read(text: str, species: SpeciesTable, draft: Draft) -> None:
    """The model is of use without them, so what cannot be read is only warned of."""
    try:
        root = parse_xml(text, "its stored perturbations or states")
    except InputError as error:
        draft.doubt(f"{error}; they were skipped")
        return
    _SCHEMA.check(root, draft)
    mutants = [*root.all("mutant"), *root.all("listOfPerturbations", "mutant")]
    found: dict[str, list[_Named]] = {"mutant": [], "initialState": [], "input": []}
    skipped = []
    for element in [*mutants, *root.all("initialState"), *root.all("input")]:
        try:
            settings = (
                [_change(c, species, draft) for c in element.children if c.tag != "annotation"]
                if element.tag == "mutant"
                else _values(element, species)
            )
            found[element.tag].append((element.get("name"), _consistent(settings)))
        except InputError as error:
            skipped.append(f"{element.get('name')!r} ({error})")
    if skipped:
        draft.doubt(f"stored perturbations or states that were skipped: {listing(skipped, 3)}")
    _store(found["mutant"], draft.perturbations, draft)
    _store(_joined(found["initialState"], found["input"]), draft.states, draft)


def _joined(states: list[_Named], inputs: list[_Named]) -> list[_Named]:
    """GINsim keeps the inputs of a state apart, under the same name. They stay of use alone, for `--fix`."""
    of_inputs, joined = dict(reversed(inputs)), set()
    whole = []
    for name, settings in states:
        with suppress(InputError):
            if name and name in of_inputs:
                settings = _consistent([*settings, *of_inputs[name]])
                joined.add(name)
        whole.append((name, settings))
    return whole + [(f"{name} (inputs)" if name in joined else name, settings) for name, settings in inputs]


def _store(entries: list[_Named], stored: dict[str, str], draft: Draft) -> None:
    numbers, renamed = Counter[str](), []
    for name, settings in entries:
        content = ", ".join(
            _spell(one) for one in settings if (one[0].low, one[0].high) != (0, one[0].highest)
        )
        label = name or content
        while stored.setdefault(label, content) != content:
            numbers[name] += 1
            label = f"{name} ({numbers[name] + 1})"
        renamed += [repr(label)] * (label != (name or content))
    if renamed:
        draft.doubt(
            f"stored perturbations or states share a name, so the later ones are called {listing(renamed)}"
        )


def _spell(setting: _Setting) -> str:
    held, target = setting
    return str(held) if target is None else f"{quote(held.name)}->{quote(target)}{held.condition}"


def _consistent(settings: list[_Setting]) -> list[_Setting]:
    """One setting for each place."""
    places: dict[tuple[str, str | None], _Setting] = {}
    for new, target in settings:
        old, _ = places.get((new.name, target), (new, target))
        both = new._replace(low=max(old.low, new.low), high=min(old.high, new.high))
        if both.low > both.high:
            raise InputError(f"it has both {_spell((old, target))} and {_spell((new, target))}")
        places[new.name, target] = both, target
    return list(places.values())


def _change(change: Element, species: SpeciesTable, draft: Draft) -> _Setting:
    if change.tag not in ("change", "regulatorChange"):
        raise InputError(f"it has a <{change.tag}>")
    if change.get("condition"):
        raise InputError("it holds only under a condition")
    if change.tag == "change":
        return _range(change.get("target"), change.get("min"), change.get("max"), species), None
    held = _range(change.get("regulator"), change.get("value"), change.get("value"), species)
    if (held.name, target := species.name(change.get("target"))) not in draft.declared:
        raise InputError(f"{held.name} has no edge into {target}")
    return held, target


def _values(state: Element, species: SpeciesTable) -> list[_Setting]:
    """As `A;1 B;0;1`, where `m` is the highest level."""
    settings: list[_Setting] = []
    for key, *levels in (entry.split(";") for entry in state.get("value").split()):
        if not levels and key not in species:
            raise InputError(f"{key[:60]!r} is not a node with levels, such as A;1")
        numbers = {
            species.level(key).values[-1] if level == "m" else whole_number(level, f"the level of {key}")
            for level in levels
            if level not in ("", "*", "-1")
        }
        if numbers and len(numbers) <= max(numbers) - min(numbers):
            raise InputError(f"the levels of {key} have a gap")
        settings += [(_range(key, min(numbers), max(numbers), species), None)] if numbers else []
    return settings


def _range(key: str, first: object, last: object, species: SpeciesTable) -> Range:
    highest = species.level(key).values[-1]
    low, high = (whole_number(level, f"the level of {key}") for level in (first, last))
    if low > min(high, highest):
        raise InputError(f"{key} has no level from {low} to {high}")
    return Range(species.name(key), low, min(high, highest), highest)

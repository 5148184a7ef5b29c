"""The perturbations and initial states that a GINsim archive stores beside its graph."""

from __future__ import annotations

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.species import SpeciesTable, whole_number
from boolsteer._model.expression import quote
from boolsteer._model.levels import Range
from boolsteer._text.messages import listing
from boolsteer._text.xml_tree import Element, parse_xml


def read(text: str, species: SpeciesTable, draft: Draft) -> None:
    """The model is of use without them, so what cannot be read is only warned of."""
    try:
        root = parse_xml(text, "its stored perturbations or states")
    except InputError as error:
        draft.doubt(f"{error}; they were skipped")
        return
    mutants = [*root.all("mutant"), *root.all("listOfPerturbations", "mutant")]
    skipped = []
    for element in [*mutants, *root.all("initialState"), *root.all("input")]:
        is_mutant, name = element.tag == "mutant", element.get("name")
        try:
            terms = (
                [_change(c, species) for c in element.children if c.tag != "annotation"]
                if is_mutant
                else _values(element, species)
            )
        except InputError as error:
            skipped.append(f"{name!r} ({error})")
            continue
        stored, content = draft.perturbations if is_mutant else draft.states, ", ".join(filter(None, terms))
        label, number = name or content, 1
        while stored.setdefault(label, content) != content:
            label = f"{name} ({(number := number + 1)})"
    if skipped:
        draft.doubt(f"stored perturbations or states that were skipped: {listing(skipped, 3)}")


def _change(change: Element, species: SpeciesTable) -> str:
    if change.tag == "regulatorChange":
        source, level = change.get("regulator"), whole_number(change.get("value"), "its value")
        return f"{quote(species.name(source))}->{quote(species.name(change.get('target')))}={level}"
    if change.tag != "change" or change.get("condition"):
        raise InputError(
            "it holds only under a condition" if change.tag == "change" else f"it has a <{change.tag}>"
        )
    return _range(change.get("target"), [change.get("min"), change.get("max")], species)


def _values(state: Element, species: SpeciesTable) -> list[str]:
    """As `A;1 B;0;1`, where `m` is the highest level."""
    terms = []
    for key, *levels in (entry.split(";") for entry in state.get("value").split()):
        levels = [
            str(species.level(key).values[-1]) if level == "m" else level
            for level in levels
            if level not in ("", "*", "-1")
        ]
        numbers = {whole_number(level, f"the level of {key}") for level in levels}
        if numbers and len(numbers) <= max(numbers) - min(numbers):
            raise InputError(f"the levels of {key} have a gap")
        terms += [_range(key, levels, species)] if levels else []
    return terms


def _range(key: str, levels: list[str], species: SpeciesTable) -> str:
    """Nothing for all levels."""
    highest = species.level(key).values[-1]
    numbers = [min(whole_number(level, f"the level of {key}"), highest) for level in levels]
    held = Range(species.name(key), min(numbers), max(numbers), highest)
    return "" if (held.low, held.high) == (0, highest) else str(held)

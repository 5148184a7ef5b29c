"""SBML-qual, as Cell Collective, CaSQ, GINsim, AEON and BioModels write it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import SIGNS, Draft
from boolsteer._formats.common.quantities import Quantity, constant
from boolsteer._formats.common.species import Declared, SpeciesTable, preferred_names, whole_number
from boolsteer._formats.sbml import mathml
from boolsteer._formats.sbml.mathml import Named
from boolsteer._model.expression import quote
from boolsteer._text.messages import listing, shell_word
from boolsteer._text.xml_tree import Element, parse_xml


class _Transition(NamedTuple):
    line: int
    default: int | None
    terms: list[tuple[int, Element]]
    inputs: dict[str, Element]
    outputs: dict[str, Element]
    """Both by their ids."""


def read(text: str, draft: Draft) -> None:
    model = _model(parse_xml(text, draft.name), draft)
    elements: dict[str, Element] = {}
    for element in model.all("listOfQualitativeSpecies", "qualitativeSpecies"):
        if not (key := element.get("id")) or elements.setdefault(key, element) is not element:
            raise draft.error(element.line, f"a second species {key!r}" if key else "a species has no id")
    transitions = _transitions(model, elements, draft)
    highest = _highest_levels(elements, transitions, draft)
    names = _names(model, elements, draft)
    species = SpeciesTable(
        draft,
        {key: Declared(names[key][0], highest[key], e.line, names[key][1]) for key, e in elements.items()},
    )
    parameters = {e.get("id"): e.get("value") for e in model.all("listOfParameters", "parameter")}
    off = [key for key in elements if not highest[key]]
    for key in elements:
        if key in transitions:
            _define(key, transitions[key], species, parameters, draft)
        elif key in off:
            species.define(key, [False], elements[key].line)
        else:
            species.define_input(key)
    inputs = [key for key in elements if key not in transitions and key not in off]
    draft.note("always 0, since their maxLevel is 0", [names[key][0] for key in off])
    draft.note("taken as inputs, since they are constant or have no rule", [names[k][0] for k in inputs])
    initial = {
        key: f"{quote(names[key][0])}={level}"
        for key in inputs
        if (level := elements[key].get("initialLevel"))
    }
    if held := [setting for key, setting in initial.items() if elements[key].is_set("constant")]:
        draft.doubt(
            f"constant species with an initial level are free inputs here; "
            f"to hold them there, add --fix {shell_word(','.join(held))}"
        )
    draft.note(
        "initial levels are ignored, so these inputs are free unless they are fixed",
        [names[key][0] for key in initial if not elements[key].is_set("constant")],
    )
    _declare_edges(
        model,
        {key: name for key, (name, _) in names.items()},
        [k for k in inputs if not elements[k].is_set("constant")],
        draft,
    )
    draft.note(
        "without a default term, level 0 was taken where no term applies",
        [names[key][0] for key, transition in transitions.items() if transition.default is None],
    )


def _declare_edges(model: Element, names: dict[str, str], ruleless: list[str], draft: Draft) -> None:
    lost = []
    for transition in model.all("listOfTransitions", "transition"):
        for output, source in product(
            transition.all("listOfOutputs", "output"), transition.all("listOfInputs", "input")
        ):
            ends = source.get("qualitativeSpecies"), output.get("qualitativeSpecies")
            if names.keys() >= set(ends):
                draft.declare(names[ends[0]], names[ends[1]], SIGNS.get(source.get("sign"), 0))
                if ends[1] in ruleless and ends[0] != ends[1]:
                    lost.append("->".join(quote(names[end]) for end in ends))
    if lost:
        draft.doubt(
            f"a species with regulators but no rule was made an input, so these edges are lost: {listing(lost)}"
        )


def _model(root: Element, draft: Draft) -> Element:
    model = next(root.all("model"), None)
    if root.tag != "sbml" or model is None:
        raise draft.error(root.line, f"not an SBML model: expected <sbml> with a <model>, found <{root.tag}>")
    ordinary = (("Reactions", "reaction"), ("Rules", "rateRule"), ("Events", "event"))
    found = [element for kind, tag in ordinary for element in model.all(f"listOf{kind}", tag)]
    if not any(model.all("listOfQualitativeSpecies")):
        found += model.all("listOfSpecies", "species")
    if found:
        cause = f"this is reaction SBML (it has a <{found[0].tag}>), not a logical model in SBML-qual"
        raise draft.error(found[0].line, cause)
    return model


def _transitions(model: Element, elements: dict[str, Element], draft: Draft) -> dict[str, _Transition]:
    """The transition of each species that is not an input."""
    transitions: dict[str, _Transition] = {}
    for element in model.all("listOfTransitions", "transition"):
        inputs = list(element.all("listOfInputs", "input"))
        outputs = list(element.all("listOfOutputs", "output"))
        for end in (*inputs, *outputs):
            if (effect := end.get("transitionEffect")) in ("consumption", "production"):
                raise draft.error(end.line, f"a transition with {effect} is a Petri net, not a logical model")
        default, terms = _terms(element, draft)
        if default is None and not terms:
            continue
        if not outputs:
            raise draft.error(element.line, "a transition has terms but no output")
        transition = _Transition(
            element.line, default, terms, {e.get("id"): e for e in inputs}, {e.get("id"): e for e in outputs}
        )
        for output in outputs:
            key = output.get("qualitativeSpecies")
            if key not in elements:
                raise draft.error(output.line, f"the output {key!r} is not a declared species")
            if elements[key].is_set("constant"):
                if terms:
                    draft.note("constant, so its transition was ignored", [key])
            elif (first := transitions.setdefault(key, transition)) is not transition:
                raise draft.error(
                    element.line, f"a second rule for {key} (the first is on line {first.line})"
                )
    return transitions


def _terms(transition: Element, draft: Draft) -> tuple[int | None, list[tuple[int, Element]]]:
    default, terms = None, []
    for group in transition.children:
        if group.tag not in ("listOfInputs", "listOfOutputs", "listOfFunctionTerms", "notes", "annotation"):
            raise draft.error(group.line, f"a transition cannot hold <{group.tag}>")
        for term in group.children if group.tag == "listOfFunctionTerms" else ():
            if term.tag in ("notes", "annotation"):
                continue
            with draft.at(term.line):
                level = whole_number(term.attributes.get("resultLevel"), f"the resultLevel of <{term.tag}>")
                maths = list(term.all("math"))
                if term.tag == "defaultTerm" and default is None:
                    default = level
                elif term.tag == "functionTerm" and len(maths) == 1:
                    terms.append((level, maths[0]))
                else:
                    raise InputError("expected one <defaultTerm>, and <functionTerm>s with one <math> each")
    return default, terms


def _highest_levels(
    elements: dict[str, Element], transitions: dict[str, _Transition], draft: Draft
) -> dict[str, int]:
    """Where `maxLevel` is missing: the highest level that a rule gives or, of an input, asks for."""
    unstated = {key for key, element in elements.items() if not element.get("maxLevel")}
    asked: dict[str, int] = {}
    if unstated - transitions.keys():
        for transition in transitions.values():
            for key, level in _levels_asked(transition):
                asked[key] = max(asked.get(key, 1), level)
    highest = {}
    for key, element in elements.items():
        rule = transitions.get(key)
        given = max([rule.default or 0, *(term[0] for term in rule.terms)]) if rule else 0
        stated = max(given if rule else asked.get(key, 1), 1) if key in unstated else element.get("maxLevel")
        with draft.at(element.line):
            highest[key] = whole_number(stated, f"the maxLevel of {key}")
        if given and not highest[key]:
            highest[key] = 1
            draft.doubt(f"{quote(key)} has the maxLevel 0, but its rule can give it 1; the rule was taken")
    draft.note(
        "without a maxLevel, the highest level in the rules was taken",
        [key for key in elements if key in unstated and highest[key] > 1],
    )
    return highest


def _levels_asked(transition: _Transition) -> Iterator[tuple[str, int]]:
    """Each species that is compared with a number, and the level at which the comparison changes."""
    stack = [math for _, math in transition.terms]
    while stack:
        parts = stack.pop().children
        stack += parts
        if len(parts) == 3 and parts[0].tag in mathml.RELATIONS:
            for name, bound, strict in ((parts[1], parts[2], "gt"), (parts[2], parts[1], "lt")):
                text = bound.text.strip()
                if text in transition.inputs:
                    text = transition.inputs[text].get("thresholdLevel")
                if name.tag == "ci" and re.fullmatch("[0-9]{1,9}", text):
                    yield name.text.strip(), int(text) + (parts[0].tag == strict)


def _names(model: Element, elements: dict[str, Element], draft: Draft) -> dict[str, tuple[str, str]]:
    """For each id, the name that is shown and the other one."""
    labels = {key: " ".join(element.get("name").split()) for key, element in elements.items()}
    # GINsim and bioLQM, known by their one compartment, put the gene in the id and a description in the name.
    described = all(element.get("compartment") == "comp1" for element in elements.values())
    if described and not any(re.fullmatch(r"(?i)(s_|c?sa|species_?)\d+", key) for key in elements):
        return {key: (key, label) for key, label in labels.items()}
    shown = preferred_names(labels)
    unclear = [f"{key} ({label})" for key, label in labels.items() if label and shown[key] != label]
    if unclear:
        draft.note(f"called by their ids, since their names are not unique: {', '.join(unclear)}")
    return {key: (name, key) for key, name in shown.items()}


def _define(
    key: str, transition: _Transition, species: SpeciesTable, parameters: dict[str, str], draft: Draft
) -> None:
    def identifier(name: str) -> Quantity | Named:
        source = transition.inputs.get(name) if name else None
        if name in species and (source is None or name == source.get("qualitativeSpecies")):
            return species.level(name)
        if source is not None:
            # Among numbers an input stands for its threshold; by itself, as in bioLQM, for reaching that.
            level = species.level(source.get("qualitativeSpecies"))
            if "thresholdLevel" not in source.attributes:
                return level
            threshold = whole_number(source.get("thresholdLevel"), f"the thresholdLevel of the input {name}")
            return Named(constant(threshold), level.at_least(threshold))
        if name and name in transition.outputs:
            stated = transition.outputs[name].attributes.get("outputLevel")
            return constant(whole_number(stated, f"the outputLevel of {name}"))
        return constant(mathml.number(parameters[name])) if name in parameters else species.level(name)

    cases = [(level, mathml.condition(math, identifier, draft)) for level, math in transition.terms]
    species.define_by_cases(key, cases, transition.default or 0, transition.line)

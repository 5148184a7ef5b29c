"""SBML-qual, as Cell Collective, CaSQ, GINsim, AEON, CellNOptR and BioModels write it."""

import re
from collections.abc import Iterator
from itertools import product

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import SIGNS, Draft
from boolsteer._formats.common.species import Declared, SpeciesTable, preferred_names, whole_number
from boolsteer._formats.common.xml_schema import TRUTH, Schema
from boolsteer._formats.sbml.mathml import RELATIONS
from boolsteer._formats.sbml.symbols import Symbols
from boolsteer._formats.sbml.transitions import Term, Transition, transitions_of
from boolsteer._model.expression import quote
from boolsteer._text.messages import listing, shell_word
from boolsteer._text.xml_tree import Element, parse_xml

_END = "@qualitativeSpecies @transitionEffect=none|assignmentLevel|consumption|production"
_SCHEMA = Schema(
    {
        "model": "listOfQualitativeSpecies listOfTransitions listOfParameters listOfInitialAssignments listOfRules "
        "listOfFunctionDefinitions listOfCompartments listOfUnitDefinitions listOfConstraints listOfLayouts "
        "listOfGroups listOfSpecies listOfReactions listOfEvents",
        "listOfSpecies": "",
        "listOfRules": "assignmentRule",
        "listOfQualitativeSpecies": "qualitativeSpecies",
        "qualitativeSpecies": f"@compartment @constant={TRUTH} @initialLevel @maxLevel",
        "listOfTransitions": "transition",
        "transition": "listOfInputs listOfOutputs listOfFunctionTerms",
        "listOfInputs": "input",
        "input": f"{_END} @sign @thresholdLevel",
        "listOfOutputs": "output",
        "output": f"{_END} @outputLevel",
    },
    everywhere="notes annotation @id @name @metaid @sboTerm",
)


def read(text: str, draft: Draft) -> None:
    model = _model(parse_xml(text, draft.name), draft)
    elements: dict[str, Element] = {}
    for element in model.all("listOfQualitativeSpecies", "qualitativeSpecies"):
        if not (key := element.get("id")) or elements.setdefault(key, element) is not element:
            raise draft.error(element.line, f"a second species {key!r}" if key else "a species has no id")
    transitions = transitions_of(model, elements, draft)
    _SCHEMA.check(model, draft)
    highest = _highest_levels(elements, transitions, draft)
    names = _names(model, elements, draft)
    species = SpeciesTable(
        draft,
        {key: Declared(names[key][0], highest[key], e.line, names[key][1]) for key, e in elements.items()},
    )
    symbols = Symbols(model, species, draft)
    off = dict.fromkeys(key for key in elements if not highest[key])
    for key in elements:
        if rule := transitions.get(key):
            cases = [(term.level, symbols.condition(term)) for term in rule.terms]
            species.define_by_cases(key, cases, rule.default or 0, rule.line)
        elif key in off:
            species.define(key, [False], elements[key].line)
        else:
            species.define_input(key)
    inputs = [key for key in elements if key not in transitions and key not in off]
    draft.note("always 0, since their maxLevel is 0", [names[key][0] for key in off])
    draft.note("taken as inputs, since they are constant or have no rule", [names[k][0] for k in inputs])
    initial = _initial_levels(elements, species, symbols, draft)
    if initial:
        draft.states["initial"] = ", ".join(initial.values())
    started = [key for key in inputs if key in initial]
    if held := [initial[key] for key in started if elements[key].is_set("constant")]:
        draft.doubt(
            f"constant species with an initial level are free inputs here; "
            f"to hold them there, add --fix {shell_word(','.join(held))}"
        )
    draft.note(
        "these inputs have an initial level, but are free unless they are fixed",
        [names[key][0] for key in started if not elements[key].is_set("constant")],
    )
    _declare_edges(
        model,
        {key: name for key, (name, _) in names.items()},
        {k for k in inputs if not elements[k].is_set("constant")},
        draft,
    )
    draft.note(
        "without a default term, level 0 was taken where no term applies",
        [names[key][0] for key, transition in transitions.items() if transition.default is None],
    )


def _initial_levels(
    elements: dict[str, Element], species: SpeciesTable, symbols: Symbols, draft: Draft
) -> dict[str, str]:
    """Each as `A=1`. The rules are of use without them, so what cannot be read is only warned of."""
    initial, skipped = {}, []
    for key, element in elements.items():
        try:
            if stated := symbols.initial_level(key, element.get("initialLevel")):
                if (level := whole_number(stated, "it")) > (highest := species.level(key).values[-1]):
                    raise InputError(f"it is {level}, but the highest level is {highest}")
                initial[key] = f"{quote(species.name(key))}={level}"
        except InputError as error:
            skipped.append(f"{quote(species.name(key))} ({error})")
    if skipped:
        draft.doubt(f"initial levels that were skipped: {listing(skipped, 3)}")
    return initial


def _declare_edges(model: Element, names: dict[str, str], ruleless: set[str], draft: Draft) -> None:
    lost, undeclared = [], dict[str, None]()
    for transition in model.all("listOfTransitions", "transition"):
        for output, source in product(
            transition.all("listOfOutputs", "output"), transition.all("listOfInputs", "input")
        ):
            ends = source.get("qualitativeSpecies"), output.get("qualitativeSpecies")
            if unknown := {repr(end[:60]): None for end in ends if end not in names}:
                undeclared |= unknown
            else:
                draft.declare(names[ends[0]], names[ends[1]], SIGNS.get(source.get("sign"), 0))
                if ends[1] in ruleless and ends[0] != ends[1]:
                    lost.append("->".join(quote(names[end]) for end in ends))
    if undeclared:
        draft.doubt(f"edges were skipped, since these are not declared species: {listing(undeclared)}")
    if lost:
        draft.doubt(
            f"a species with regulators but no rule was made an input, so these edges are lost: {listing(lost)}"
        )


def _model(root: Element, draft: Draft) -> Element:
    if root.tag != "sbml" or not (models := list(root.all("model"))):
        raise draft.error(root.line, f"not an SBML model: expected <sbml> with a <model>, found <{root.tag}>")
    model, *others = models
    if more := [*others, *model.all("listOfSubmodels", "submodel")]:
        raise draft.error(
            more[0].line, "the file has a second model or a submodel; save it as one flat model"
        )
    ordinary = (
        ("Reactions", "reaction"),
        ("Rules", "rateRule"),
        ("Rules", "algebraicRule"),
        ("Events", "event"),
    )
    found = [element for kind, tag in ordinary for element in model.all(f"listOf{kind}", tag)]
    if not any(model.all("listOfQualitativeSpecies")):
        found += model.all("listOfSpecies", "species")
    if found:
        cause = f"this is reaction SBML (it has a <{found[0].tag}>), not a logical model in SBML-qual"
        raise draft.error(found[0].line, cause)
    return model


def _highest_levels(
    elements: dict[str, Element], transitions: dict[str, Transition], draft: Draft
) -> dict[str, int]:
    """Where `maxLevel` is missing: the highest level that a rule gives or, of an input, asks for."""
    unstated = {key for key, element in elements.items() if not element.get("maxLevel")}
    asked: dict[str, int] = {}
    if unstated - transitions.keys():
        for term in (term for transition in transitions.values() for term in transition.terms):
            for key, level in _levels_asked(term):
                asked[key] = max(asked.get(key, 1), level)
    highest = {}
    for key, element in elements.items():
        rule = transitions.get(key)
        given = max([rule.default or 0, *(term.level for term in rule.terms)]) if rule else 0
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


def _levels_asked(term: Term) -> Iterator[tuple[str, int]]:
    """Each species that is compared with a number, and the level at which the comparison changes."""
    stack = [term.math]
    while stack:
        parts = stack.pop().children
        stack += parts
        if len(parts) == 3 and parts[0].tag in RELATIONS:
            for name, bound, strict in ((parts[1], parts[2], "gt"), (parts[2], parts[1], "lt")):
                text = bound.text.strip()
                if text in term.ends:
                    text = term.ends[text][0].get("thresholdLevel")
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

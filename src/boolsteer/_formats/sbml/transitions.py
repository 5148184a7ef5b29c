"""SBML-qual's transitions, as the terms that give each species its level."""

from collections.abc import Mapping
from typing import NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.species import whole_number
from boolsteer._text.messages import listing
from boolsteer._text.xml_tree import Element


class Term(NamedTuple):
    """`ends` are the inputs and outputs of its transition, by their ids."""

    level: int
    math: Element
    ends: Mapping[str, list[Element]]


class Transition(NamedTuple):
    line: int
    default: int | None
    terms: list[Term]
    is_gate: bool
    """Whether it has the shape that CellNOptR gives to each gate. Several may have one output; any turns it on."""


def transitions_of(model: Element, species: Mapping[str, Element], draft: Draft) -> dict[str, Transition]:
    """The transition of each species that is not an input."""
    transitions: dict[str, Transition] = {}
    blank: list[str] = []
    joined: dict[str, None] = {}
    ignored: dict[str, None] = {}
    for element in model.all("listOfTransitions", "transition"):
        transition = _transition(element, draft)
        outputs = list(element.all("listOfOutputs", "output"))
        if transition.terms and all(_is_blank(term.math) for term in transition.terms):
            blank += [output.get("qualitativeSpecies") for output in outputs]
            continue
        if transition.default is None and not transition.terms:
            continue
        if not outputs:
            raise draft.error(element.line, "a transition has terms but no output")
        for output in outputs:
            key = output.get("qualitativeSpecies")
            if key not in species:
                raise draft.error(output.line, f"the output {key!r} is not a declared species")
            if species[key].is_set("constant"):
                read = {one.get("qualitativeSpecies") for one in element.all("listOfInputs", "input")}
                if transition.terms and read != {key}:
                    ignored[key] = None
            elif key not in transitions:
                transitions[key] = transition._replace(terms=list(transition.terms))
            elif transition.is_gate and transitions[key].is_gate:
                transitions[key].terms.extend(transition.terms)
                joined[key] = None
            elif (first := transitions[key]) != transition:
                raise draft.error(
                    element.line, f"a second rule for {key} (the first is on line {first.line})"
                )
    for doubt, keys in (
        ("taken as inputs, since their rules are blank", [key for key in blank if key not in transitions]),
        ("as in CellNOptR, several transitions of one species were joined by 'or'", joined),
        ("taken as inputs in spite of their rules, since they are marked as constant", ignored),
    ):
        if keys:
            draft.doubt(f"{doubt}: {listing(keys)}")
    return transitions


def _is_blank(math: Element) -> bool:
    """CellNOptR gives an input a term with an empty `<apply>`."""
    return all(child.tag == "apply" and not child.children for child in math.children)


def _transition(element: Element, draft: Draft) -> Transition:
    inputs = list(element.all("listOfInputs", "input"))
    ends: dict[str, list[Element]] = {}
    for end in (*inputs, *element.all("listOfOutputs", "output")):
        if (effect := end.get("transitionEffect").lower()) in ("consumption", "production"):
            raise draft.error(end.line, f"a transition with {effect} is a Petri net, not a logical model")
        if end.get("id"):
            ends.setdefault(end.get("id"), []).append(end)
    default, terms = None, []
    for group in element.children:
        if group.tag not in ("listOfInputs", "listOfOutputs", "listOfFunctionTerms", "notes", "annotation"):
            raise draft.error(group.line, f"a transition cannot hold <{group.tag}>")
        for term in group.children if group.tag == "listOfFunctionTerms" else ():
            if term.tag in ("notes", "annotation"):
                continue
            with draft.at(term.line):
                level = whole_number(term.attributes.get("resultLevel"), f"the resultLevel of <{term.tag}>")
                maths = list(term.all("math"))
                if term.tag == "defaultTerm" and default is None and not maths:
                    default = level
                elif term.tag == "functionTerm" and len(maths) == 1:
                    terms.append(Term(level, maths[0], ends))
                else:
                    raise InputError("expected one <defaultTerm>, and <functionTerm>s with one <math> each")
    is_gate = (default, [term.level for term in terms]) == (0, [1]) and bool(inputs)
    return Transition(
        element.line, default, terms, is_gate and all(one.get("id").startswith("theta_") for one in inputs)
    )

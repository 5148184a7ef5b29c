"""What a name in SBML's MathML stands for: a species, an end of a transition, a parameter or a function."""

from collections.abc import Mapping
from functools import partial

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.quantities import Quantity, constant
from boolsteer._formats.common.species import SpeciesTable, whole_number
from boolsteer._formats.sbml import mathml
from boolsteer._formats.sbml.mathml import Function, Named, Value
from boolsteer._formats.sbml.transitions import Term
from boolsteer._model.expression import Expression
from boolsteer._text.xml_tree import Element

_DEEPEST = 50
_MOST_CALLS = 100_000


class Symbols:
    """A definition is evaluated only if something uses it."""

    def __init__(self, model: Element, species: SpeciesTable, draft: Draft) -> None:
        self._species, self._draft = species, draft
        self._parameters = {e.get("id"): e.get("value") for e in model.all("listOfParameters", "parameter")}
        self._functions = {
            e.get("id"): e for e in model.all("listOfFunctionDefinitions", "functionDefinition")
        }
        self._initial = {
            e.get("symbol"): e for e in model.all("listOfInitialAssignments", "initialAssignment")
        }
        self._rules = {e.get("variable"): e for e in model.all("listOfRules", "assignmentRule")}
        self._values: dict[str, Quantity] = {}
        self._depth = self._calls = 0
        for name, rule in self._rules.items():
            if name in species:
                raise draft.error(
                    rule.line, f"{name} has an assignment rule; only a transition can set a level"
                )

    def condition(self, term: Term) -> Expression:
        return mathml.condition(term.math, partial(self._in_term, term.ends), self._draft)

    def initial_level(self, key: str, stated: str) -> str:
        """An initial assignment overrules the attribute."""
        return str(self._assigned(key, self._initial[key]).values[0]) if key in self._initial else stated

    def _in_term(self, ends: Mapping[str, list[Element]], name: str) -> Value:
        if name not in ends or (name in self._species and _is_own(name, ends[name][-1])):
            return self._in_model(name)
        if (
            len({(end.tag, end.get("qualitativeSpecies"), end.get("thresholdLevel")) for end in ends[name]})
            > 1
        ):
            raise InputError(f"{name[:60]!r} is the id of two inputs that differ")
        end = ends[name][0]
        if end.tag == "output":
            return constant(whole_number(end.attributes.get("outputLevel"), f"the outputLevel of {name}"))
        # Among numbers an input stands for its threshold; by itself, as in bioLQM, for reaching that.
        level = self._species.level(end.get("qualitativeSpecies"))
        if "thresholdLevel" not in end.attributes:
            return level
        threshold = whole_number(end.get("thresholdLevel"), f"the thresholdLevel of the input {name}")
        return Named(constant(threshold), level.at_least(threshold))

    def _in_model(self, name: str) -> Value:
        if name not in self._species:
            if assignment := self._rules.get(name) or self._initial.get(name):
                return self._assigned(name, assignment)
            if name in self._functions:
                return Function(partial(self._call, name))
            if name in self._parameters:
                return constant(mathml.number(self._parameters[name]))
        return self._species.level(name)

    def _assigned(self, name: str, assignment: Element) -> Quantity:
        if name not in self._values:
            value = mathml.quantity(self._evaluate(name, list(assignment.all("math")), {}))
            if assignment.tag == "initialAssignment" and len(value.values) > 1:
                raise InputError(f"the initial assignment of {name} depends on a species")
            self._values[name] = value
        return self._values[name]

    def _call(self, name: str, arguments: list[Value]) -> Value:
        definition = self._functions[name]
        found = [*definition.all("math", "lambda"), *definition.all("math", "semantics", "lambda")]
        parts = [part for one in found for part in one.children]
        bound = [ci.text.strip() for part in parts if part.tag == "bvar" for ci in part.all("ci")]
        if len(bound) != len(arguments):
            raise InputError(f"the function {name} takes {len(bound)} arguments, not {len(arguments)}")
        body = Element("math", {}, definition.line)
        body.children = [part for part in parts if part.tag != "bvar"]
        return self._evaluate(name, [body], dict(zip(bound, arguments, strict=True)))

    def _evaluate(self, name: str, maths: list[Element], bound: Mapping[str, Value]) -> Value:
        if len(maths) != 1:
            raise InputError(f"the definition of {name} needs one <math>")
        if self._depth > _DEEPEST:
            raise InputError(f"{name} is defined by itself, or through over {_DEEPEST} other definitions")
        if self._calls > _MOST_CALLS:
            raise InputError(f"the functions are too complex: the limit is {_MOST_CALLS:,} calls")
        self._depth, self._calls = self._depth + 1, self._calls + 1
        try:
            return mathml.evaluate(maths[0], lambda one: bound[one] if one in bound else self._in_model(one))
        finally:
            self._depth -= 1


def _is_own(name: str, end: Element) -> bool:
    """Whether a species keeps its meaning, though an end of the transition has the same id."""
    return end.tag == "output" or end.get("qualitativeSpecies") == name

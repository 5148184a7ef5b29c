"""From `--uncertain` and `--observed` to the models that a question is about."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._model.levels import species_names
from boolsteer._model.model import Model
from boolsteer._questions.record import Question
from boolsteer._questions.selectors import parse_selectors
from boolsteer._questions.values import parse_attractors
from boolsteer._text.messages import listing, warn
lazy from boolsteer._problems.family import Family, family_of


class Families:
    """Each is made once, however many scenarios have its model. `names` has the names of them all."""

    def __init__(self, options: Mapping[str, Any], names: Model) -> None:
        self._observed, self._is_needed = options["observed"], not options["dependencies"]
        selectors = parse_selectors(options["uncertain"], names)
        if options["uncertain"] is not None and (
            not selectors or any(one.sources is not None or (one.at and "=" in one.text) for one in selectors)
        ):
            raise InputError("--uncertain takes names or patterns, as in --uncertain 'p53,IL*'")
        self._uncertain = sorted({name for selector in selectors for name in selector.names})
        self._texts = tuple(selector.text for selector in selectors)
        self._named = [name for selector in selectors if not selector.is_pattern for name in selector.names]
        self._known: dict[int, tuple[Family | None, tuple[dict[str, int], ...]]] = {}

    def of(self, model: Model, question: Question) -> tuple[Family | None, Question]:
        if not (model.unknown or self._uncertain or self._observed is not None):
            return None, question
        if id(model) not in self._known:
            self._known[id(model)] = self._made(model)
        family, observed = self._known[id(model)]
        return family, replace(question, uncertain=self._texts or None, observed=observed or None)

    def _made(self, model: Model) -> tuple[Family | None, tuple[dict[str, int], ...]]:
        if model.is_graph and not model.unknown.keys() <= set(self._uncertain):
            raise InputError(
                f"{model.name or 'the model'} is a plain graph, so all its rules are unknown: use --uncertain '*'"
            )
        observed = tuple(() if self._observed is None else _whole_states(self._observed, model))
        family = family_of(model, [name for name in self._uncertain if name in model.known_names], observed)
        unknown = family.tables if family else {}
        if idle := [quote(name) for name in self._named if name in model.rules and name not in unknown]:
            warn(
                f"--uncertain leaves {listing(idle)} as it is: no other rule has just that one regulator and sign"
            )
        if observed and not family and self._is_needed:
            warn("no rule is unknown, so --observed narrows nothing; see --uncertain and --dependencies")
        return family, observed


def _whole_states(given: Any, model: Model) -> list[dict[str, int]]:
    states = [{**model.pinned, **state} for state in parse_attractors(given, model, may_be_some=True)]
    for number, state in enumerate(states, 1):
        if missing := species_names((v for v in model.variables if v not in state), model.levels):
            raise InputError(
                f"--observed takes whole stable states, but state {number} has no one value for "
                f"{listing(list(map(quote, missing)))}"
            )
    return [dict(sorted(state.items())) for state in states]

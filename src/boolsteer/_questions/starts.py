"""The state in which a cell starts. For a simulation, a MaBoSS configuration may also give probabilities."""

import re
from typing import Any

from boolsteer._model.kinetics import StartGroup
from boolsteer._model.model import Model
from boolsteer._questions.terms import resolve_name
from boolsteer._questions.values import InFolder, existing_file, layered, located, overruled, values_in
lazy from boolsteer._questions.drawn import Drawn


def parse_start(
    value: Any, model: Model, is_simulated: bool
) -> tuple[dict[str, int], tuple[StartGroup, ...]]:
    """The values that are certain, and how the others are drawn."""
    groups: list[StartGroup] = []

    def interpret(entry: Any) -> dict[str, int]:
        for part in entry if isinstance(entry, list) else ():
            for group in part.groups if isinstance(part, Drawn) else ():
                groups.append(
                    group._replace(variables=tuple(resolve_name(v, model) for v in group.variables))
                )
        return values_in(entry, model)

    return overruled(layered(value, model, model.states, interpret, is_drawn=is_simulated), model), tuple(
        groups
    )


def without_attractors(value: Any, model: Model) -> tuple[Any, bool]:
    """The rest of a start that opens with `attractors with`, and whether it does."""
    text, folder = located(value)
    opening = isinstance(text, str) and re.match(
        r"(?i)\s*(?:any |an |all )?attractors?(?: with\b|\s*:|\s*$)", text
    )
    if not opening or text.strip() in {*model.known_names, *model.states} or existing_file(text, folder):
        return value, False
    return InFolder(text[opening.end() :].strip(), folder), True

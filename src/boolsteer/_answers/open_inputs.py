"""Saying at once that open inputs make attractors too many to list."""

from collections.abc import Mapping
from math import log10, prod

from boolsteer._display.layout import counted
from boolsteer._model.expression import quote
from boolsteer._model.model import Model
from boolsteer._text.messages import listing, shell_word

MANY_ATTRACTORS = 256


def multiplicity(model: Model, start: Mapping[str, int] | None) -> tuple[int, str]:
    """Each setting of the inputs has an attractor of its own: how many that makes, and a sentence on it."""
    names = dict.fromkeys(model.owner(variable) for variable in model.inputs)
    spans = [model.span(name) for name in names if (start or {}).keys().isdisjoint(model.thresholds(name))]
    count = prod(span.high - span.low + 1 for span in spans)
    number = f"{count:,}" if count < 10**15 else f"10^{int(log10(count))}"
    example = ",".join(f"{quote(span.name)}={span.low}" for span in spans[:2])
    return count, (
        f"{counted(len(spans), 'input')} ({listing([quote(span.name) for span in spans], 6)}) mean at least {number} "
        f"attractors; set some, as in --fix {shell_word(example)}"
    )

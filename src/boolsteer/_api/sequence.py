"""Searching for treatments in stages."""

from __future__ import annotations

from typing import Literal, Unpack

from boolsteer._answers.sequence import Manner, find_sequences
from boolsteer._api.network import ModelSource, unwrapped
from boolsteer._api.signatures import takes
from boolsteer._model.kinds import Through
from boolsteer._questions.options import SearchOptions, complete
from boolsteer._questions.values import Values
from boolsteer._results.sequences import SequenceResult


@takes(SearchOptions)
def sequence(
    model: ModelSource,
    target: Values,
    *,
    max_stages: int = 3,
    through: Through | None = None,
    method: Literal["temporary", "instant"] | None = None,
    **options: Unpack[SearchOptions],
) -> SequenceResult:
    """The treatments with the fewest stages, each held for a while and then stopped, that force a phenotype.

    `max_size` bounds each stage.

    Args:
        through: `trap-spaces` for cautious stages, the default; or `attractors`, to let the cell settle
            during and after each.
        method: Through attractors, `temporary` holds each stage, and `instant` only sets its variables.

    >>> rules = {"Latch": "Latch | Pulse", "Out": "Latch & !Pulse"}
    >>> [str(s) for s in sequence(rules, "Out=1", only="Pulse")]
    ['Pulse=1, then Pulse=0']
    """
    return find_sequences(unwrapped(model), target, Manner(max_stages, through, method), complete(options))

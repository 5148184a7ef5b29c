"""What a cell can become."""

from __future__ import annotations

from typing import Unpack

from boolsteer._answers.fates import find_fates
from boolsteer._api.network import ModelSource, unwrapped
from boolsteer._api.signatures import takes
from boolsteer._questions.options import FateOptions, complete
from boolsteer._questions.values import Interventions, Selectors
from boolsteer._results.fates import FatesResult


@takes(FateOptions)
def fates(
    model: ModelSource | None = None,
    show: Selectors | None = None,
    *,
    apply: Interventions | None = None,
    **options: Unpack[FateOptions],
) -> FatesResult:
    """The ways in which some variables (by default, the outputs) can end, each with the inputs that allow it.

    >>> [(f.fixed, f.share, f.inputs) for f in fates({"Death": "Damage & !Growth"})]
    [({'Death': 0}, 0.75, '!Damage | Growth'), ({'Death': 1}, 0.25, 'Damage & !Growth')]
    """
    return find_fates(unwrapped(model), show, apply, complete(options))

"""Judging a treatment that the user proposes."""

from __future__ import annotations

from typing import Unpack

from boolsteer._answers.check import check_treatment
from boolsteer._api.network import ModelSource, unwrapped
from boolsteer._api.signatures import takes
from boolsteer._questions.options import CheckOptions, complete
from boolsteer._questions.values import Interventions, Values
from boolsteer._results.check import CheckResult


@takes(CheckOptions)
def check(
    model: ModelSource | None = None,
    target: Values | None = None,
    apply: Interventions | None = None,
    *,
    show: str | None = None,
    **options: Unpack[CheckOptions],
) -> CheckResult:
    """Each method's verdict on a treatment, with the reason.

    Args:
        show: The scenario that the text and the figure are about. By default, one in which it fails.

    >>> verdicts = check({"A": "!A", "B": "A"}, "B=1", "A=1").verdicts
    >>> verdicts["percolation"].works, verdicts["release"].works
    (True, False)
    """
    return check_treatment(unwrapped(model), target, apply, show, complete(options))

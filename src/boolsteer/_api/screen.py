"""Answering a table of questions."""

from __future__ import annotations

import os
from typing import Unpack

from boolsteer._api.signatures import takes
from boolsteer._questions.options import ScreenOptions, complete
from boolsteer._questions.values import Values
from boolsteer._results.screen import ScreenResult
from boolsteer._screening.run import run_screen
from boolsteer._text.sources import Table


@takes(ScreenOptions)
def screen(
    questions: Table,
    output: str | os.PathLike[str],
    *,
    target: Values | None = None,
    scheduler: str | None = None,
    jobs: int | None = None,
    **options: Unpack[ScreenOptions],
) -> ScreenResult:
    """Answer each row of a table as `control` would, and count in how many rows each strategy holds.

    Args:
        questions: A table with the columns `model`, `target`, and perhaps `name` and options of `control`.
        output: The folder for the results. What it already answers in full is not done again.
        target: For the rows that have none.
        jobs: The rows to work on at a time; by default, one for each core or for each thread of the cluster.
        scheduler: The address of a Dask scheduler, whose workers then do the work.

    The options serve the rows that leave them blank, and `timeout` is for each row.

    A bad row raises nothing: look at `complete` and `rows` in the result. Ctrl-C raises `Interrupted`.
    """
    return run_screen(questions, output, target, scheduler, jobs, complete(options))

"""`boolsteer screen`."""

import sys
from typing import Any

import click

from boolsteer._api.screen import screen
from boolsteer._cli import options
from boolsteer._cli.answer import emit, progress_line
from boolsteer._cli.terminal import INTERRUPTED, UNFINISHED, ignore_interruptions, silence_dask, tell
from boolsteer._errors import Interrupted
from boolsteer._questions.options import ScreenOptions

_MOST_NAMED = 20


@click.command("screen")
@click.argument("questions", type=click.Path())
@click.option(
    "-o", "--output", type=click.Path(), metavar="DIR", required=True, help="The folder for results."
)
@click.option(
    "--jobs", type=int, metavar="N", help="Rows to work on at a time.  [default: one for each core]"
)
@options.scheduler
@options.target(False, "The phenotype of the rows that have none")
@options.shared(ScreenOptions)
def command(**given: Any) -> None:
    """Answer a table of control questions, resumably.

    QUESTIONS is a CSV file with the columns model and target, and perhaps name, note and any option of
    control, such as max_size or fix. Paths in it start at its own folder. The options from --target on
    apply to each row that leaves them blank.

    \b
    Example:
      boolsteer screen patients.csv -o answers --exclude-target --timeout 60
    """
    silence_dask(given["scheduler"])
    try:
        with progress_line() as progress:
            result = screen(**given, progress=progress)
    except Interrupted as interruption:
        ignore_interruptions()
        result = interruption.result
    emit(f"{result}\n", None, styled=True)
    troubled = [row for row in result.rows if row.problem]
    for row in troubled[:_MOST_NAMED]:
        tell(row.status, row, "red" if row.status == "failed" else "yellow")
    if len(troubled) > _MOST_NAMED:
        tell("incomplete", f"{len(troubled) - _MOST_NAMED:,} more rows; see rows.csv")
    if result.stopped == "interrupted":
        tell("incomplete", "it was interrupted; run it again to go on")
        sys.exit(INTERRUPTED)
    if not result.complete:
        sys.exit(UNFINISHED)

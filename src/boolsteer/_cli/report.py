"""`boolsteer report`."""

import click

from boolsteer._cli import options
from boolsteer._cli.answer import emit
from boolsteer._cli.terminal import tell
from boolsteer._results.result import shortfall


@click.command("report")
@click.argument("result", type=click.Path(allow_dash=True))
@options.output
def command(result: str, output: str | None) -> None:
    """Turn a saved result into one HTML page.

    RESULT is the JSON that control or sequence wrote, or - for standard input.

    \b
    Example:
      boolsteer report result.json -o report.html
    """
    # `boolsteer --help` loads every command, and should not wait for the template engine.
    from boolsteer._report.page import render
    from boolsteer._report.source import reportable
    from boolsteer._results.wording import STOPS

    stored = reportable(result, output)
    emit(render(stored), output)
    if reason := shortfall(stored):
        tell("incomplete", STOPS[reason])

"""`boolsteer report`."""

import click

from boolsteer._cli import options
from boolsteer._cli.answer import described, emit
from boolsteer._cli.terminal import tell
from boolsteer._results.result import shortfall
from boolsteer._text.endings import format_of
lazy from boolsteer._display.wording import STOPS
lazy from boolsteer._report.documents import document
lazy from boolsteer._report.source import reportable


@click.command("report")
@click.argument("result", type=click.Path(allow_dash=True))
@options.output
def command(result: str, output: str | None) -> None:
    """Turn a saved result into a page or a figure.

    RESULT is the JSON that control, check, sequence, fates, respond or trap-spaces wrote, or - for standard input.
    The page is one HTML file; -o FILE.svg writes the figure.

    \b
    Example:
      boolsteer report result.json -o report.html
    """
    # `boolsteer --help` loads every command, and should not wait for the template engine.
    format = format_of(output, ["html", "svg"])
    stored = reportable(result, output)
    emit(document(stored, format), output, described(stored, format))
    if reason := shortfall(stored):
        tell("incomplete", STOPS[reason])

"""Running a function for a command: progress, output and exit status."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import Any

import click

from boolsteer._cli.terminal import INTERRUPTED, UNFINISHED, colour, ignore_interruptions, tell
from boolsteer._control.explanation import explained_at_once
from boolsteer._display.layout import counted, width
from boolsteer._errors import InputError, Interrupted
from boolsteer._results.result import Result, Stop, json_of, kind_of, shortfall
from boolsteer._text.files import Text, encoded, reported, write_whole, writing_to
lazy from boolsteer._display.control import how_far
lazy from boolsteer._display.wording import STOPS
lazy from boolsteer._report.documents import document
lazy from boolsteer._text.endings import format_of
lazy from boolsteer._views import on_terminal

_QUIET_SECONDS = 0.5
_KINDS = {
    "table": "the table",
    "json": "JSON",
    "csv": "CSV",
    "html": "a page for a web browser",
    "svg": "a figure",
}


def answer(
    function: Callable[..., Result],
    format: str | None,
    output: str | None,
    slow: bool = True,
    pictures: str = "",
    **options: Any,
) -> None:
    """`pictures` names the formats that the result has besides table, JSON and CSV."""
    output = None if output == "-" else output
    possible = ["table", "json", "csv", *pictures.split()]
    format = format or format_of(output, possible)
    if format not in possible:
        raise InputError(f"--format {format} is not for this question; use {', '.join(possible)}")
    try:
        with writing_to(output), progress_line() as progress, explained_at_once(format != "table"):
            result = function(**options, **({"progress": progress} if slow else {}))
    except Interrupted as interruption:
        ignore_interruptions()
        result = interruption.result
    is_seen = is_for_a_terminal(format, output)
    emit(_rendered(result, format, is_seen), output, described(result, format), styled=format == "table")
    if reason := shortfall(result):
        if not is_seen:
            tell("incomplete", _why_incomplete(result, reason))
        sys.exit(INTERRUPTED if result.stopped == "interrupted" else UNFINISHED)


def _why_incomplete(result: Any, reason: Stop) -> str:
    """A CSV does not say how far a list can be trusted."""
    return f"{STOPS[reason]}. {how_far(result)}" if kind_of(result) == "control" else STOPS[reason]


def is_for_a_terminal(format: str | None, output: str | None) -> bool:
    return format in (None, "table") and output in (None, "-") and sys.stdout.isatty()


def _rendered(result: Any, format: str, is_seen: bool) -> Text:
    if format == "table":
        return f"{on_terminal(result) if is_seen else result}\n"
    if format in ("json", "csv"):
        return json_of(result) if format == "json" else str(result.to_csv())
    return document(result, format)


def described(result: Any, format: str) -> str:
    """What a file holds."""
    kind = kind_of(result)
    if kind == "grid":
        size = f"{counted(len(result), 'treatment')} by {counted(len(result.scenarios), 'scenario')}"
        return f"a grid of {size}, as {_KINDS[format]}"
    if kind not in ("control", "sequences"):
        return f"the result of {'respond' if kind == 'response' else kind}, as {_KINDS[format]}"
    one, many = ("strategy", "strategies") if kind == "control" else ("sequence", "sequences")
    if format == "svg" and len(result):
        others = "; `check --apply ... -o FILE.svg` draws any other" * (kind == "control" and len(result) > 1)
        return f"the figure of the first {one}, {str(next(iter(result))) or 'no intervention'}{others}"
    return f"{counted(len(result), one, many)}, as {_KINDS[format]}"


def emit(text: Text, output: str | None, content: str = "", styled: bool = False) -> None:
    if output not in (None, "-"):
        write_whole(str(output), text)
        tell("wrote", f"{output}: {content}", "green")
    elif styled and isinstance(text, str) and sys.stdout.isatty():
        click.echo(
            text.replace("INCOMPLETE:", click.style("INCOMPLETE:", "red", bold=True)),
            nl=False,
            color=colour(),
        )
    else:
        # Programs read this, so it is UTF-8 whatever the locale. A short write means that the pipe closed.
        with reported("standard output"), open(sys.stdout.fileno(), "wb", 0, closefd=False) as stream:
            for part in encoded(text):
                data = memoryview(part)
                while data:
                    data = data[stream.write(data) :]


@contextmanager
def progress_line() -> Iterator[Callable[[str], None] | None]:
    """On a terminal, one line that is rewritten while the work goes on, and wiped at its end."""
    if not sys.stderr.isatty():
        yield None
        return
    began, shown = monotonic(), 0

    def show(status: str) -> None:
        nonlocal shown
        if (seconds := monotonic() - began) > _QUIET_SECONDS:
            room = width(sys.stderr) - 1
            line = f"{seconds:.0f} s  {status}  (Ctrl-C keeps what was found)"[:room]
            click.echo("\r" + line.ljust(shown), nl=False, err=True)
            shown = len(line)

    try:
        yield show
    finally:
        if shown:
            click.echo("\r" + " " * (shown + 2) + "\r", nl=False, err=True)

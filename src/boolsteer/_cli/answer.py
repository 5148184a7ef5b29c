"""Running a function for a command: progress, output and exit status."""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING, Any

import click

from boolsteer._cli.terminal import INTERRUPTED, UNFINISHED, colour, tell
from boolsteer._control.explanation import explained_at_once
from boolsteer._errors import InputError, Interrupted
from boolsteer._results.result import shortfall
from boolsteer._text.files import reported, write_whole, writing_to

if TYPE_CHECKING:
    from boolsteer._results.result import Result

_QUIET_SECONDS = 0.5
_BY_ENDING = {".json": "json", ".csv": "csv", ".html": "html", ".htm": "html"}


def answer(
    function: Callable[..., Result],
    format: str | None,
    output: str | None,
    slow: bool = True,
    reportable: bool = False,
    **options: Any,
) -> None:
    if output == "-":
        output = None
    if output is not None:
        format = format or _BY_ENDING.get("." + output.rpartition(".")[2].lower())
    if format == "html" and not reportable:
        raise InputError("only sequence, and control without --compare, write HTML; use table, json or csv")
    try:
        with (
            writing_to(output),
            progress_line() as progress,
            explained_at_once(format not in (None, "table")),
        ):
            result = function(**options, **({"progress": progress} if slow else {}))
    except Interrupted as interruption:
        # An impatient second Ctrl-C must not cost what was found.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        result = interruption.result
    render = {"json": type(result).to_json, "csv": type(result).to_csv, "html": _page}.get(format or "")
    emit(render(result) if render else f"{result}\n", output, styled=not render)
    if reason := shortfall(result):
        if render or output or not sys.stdout.isatty():
            from boolsteer._results.wording import STOPS

            tell("incomplete", STOPS[reason])
        sys.exit(INTERRUPTED if result.stopped == "interrupted" else UNFINISHED)


def _page(result: Any) -> str:
    from boolsteer._report.page import render

    return render(result)


def emit(text: str, output: str | None, styled: bool = False) -> None:
    if output not in (None, "-"):
        write_whole(str(output), text)
    elif styled and sys.stdout.isatty():
        click.echo(
            text.replace("INCOMPLETE:", click.style("INCOMPLETE:", "red", bold=True)),
            nl=False,
            color=colour(),
        )
    else:
        # Programs read this, so it is UTF-8 whatever the locale. A short write means that the pipe closed.
        data = memoryview(text.encode("utf-8", "backslashreplace"))
        with reported("standard output"), open(sys.stdout.fileno(), "wb", 0, closefd=False) as stream:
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
            room = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
            line = f"{seconds:.0f} s  {status}  (Ctrl-C keeps what was found)"[:room]
            click.echo("\r" + line.ljust(shown), nl=False, err=True)
            shown = len(line)

    try:
        yield show
    finally:
        if shown:
            click.echo("\r" + " " * (shown + 2) + "\r", nl=False, err=True)

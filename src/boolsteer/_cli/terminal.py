"""Exit statuses, and messages on standard error."""

import os
import signal
import sys
lazy import logging

import click

from boolsteer._display.layout import paragraph

FAULT, BAD_INPUT, UNFINISHED, INTERRUPTED, CLOSED_PIPE = 1, 2, 3, 130, 141


def colour() -> bool | None:
    """For `click.echo`: None colours a terminal and nothing else."""
    return False if os.environ.get("NO_COLOR") else None


def tell(label: str, message: object, hue: str = "yellow") -> None:
    text = f"{label}: {message}"
    # A terminal would break the line inside a name. A log keeps it whole, for searching.
    text = paragraph(text, sys.stderr) if sys.stderr.isatty() else text
    start, rest = text[: len(label) + 1], text[len(label) + 1 :]
    click.echo(click.style(start, fg=hue, bold=True) + rest, err=True, color=colour())


def ignore_interruptions() -> None:
    """An impatient second Ctrl-C or SIGTERM must not cost what was found."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)


def silence_dask(scheduler: str | None) -> None:
    """It logs a traceback for each lost connection; the result says what that cost."""
    if scheduler:
        logging.disable()

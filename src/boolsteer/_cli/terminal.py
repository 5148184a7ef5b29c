"""Exit statuses, and messages on standard error."""

from __future__ import annotations

import os

import click

FAULT, BAD_INPUT, UNFINISHED, INTERRUPTED, CLOSED_PIPE = 1, 2, 3, 130, 141


def colour() -> bool | None:
    """For `click.echo`: None colours a terminal and nothing else."""
    return False if os.environ.get("NO_COLOR") else None


def tell(label: str, message: object, hue: str = "yellow") -> None:
    click.echo(click.style(f"{label}: ", fg=hue, bold=True) + str(message), err=True, color=colour())


def silence_dask(scheduler: str | None) -> None:
    """It logs a traceback for each lost connection; the result says what that cost."""
    if scheduler:
        import logging

        logging.disable()

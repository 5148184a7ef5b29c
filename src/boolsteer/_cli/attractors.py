"""`boolsteer attractors`."""

from typing import Any

import click

from boolsteer._api.attractors import attractors
from boolsteer._cli import options
from boolsteer._cli.answer import answer, is_for_a_terminal
from boolsteer._questions.options import AttractorOptions

_LIMIT_ON_TERMINAL = 10_000
"""A terminal shows only a few, so nobody should wait there for a million."""


@click.command("attractors")
@options.model
@options.update
@options.shared(AttractorOptions)
@options.formats()
def command(**given: Any) -> None:
    """List the attractors under an update.

    A terminal shows the first few, and counts up to 10,000 unless --limit is given. -o FILE writes them all.

    \b
    Example:
      boolsteer attractors example:cell_fate --from Damage=1
    """
    if given["limit"] is None and is_for_a_terminal(given["format"], given["output"]):
        given["limit"] = _LIMIT_ON_TERMINAL
    answer(attractors, **given)

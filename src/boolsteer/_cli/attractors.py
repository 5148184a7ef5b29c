"""`boolsteer attractors`."""

from typing import Any

import click

from boolsteer._api.attractors import attractors
from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._questions.options import AttractorOptions


@click.command("attractors")
@options.model
@options.update
@options.shared(AttractorOptions)
@options.formats()
def command(**given: Any) -> None:
    """List the attractors under an update.

    \b
    Example:
      boolsteer attractors example:cell_fate --from Damage=1
    """
    answer(attractors, **given)

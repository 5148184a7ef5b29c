"""`boolsteer fates`."""

from typing import Any

import click

from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._questions.options import FateOptions
lazy from boolsteer._api.fates import fates


@click.command("fates")
@options.optional_model
@options.listing("--show", metavar="A,B,IL*", help="The variables to look at.  [default: the outputs]")
@options.apply
@options.shared(FateOptions)
@options.formats("table json csv html svg")
def command(**given: Any) -> None:
    """Show what the cell can become, under which inputs.

    \b
    Example:
      boolsteer fates example:cell_fate --show Apoptosis,Proliferation
    """
    answer(fates, pictures="html svg", **given)

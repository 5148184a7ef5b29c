"""`boolsteer spaces-of-attraction`."""

from typing import Any

import click

from boolsteer._api.attractors import spaces_of_attraction
from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._questions.options import ListingOptions


@click.command("spaces-of-attraction")
@options.model
@options.target()
@options.update
@click.option("--restricted", is_flag=True, help="Restrict the network to each subspace.")
@options.listing("--test", metavar="VALUES|FILE", help="Try this subspace alone.")
@click.option("--max-size", type=int, help="The most fixed variables.  [default: any number]")
@options.shared(ListingOptions)
@options.formats()
def command(**given: Any) -> None:
    """List subspaces that must end in a target.

    \b
    Example:
      boolsteer spaces-of-attraction pyboolnet:tournier_apoptosis --target C3a=1
    """
    answer(spaces_of_attraction, **given)

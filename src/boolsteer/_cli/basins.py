"""`boolsteer basins`."""

from typing import Any

import click

from boolsteer._api.attractors import basins
from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._questions.options import ListingOptions


@click.command("basins")
@options.model
@options.target(False, "Take the attractors in this phenotype together")
@options.update
@click.option("--subspaces", is_flag=True, help="Also list the states, as disjoint subspaces.")
@options.shared(ListingOptions)
@options.formats()
def command(**given: Any) -> None:
    """Measure the weak and strong basin of each attractor.

    \b
    Example:
      boolsteer basins pyboolnet:tournier_apoptosis
    """
    answer(basins, **given)

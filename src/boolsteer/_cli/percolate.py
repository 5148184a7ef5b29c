"""`boolsteer percolate`."""

from typing import Any

import click

from boolsteer._api.spaces import percolate
from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._questions.options import ModelOptions


@click.command("percolate")
@options.model
@options.apply
@options.shared(ModelOptions)
@options.formats()
def command(**given: Any) -> None:
    """Show what a treatment fixes, step by step.

    \b
    Example:
      boolsteer percolate pyboolnet:grieco_mapk --apply DNA_damage=1
    """
    answer(percolate, slow=False, **given)

"""`boolsteer trap-spaces`."""

from typing import Any

import click

from boolsteer._api.spaces import trap_spaces
from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._questions.options import TrapSpaceOptions


@click.command("trap-spaces")
@options.model
@options.choice("--kind", "minimal maximal percolated all", "[default: minimal; with --target, percolated]")
@options.target(False, "List only those that are safe for this phenotype")
@options.shared(TrapSpaceOptions)
@options.formats("table json csv html svg")
def command(**given: Any) -> None:
    """List trap spaces, or draw them by inclusion.

    \b
    Example:
      boolsteer trap-spaces pyboolnet:grieco_mapk --kind minimal
      boolsteer trap-spaces example:cell_fate --kind percolated -o succession.svg
    """
    answer(trap_spaces, pictures="html svg", **given)

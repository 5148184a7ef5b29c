"""`boolsteer check`."""

from typing import Any

import click

from boolsteer._api.check import check
from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._questions.options import CheckOptions


@click.command("check")
@options.model_or_scenarios
@options.listing("--apply", required=True, metavar="A=1,B->C=0", help="The treatment; '' for none.")
@click.option("--show", metavar="NAME", help="The scenario to explain.  [default: one in which it fails]")
@options.shared(CheckOptions)
@options.formats("table json csv html svg")
def command(**given: Any) -> None:
    """Judge one treatment by each method, and show why.

    \b
    Example:
      boolsteer check example:cell_fate --target Apoptosis=1 --apply BAX=1,IAP=0
    """
    answer(check, pictures="html svg", **given)

"""`boolsteer examples`."""

import click

from boolsteer._api.models import examples
from boolsteer._cli.answer import emit
from boolsteer._display.layout import columns


@click.command("examples")
def command() -> None:
    """List the models that come with boolsteer.

    \b
    Example:
      boolsteer examples
    """
    emit(columns(examples().items()) + "\n\nTry: boolsteer info example:cell_fate\n", None)

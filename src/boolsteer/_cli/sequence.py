"""`boolsteer sequence`."""

from typing import Any

import click

from boolsteer._api.sequence import sequence
from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._questions.options import SearchOptions


@click.command("sequence")
@options.model
@options.target()
@click.option("--max-stages", type=int, default=3, show_default=True, help="The most stages.")
@options.choice(
    "--through",
    "trap-spaces attractors",
    "Cautious stages, or let the cell settle fully.  [default: trap-spaces]",
)
@options.choice("--method", "temporary instant", "Hold each stage, or only set it.  [default: temporary]")
@options.shared(SearchOptions)
@options.formats("table json csv html svg")
def command(**given: Any) -> None:
    """Find the treatments with the fewest stages.

    Each stage is held until its markers are reached, and then stopped.

    \b
    Example:
      boolsteer sequence pyboolnet:zhang_tlgl --target Apoptosis=1 --exclude-target --max-size 1
    """
    answer(sequence, pictures="html svg", **given)

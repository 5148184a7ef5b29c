"""`boolsteer respond`."""

from typing import Any

import click

from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._cli.terminal import silence_dask
from boolsteer._questions.options import ResponseOptions
lazy from boolsteer._api.respond import respond


@click.command("respond")
@options.optional_model
@click.option(
    "--readout",
    multiple=True,
    required=True,
    metavar="SUM|FILE",
    help="What to lower, such as 'Growth - 0.5*Death'. Repeat it for several.",
)
@click.option(
    "--treatments", type=click.Path(), metavar="FILE", help="A table of them, or a result of control."
)
@click.option("--max-size", type=int, help="The most drugs or interventions at a time.  [default: 1]")
@options.choice(
    "--by", "attractors simulation", "An exact mean, or an estimate from random runs.", "attractors"
)
@click.option(
    "--time", type=float, metavar="T", help="Where a simulation ends.  [default: the model's, or 50]"
)
@click.option("--runs", type=int, metavar="N", help="Of each simulation.  [default: the model's, or 10000]")
@click.option("--seed", type=int, metavar="N", help="Of the simulations.  [default: the model's, or 0]")
@click.option(
    "--profiles",
    type=click.Path(),
    metavar="FILE",
    help="To simulate: a table of genes' levels, from 0 to 1.",
)
@click.option("--jobs", type=int, metavar="N", help="Processes to use.  [default: 1; all cores to simulate]")
@options.scheduler
@options.shared(ResponseOptions)
@options.formats("table json csv html svg")
def command(**given: Any) -> None:
    """Rank treatments by their effect, and mark synergy.

    \b
    Example:
      boolsteer respond example:cell_fate --readout 'Proliferation - Apoptosis' --only '*=0' --exclude-target
    """
    silence_dask(given["scheduler"])
    answer(respond, pictures="html svg", **given)

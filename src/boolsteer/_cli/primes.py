"""`boolsteer primes`."""

from typing import Any

import click

from boolsteer._api.spaces import primes
from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._questions.options import PrimeOptions


@click.command("primes")
@options.model
@options.listing("--only", metavar="A,B=1", help="Only these rules, or these values of them.")
@options.shared(PrimeOptions)
@options.formats()
def command(**given: Any) -> None:
    """List the prime implicants of the rules.

    \b
    Example:
      boolsteer primes pyboolnet:grieco_mapk --only p53
    """
    answer(primes, **given)

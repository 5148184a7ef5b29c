"""`boolsteer control`."""

from typing import Any

import click

from boolsteer._api.control import compare, control
from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._errors import InputError
from boolsteer._questions.options import CompareOptions, GridOptions, flag, options_of


@click.command("control")
@options.model_or_scenarios
@click.option("--compare", "compare_", is_flag=True, help="Run every method, and show which finds what.")
@options.shared(GridOptions)
@options.formats("table json csv html svg")
def command(compare_: bool, **given: Any) -> None:
    """Find every smallest treatment for a phenotype.

    \b
    release      works whether it is kept or stopped
    temporary    hold it for a while, then stop
    percolation  must be kept; works under every update
    exact        must be kept; every such treatment that exists
    instant      set the variables once (needs --from)

    \b
    Example:
      boolsteer control example:cell_fate --target Apoptosis=1 --exclude-target
    """
    if not compare_:
        answer(control, pictures="html svg", **given)
        return
    for option in options_of(GridOptions).keys() - options_of(CompareOptions).keys():
        if given.pop(option) not in (None, False):
            raise InputError(f"--compare runs every method, and {flag(option)} is for one; drop one of them")
    answer(compare, **given)

"""`boolsteer control`."""

from typing import Any

import click

from boolsteer._api.control import compare, control
from boolsteer._cli import options
from boolsteer._cli.answer import answer
from boolsteer._errors import InputError
from boolsteer._questions.options import GridOptions


@click.command("control")
@options.model_or_scenarios
@click.option("--compare", "compare_", is_flag=True, help="Run every method, and show which finds what.")
@options.shared(GridOptions)
@options.formats("table json csv html svg")
def command(compare_: bool, method: str, **given: Any) -> None:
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
    source = click.get_current_context().get_parameter_source("method")
    if compare_ and source is not click.core.ParameterSource.DEFAULT:
        raise InputError("--compare runs every method; drop --method, or drop --compare")
    if compare_ and given.pop("min_share") is not None:
        raise InputError("--min-share is for --method exact alone; drop it, or drop --compare")
    if compare_ and given.pop("per_scenario"):
        raise InputError("--per-scenario is for one method; drop it, or drop --compare")
    if compare_:
        answer(compare, **given)
    else:
        answer(control, method=method, pictures="html svg", **given)

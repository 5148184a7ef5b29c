"""`boolsteer convert`."""

from typing import Any

import click

from boolsteer._api.models import convert
from boolsteer._cli import options
from boolsteer._cli.answer import emit
from boolsteer._errors import InputError
from boolsteer._questions.options import ModelOptions
from boolsteer._text.files import writing_to

_BY_ENDING = {
    "bnet": "bnet",
    "txt": "bnet",
    "aeon": "aeon",
    "sbml": "sbml",
    "xml": "sbml",
    "booleannet": "booleannet",
    "bnd": "maboss",
    "cfg": "maboss-cfg",
}


@click.command("convert")
@options.model
@options.shared(ModelOptions)
@options.apply
@options.choice(
    "--format",
    "bnet sbml aeon booleannet maboss maboss-cfg",
    "[default: by the name of the output file, else bnet]",
)
@options.output
def command(format: str | None, output: str | None, **given: Any) -> None:
    """Write a model in another format.

    That is bnet, SBML-qual, aeon, BooleanNet or MaBoSS. Names that the format cannot hold are respelled, and
    listed on standard error.

    \b
    Example:
      boolsteer convert pyboolnet:grieco_mapk --fix DNA_damage=1 -o damaged.sbml
    """
    _, dot, ending = (output or "").rpartition("/")[2].lower().rpartition(".")
    format = format or (_BY_ENDING.get(ending) if dot else "bnet")
    if format is None:
        raise InputError(
            f"{output}: the name does not tell the format; add --format bnet, sbml, aeon, booleannet or maboss"
        )
    with writing_to(output):
        text = convert(format=format, **given)
    rest = "; its starts and settings are written by -o FILE.cfg" * (format == "maboss")
    emit(text, output, f"the model, as {format}{rest}")

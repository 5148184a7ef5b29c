"""The flags of the commands. Those that are shared come from `_questions.options`."""

from collections.abc import Callable
from typing import Any

import click
lazy from click.shell_completion import CompletionItem

from boolsteer._questions.options import Option, flag, options_of

type Decorator[F: Callable[..., Any]] = Callable[[F], F]


def several(*decorators: Decorator[Any]) -> Decorator[Any]:
    def apply[F: Callable[..., Any]](function: F) -> F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def listing(*names: str, **settings: Any) -> Decorator[Any]:
    """An option that adds up when it is repeated, where click would keep the last one in silence."""
    return click.option(
        *names, multiple=True, callback=lambda _, __, values: ",".join(values) if values else None, **settings
    )


def choice(name: str, choices: str, help: str, default: str | None = None) -> Decorator[Any]:
    return click.option(
        name, type=click.Choice(choices.split()), default=default, show_default=True, help=help
    )


def target(required: bool = True, help: str = "The phenotype") -> Decorator[Any]:
    return listing(
        "--target", required=required, metavar="TEXT|FILE", help=f"{help}: 'A=1,B=0', 'A & !B | C' or a file."
    )


def _complete_path(*_: object) -> list[Any]:

    return [CompletionItem("", type="file")]


model = click.argument("model", shell_complete=_complete_path)
optional_model = click.argument("model", required=False, shell_complete=_complete_path)
scheduler = click.option(
    "--scheduler", metavar="ADDRESS", help="Do the work on the Dask cluster at this address."
)
model_or_scenarios = several(
    optional_model,
    target(False, "The phenotype, unless each scenario has its own"),
)
apply = listing("--apply", metavar="A=1,B->C=0", help="A treatment.")
update = choice("--update", "async sync general", "How variables are updated.", "async")
output = click.option(
    "-o", "--output", type=click.Path(), metavar="FILE", help="Write here, whole or not at all."
)


def formats(choices: str = "table json csv") -> Decorator[Any]:
    return several(
        choice("--format", choices, "[default: by the name of the output file, else table]"), output
    )


def shared(group: type) -> Decorator[Any]:
    """The flags for a group of options."""
    return several(
        *(_flag(name, option) for name, option in options_of(group).items() if option.kind != "hook")
    )


def _flag(name: str, option: Option) -> Decorator[Any]:
    names = (flag(name), name)
    if option.kind == "list":
        return listing(*names, metavar=option.metavar, help=option.help)
    if option.kind == "flag":
        return click.option(*names, is_flag=True, help=option.help)
    types = {
        "choice": click.Choice(option.choices),
        "count": int,
        "seconds": float,
        "fraction": float,
        "file": click.Path(),
    }
    if option.yields:
        option = option._replace(default=None, help=f"{option.help}  [default: {option.default}]")
    return click.option(
        *names,
        type=types.get(option.kind),
        default=option.default,
        show_default=option.default is not None,
        metavar=option.metavar,
        help=option.help,
    )

"""`boolsteer app`."""

lazy import webbrowser
lazy from threading import Thread

import click

from boolsteer._cli import options
from boolsteer._cli.terminal import tell
from boolsteer._errors import InputError


@click.command("app")
@options.optional_model
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="[default: any free one]")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def command(model: str | None, port: int, no_browser: bool) -> None:
    """Ask by clicking, in a page in your browser.

    It prints its address, which only this machine can open, and runs until Ctrl-C.

    \b
    Example:
      boolsteer app example:cell_fate
    """
    try:
        from boolsteer._app.server import serve
    except ModuleNotFoundError as error:
        raise InputError(f"the app needs {error.name}: install boolsteer with the extra 'app'") from None

    def announce(address: str) -> None:
        click.echo(address)
        tell("ready", "open that address in a browser; Ctrl-C ends the app", "green")
        if not no_browser:
            # Some browsers do not return until they are closed.
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    serve(model, port, announce)

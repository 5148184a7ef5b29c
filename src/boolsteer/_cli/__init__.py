"""The command line: one small file for each command, loaded when it is called."""

import gc
import os
import signal
import sys
import warnings
from importlib import import_module
from typing import NoReturn

import click

from boolsteer._cli.terminal import BAD_INPUT, CLOSED_PIPE, FAULT, INTERRUPTED, UNFINISHED, tell
from boolsteer._errors import InputError, InternalError, ModelWarning, Unfinished
from boolsteer._processes.memory import collect_rarely
from boolsteer._version import __version__

_COMMANDS = (
    "app",
    "info",
    "fates",
    "control",
    "check",
    "respond",
    "sequence",
    "report",
    "screen",
    "trap-spaces",
    "attractors",
    "basins",
    "spaces-of-attraction",
    "percolate",
    "primes",
    "convert",
    "examples",
)
_SAVING_MEMORY = ("--max-size", "--limit", "--proof-limit")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f".{cmd_name.replace('-', '_')}", __name__).command
        return command

    def invoke(self, ctx: click.Context) -> None:
        try:
            super().invoke(ctx)
        except InputError as error:
            _fail(str(error), BAD_INPUT)
        except Unfinished as error:
            _fail(str(error), UNFINISHED)
        except InternalError as error:
            _fail(str(error), FAULT)
        except MemoryError:
            command = self.get_command(ctx, ctx.invoked_subcommand or "")
            flags = [f for p in (command.params if command else ()) for f in p.opts if f in _SAVING_MEMORY]
            _fail("out of memory" + f"; try a smaller {' or '.join(flags)}" * bool(flags), UNFINISHED)
        except KeyboardInterrupt:
            _fail("interrupted", INTERRUPTED)
        except BrokenPipeError:
            # Python would complain once more when it flushes at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(CLOSED_PIPE)


def _fail(message: str, status: int) -> NoReturn:
    tell("error", message, "red")
    sys.exit(status)


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}
)
@click.version_option(__version__, prog_name="boolsteer", message="%(prog)s %(version)s")
def _boolsteer() -> None:
    """Find the smallest interventions that force a phenotype in a Boolean model of a cell.

    MODEL is a file (bnet, SBML-qual, GINsim, MaBoSS, BMA and more), - for standard input, or a name that
    `boolsteer examples` lists. Exit status: 0 finished, 2 bad input, 3 unfinished, 130 interrupted.

    \b
    Example:
      boolsteer control example:cell_fate --target Apoptosis=1 --exclude-target
    """


def main() -> None:
    collect_rarely()
    # A batch queue ends a job so, and what is done should be kept as after Ctrl-C.
    if signal.getsignal(signal.SIGTERM) == signal.SIG_DFL:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    # A count of states can have more digits than Python prints by default.
    sys.set_int_max_str_digits(1_000_000)
    warnings.simplefilter("always", ModelWarning)
    warnings.showwarning = lambda message, *_, **__: tell("warning", message)
    try:
        # On Windows, click would take ~A for a home folder and IL* for files.
        _boolsteer(prog_name="boolsteer", windows_expand_args=False)
    finally:
        # Spares the collections at exit, a tenth of the time of a small question.
        gc.freeze()

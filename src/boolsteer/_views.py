"""Which module shows which kind of result. Only that one is loaded: start-up is most of a small question's time.

A module for text has `as_text`, and `on_terminal` if it cuts a long list. One for notebooks has `in_notebook`.
"""

from importlib import import_module
from typing import Any

from boolsteer._results.result import Result, kind_of
lazy from boolsteer._display.reprogramming import reprogramming_strategies

_PLAIN = "_display.plain_html"
_MODULES = {
    "control": ("_display.control", "_display.control_html"),
    "grid": ("_display.grid", "_display.grid"),
    "comparison": ("_display.comparison", "_display.comparison"),
    "check": ("_display.check", "_report.check_notebook"),
    "sequences": ("_display.sequences", "_display.sequences_html"),
    "trap-spaces": ("_display.trap_spaces", "_display.trap_spaces_html"),
    "attractors": ("_display.attractors", _PLAIN),
    "basins": ("_display.basins", _PLAIN),
    "spaces-of-attraction": ("_display.spaces_of_attraction", _PLAIN),
    "percolation": ("_display.percolation", _PLAIN),
    "primes": ("_display.primes", "_display.primes"),
    "fates": ("_display.fates", "_display.fates"),
    "response": ("_display.response", "_display.response"),
    "screen": ("_display.screen", _PLAIN),
}
"""For text, and for notebooks."""

_REPR_LINES = 80


def _module(result: Result, for_notebook: bool = False) -> Any:
    return import_module(f"boolsteer.{_MODULES[kind_of(result)][for_notebook]}")


def as_text(result: Result) -> str:
    return str(_module(result).as_text(result))


def on_terminal(result: Result) -> str:
    """A list that can be very long is cut there, and says so."""
    return str(getattr(_module(result), "on_terminal", as_text)(result))


def abridged(result: Result) -> str:
    lines = as_text(result).split("\n")
    if len(lines) > _REPR_LINES:
        # The end says what is guaranteed, and whether anything is missing.
        lines[_REPR_LINES - 12 : -12] = [f"[{len(lines) - _REPR_LINES:,} more lines: print() shows them]"]
    return "\n".join(lines)


def in_notebook(result: Result) -> str:
    return str(_module(result, for_notebook=True).in_notebook(result))


def for_colomoto(result: Any, allow_incomplete: bool) -> Any:
    return reprogramming_strategies(result, allow_incomplete)

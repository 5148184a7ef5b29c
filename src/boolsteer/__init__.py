"""Find every smallest intervention that forces a phenotype in a Boolean model of a cell.

>>> import boolsteer
>>> rules = {"Signal": "Signal", "Switch": "Switch | Signal", "Death": "Switch"}
>>> [str(strategy) for strategy in boolsteer.control(rules, "Death=1")]
['Signal=1', 'Switch=1']

The names in `__all__` are the public interface. Whatever starts with an underscore may change.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from boolsteer._errors import BoolsteerError, InputError, Interrupted, ModelWarning, Unfinished
from boolsteer._version import __version__

# Each part is loaded when it is first used, since start-up is most of the time of a small question.
_HOMES = {
    "_api.attractors": ["attractors", "basins", "is_space_of_attraction", "spaces_of_attraction"],
    "_api.check": ["check"],
    "_api.control": ["compare", "control", "iter_control"],
    "_api.fates": ["fates"],
    "_api.models": ["convert", "examples", "info", "load", "loads", "restrict"],
    "_api.report": ["report"],
    "_api.respond": ["respond"],
    "_api.screen": ["screen"],
    "_api.sequence": ["sequence"],
    "_api.spaces": ["iter_trap_spaces", "percolate", "primes", "trap_spaces"],
    "_api.stored": ["load_result"],
    "_control.strategy": ["Strategy"],
    "_api.network": ["Network"],
    "_results.control": ["ControlResult"],
}

__all__ = [
    "BoolsteerError",
    "ControlResult",
    "InputError",
    "Interrupted",
    "ModelWarning",
    "Network",
    "Strategy",
    "Unfinished",
    "__version__",
    "attractors",
    "basins",
    "check",
    "compare",
    "control",
    "convert",
    "examples",
    "fates",
    "info",
    "is_space_of_attraction",
    "iter_control",
    "iter_trap_spaces",
    "load",
    "load_result",
    "loads",
    "percolate",
    "primes",
    "report",
    "respond",
    "restrict",
    "screen",
    "sequence",
    "spaces_of_attraction",
    "trap_spaces",
]

if TYPE_CHECKING:
    from boolsteer._api.attractors import attractors, basins, is_space_of_attraction, spaces_of_attraction
    from boolsteer._api.check import check
    from boolsteer._api.control import compare, control, iter_control
    from boolsteer._api.fates import fates
    from boolsteer._api.models import convert, examples, info, load, loads, restrict
    from boolsteer._api.network import Network
    from boolsteer._api.report import report
    from boolsteer._api.respond import respond
    from boolsteer._api.screen import screen
    from boolsteer._api.sequence import sequence
    from boolsteer._api.spaces import iter_trap_spaces, percolate, primes, trap_spaces
    from boolsteer._api.stored import load_result
    from boolsteer._control.strategy import Strategy
    from boolsteer._results.control import ControlResult
else:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(_import_module(f"{__name__}.{home}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__

"""Find every smallest intervention that forces a phenotype in a Boolean model of a cell.

>>> import boolsteer
>>> rules = {"Signal": "Signal", "Switch": "Switch | Signal", "Death": "Switch"}
>>> [str(strategy) for strategy in boolsteer.control(rules, "Death=1")]
['Signal=1', 'Switch=1']

The names in `__all__` are the public interface. Whatever starts with an underscore may change.
"""

from boolsteer._errors import BoolsteerError, InputError, Interrupted, ModelWarning, Unfinished
from boolsteer._version import __version__
lazy from boolsteer._api.attractors import attractors, basins, is_space_of_attraction, spaces_of_attraction
lazy from boolsteer._api.check import check
lazy from boolsteer._api.control import compare, control, iter_control
lazy from boolsteer._api.fates import fates
lazy from boolsteer._api.models import convert, examples, info, load, loads, restrict
lazy from boolsteer._api.network import Network
lazy from boolsteer._api.report import report
lazy from boolsteer._api.respond import respond
lazy from boolsteer._api.screen import screen
lazy from boolsteer._api.sequence import sequence
lazy from boolsteer._api.spaces import iter_trap_spaces, percolate, primes, trap_spaces
lazy from boolsteer._api.stored import load_result
lazy from boolsteer._control.strategy import Strategy
lazy from boolsteer._results.control import ControlResult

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


def __dir__() -> list[str]:
    return __all__

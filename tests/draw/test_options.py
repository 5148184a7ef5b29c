"""The draw keeps up with the commands."""

from inspect import signature

import boolsteer

from .options import OPTIONS
from .questions import PARTS_OF_OPTIONS

COMMANDS = ("control", "compare", "check", "sequence", "fates", "respond", "screen")
NOT_DRAWN = {
    "they change no answer": {"input_format", "timeout", "progress", "scheduler", "questions", "output"},
    "they replace what the oracle works out": {"known_attractors", "treatments"},
    "they are for simulation": {"by", "time", "runs", "seed", "profiles"},
}


def test_every_option_is_drawn_or_has_a_reason():
    taken = {name for command in COMMANDS for name in signature(getattr(boolsteer, command)).parameters}
    assert taken.difference(*NOT_DRAWN.values()) == OPTIONS.keys() - {"shape", *PARTS_OF_OPTIONS}

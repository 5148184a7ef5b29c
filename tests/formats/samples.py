"""One small model in every format, and ways to say what a network must be."""

import itertools
from pathlib import Path

import pytest

from boolsteer import InputError, load, loads

DATA = Path(__file__).parent / "data"
FILES = sorted(DATA.iterdir())
SWITCH = load(
    {
        "Signal": "Signal",
        "Kinase": "Signal & !Brake",
        "Brake": "!Kinase | Death",
        "Death": "(Kinase | Death) & !Signal",
    }
)


def refusal(text, **options):
    with pytest.raises(InputError) as caught:
        loads(text, **options)
    return str(caught.value)


def states(names):
    return (dict(zip(names, bits, strict=True)) for bits in itertools.product((0, 1), repeat=len(names)))


def assert_rule(network, variable, expected):
    """Compare with a Python function, whose arguments are named after variables, on every state."""
    names = expected.__code__.co_varnames[: expected.__code__.co_argcount]
    for state in states(names):
        assert network._model.rules[variable].evaluate(state) == bool(expected(**state)), state


def next_level(network, species, levels):
    """The level that the rules of a species give, in the state that has these levels."""
    state = {}
    for name, level in levels.items():
        state |= {v: int(i < level) for i, v in enumerate(network.levels.get(name, (name,)))}
    bits = [network._model.rules[v].evaluate(state) for v in network.levels.get(species, (species,))]
    assert bits == sorted(bits, reverse=True)
    return sum(bits)


def step(level, target):
    return level + (target > level) - (target < level)

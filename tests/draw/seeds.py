"""Running one test on many drawn questions."""

import shutil

import pytest
from oracles.eager import make_eager
from oracles.generate import SCALE

from .asking import Asker
from .questions import draw

_BATCH = 100


def drawn(command, seeds, given=None, also=(), **chances):
    """Makes a test of `function(question, ask)`. A failure names all seeds that fail, and keeps their files.

    `also` has later seeds that each find a rare fault.
    """

    def decorate(function):
        @pytest.mark.parametrize("first", range(0, seeds * SCALE, _BATCH))
        def test(first, tmp_path, monkeypatch):
            failures = {}
            for seed in sorted({*range(first, min(first + _BATCH, seeds * SCALE)), *(() if first else also)}):
                ask = Asker(tmp_path / str(seed))
                # Otherwise no table here would be long enough for its mutants to share a network.
                monkeypatch.setattr("boolsteer._control.scenarios.MANY", 2 if seed % 2 else 8)
                try:
                    with monkeypatch.context() as patch:
                        if seed % 4 >= 2:
                            make_eager(patch)
                        function(draw(command, f"{function.__name__} {seed}", given, **chances), ask)
                except Exception as error:
                    error.add_note("\n".join([f"seed {seed}:", *ask.calls]))
                    failures[seed] = error
                else:
                    shutil.rmtree(ask.folder, ignore_errors=True)
            for error in failures.values():
                error.add_note(f"seeds that fail: {list(failures)}")
                raise error

        return test

    return decorate

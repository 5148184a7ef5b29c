"""Tables as labs and other tools write them. Each means the same as its plain twin, or says what is wrong with it."""

import json
import re
import shlex
from functools import cache
from pathlib import Path

import pytest
from control.test_faults import cases, gist, plain


def meaning(done):
    """What a result says, without its record of the question."""
    assert done.returncode == 0, done.stderr
    result = json.loads(done.stdout)
    if "responses" in result:
        return sorted(
            (sorted(one["nodes"].items()), [round(readout["mean"], 9) for readout in one["readouts"]])
            for one in result["responses"]
        )
    return gist(result) if result.keys() & {"strategies", "attractors"} else result["fixed"]


@pytest.fixture(scope="module")
def twin(cli):
    """Many cases share their twin."""
    return cache(lambda command, folder: meaning(cli(*shlex.split(command), "--format", "json", cwd=folder)))


@pytest.mark.parametrize(("folder", "arguments", "demands"), list(cases(Path(__file__).parent / "faults")))
def test_the_case_holds(cli, twin, folder, arguments, demands):
    wanted = dict(demands)
    done = cli(*arguments, *["--format", "json"] * ("same as" in wanted), cwd=folder)
    # The name of a file is no message: `formula.xlsx` would pass for one about a formula.
    messages = plain(re.sub(r"\S+\.(csv|xlsx)", "", done.stderr))
    if "refused" in wanted or (done.returncode and "or refused" in wanted):
        assert done.returncode == 2
        assert plain(wanted.get("refused") or wanted["or refused"]) in messages
        return
    assert done.returncode == 0, done.stderr
    for key, value in demands:
        match key:
            case "same as":
                assert meaning(done) == twin(value, folder)
            case "says":
                assert plain(value) in plain(done.stdout)
            case "warns":
                assert plain(value) in messages
            case _:
                assert key == "or refused"

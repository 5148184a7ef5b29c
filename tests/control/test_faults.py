"""Questions that release 0.2.0 answered wrongly or in misleading words, asked on the command line.

Each folder of `faults` has an `expected.txt`: commands, each with lines that must hold. One line that starts with
`or` may hold instead.
"""

import json
import re
import shlex
from pathlib import Path

import pytest


def cases(root=Path(__file__).parent / "faults"):
    for path in sorted(root.glob("*/expected.txt")):
        for number, block in enumerate(path.read_text().split("\n\n"), 1):
            command, *lines = [line for line in block.splitlines() if not line.startswith("#")]
            demands = [line.partition(": ")[::2] for line in lines]
            yield pytest.param(
                path.parent, shlex.split(command)[1:], demands, id=f"{path.parent.name}-{number}"
            )


def gist(result):
    """The strategies, fates or attractors of a result, each with its share."""

    def spell(entry):
        words = entry["agents"] if "agents" in entry else [f"{v}={x}" for v, x in entry["fixed"].items()]
        share = "" if entry.get("share") is None else f" ({entry['share']:g})"
        return (" ".join(sorted(words)) or "none needed") + share

    entries = next(result[field] for field in ("strategies", "fates", "attractors") if field in result)
    return "; ".join(sorted(map(spell, entries)))


def plain(text):
    return " ".join(text.split()).lower()


@pytest.mark.parametrize(("folder", "arguments", "demands"), list(cases()))
def test_the_case_holds(cli, folder, arguments, demands):
    done = cli(*arguments, *["--format", "json"] * ("answer" in dict(demands)), cwd=folder)
    if done.returncode == 3 and ("or unfinished", "") in demands:
        return
    assert done.returncode == 0, done.stderr
    for key, value in demands:
        match key:
            case "answer":
                assert gist(json.loads(done.stdout)) == value
            case "says":
                assert plain(value) in plain(done.stdout)
            case "never says":
                assert plain(value) not in plain(done.stdout)
            case "warns":
                # The name of a file is no warning: `ras.csv` would pass for one about RAS.
                assert plain(value) in plain(re.sub(r"\S+\.csv", "", done.stderr))
            case _:
                assert key == "or unfinished"

"""Timeouts and Ctrl-C keep what was found; progress and colour show on a terminal alone."""

import json
import os
import pty
import signal
import subprocess
import sys
from itertools import combinations

import pytest

import boolsteer

ENDLESS = (
    "control",
    "pyboolnet:zhang_tlgl",
    "--target",
    "Apoptosis=1",
    "--method",
    "exact",
    "--max-size",
    "9",
)
ENDLESS += ("--interventions", "both", "--attractors", "trap-spaces")


def pigeons(holes):
    """Its one question to the SAT solver, whether `seated` can be stable, takes hours."""
    rules = {f"in{p}": " | ".join(f"x{p}_{h}" for h in range(holes)) for p in range(holes + 1)}
    for h in range(holes):
        rules[f"one{h}"] = " & ".join(f"!(x{p}_{h} & x{q}_{h})" for p, q in combinations(range(holes + 1), 2))
    return "".join(f"{name}, {rule}\n" for name, rule in {**rules, "seated": " & ".join(rules)}.items())


def on_a_terminal(arguments, interrupt_at=None, by=signal.SIGINT, **environment):
    """The exit status, and all that the terminal showed."""
    terminal, screen = pty.openpty()
    command = [sys.executable, "-m", "boolsteer", *map(str, arguments)]
    plain = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
    process = subprocess.Popen(
        command,
        stdout=screen,
        stderr=screen,
        env=plain | environment,
        # A shell starts background jobs with Ctrl-C ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    os.close(screen)
    shown = b""
    try:
        while chunk := os.read(terminal, 65536):
            shown += chunk
            if interrupt_at and interrupt_at.encode() in shown:
                process.send_signal(by)
                interrupt_at = None
    except OSError:
        pass
    os.close(terminal)
    return process.wait(), shown.decode()


def test_sigterm_keeps_the_rows_of_a_simulation(tmp_path):
    (tmp_path / "m.bnet").write_text("On, 0\nA, On & !A\n")
    question = "--readout=A --only=On=1 --from=On=0 --by=simulation --time=1e9 --runs=5 --timeout=60"
    output = tmp_path / "kept.json"
    arguments = ["respond", tmp_path / "m.bnet", *question.split(), "-o", output]
    status, _ = on_a_terminal(arguments, "1 of 2", signal.SIGTERM)
    result = boolsteer.load_result(output)
    assert (status, result.stopped, len(result.responses)) == (130, "interrupted", 1)


def test_a_timeout_keeps_what_was_found(cli):
    done = cli(*ENDLESS, "--timeout", 2, "--format", "json")
    result = json.loads(done.stdout)
    assert (done.returncode, result["complete"], result["stopped"]) == (3, False, "timeout")
    assert {"Caspase": 1} in [strategy["nodes"] for strategy in result["strategies"]]
    assert result["complete_to_size"] < 9
    assert "the time ran out" in done.stderr


@pytest.mark.parametrize(
    "command",
    [
        "control --target x1=1",
        "check --target x1=1 --apply x2=1",
        "sequence --target x1=1",
        "fates --show x1",
        "respond --readout x1",
        "attractors",
        "basins",
        "trap-spaces",
    ],
)
def test_a_timeout_covers_reading(cli, command, tmp_path):
    # The fault in the last line is never reached.
    (tmp_path / "long.bnet").write_text("".join(f"x{i}, !x{i + 1}\n" for i in range(30_000)) + "y, (\n")
    name, *options = command.split()
    done = cli(name, "long.bnet", *options, "--timeout", 0.001, "-o", "cut.json", cwd=tmp_path)
    result = boolsteer.load_result(tmp_path / "cut.json")
    assert (done.returncode, result.complete, result.stopped) == (3, False, "timeout")
    assert "INCOMPLETE" in str(result)
    assert "proved" not in str(result)
    if name in ("control", "sequence", "fates", "respond"):
        assert "the time ran out" in boolsteer.report(result)


def test_a_timeout_ends_a_call_of_the_solver():
    result = boolsteer.control(pigeons(16), "seated=0", timeout=1, proof_limit=10**15)
    assert (result.stopped, result.complete_to_size) == ("timeout", -1)


def test_ctrl_c_ends_a_call_of_the_solver(tmp_path):
    (tmp_path / "hard.bnet").write_text(pigeons(16))
    question = ["control", tmp_path / "hard.bnet", "--target", "seated=0", "--proof-limit", 10**15]
    status, shown = on_a_terminal([*question, "--timeout", 120], "1 s  release: size 0")
    assert status == 130
    assert "it was interrupted" in shown


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_keeps_what_was_found(tmp_path, jobs):
    file = tmp_path / "found.json"
    status, shown = on_a_terminal([*ENDLESS, "--timeout", 120, "--jobs", jobs, "-o", file], "exact: size 3")
    result = boolsteer.load_result(file)
    assert (status, result.complete, result.stopped) == (130, False, "interrupted")
    assert result.complete_to_size >= 2
    assert result.strategies
    assert "Traceback" not in shown
    assert [path.name for path in tmp_path.iterdir()] == ["found.json"]


def test_ctrl_c_in_python_is_raised_with_the_result():
    def press(status):
        if "size 2" in status:
            raise KeyboardInterrupt

    with pytest.raises(boolsteer.Interrupted) as caught:
        boolsteer.control(
            "pyboolnet:zhang_tlgl", "Apoptosis=1", method="exact", interventions="both", progress=press
        )
    assert (caught.value.result.complete, caught.value.result.complete_to_size) == (False, 1)


def test_no_color():
    mistake = ["info", "no-such-model"]
    assert "\x1b[" in on_a_terminal(mistake)[1]
    assert "\x1b[" not in on_a_terminal(mistake, NO_COLOR="1")[1]


def test_a_terminal_gets_a_few_of_very_many_attractors(cli, tmp_path):
    model = tmp_path / "inputs.bnet"
    model.write_text("".join(f"input_{i}, input_{i}\n" for i in range(60)))
    status, shown = on_a_terminal(["attractors", model], NO_COLOR="1")
    lines = [line.rpartition("\r")[2] for line in shown.split("\r\n")]
    assert (status, len(lines) < 150, max(map(len, lines)) <= 80) == (3, True, True)
    words = " ".join(" ".join(lines).split())
    assert words.startswith("warning: 60 inputs")
    assert "mean at least 10^18 attractors" in words
    assert "Showing 10 of 10,000" in words
    assert "INCOMPLETE" in words
    model.write_text("".join(f"x{i}, x{i}\n" for i in range(14)))
    assert len(cli("attractors", model, "--format", "csv").stdout.splitlines()) == 1 + 2**14

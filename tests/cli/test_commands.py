"""The command line, as scripts and people meet it."""

import inspect
import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import boolsteer
from boolsteer._cli import _COMMANDS, _boolsteer

MODEL = Path(__file__).parents[2] / "examples" / "cell_fate.bnet"
CONTROL = ("control", MODEL, "--target", "Apoptosis=1")


def test_the_demo(cli):
    target = "Apoptosis=1,Growth_Arrest=1,Proliferation=0"
    done = cli("control", "pyboolnet:grieco_mapk", "--target", target, "--exclude-target", "--max-size", 4)
    assert (done.returncode, done.stderr) == (0, "")
    assert [line.split()[0] for line in done.stdout.splitlines() if "input must stay" in line] == [
        "DNA_damage=1",
        "TGFBR_stimulus=1",
    ]
    assert "proved for asynchronous update" in " ".join(done.stdout.split())


def test_the_json_that_scripts_rely_on(cli):
    def ask(*arguments):
        return json.loads(cli(*arguments, "--format", "json", stdin="C, B\nB, A\n").stdout)

    found = ask(
        "control", "-", "--target", "C", "--interventions", "edge", "--method", "exact", "--only", "C"
    )
    assert {"format": 1, "complete": True, "complete_to_size": 3, "undecided": []}.items() <= found.items()
    assert [(s["nodes"], s["edges"]) for s in found["strategies"]] == [
        ({}, [{"from": "B", "to": "C", "value": 1}])
    ]
    assert ask("trap-spaces", "-", "--target", "C")["trap_spaces"] == [
        {"fixed": dict.fromkeys("ABC", 1), "type": 1}
    ]
    assert [(a["fixed"]["A"], a["states"]) for a in ask("attractors", "-")["attractors"]] == [(0, 1), (1, 1)]
    ((stage,),) = [s["stages"] for s in ask("sequence", "-", "--target", "C")["sequences"]]
    assert (stage["nodes"], stage["edges"], stage["reaches"]) == ({"A": 1}, [], dict.fromkeys("ABC", 1))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--target Apoptosis=0", "contradictory"),
        ("--target apoptosis=1", "case-sensitive"),
        ("--exclude Caspse", "the nearest name is Caspase"),
        ("--only Caspse=1", "the nearest name is Caspase"),
        ("--fix Damag=1", "the nearest name is Damage"),
        ("--from Damag=1", "the nearest name is Damage"),
        ("--from Damage=1,Damage=0", "contradictory"),
        ("--exclude BAX->ERK", "RAS->ERK"),
        ("--only RAS->ERK", "--interventions edge"),
        ("--only RAS=0 --interventions edge", "--interventions node or both"),
        ("--only Damage --fix Damage=1", "--fix already settles"),
        ("--method exact --attractors none", "--method percolation"),
        ("--method instant", "add --from"),
        ("--method instant --from Damage=1 --interventions both", "--interventions node"),
        ("--compare --method exact", "drop one of them"),
        ("--max-size -1", "at least 0"),
        ("--limit 0", "at least 1"),
        ("--jobs 0", "at least 1"),
        ("--timeout nan", "positive number"),
        ("-o no/such/folder.json", "its folder does not exist"),
    ],
)
def test_bad_input_gets_one_message(cli, arguments, cause):
    done = cli(*CONTROL, *arguments.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert len(done.stderr.splitlines()) == 1


def test_known_attractors_from_a_file(cli, tmp_path):
    file = tmp_path / "attractors.json"
    assert cli("attractors", MODEL, "-o", file).returncode == 0
    trusting = cli(*CONTROL, "--known-attractors", file, "--format", "csv").stdout
    assert "known-attractors" in trusting
    assert trusting.replace("known-attractors", "async") == cli(*CONTROL, "--format", "csv").stdout
    assert cli(*CONTROL, "--from", f"{file}#1", "--method", "instant").returncode == 0
    assert "--method release" in cli(*CONTROL, "--known-attractors", file, "--method", "exact").stderr


@pytest.mark.parametrize(
    ("known", "fix", "cause"),
    [
        (["A=1"], None, "the rules make B=1 there"),
        (["A=1,B=1", {}], None, "no value for the input A"),
        (["A=0,B=0", "A=1,B=1"], "B=1", "attractor 1 is not the constant part of an attractor under --fix"),
        (["A=1,B=1"], "A=0", "no known attractor agrees with --fix"),
    ],
)
def test_known_attractors_that_cannot_be_are_refused(known, fix, cause):
    with pytest.raises(boolsteer.InputError, match=cause):
        boolsteer.control({"B": "A"}, "B=1", known_attractors=known, fix=fix)


def test_repeated_options_add_up(cli):
    twice = cli(*CONTROL, "--exclude", "Caspase", "--exclude", "BAX")
    assert twice.stdout == cli(*CONTROL, "--exclude", "Caspase,BAX").stdout != cli(*CONTROL).stdout


def test_the_output_is_the_same_on_every_run(cli):
    question = (*CONTROL, "--compare", "--interventions", "both", "--max-size", 2)
    outputs = {cli(*question, env=os.environ | {"PYTHONHASHSEED": seed}).stdout for seed in "123"}
    assert len(outputs) == 1


def test_wide_and_deep_rules_are_ordinary(cli):
    wide = " | ".join(f"a{i}&b{i}" for i in range(40))
    found = cli("control", "-", "--target", "y=1", "--format", "json", stdin=f"y, {wide}\n").stdout
    assert len(json.loads(found)["strategies"]) == 40
    deep = "".join(f"a{i % 7} {'&|'[i % 2]} (" for i in range(20_000)) + "a0" + ")" * 20_000
    found = cli("control", "-", "--target", "y=1", "--format", "json", stdin=f"y, {deep}\n").stdout
    assert json.loads(found)["strategies"][0]["nodes"] == {"a0": 1, "a1": 1}


def test_the_list_of_commands_cuts_no_sentence(cli):
    assert "..." not in cli("--help").stdout.partition("Commands:")[2]


@pytest.mark.parametrize("name", sorted(set(_COMMANDS) - {"app"}))  # The app runs until it is stopped.
def test_each_help_has_an_example_that_runs(cli, name, tmp_path):
    (tmp_path / "patients.csv").write_text(f"model,target\n{MODEL},Apoptosis=1\n")
    boolsteer.control(MODEL, "Apoptosis=1").save(tmp_path / "result.json")
    example = cli(name, "--help").stdout.partition("Example:")[2].strip().splitlines()[0]
    assert example.startswith(f"boolsteer {name}")
    assert cli(*shlex.split(example)[1:], cwd=tmp_path).returncode == 0


@pytest.mark.parametrize("name", sorted(set(_COMMANDS) - {"app", "report", "screen"}))
def test_options_have_the_names_of_the_python_arguments(name):
    arguments = set(inspect.signature(getattr(boolsteer, name.replace("-", "_"))).parameters)
    options = {parameter.name for parameter in _boolsteer.get_command(None, name).params}
    assert options - {"format", "output", "compare_"} <= arguments


def test_version_and_completion(cli):
    assert cli("--version").stdout == f"boolsteer {boolsteer.__version__}\n"
    asked = {
        "_BOOLSTEER_COMPLETE": "bash_complete",
        "COMP_WORDS": "boolsteer control --method ex",
        "COMP_CWORD": "3",
    }
    assert cli(env=os.environ | asked).stdout == "plain,exact\n"


def test_a_closed_pipe_is_quiet():
    command = [
        sys.executable,
        "-m",
        "boolsteer",
        "trap-spaces",
        "pyboolnet:zhang_tlgl",
        "--kind",
        "percolated",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_a_small_question_loads_nothing_that_it_does_not_use():
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "boolsteer",
        *map(str, CONTROL),
        "--attractors",
        "trap-spaces",
    ]
    loaded = {
        line.split("|")[-1].strip()
        for line in subprocess.run(command, capture_output=True, text=True).stderr.splitlines()
    }
    assert "boolsteer._control.search" in loaded
    assert not loaded & {
        "biodivine_aeon",
        "jinja2",
        "pandas",
        "pyboolnet",
        "xml",
        "subprocess",
        "distributed",
    }


@pytest.mark.parametrize(
    "asked",
    [
        "control --target",
        "control --target Apoptosis=1 --from",
        "control --target Apoptosis=1 --fix",
        "convert --fix",
        "info --fix",
        "percolate --apply",
    ],
)
def test_the_output_does_not_replace_a_file_of_the_question(cli, tmp_path, asked):
    (file := tmp_path / "values.txt").write_text("Damage=1")
    done = cli(*asked.split(), file, MODEL, "-o", file)
    assert done.returncode == 2
    assert "is read by this command" in done.stderr
    assert file.read_text() == "Damage=1"


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize(("redirection", "cause"), [(f"{MODEL} >/dev/full", "No space"), ("- <&-", "closed")])
def test_streams_that_cannot_be_used(redirection, cause):
    done = subprocess.run(
        f"{sys.executable} -m boolsteer info {redirection}", shell=True, capture_output=True, text=True
    )
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert cause in done.stderr

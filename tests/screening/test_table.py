"""What the columns and cells of a table of questions mean."""

import pytest

import boolsteer
from boolsteer._cli.control import command as control_command
from boolsteer._questions.cells import COLUMNS
from boolsteer._screening.table import Row


def test_every_option_of_control_is_a_column():
    options = {parameter.name.rstrip("_") for parameter in control_command.params}
    assert options - COLUMNS.keys() == {"model", "target", "compare", "format", "output", "per_scenario"}


def test_a_row_holds_exactly_what_control_prints(study, cli):
    options = {
        "target": "Apoptosis & !Proliferation",
        "method": "exact",
        "attractors": "sync",
        "max-size": "2",
        "interventions": "both",
        "exclude": "Caspase,BAX=1",
        "fix": "GrowthFactor=0",
        "from": "Damage=1",
        "timeout": "200",
        "proof-limit": "5000000",
    }
    study.ask(f"Model;Exclude target;{';'.join(options)}", f"cell_fate.bnet;yes;{';'.join(options.values())}")
    assert cli("screen", study.questions, "-o", study.output).returncode == 0
    flags = [f"--{name}={value}" for name, value in options.items()]
    alone = cli("control", "cell_fate.bnet", "--exclude-target", *flags, "--format=json", cwd=study.folder)
    (file,) = study.output.glob("results/*")
    assert file.read_text(encoding="utf-8") == alone.stdout
    assert len(boolsteer.load_result(file)) > 0


def test_a_cell_replaces_the_default_and_a_blank_one_takes_it(study, cli):
    study.ask("model,target,max_size,exclude_target", "latch.bnet,Out=1,,", "latch.bnet,Out=1,2,false")
    assert (
        cli("screen", study.questions, "-o", study.output, "--max-size=1", "--exclude-target").returncode == 0
    )
    asked = [(d["question"]["max_size"], d["question"]["exclude"]) for d in study.documents()]
    assert asked == [(1, ["Out"]), (2, [])]


def test_paths_in_cells_start_at_the_table_and_never_at_the_working_directory(study, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    study.write("context", "Pulse=0")
    study.write("starts.txt", "Latch=0", "Latch=1")
    for decoy in ("context", "elsewhere"):
        (tmp_path / decoy).write_text("Pulse=1")
    asked = study.ask(
        "model,target,fix,from", "latch.bnet,Out=1,context,starts.txt#2", "latch.bnet,Out=1,elsewhere,"
    )
    first, second = boolsteer.screen(*asked, jobs=1).rows
    question = boolsteer.load_result(study.output / first.result).question
    assert (question.fix, question.from_) == (("Pulse=0",), {"Latch": 1})
    assert (second.status, "elsewhere" in second.problem) == ("failed", True)


@pytest.mark.parametrize(
    ("column", "cell", "value"),
    [
        ("max_size", "2.0", 2),
        ("proof_limit", "1,00E+08", 10**8),
        ("timeout", "0,5", 0.5),
        ("method", "Exact", "exact"),
    ],
)
def test_cells_as_spreadsheets_write_them(column, cell, value):
    assert Row(2, {"model": "m", "target": "t", column: cell}).arguments()[column] == value


@pytest.mark.parametrize(
    ("column", "cell"),
    [
        ("limit", "1,000"),
        ("limit", "1.000"),
        ("max_size", "2.5"),
        ("timeout", "nan"),
        ("exclude_target", "perhaps"),
    ],
)
def test_doubtful_cells_are_refused(column, cell):
    with pytest.raises(boolsteer.InputError, match=f"{column} must be .*, not '{cell}'"):
        Row(2, {"model": "m", "target": "t", column: cell}).arguments()


@pytest.mark.parametrize(
    ("lines", "options", "message"),
    [
        (
            ["model,target,maxsize", "latch.bnet,Out=1,1"],
            [],
            "line 1: unknown column 'maxsize'; the nearest name is max_size",
        ),
        (["model,target,limit,Limit", "latch.bnet,Out=1,,"], [], "two columns are called 'limit'"),
        (["model,fix", "latch.bnet,Out=1"], [], "no header row names the columns model, target"),
        (["model,target"], [], "there is no question"),
        (["model,target", "latch.bnet,Out=1"], ["--timeout=-1"], "--timeout must be a positive number"),
        (["model,target", "latch.bnet,Out=1"], ["--jobs=0"], "--jobs must be a whole number"),
    ],
)
def test_what_is_wrong_for_all_rows_stops_before_anything_is_written(study, cli, lines, options, message):
    study.ask(*lines)
    run = cli("screen", study.questions, "-o", study.output, *options)
    assert run.returncode == 2
    assert message in run.stderr
    assert not study.output.exists()


def test_a_misspelt_default_is_refused(study):
    with pytest.raises(TypeError, match="maxsize"):
        boolsteer.screen(study.questions, study.output, maxsize=1)


def test_a_bad_row_costs_that_row_alone(study, cli):
    study.write("broken.bnet", "A, B &")
    bad = {
        "missing.bnet,Out=1,": "no such file",
        "broken.bnet,A=1,": "broken.bnet, line 1",
        "latch.bnet,Otu=1,": "unknown variable 'Otu'",
        "latch.bnet,,": "the row has no target",
        "latch.bnet,Out=1,instant": "needs a known start",
        "latch.bnet,Out=1,Latch=1,exact": "does a cell need quotes?",
        "-,Out=1,": "the row has no model",
    }
    study.ask(
        "id,model,target,method", *(f"p{n},{row}" for n, row in enumerate([*bad, "latch.bnet,Out=1,"], 1))
    )
    run = cli("screen", study.questions, "-o", study.output)
    assert run.returncode == 3
    assert study.statuses() == ["failed"] * len(bad) + ["complete"]
    for number, (message, cause) in enumerate(zip(run.stderr.splitlines(), bad.values(), strict=True), 1):
        assert message.startswith(f"failed: row {number} (p{number}), line {number + 1}: ")
        assert cause in message


def test_names_and_notes_stay_text_and_stay_in_the_folder(study):
    asked = study.ask(
        "name,model,target,Note tissue", "=1+1,latch.bnet,Out=1,@liver", "../../é,latch.bnet,Out=1,"
    )
    boolsteer.screen(*asked, jobs=1)
    rows = study.table("rows.csv")
    assert [(row["name"], row["note_tissue"]) for row in rows] == [("'=1+1", "'@liver"), ("../../é", "")]
    assert {row["result"] for row in rows} == {f"results/{name}" for name in study.files()}

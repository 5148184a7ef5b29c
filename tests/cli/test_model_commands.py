"""`boolsteer info` and `boolsteer convert`, and files that one command writes for another."""

import json

import pytest
from formats.samples import DATA, SWITCH

import boolsteer
from boolsteer._questions.values import parse_attractors


def test_info_shows_the_variables_and_the_assumptions(cli):
    result = cli("info", "-", stdin="NF-κB, TNF & !nf-κb\nOff, 0\n")
    assert result.returncode == 0
    rows = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert rows[0] == "standard input: 4 variables, 4 edges"
    assert {'inputs 2 TNF, "nf-κb"', 'outputs 2 "NF-κB", Off', "constants 1 Off=0"} <= set(rows)
    assert '- taken as inputs, since they have no rule: TNF, "nf-κb"' in rows
    assert result.stderr.startswith("warning: standard input: a name without a rule")


def test_info_as_json(cli):
    facts = json.loads(cli("info", DATA / "switch.sbml", "--format", "json").stdout)
    assert facts == boolsteer.info(DATA / "switch.sbml")
    assert (facts["format"], facts["inputs"], facts["aliases"]["S_2"]) == (1, ["Signal"], "Kinase")


@pytest.mark.parametrize(("name", "start"), [("m.aeon", "Signal -> "), ("m.xml", "<?xml"), ("m", "targets")])
def test_convert_takes_the_format_from_the_output(name, start, cli, tmp_path):
    assert cli("convert", DATA / "switch.ginml", "-o", tmp_path / name).returncode == 0
    assert (tmp_path / name).read_text().startswith(start)
    assert boolsteer.load(tmp_path / name) == SWITCH


def test_convert_reports_renamings_apart_from_the_model(cli):
    result = cli("convert", "-", "--apply", "IL-2=1", stdin="T cell, IL-2\n")
    assert result.stdout.endswith("T_cell, IL_2\nIL_2, 1\n")
    assert result.stderr == 'warning: renamed for bnet: "T cell" as T_cell, "IL-2" as IL_2\n'


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["convert", "m.bnet", "-o", "m.bnet"], "that file is read by this command"),
        (["convert", "m.bnet", "-o", "m.ginml"], "add --format"),
        (["info", "m.bnet", "--input-format", "aeon"], "m.bnet, line 1: syntax error"),
    ],
)
def test_bad_input(arguments, cause, cli, tmp_path):
    (tmp_path / "m.bnet").write_text("A, B\n")
    result = cli(*arguments, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("m.bnet", "A, B\n")]


def test_written_attractors_are_read_back(tmp_path):
    network = boolsteer.load({"IL-2": "IL-2", "T cell": "IL-2 & !T cell"})
    attractors = boolsteer.attractors(network)
    for text in (attractors.to_json(), attractors.to_csv()):
        (tmp_path / "known").write_text(text)
        assert parse_attractors(tmp_path / "known", network._model) == [
            attractor.fixed for attractor in attractors
        ]

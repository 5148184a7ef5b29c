"""What -o writes, and how tables look."""

from pathlib import Path
from xml.etree import ElementTree

import pytest

import boolsteer

QUESTIONS = {
    "control": ["--target", "Apoptosis=1", "--exclude-target", "--method", "exact"],
    "check": ["--target", "Apoptosis=1", "--apply", "Damage=1,RAS=0"],
    "sequence": ["--target", "Apoptosis=1"],
    "fates": [],
    "respond": ["--readout", "Proliferation - Apoptosis", "--only", "RAS,p53", "--max-size", "2"],
}


@pytest.mark.parametrize("command", QUESTIONS)
def test_a_figure_is_saved_and_a_table_fits_80_columns(cli, command, tmp_path):
    arguments = [command, "example:cell_fate", *QUESTIONS[command]]
    assert max(map(len, cli(*arguments).stdout.splitlines())) <= 80
    done = cli(*arguments, "-o", "figure.svg", cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr[:18]) == (0, "", "wrote: figure.svg:")
    assert "Apoptosis" in "".join(ElementTree.parse(tmp_path / "figure.svg").getroot().itertext())


@pytest.mark.parametrize(
    "arguments", [["fates"], ["info"], ["report"], ["convert"], ["control", "--target", "A=1"]]
)
def test_an_ending_that_cannot_be_written_is_refused(cli, arguments, tmp_path):
    done = cli(*arguments, "example:latch", "-o", "x.pdf", cwd=tmp_path)
    assert (done.returncode, done.stderr[:13], list(tmp_path.iterdir())) == (2, "error: x.pdf:", [])


def test_every_method_side_by_side(cli):
    arguments = ["control", "example:switch", "--target", "Death=0", "--exclude-target", "--compare"]
    assert "Caspase=0" in cli(*arguments).stdout
    assert cli(*arguments, "--min-share", 0.5).returncode == 2


def test_names_stay_text_in_charts():
    name = "</text><script>&"
    rules = {name: "A | B"}
    for result in (boolsteer.fates(rules), boolsteer.respond(rules, {name: 1}, max_size=2)):
        for page in (boolsteer.report(result), result._repr_html_()):
            assert "<script" not in page
            figure = ElementTree.fromstring(page[page.index("<svg") : page.index("</svg>") + 6])
            assert name in "".join(figure.itertext())


def test_the_examples_in_the_repository_are_those_in_the_package():
    files = list((Path(__file__).parents[2] / "examples").glob("*.bnet"))
    assert files
    assert all(boolsteer.load(file) == boolsteer.load(f"example:{file.stem}") for file in files)

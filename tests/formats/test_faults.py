"""Small inputs that were once read as another model than their author's. `expected.bnet` has the right rules."""

import json
import shutil
import zipfile
from pathlib import Path

import pytest
from control.test_faults import cases

import boolsteer
from boolsteer import InputError, ModelWarning, load

FAULTS = Path(__file__).parent / "faults"
CELL = "example:cell_fate"


def model_in(folder):
    return min((FAULTS / folder).glob("model.*"))


def strategies(model, *question, **options):
    return [str(strategy) for strategy in boolsteer.control(FAULTS / model, *question, **options)]


@pytest.mark.parametrize(("folder", "arguments", "demands"), list(cases(FAULTS)))
def test_the_case_holds(folder, arguments, demands, cli):
    done, wanted = cli(*arguments, "--format", "json", cwd=folder), dict(demands)
    if done.returncode:
        assert done.returncode == 2
        assert (wanted.get("refused") or wanted["or refused"]) in done.stderr.replace(arguments[-1], "")
    else:
        assert json.loads(done.stdout)["checksum"] == load(folder / wanted["rules"]).checksum
        assert wanted.get("warns", "") in done.stderr


@pytest.mark.parametrize(
    "folder",
    sorted(f.parent.name for f in FAULTS.glob("*/expected.bnet") if not f.with_suffix(".txt").exists()),
)
def test_the_right_rules_and_every_writer_keeps_them(folder):
    network = load(model_in(folder))
    assert network == load(FAULTS / folder / "expected.bnet")
    for format in ("booleannet", "maboss", "sbml") if all(map(str.isidentifier, network.variables)) else ():
        assert boolsteer.loads(boolsteer.convert(network, format=format)) == network


@pytest.mark.parametrize("file", sorted((FAULTS / "sbml-valid-math").iterdir()), ids=lambda file: file.stem)
def test_valid_mathml(file):
    network = load(file)
    assert network.regulators("Y") == ({"A": 1, "B": 1} if file.stem == "piecewise" else {"A": 1})
    assert not boolsteer.percolate(network, "A=0").fixed["Y"]


def test_levels_are_real():
    basins = boolsteer.basins(FAULTS / "levels/basins.sbml")
    assert (basins.states, [basin.strong for basin in basins]) == (8, [2] * 4)
    edges = strategies("levels/edge.sbml", "Out=1", method="exact", interventions="edge")
    assert edges and not any("X->X" in strategy for strategy in edges)
    assert strategies("levels/start.sbml", "Bad=0", from_="Y=0,Bad=0", method="exact") == [""]
    half = strategies("levels/half.sbml", "P=1", from_="X=0,Y=0,P=0", method="exact", exclude_target=True)
    assert half and not {"X=2", "X>=2"} & set(half)
    assert len(boolsteer.attractors(model_in("bma-range"))) == 2


@pytest.mark.parametrize(
    ("folder", "doubt"),
    [
        ("maboss-repeated-attribute", "given twice"),
        ("sbml-unknown-function", "B.*input.*edge|edge.*B"),
        ("wide-rule", "too complex"),
    ],
)
def test_what_is_doubtful_is_said(folder, doubt):
    with pytest.warns(ModelWarning, match=doubt):
        load(model_in(folder))


def test_a_mutation_is_named_in_a_note():
    assert any("Guard" in note for note in load(model_in("maboss-mutant")).notes)


def test_graphs_without_rules_are_refused_by_name(tmp_path):
    (tmp_path / "graph.sif").write_text("A\t1\tB\nB\t-1\tA\n")
    for file in (model_in("edge-list"), tmp_path / "graph.sif"):
        with pytest.raises(InputError, match=r": .*(edges|plain graph), which has no rules"):
            load(file)


def test_one_of_several_configurations_is_given_as_the_model(tmp_path, cli):
    folder = shutil.copytree(FAULTS / "maboss-cfg-name", tmp_path / "m")
    shutil.copy(folder / "model_run.cfg", folder / "model_other.cfg")
    with pytest.raises(InputError, match=r"model_other\.cfg.*model_run\.cfg"):
        load(folder / "model.bnd")
    assert load(folder / "model_other.cfg") == load(folder / "expected.bnet")
    (folder / "model_other.cfg").unlink()
    (folder / "link.txt").hardlink_to(folder / "model_run.cfg")
    for output in ("model_run.cfg", "link.txt", "../m/model.bnd"):
        done = cli("convert", "model.bnd", "--format", "bnet", "-o", output, cwd=folder)
        assert (done.returncode, "is read by this command" in done.stderr) == (2, True)


def test_cell_collectives_archive(tmp_path):
    with zipfile.ZipFile(tmp_path / "model.zip", "w") as archive:
        archive.writestr("expr/expressions.ALL.txt", "Out = ( A AND NOT B )\n")
        archive.writestr("expr/external_components.ALL.txt", "A\nB\nUnused\n")
    assert load(tmp_path / "model.zip") == load({"Out": "A & !B", "Unused": "Unused"})


@pytest.mark.parametrize("file", ["pandas-series", "sample-column"])
def test_value_files_as_people_save_them(file):
    result = boolsteer.control(CELL, "Apoptosis=1", fix=FAULTS / f"value-files/{file}.csv", max_size=0)
    assert result.question.fix == ("Damage=1", "PTEN=0")


def test_nothing_in_a_value_file_is_dropped_in_silence():
    for file, cause in (("first-row-dropped", "line 1.*TP53"), ("bad-first-value", "line 1.*high")):
        with pytest.raises(InputError, match=cause):
            boolsteer.percolate(CELL, fix=FAULTS / f"value-files/{file}.csv")
    with pytest.warns(ModelWarning, match="no value"):
        boolsteer.percolate(CELL, fix=FAULTS / "value-files/header-only.csv")


def test_a_cell_line_keeps_its_mutations(shared):
    model = shared / "studies/prostate/LNCAP_mutRNA_EGF.bnd"
    assert len(boolsteer.control(model, "Proliferation=0", max_size=2, exclude_target=True)) == 3


def test_stored_perturbations_and_states_are_taken_by_name(shared):
    network = load(shared / "formats/unpaired/fissionYeastDavidich2008.zginml")
    facts = boolsteer.info(network)
    assert facts["perturbations"] and facts["states"]
    for name, text in facts["perturbations"].items():
        assert boolsteer.percolate(network, name) == boolsteer.percolate(network, text)
        assert boolsteer.percolate(network, fix=name) == boolsteer.percolate(network, fix=text)
    for name, text in facts["states"].items():
        assert boolsteer.attractors(network, from_=name) == boolsteer.attractors(network, from_=text)


def test_truth_tables_and_bma_xml_agree_with_their_twins(shared):
    folder = shared / "formats/more"
    assert load(folder / "NoLoopFound.model.xml") == load(folder / "NoLoopFound.analysis.xml")
    ours, theirs = load(folder / "010.cnet.txt"), load(shared / "corpus/models/010.bnet")
    assert sorted(a.states for a in boolsteer.attractors(ours)) == sorted(
        a.states for a in boolsteer.attractors(theirs)
    )
    assert [
        len(boolsteer.attractors(folder / f, update="sync")) for f in ("fission_yeast.cnet", "thaliana.txt")
    ] == [13, 10]

"""The tutorial, run by a real kernel."""

import json
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

TUTORIAL = Path(__file__).resolve().parents[2] / "examples" / "tutorial.ipynb"
EPILOGUE = """
import json

def findings(attractors, spaces, release, percolation):
    assert all(result.complete for result in (attractors, spaces, release, percolation))
    return {
        "attractors": len(attractors),
        "stable_states": sum(attractor.states == 1 for attractor in attractors),
        "type1": sum(space.type == 1 for space in spaces),
        "type2": sum(space.type == 2 for space in spaces),
        "release": sorted(map(str, release)),
        "percolation": sorted(map(str, percolation)),
    }

print(json.dumps({
    "grieco_mapk": findings(mapk_attractors, mapk_spaces, mapk_release, mapk_percolation),
    "zhang_tlgl": findings(tlgl_attractors, tlgl_spaces, tlgl_release, tlgl_percolation),
    "per_state": sorted(sorted(map(str, result)) for result in per_state),
    "experiment": [str(experiment), {name: verdict.works for name, verdict in verdicts.verdicts.items()}],
}))
"""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tutorial")
    notebook = nbformat.read(TUTORIAL, as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(EPILOGUE))
    NotebookClient(notebook, timeout=300).execute(cwd=str(folder))
    printed = "".join(output.text for output in notebook.cells[-1].outputs)
    return notebook, json.loads(printed), folder


def test_it_is_stored_with_the_outputs_that_it_gives(run):
    def shown(notebook):
        outputs = (output for cell in notebook.cells for output in cell.get("outputs", ()))
        return [output.get("text") or output["data"]["text/plain"] for output in outputs]

    stored = nbformat.read(TUTORIAL, as_version=4)
    nbformat.validate(stored)
    assert shown(stored) == shown(run[0])[:-1]


def test_the_figures_in_its_text_are_true(run):
    _, found, _ = run
    counts = [
        [value if isinstance(value, int) else len(value) for value in found[model].values()]
        for model in ("grieco_mapk", "zhang_tlgl")
    ]
    assert counts == [[18, 12, 64, 39, 2, 426], [156, 86, 729, 154, 6, 1]]
    sizes = sorted(min((len(s.split()) for s in strategies), default=0) for strategies in found["per_state"])
    assert sizes == [0, *[4] * 8, 5]


def test_it_ends_in_an_experiment_and_its_report(run):
    notebook, found, folder = run
    treatment, verdicts = found["experiment"]
    assert treatment == "DNA_damage=1 MDM2=0"
    assert verdicts["percolation"] and verdicts["temporary"]
    assert "How to reach" in (folder / "mapk_report.html").read_text(encoding="utf-8")
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("426 strategies" in output.get("data", {}).get("text/html", "") for output in outputs)


def test_it_reproduces_both_case_studies(shared, run):
    _, found, _ = run
    expected = json.loads((shared / "paper" / "expected.json").read_text())
    for model, study in expected.items():
        for key, value in found[model].items():
            assert value == (study[key] if isinstance(value, int) else sorted(study[key]["strategies"]))
    states = expected["grieco_mapk"]["apoptotic_stable_states"].values()
    assert found["per_state"] == sorted(sorted(state["strategies"]) for state in states)

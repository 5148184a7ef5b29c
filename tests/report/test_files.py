"""Writing reports, and refusing what cannot be one."""

import json
import subprocess
import sys
from random import Random

import pytest
from oracles import generate

import boolsteer
from boolsteer._report.consistency import contradictions

QUESTION = ["--target", "Apoptosis=1", "--exclude-target", "--max-size", "2"]


@pytest.fixture(scope="module")
def model(examples):
    return examples / "cell_fate.bnet"


@pytest.fixture(scope="module")
def result(model):
    return boolsteer.control(model, "Apoptosis=1", method="percolation", max_size=1, exclude_target=True)


@pytest.mark.parametrize("command", ["control", "sequence"])
def test_the_page_is_the_same_by_every_way(cli, tmp_path, model, command):
    stored, direct, later = (tmp_path / name for name in ("r.json", "direct.HTML", "later.html"))
    for output in (stored, direct):
        assert cli(command, model, *QUESTION, "-o", output).returncode == 0
    assert cli("report", stored, "-o", later).returncode == 0
    page = boolsteer.report(stored)
    assert page.startswith("<!doctype html>")
    assert direct.read_text("utf-8") == later.read_text("utf-8") == page
    assert cli(command, model, *QUESTION, "--format", "html").stdout == page
    assert cli("report", "-", stdin=stored.read_text()).stdout == page


def test_an_unfinished_search_is_written_and_marked(cli, model):
    search = cli("control", model, *QUESTION, "--limit", 1, "--format", "html")
    assert search.returncode == 3
    assert "INCOMPLETE: the list was cut off" in search.stdout
    stored = boolsteer.control(model, "Apoptosis=1", limit=1).to_json()
    later = cli("report", "-", stdin=stored)
    assert (later.returncode, later.stderr) == (0, "incomplete: the list was cut off (--limit)\n")


@pytest.mark.parametrize("command", [["control", "--compare", *QUESTION], ["attractors"]])
def test_an_impossible_page_is_refused_before_the_model_is_read(cli, tmp_path, command):
    run = cli(*command, tmp_path / "absent.bnet", "-o", tmp_path / "page.html")
    assert run.returncode == 2
    assert "can write .txt, .json or .csv" in run.stderr
    assert not list(tmp_path.iterdir())


def test_the_result_is_not_overwritten(cli, tmp_path, result):
    result.save(path := tmp_path / "r.json")
    assert cli("report", path, "-o", path).returncode == 2
    with pytest.raises(boolsteer.InputError, match="the result itself"):
        boolsteer.report(path, path)
    assert boolsteer.load_result(path) == result


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[:200], "not valid JSON"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "newer"),
        (lambda text: text.replace('"complete": true', '"complete": false'), "damaged"),
        (lambda _: boolsteer.attractors({"A": "A"}).to_json(), "control or sequence"),
    ],
)
def test_a_bad_file_gets_one_line_and_no_page(cli, tmp_path, result, spoil, message):
    (path := tmp_path / "r.json").write_text(spoil(result.to_json()))
    run = cli("report", path, "-o", tmp_path / "page.html")
    assert run.returncode == 2
    (line,) = run.stderr.splitlines()
    assert message in line and "r.json" in line
    assert not (tmp_path / "page.html").exists()


def edited(result, path, value):
    document = json.loads(result.to_json())
    *parents, last = (int(key) if key.isdigit() else key for key in path.split("."))
    place = document
    for key in parents:
        place = place[key]
    place[last] = value(place[last]) if callable(value) else value
    if last == "nodes":
        del place["agents"]
    return json.dumps(document)


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("stopped", "timeout", '"stopped"'),
        ("undecided", [{"nodes": {"p53": 1}, "edges": [], "works": None}], '"undecided"'),
        ("complete_to_size", 0, "disagree"),
        ("question.method", None, "method is missing"),
        ("question.max_size", None, "max_size"),
        ("model.upstream", lambda names: names[1:], "not in model.upstream"),
        ("model.upstream", lambda names: names * 2, "twice"),
        ("model.regulations", [], "cannot follow"),
        ("strategies", lambda found: found * 2, "listed twice"),
        ("strategies.0.nodes", {}, "cannot follow"),
        ("strategies", lambda found: [*found, {**found[0], "nodes": {}, "agents": []}], "empty strategy"),
        ("strategies.0.nodes", {"Nobody": 1}, r"strategies\[0\] names 'Nobody'"),
        ("strategies.0.nodes", {"p53": 1, "BAX": 1}, "larger than"),
        ("strategies.0.nodes", lambda nodes: {name: 1 - v for name, v in nodes.items()}, "lacks"),
        ("strategies.0.agents", ["p53=0"], "differ from"),
        ("strategies.0.type", 2, "type 2"),
        ("strategies.0.steps.0.value", 7, "disagrees"),
        ("strategies.0.steps.0.because", {"Apoptosis": 1}, "cannot follow"),
    ],
)
def test_a_control_result_that_contradicts_itself(result, path, value, message):
    with pytest.raises(boolsteer.InputError, match=f"damaged: .*{message}"):
        boolsteer.report(edited(result, path, value))


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("question.max_stages", 1, "longer than"),
        ("sequences.0.works", None, "not proved"),
        ("sequences.0.other_orders", [[0, 5]], "not orders"),
        ("sequences.0.stages.0.markers", {"Out": 1}, "waits for"),
        (
            "sequences.0.stages.0.edges",
            [{"from": "Out", "to": "Pulse", "value": 1}],
            "not in model.regulations",
        ),
        ("sequences.0.stages.0.edges", [{"from": "Pulse", "to": "Out", "value": 2}], "not 0 or 1"),
    ],
)
def test_a_sequence_result_that_contradicts_itself(latch, path, value, message):
    with pytest.raises(boolsteer.InputError, match=f"damaged: .*{message}"):
        boolsteer.report(edited(latch, path, value))


@pytest.mark.parametrize("method", ["release", "temporary", "percolation", "exact", "instant", "sequence"])
def test_no_true_result_is_called_damaged(method):
    for seed in range(12 * generate.SCALE):
        random = Random(f"{method} {seed}")
        f, _, target = generate.question(random, 4)
        known = method == "instant" or random.random() < 0.5
        options = {
            "from_": f.values(generate.subspace(random, f, 2)) if known else None,
            "interventions": "node" if method == "instant" else random.choice(["node", "both"]),
            "attractors": random.choice(["async", "sync", "trap-spaces"]),
            "max_size": 1 if method == "sequence" else 2,
            **random.choice([{}, {}, {"limit": 1}, {"proof_limit": 20}]),
        }
        if method == "sequence":
            found = boolsteer.sequence(f.rules(), target, **options)
        else:
            found = boolsteer.control(f.rules(), target, method=method, **options)
        assert list(contradictions(found)) == []


def test_other_commands_do_not_load_the_report(model):
    for arguments in (["--help"], ["control", str(model), *QUESTION]):
        command = [sys.executable, "-v", "-m", "boolsteer", *arguments]
        imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
        assert "import 'boolsteer._cli.answer'" in imports
        for module in ("jinja2", "boolsteer._report", "boolsteer._display.html"):
            assert f"import '{module}'" not in imports

"""What a release stored opens, with a warning where one of its faults may have touched the answer."""

import json
import shutil
import warnings
from pathlib import Path

import pytest

import boolsteer

RESULTS = Path(__file__).with_name("0.1.0") / "results"
SCREEN = RESULTS.with_name("screen")
SECOND = Path(__file__).with_name("0.2.0")


def warnings_of(function, *arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        function(*arguments)
    return [str(warning.message) for warning in caught if "boolsteer 0." in str(warning.message)]


@pytest.mark.parametrize(
    ("kind", "changes", "warns"),
    [
        *((kind, {"attractors": "async"}, True) for kind in ("control", "check", "comparison", "sequences")),
        ("control", {"attractors": "general"}, True),
        ("control", {"attractors": "sync"}, False),
        ("control", {"attractors": "trap-spaces"}, False),
        ("control", {"attractors": "async", "known_attractors": [{"A": 1}]}, False),
        ("trap-spaces", {"attractors": "async"}, True),
        ("attractors", {"update": "async"}, True),
        ("attractors", {"update": "sync"}, False),
        ("basins", {"update": "async", "target": None}, True),
        ("basins", {"update": "async", "target": "A=1"}, False),
        ("spaces-of-attraction", {"update": "general"}, True),
        ("percolation", {}, False),
        ("primes", {}, False),
    ],
)
def test_which_results_warn(kind, changes, warns):
    document = json.loads((RESULTS / f"{kind}.json").read_text())
    document.get("question", document).update(changes)
    assert len(warnings_of(boolsteer.load_result, json.dumps(document))) == warns
    assert not warnings_of(boolsteer.load_result, json.dumps(document | {"boolsteer": boolsteer.__version__}))


def test_saving_again_does_not_lift_the_doubt():
    result = boolsteer.load_result(RESULTS / "control.json")
    assert warnings_of(boolsteer.load_result, result.to_json())
    assert "could overlook an attractor" in boolsteer.report(result)


def test_a_screen_warns_until_it_is_redone(tmp_path):
    shutil.copytree(SCREEN, tmp_path, dirs_exist_ok=True)
    for _ in range(2):
        (opened,) = warnings_of(boolsteer.load_result, tmp_path / "answers" / "screen.json")
        (resumed,) = warnings_of(boolsteer.screen, tmp_path / "questions.csv", tmp_path / "answers")
        assert "rows 1, 2 of" in opened
        assert "rows 1, 2 of" in resumed
    for _ in range(2):
        assert not warnings_of(boolsteer.screen, tmp_path / "questions.csv", tmp_path / "new")
        assert not warnings_of(boolsteer.load_result, tmp_path / "new" / "screen.json")


def test_of_the_second_release_only_the_doubtful_results_warn():
    files = SECOND.glob("results/*.json")
    doubtful = {file.stem for file in files if warnings_of(boolsteer.load_result, file)}
    assert doubtful == {"control-levels", "fates-levels"}


def test_a_resumed_screen_redoes_the_doubtful_rows(tmp_path):
    shutil.copytree(SECOND / "screen", tmp_path, dirs_exist_ok=True)
    record = tmp_path / "answers" / "screen.json"
    assert warnings_of(boolsteer.load_result, record)
    stored = boolsteer.load_result(record)
    resumed = boolsteer.screen(tmp_path / "questions.csv", tmp_path / "answers", jobs=1)
    fresh = boolsteer.screen(tmp_path / "questions.csv", tmp_path / "new", jobs=1)
    assert (resumed.complete, resumed.reused) == (fresh.complete, 3)
    assert resumed.summary == fresh.summary != stored.summary
    assert not warnings_of(boolsteer.load_result, record)

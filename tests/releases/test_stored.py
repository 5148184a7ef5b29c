"""What past releases stored opens whole. Users have such files: never edit or remake these."""

import json
import shutil
from pathlib import Path

import pytest

import boolsteer

FIRST = Path(__file__).with_name("0.1.0")


@pytest.mark.parametrize(("release", "count"), [("0.1.0", 14), ("0.2.0", 28), ("0.3.0", 11)])
def test_results_of_format_1_open_whole(release, count):
    folder = FIRST.with_name(release)
    files = [*folder.glob("results/*.json"), *folder.glob("screen/answers/**/*.json")]
    assert len(files) == count
    for file in files:
        stored = json.loads(file.read_text())
        again = json.loads(boolsteer.load_result(file).to_json())
        assert contains(again | {"boolsteer": stored["boolsteer"]}, stored), file.name


def contains(new, old):
    """Later releases may add fields."""
    if isinstance(old, dict):
        return all(key in new and contains(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(contains, new, old, strict=False))
    return new == old


def test_a_folder_in_format_1_is_resumed(tmp_path):
    shutil.copytree(FIRST / "screen", tmp_path, dirs_exist_ok=True)
    result = boolsteer.screen(tmp_path / "questions.csv", tmp_path / "answers")
    assert (result.complete, result.reused) == (True, 3)

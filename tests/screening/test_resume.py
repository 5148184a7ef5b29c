"""What is done again, what is not, and what becomes of the folder."""

import json

import pytest

import boolsteer

HEADER = "name,model,target,fix"
ROWS = ["a,latch.bnet,Out=1,", "b,latch.bnet,Out=0,context.txt", "c,cell_fate.bnet,Apoptosis=1,RAS=1"]


@pytest.fixture
def again(study):
    """Runs a screen that has been answered once already, and tells how many rows it did not redo."""

    def run(rows=ROWS, **defaults):
        result = boolsteer.screen(*study.ask(HEADER, *rows), jobs=1, **defaults)
        assert {row.result for row in result.rows if row.result} == {
            f"results/{name}" for name in study.files()
        }
        return result.reused

    study.write("context.txt", "Pulse=0")
    assert run() == 0
    return run


def test_rows_may_be_reordered_and_inserted(study, again):
    before = study.files()
    assert again(["new,latch.bnet,Latch=1,", *reversed(ROWS)]) == 3
    assert before.items() < study.files().items()
    targets = [document["question"]["target"] for document in study.documents()]
    assert targets == ["Latch=1", "Apoptosis=1", "Out=0", "Out=1"]


def test_names_spelling_and_limits_on_effort_are_not_the_question(study, again):
    study.write("moved.bnet", "# The same rules", "Out, Latch & !Pulse", "Latch, Latch | Pulse")
    rows = ["z,moved.bnet,Out,", "b,latch.bnet,!Out,Pulse=0", ROWS[2], ROWS[2]]
    assert again(rows, timeout=100, proof_limit=10**9) == 4
    assert study.documents()[0]["model"]["name"] == "moved.bnet"
    assert len(study.files()) == 4


@pytest.mark.parametrize(
    ("file", "text", "reused"), [("latch.bnet", "Out, Latch & Pulse", 1), ("context.txt", "Pulse=1", 2)]
)
def test_a_changed_file_redoes_its_rows(study, again, file, text, reused):
    study.write(file, text)
    assert again() == reused
    expected = boolsteer.control(study.folder / "latch.bnet", "Out=0", fix=study.folder / "context.txt")
    assert study.documents()[1]["strategies"] == json.loads(expected.to_json())["strategies"]


def test_a_changed_default_redoes_all_and_the_old_answers_can_come_back(study, again):
    assert again(max_size=1) == 0
    assert len(list(study.output.glob("superseded/*"))) == 3
    assert again() == 3


def test_a_row_that_turns_bad_loses_its_result(study, again):
    (study.folder / "cell_fate.bnet").unlink()
    assert again() == 2
    assert study.statuses() == ["complete", "complete", "failed"]
    assert "Caspase" not in (study.output / "summary.csv").read_text()


def test_a_file_is_believed_only_for_what_it_holds(study, again):
    a, b, c = sorted(study.output.glob("results/*"))
    expected = study.documents()
    b.write_bytes(a.read_bytes())
    a.write_bytes(a.read_bytes()[:200])
    c.write_text(c.read_text().replace('"complete": true', '"complete": false'))
    assert again() == 0
    assert study.documents() == expected


def test_files_of_the_user_are_left_alone(study, again):
    mine = [study.output / "plan.txt", study.output / "results" / "report.html"]
    for file in mine:
        file.write_text("mine")
    again(ROWS[:1])
    assert [file.read_text() for file in mine] == ["mine", "mine"]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("summary.csv", "mine", "it is no screen"),
        ("screen.json", "{}", "not a result of boolsteer"),
        ("screen.json", '{"format": 2, "kind": "screen"}', "format 2 is newer"),
    ],
)
def test_a_foreign_or_newer_folder_is_refused(study, name, text, message):
    study.output.mkdir()
    (study.output / name).write_text(text)
    with pytest.raises(boolsteer.InputError, match=message):
        boolsteer.screen(study.questions, study.output)
    assert {file.name: file.read_text() for file in study.output.iterdir()} == {name: text}

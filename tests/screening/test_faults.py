"""Timeouts, dead and hung workers, Ctrl-C and a killed command."""

import os
import pty
import signal

import psutil
import pytest

import boolsteer
from boolsteer._processes import supervisor

HEADER = "name,model,target,max_size,timeout"
BEFORE, AFTER = "before,latch.bnet,Latch=1,1", "after,latch.bnet,Out=0,1"


def stuck(study):
    """A screen that has answered its first row, and its one worker, which is busy with the second."""
    study.ask(HEADER, BEFORE, study.ENDLESS, AFTER)
    command = study.start("--jobs=1")
    study.wait_for(study.files)
    (worker,) = command.children()
    idle = worker.cpu_times().user
    study.wait_for(lambda: worker.cpu_times().user > idle + 0.1)
    return command, worker


def test_a_timeout_costs_one_row_which_is_tried_again(study, cli):
    study.ask(HEADER, BEFORE, study.ENDLESS + ",0.2", AFTER)
    run = cli("screen", study.questions, "-o", study.output, "--jobs=2")
    assert run.returncode == 3
    assert run.stderr == "incomplete: row 2 (endless), line 3: the time ran out (--timeout)\n"
    assert [document["complete"] for document in study.documents()] == [True, False, True]
    assert boolsteer.screen(study.questions, study.output).reused == 2


def test_a_dead_worker_costs_one_row(study):
    command, worker = stuck(study)
    worker.kill()
    assert "row 2 (endless), line 3: its worker process died" in command.communicate()[1]
    assert command.returncode == 3
    assert study.statuses() == ["complete", "failed", "complete"]


def test_a_worker_that_hangs_past_the_timeout_is_killed(study, monkeypatch):
    monkeypatch.setattr(supervisor, "GRACE_SECONDS", 0)
    others, frozen = psutil.Process().children(), []

    def freeze(_):
        if not frozen:
            frozen.extend(child for child in psutil.Process().children() if child not in others)
            for child in frozen:
                child.suspend()

    result = boolsteer.screen(*study.ask(HEADER, study.ENDLESS + ",1", AFTER), jobs=1, progress=freeze)
    assert [row.status for row in result.rows] == ["failed", "complete"]
    assert "had to be killed" in result.rows[0].problem
    assert all(map(study.gone, frozen))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_ctrl_c_or_sigterm_keeps_what_is_done(study, number):
    command, worker = stuck(study)
    command.send_signal(number)
    assert "INCOMPLETE" in command.communicate()[0]
    assert command.returncode == 130
    assert study.statuses() == ["complete", "pending", "pending"]
    assert {(row["unknown_in"], row["complete"]) for row in study.table("summary.csv")} == {("2", "false")}
    assert study.gone(worker)


def test_a_killed_screen_is_resumed_and_meanwhile_shows_nothing_stale(study, cli):
    boolsteer.screen(*study.ask(HEADER, "old,cell_fate.bnet,Apoptosis=1,1"), jobs=1)
    stale = study.files()
    study.ask(HEADER, BEFORE, study.ENDLESS, AFTER)
    command = study.start("--jobs=1")
    study.wait_for(lambda: any(name.startswith("before") for name in study.files()))
    assert "another screen is writing" in cli("screen", study.questions, "-o", study.output).stderr
    (worker,) = command.children()
    command.kill()
    command.wait()
    study.wait_for(lambda: study.gone(worker))
    done = study.files()
    assert not done.keys() & stale.keys()
    assert not boolsteer.load_result(study.output / "screen.json").complete
    assert "Caspase" not in (study.output / "summary.csv").read_text()

    study.ask(HEADER, BEFORE, AFTER)
    run = cli("screen", study.questions, "-o", study.output)
    assert run.returncode == 0
    assert "2 complete (1 kept from an earlier run)" in run.stdout
    assert done.items() < study.files().items()


def test_progress_is_shown_on_a_terminal(study):
    study.ask(HEADER, BEFORE, study.ENDLESS)
    terminal, device = pty.openpty()
    study.launch("boolsteer", "screen", study.questions, "-o", study.output, "--jobs=1", stderr=device)
    os.close(device)
    with os.fdopen(terminal, "rb", buffering=0) as screen:
        assert study.wait_for(lambda: b"1 of 2 rows done" in screen.read(4096))

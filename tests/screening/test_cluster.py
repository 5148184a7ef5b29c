"""Screens on a real scheduler and workers, all on this machine's loopback."""

import json
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import suppress

import psutil
import pytest

import boolsteer
from boolsteer._processes import cluster

HEADER = "name,model,target,max_size,timeout"
QUICK = [f"{name},cell_fate.bnet,{name}=1,2" for name in ("Apoptosis", "ERK", "AKT", "BAX", "IAP", "BCL2")]


@pytest.fixture
def dask(study, tmp_path):
    """Starts a scheduler and workers, and gives its address, its process and theirs."""
    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()

    def launch(*arguments):
        private = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
        return study.launch("dask", *arguments, *private, cwd=elsewhere, stderr=subprocess.DEVNULL)

    def start(workers):
        card = elsewhere / "scheduler.json"
        scheduler = launch("scheduler", "--port=0", f"--scheduler-file={card}")
        study.wait_for(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        address = json.loads(card.read_text())["address"]
        options = ["--nthreads=1", "--no-nanny", f"--local-directory={elsewhere}"]
        return address, scheduler, [launch("worker", address, *options) for _ in range(workers)]

    return start


def solvers_of(worker):
    """Its live children that answer rows. Dask starts short-lived ones of its own."""
    found = []
    for child in worker.children():
        with suppress(psutil.NoSuchProcess):
            if "boolsteer._processes.workers" in " ".join(child.cmdline()):
                found.append(child)
    return found


@pytest.mark.parametrize(
    "options", [{}, {"by": "simulation", "runs": 100, "time": 2}], ids=["attractors", "simulation"]
)
def test_responses_are_the_same_on_a_cluster(dask, options):
    question = {"model": "example:switch", "readout": "Death", "only": "Brake", **options}
    assert boolsteer.respond(**question, scheduler=dask(1)[0]) == boolsteer.respond(**question, jobs=1)


def test_a_screen_survives_a_worker_and_needs_no_shared_disk(study, dask, tmp_path):
    local = boolsteer.screen(study.ask(HEADER, *QUICK)[0], tmp_path / "local", jobs=1)
    address, _, workers = dask(2)
    study.ask(HEADER, *[study.ENDLESS + ",1"] * 2, *QUICK)
    # No worker starts a row before the models are gone.
    for worker in workers:
        worker.suspend()
    command = study.start("--scheduler", address)
    study.wait_for((study.output / "rows.csv").exists)
    shutil.rmtree(study.folder)
    for worker in workers:
        worker.resume()
    victim, orphan = study.wait_for(lambda: next(((w, c) for w in workers for c in solvers_of(w)), None))
    victim.kill()

    errors = command.communicate()[1].splitlines()
    assert command.returncode == 3
    assert [line.rpartition(": ")[2] for line in errors] == ["the time ran out (--timeout)"] * 2
    assert study.statuses() == ["incomplete"] * 2 + ["complete"] * len(QUICK)
    for row in local.rows:
        assert (study.output / row.result).read_bytes() == (tmp_path / "local" / row.result).read_bytes()
    study.wait_for(lambda: study.gone(orphan))


def test_ctrl_c_frees_the_cluster_and_a_lost_scheduler_keeps_what_is_done(study, dask):
    address, scheduler, (worker,) = dask(1)
    study.ask(HEADER, QUICK[0], study.ENDLESS)
    command = study.start("--scheduler", address, "--jobs=1")
    study.wait_for(study.files)
    (child,) = solvers_of(worker)
    idle = child.cpu_times().user
    study.wait_for(lambda: child.cpu_times().user > idle + 0.1)
    command.send_signal(signal.SIGINT)
    assert command.wait() == 130
    study.wait_for(lambda: study.gone(child))

    (study.output / "rows.csv").unlink()
    command = study.start("--scheduler", address)
    # The table is written once it is connected.
    study.wait_for((study.output / "rows.csv").exists)
    study.wait_for(lambda: solvers_of(worker))
    scheduler.kill()
    errors = command.communicate()[1]
    assert command.returncode == 3
    assert "row 2 (endless)" in errors
    assert "Traceback" not in errors
    assert study.statuses()[0] == "complete"


def test_a_cluster_without_workers_is_given_up(study, dask, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE_SECONDS", 0)
    result = boolsteer.screen(*study.ask(HEADER, QUICK[0]), scheduler=dask(0)[0])
    assert not result.complete
    assert "has had no worker" in result.rows[0].problem


def test_a_worker_with_another_release_answers_nothing():
    assert "not 0.0" in cluster.answer_row("0.0", b"", None).cause


def test_an_unreachable_scheduler_is_bad_input(study, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(boolsteer.InputError, match=f"no Dask scheduler answers at {address}"):
            boolsteer.screen(study.questions, study.output, scheduler=address)
    assert not study.output.exists()


def test_without_dask_the_extra_is_named(study, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(boolsteer.InputError, match=r"boolsteer\[dask\]"):
        boolsteer.screen(study.questions, study.output, scheduler="")

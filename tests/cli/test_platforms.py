"""What Windows, and a machine without AEON, would do, by simulation; and what each platform installs."""

import os
import signal
import subprocess
import sys
import tomllib
from pathlib import Path
from queue import SimpleQueue
from types import SimpleNamespace

import pytest
from packaging.requirements import Requirement

import boolsteer
from boolsteer._processes.workers import Worker
from boolsteer._screening.lock import locked


def run_after(setup, *arguments):
    code = f"import os, sys\n{setup}\nfrom boolsteer._cli import main\nmain()"
    return subprocess.run(
        [sys.executable, "-c", code, *arguments], capture_output=True, text=True, timeout=120
    )


def test_nul_poses_as_a_terminal_without_a_size():
    setup = "import boolsteer._cli.answer as a; a._QUIET_SECONDS = -1; sys.stderr.isatty = lambda: True"
    done = run_after(setup, "control", "example:cell_fate", "--target", "Apoptosis=1")
    assert (done.returncode, "Ctrl-C keeps" in done.stderr) == (0, True)


def test_arguments_are_not_expanded():
    setup = """import click.core, types
click.core.os = types.SimpleNamespace(**{**vars(os), "name": "nt"})
click.core._expand_args = lambda arguments: sys.exit(99)"""
    assert run_after(setup, "control", "example:latch", "--target", "~Out").returncode == 0


def test_a_summary_that_a_spreadsheet_holds_open(tmp_path, monkeypatch):
    (tmp_path / "q.csv").write_text("model,target\nexample:latch,Latch=1\n")
    arguments = tmp_path / "q.csv", tmp_path / "out"
    boolsteer.screen(*arguments, jobs=1)

    def held_open(function):
        def guarded(*paths, **options):
            if str(paths[-1]).endswith("summary.csv"):
                raise PermissionError(13, "it is being used by another process")
            return function(*paths, **options)

        return guarded

    with monkeypatch.context() as windows:
        windows.setattr(os, "replace", held_open(os.replace))
        windows.setattr(os, "unlink", held_open(os.unlink))
        with pytest.warns(boolsteer.ModelWarning, match="out of date; the table is in summary.new.csv"):
            result = boolsteer.screen(*arguments, jobs=1, exclude_target=True)
    assert result.complete and (tmp_path / "out/summary.new.csv").read_text() == result.to_csv()
    boolsteer.screen(*arguments, jobs=1)
    assert not (tmp_path / "out/summary.new.csv").exists()


def test_a_folder_is_locked_on_windows(tmp_path, monkeypatch):
    held = set()

    def locking(descriptor, mode, size):
        if (file := os.fstat(descriptor).st_ino) in held:
            raise PermissionError
        held.add(file)

    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_NBLCK=2))
    monkeypatch.setattr(sys, "platform", "win32")
    with locked(tmp_path), pytest.raises(boolsteer.InputError, match="another screen"), locked(tmp_path):
        pass


def test_a_worker_that_gets_ctrl_c_goes_on_quietly(capfd):
    worker = Worker(inbox := SimpleQueue())
    for _ in range(2):
        worker.submit(range, 1)
        assert [inbox.get(timeout=60).kind for _ in range(2)] == ["item", "done"]
        worker._process.send_signal(signal.SIGINT)
    worker.kill()
    assert capfd.readouterr().err == ""


def test_without_aeon_only_the_proofs_that_need_it_stay_open():
    setup = "sys.modules['biodivine_aeon'] = None"
    assert run_after(setup, "control", "example:cell_fate", "--target", "Apoptosis=1").returncode == 0
    done = run_after(setup, "basins", "example:cell_fate")
    assert (done.returncode, "biodivine-aeon is not installed" in done.stderr) == (3, True)
    # The warning cannot know why it is missing, so it says where it can be had.
    assert all(word in done.stderr for word in ("macOS", "x86-64", "glibc 2.28", "pip install"))


@pytest.mark.parametrize(
    ("system", "machine", "left_out"),
    [
        ("linux", "x86_64", set()),
        ("linux", "aarch64", {"biodivine-aeon"}),
        ("linux", "armv7l", {"biodivine-aeon"}),
        ("linux", "i686", {"biodivine-aeon"}),
        ("linux", "ppc64le", {"biodivine-aeon"}),
        ("freebsd14", "amd64", {"biodivine-aeon"}),
        ("darwin", "arm64", set()),
        ("darwin", "x86_64", {"quickjs-ng"}),
        ("win32", "AMD64", set()),
        ("win32", "x86", {"biodivine-aeon"}),
        ("win32", "ARM64", {"biodivine-aeon", "quickjs-ng"}),
    ],
)
def test_a_platform_goes_without_what_it_cannot_have(system, machine, left_out):
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))
    needs = map(Requirement, project["project"]["dependencies"])
    platform = {"sys_platform": system, "platform_machine": machine}
    assert {need.name for need in needs if need.marker and not need.marker.evaluate(platform)} == left_out

"""Each way to install, alone in a new environment, does its job. `make test-extras` runs this.

The environment of the other tests has every extra, so one can hide what another lacks. These need the package index,
which is why the name of this file keeps them out of `make test`.
"""

import re
import shlex
import shutil
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

import openpyxl
import pytest

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = sorted(PROJECT["optional-dependencies"].keys() - {"dev"})


def run(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=600)
    if done.returncode:
        pytest.fail(f"{shlex.join(map(str, command))}\n{done.stdout}{done.stderr}", pytrace=False)


class Environment:
    """It starts empty, without even pip or setuptools, in a folder with the files that the jobs read."""

    def __init__(self, folder):
        self.folder = folder
        self.python = folder / "env" / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
        venv.create(folder / "env", symlinks=sys.platform != "win32")
        shutil.copytree(ROOT / "examples", folder, dirs_exist_ok=True)
        book = openpyxl.Workbook()
        for row in ("drug", "effect", "target"), ("opener", "activates", "Pulse"):
            book.active.append(row)
        book.save(folder / "drugs.xlsx")

    def pip(self, *arguments):
        return sys.executable, "-m", "pip", "--python", self.python, *arguments

    def install(self, *arguments):
        # Wheels only, since the README promises that no compiler is needed.
        run(*self.pip("install", "--quiet", "--no-compile", "--only-binary=:all:", *arguments))

    def do(self, *job):
        run(self.python, "-I", Path(__file__).with_name("jobs.py"), *job, cwd=self.folder)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


@pytest.fixture
def environment(tmp_path):
    yield Environment(tmp_path)
    shutil.rmtree(tmp_path / "env")


def test_the_bare_install_works_and_names_each_extra_that_it_lacks(environment, wheel):
    environment.install(wheel)
    environment.do("bare")
    environment.do("maboss")
    # That one is only a name by now.
    for extra in sorted({*EXTRAS} - {"maboss"}):
        environment.do("lacking", extra)


@pytest.mark.parametrize("extra", EXTRAS)
def test_an_extra_alone(environment, wheel, extra):
    environment.install(f"{wheel}[{extra}]")
    environment.do(extra)


def test_the_readme_installs_all_but_aeon(environment, wheel):
    section = (ROOT / "README.md").read_text(encoding="utf-8").partition("\n## Installing\n")[2]
    for line in re.search(r"(?s)```sh\n(.*?)```", section)[1].splitlines():
        words = shlex.split(line, comments=True)
        assert words[:2] == ["pip", "install"]
        environment.install(*(wheel if word == "." else word for word in words[2:]))
    unmet = subprocess.run(environment.pip("check"), capture_output=True, text=True).stdout
    assert set(re.findall(r"(?:requires|has requirement) ([\w-]+)", unmet)) <= {"biodivine-aeon"}
    environment.do("without_aeon")

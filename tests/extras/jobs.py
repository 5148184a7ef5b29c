"""The job that each install is for, named as its extra. `installs.py` runs one where nothing else is installed.

An extra's job asks boolsteer before it imports anything of that extra, so that `lacking` can run it too.
"""

import csv
import json
import math
import socket
import subprocess
import sys
import sysconfig
import time
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path
from urllib.request import ProxyHandler, build_opener
from xml.etree import ElementTree

import boolsteer

SCRIPTS = Path(sysconfig.get_path("scripts"))
RULES = {"A": "A", "B": "B", "Out": "A | !B"}
APOPTOSIS = "control", "example:cell_fate", "--target=Apoptosis=1", "--exclude-target", "--max-size=2"


class Refused(Exception):
    """The command line's `InputError`."""


def command(*arguments, status=0):
    done = subprocess.run([SCRIPTS / "boolsteer", *arguments], capture_output=True, text=True, timeout=120)
    if done.returncode == 2 and "Traceback" not in done.stderr:
        raise Refused(done.stderr)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def shows(text, *arguments):
    printed = command(*arguments).stdout
    assert text in " ".join(printed.split()), printed


def search_and_draw():
    """This takes click, PySAT, Jinja, QuickJS, and the package's data files."""
    shows("3 strategies up to size 2", *APOPTOSIS)
    for name in "page.html", "figure.svg":
        command(*APOPTOSIS, "-o", name)
        assert "Caspase" in Path(name).read_text(encoding="utf-8")
    assert ElementTree.parse("figure.svg").getroot().tag.endswith("svg")


def bare():
    package = Path(boolsteer.__file__).parent
    assert package.is_relative_to(sys.prefix)
    # No module but the app's, however rarely it is used, may need an extra to be imported.
    for file in {*package.rglob("[!_]*.py")} - {*package.glob("_app/*")}:
        import_module(".".join(file.relative_to(package.parent).with_suffix("").parts))
    search_and_draw()
    shows("among 32,768 states", "basins", "example:cell_fate")
    command("screen", "questions.csv", "-o", "answers", "--jobs=1")
    assert len(list(Path("answers/results").glob("*.json"))) == 4


def without_aeon():
    search_and_draw()
    assert "biodivine-aeon is not installed" in command("basins", "example:cell_fate", status=3).stderr


def lacking(extra):
    try:
        if extra == "dask":
            # No cluster can start without the extra, so a socket of our own stands in.
            with socket.create_server(("127.0.0.1", 0)) as silent:
                screen_on(f"tcp://127.0.0.1:{silent.getsockname()[1]}")
        else:
            globals()[extra]()
    except (boolsteer.InputError, Refused) as error:
        assert "extra" in str(error) and f"'{extra}'" in str(error), error
    else:
        raise AssertionError(f"the job of {extra!r} did not ask for that extra")


def app():
    """The page is put together from the package's data files."""
    arguments = [SCRIPTS / "boolsteer", "app", "--no-browser"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        try:
            if not (address := server.stdout.readline().strip()):
                raise Refused(server.stderr.read())
            with build_opener(ProxyHandler({})).open(address, timeout=60) as page:
                assert b"example:cell_fate" in page.read()
        finally:
            server.terminate()


def examples():
    shows("18 attractors", "attractors", "pyboolnet:grieco_mapk")


def pandas():
    frame = boolsteer.control(RULES, "Out=1", exclude="Out").to_dataframe()
    assert (list(frame["strategy"]), frame.attrs["complete"]) == (["A=1", "B=0"], True), frame


def colomoto():
    converted = boolsteer.control(RULES, "Out=1", exclude="Out").to_reprogramming_strategies()
    found = [repr(strategy) for strategy, _ in converted]
    assert found == [f"FromAny(TemporaryPerturbation({held}))" for held in ("A=1", "B=0")], found
    assert (len(converted.as_table().data), len(converted.as_graph().get_edges())) == (2, 2)


def excel():
    shows("opener", "control", "example:latch", "--target=Latch=1", "--drugs=drugs.xlsx")


def maboss():
    """`Out` starts at 0 and rises at rate 1, so at time 1 its mean is 1 - 1/e."""
    Path("rise.bnet").write_text("In, 1\nOut, In\n")
    question = "--readout=Out", "--from=In=1,Out=0", "--only=In=0", "--time=1", "--runs=4000"
    table = command("respond", "rise.bnet", *question, "--by=simulation", "--jobs=1", "--format=csv").stdout
    means = sorted(float(row["mean"]) for row in csv.DictReader(table.splitlines()))
    assert len(means) == 2 and means[0] == 0 and abs(means[1] - (1 - 1 / math.e)) < 0.03, table


def screen_on(address):
    command("screen", "questions.csv", "-o", "remote", f"--scheduler={address}")


def dask():
    """With the commands that docs/screening.md gives, on this machine's loopback."""
    card = Path("scheduler.json")
    private = "--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"
    worker = "worker", "--nthreads=1", "--no-nanny", "--local-directory=scratch"
    with ExitStack() as running:
        for role in ("scheduler", "--port=0"), worker:
            process = subprocess.Popen([SCRIPTS / "dask", *role, *private, f"--scheduler-file={card}"])
            running.enter_context(process)
            running.callback(process.terminate)
            deadline = time.monotonic() + 60
            while not (card.exists() and card.read_text().rstrip().endswith("}")):
                assert process.poll() is None and time.monotonic() < deadline, "no scheduler started"
                time.sleep(0.05)
        screen_on(json.loads(card.read_text())["address"])
    command("screen", "questions.csv", "-o", "local", "--jobs=1")
    remote, local = (Path(folder, "summary.csv").read_text() for folder in ("remote", "local"))
    assert remote == local and "Caspase=1" in remote, remote


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])

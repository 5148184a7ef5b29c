"""Run boolsteer and its peers on the same questions, and keep each suite's figures as JSON.

Run it with the Python that boolsteer is installed in. It exits with 1 if an answer is wrong, if tools
disagree, or if boolsteer fails.
"""

import argparse
import json
import math
import os
import platform
import random
import re
import subprocess
import sys
import tempfile
import warnings
from dataclasses import replace
from pathlib import Path

from measuring import Bench
from suites import SUITES

import boolsteer

QUICK_CASES, QUICK_SECONDS = 3, 5


def setting(peers_python):
    script = (
        "import sys, importlib.metadata as m; print(*(f'{n} {m.version(n)}' for n in sys.argv[1:]), sep=', ')"
    )
    peers = subprocess.check_output(
        [peers_python, "-c", script, "bonesis", "biodivine-aeon", "biobalm", "caspo", "pydruglogics"],
        text=True,
    )
    cpuinfo = Path("/proc/cpuinfo")
    named = cpuinfo.exists() and re.search(r"model name\s*: (.*)", cpuinfo.read_text())
    return (
        f"{named[1] if named else platform.machine()}, {os.cpu_count()} cores, {platform.system()}, "
        f"Python {platform.python_version()}; boolsteer {boolsteer.__version__}, {peers.strip()}"
    )


def is_fault(tool, run):
    failed = run["status"] == "error" and tool in ("boolsteer", "jobs")
    return failed or False in (run.get("right"), run.get("agrees"))


def chosen(cases, arguments):
    """In the order of the suite."""
    cases = [case for case in cases if re.search(arguments.match, f"{case.group}: {case.name}")]
    if arguments.sample:
        groups = {}
        for place, case in enumerate(cases):
            groups.setdefault(case.group, []).append(place)
        places = (
            place
            for group, members in groups.items()
            for place in random.Random(f"{arguments.seed} {group}").sample(
                members, min(arguments.sample, len(members))
            )
        )
        cases = [cases[place] for place in sorted(places)]
    if arguments.quick:
        cases = random.Random(arguments.seed).sample(cases, min(QUICK_CASES, len(cases)))
    most = arguments.seconds or (QUICK_SECONDS if arguments.quick else math.inf)
    return [replace(case, seconds=min(case.seconds, most)) for case in cases]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="has models/ and the .jsonl files, and paper/ beside it")
    parser.add_argument("suites", nargs="*", help=f"of {', '.join(SUITES)}; by default, all")
    parser.add_argument("--peers", default=".venv-peers/bin/python", help="the Python that has the peers")
    parser.add_argument("--results", type=Path, default=Path("build/benchmarks"))
    parser.add_argument(
        "--quick", action="store_true", help=f"{QUICK_CASES} cases a suite, {QUICK_SECONDS} s each"
    )
    parser.add_argument("--sample", type=int, metavar="N", help="at most N cases of each group")
    parser.add_argument("--seed", type=int, default=0, help="of the sample")
    parser.add_argument(
        "--match", default="", metavar="REGEX", help="only the cases whose 'group: name' has this"
    )
    parser.add_argument("--seconds", type=int, help="lower each time limit to this, for every tool")
    arguments = parser.parse_intermixed_args()
    if unknown := set(arguments.suites) - SUITES.keys():
        parser.error(f"there is no suite {min(unknown)}; choose from {', '.join(SUITES)}")
    if not (arguments.corpus / "release.jsonl").is_file():
        parser.error(f"{arguments.corpus} is not the corpus: it has no release.jsonl")
    warnings.simplefilter("ignore", boolsteer.ModelWarning)
    arguments.results.mkdir(parents=True, exist_ok=True)
    where, faults = setting(arguments.peers), []
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), arguments.peers)
        for suite in arguments.suites or SUITES:
            cases = chosen(SUITES[suite](arguments.corpus.resolve(), bench.scratch), arguments)
            if not cases:
                continue
            records = []
            for case in cases:
                records.append(bench.measure(case))
                for tool, run in records[-1]["runs"].items():
                    line = (
                        f"{suite}: {case.group}: {case.name}: {tool} {run['status']}, {run['seconds']:.2f} s"
                    )
                    print(line, run.get("error", ""), flush=True)
                    if is_fault(tool, run):
                        faults.append(line)
            document = {"setting": where, "records": records}
            (arguments.results / f"{suite}.json").write_text(json.dumps(document, indent=1))
    for line in faults:
        print("WRONG, DISAGREEING OR FAILED:", line, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

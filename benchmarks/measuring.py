"""Running each tool on one case, one process at a time."""

import json
import os
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import answers
import networks

HERE = Path(__file__).resolve().parent
BOOLSTEER = str(Path(sys.executable).with_name("boolsteer"))
OVERTIME = 10
"""boolsteer is to stop by itself. It is killed only this many seconds later, so that lateness shows."""


@dataclass
class Case:
    """`options` are those of boolsteer's function. A rival is a peer, or `jobs`: boolsteer on two processes."""

    group: str
    name: str
    model: str | None
    options: dict = field(default_factory=dict)
    command: str = "control"
    seconds: float = 30
    expected: list | None = None
    rivals: tuple = ()
    peer_model: str | None = None
    phases: bool = True
    """Whether to run boolsteer once more, for the time of the reading and of the search alone."""
    repeats: int = 1
    table: bool = False
    """Whether boolsteer prints its table, and not JSON."""
    is_right: Callable | None = None
    """Of the JSON, where `expected` does not serve."""
    layout: str = "cases"
    """Of its group, in a suite with several tables."""


class Bench:
    def __init__(self, scratch, peers_python):
        self.scratch, self.peers_python = scratch, peers_python

    def measure(self, case):
        trials = sorted((self._boolsteer(case) for _ in range(case.repeats)), key=lambda t: t[0]["seconds"])
        ours, text = trials[len(trials) // 2]
        document = json.loads(text) if text and not case.table else None
        if document:
            ours |= _findings(document, case.expected)
            if case.is_right:
                ours["right"] = case.is_right(document)
            if ours["seconds"] <= case.seconds:
                ours["status"] = "finished" if _is_answered(case, document) else "incomplete"
        if case.phases and ours["status"] == "finished":
            phases, _ = self._script(sys.executable, "boolsteer", case, case.model)
            ours |= {phase: phases.get(phase) for phase in ("reading", "search")}
        runs = {"boolsteer": ours}
        for rival in case.rivals:
            if rival == "jobs":
                run, answer = self._boolsteer(case, "--jobs=2")
            elif case.command == "respond":
                python = sys.executable if rival == "cmaboss" else self.peers_python
                runs[rival], _ = self._script(python, rival, case, case.peer_model or case.model)
                continue
            elif rival == "caspo" or case.model.endswith(".aeon"):
                run, answer = self._script(self.peers_python, rival, case, case.peer_model or case.model)
            else:
                model = networks.write(
                    self.scratch / "peer.bnet", networks.rules_of(case.peer_model or case.model)
                )
                run, answer = self._script(self.peers_python, rival, case, model)
            if run["status"] == ours["status"] == "finished":
                run["agrees"] = answer == text if rival == "jobs" else answers.agree(document, answer)
            runs[rival] = run
        return {
            "group": case.group,
            "name": case.name,
            "limit": case.seconds,
            "layout": case.layout,
            "runs": runs,
        }

    def _boolsteer(self, case, *more):
        flags = [
            _flag(option, one)
            for option, value in case.options.items()
            for one in (value if isinstance(value, tuple) else [value])
        ]
        command = [
            BOOLSTEER,
            case.command,
            *filter(None, [case.model]),
            *flags,
            f"--timeout={case.seconds}",
            "--format=table" if case.table else "--format=json",
            *more,
        ]
        run, status, text = self._timed(command, case.seconds, OVERTIME)
        if status == 3 and text:
            run["status"] = "timeout" if run["seconds"] > case.seconds else "incomplete"
            del run["error"]
        return run, text if status in (0, 3) else None

    def _script(self, python, tool, case, model):
        question = json.dumps([case.command, model, case.options])
        run, status, text = self._timed(
            [python, HERE / "solvers" / f"with_{tool}.py", question], case.seconds, 0
        )
        report = json.loads(text.splitlines()[-1]) if status == 0 else {}
        answer = report.pop("answer", None)
        return run | report, answer

    def _timed(self, command, seconds, overtime):
        output = self.scratch / "output"
        watched = subprocess.run(
            [sys.executable, "-S", HERE / "stopwatch.py", str(seconds + overtime), output, *command],
            capture_output=True,
            text=True,
            check=True,
            env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
        )
        wall, megabytes, status = json.loads(watched.stdout)
        run = {
            "status": "finished" if wall <= seconds else "timeout",
            "seconds": wall,
            "megabytes": megabytes,
        }
        if status:
            run |= {"status": "error", "error": f"status {status}: {watched.stderr.strip()[-300:]}"}
        return run, status, output.read_text(encoding="utf-8")


def _flag(option, value):
    flag = "--" + option.rstrip("_").replace("_", "-")
    if isinstance(value, dict):
        value = sorted(answers.terms(value))
    return flag if value is True else f"{flag}={','.join(value) if isinstance(value, list) else value}"


def _is_answered(case, document):
    """To stop at a `limit` that was asked for is to finish. A plain `check` must also give the share."""
    if "limit" in case.options and document["stopped"] == "limit":
        return not document["undecided"]
    if case.command == "check" and "dependencies" not in case.options:
        return document["complete"] and document["verdicts"].get("exact", {}).get("share") is not None
    return document["complete"]


def _findings(document, expected):
    if "verdicts" in document:
        return {"untested": len(document["verdicts"].get("exact", {}).get("untested") or ())}
    if "strategies" not in document:
        return {
            "found": str(
                sum(len(document.get(key, ())) for key in ("attractors", "sequences", "fates", "responses"))
            )
        }
    sizes = Counter(map(len, answers.from_json(document["strategies"])))
    by_size = "/".join(str(sizes[size]) for size in range(1, max(sizes, default=1) + 1))
    return {
        "found": "untreated" if sizes[0] else by_size,
        "undecided": len(document["undecided"]),
        "variables": document["model"]["size"],
        "upstream": len(document["model"]["upstream"]),
        "right": None if expected is None else answers.is_right(document, expected),
    }

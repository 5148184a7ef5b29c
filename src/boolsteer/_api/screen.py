"""Answering a table of questions."""

from __future__ import annotations

import os
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from time import monotonic
from typing import Any, Unpack, get_args

from .._control.problem import InterventionKind, MethodName
from .._dynamics.budget import DEFAULT_PROOF_LIMIT
from .._dynamics.escape import AttractorKind
from .._errors import InputError, Interrupted
from .._results.screen import ScreenResult
from .._screening.executors import Executor, Processes, spread
from .._screening.folder import Folder, opened, warn_of_doubtful_rows
from .._screening.ledger import Ledger
from .._screening.supervisor import Failure, Task
from .._screening.table import Row, read_questions
from .._screening.tally import Findings
from .running import Progress, Run, check_choice, check_count
from .screen_rows import Poser
from .search_options import SearchOptions

_PUBLISH_SECONDS = 2


class ScreenOptions(SearchOptions, total=False):
    method: MethodName


def screen(
    questions: str | os.PathLike[str],
    output: str | os.PathLike[str],
    *,
    scheduler: str | None = None,
    **options: Unpack[ScreenOptions],
) -> ScreenResult:
    """Answer each row of a table as `control` would, and count in how many rows each strategy holds.

    Args:
        questions: A CSV file with the columns `model`, `target`, and perhaps `name` and options of `control`.
        output: The folder for the results. What it already answers in full is not done again.
        jobs: The rows to work on at a time; by default, one for each core or for each thread of the cluster.
        scheduler: The address of a Dask scheduler, whose workers then do the work.
        progress: Called now and then with a line about the state of the screen.
        options: The other options of `control`, for the rows that leave them blank. `timeout` is for each row.

    A bad row raises nothing: look at `complete` and `rows` in the result. Ctrl-C raises `Interrupted`.
    """
    defaults: dict[str, Any] = dict(options)
    jobs, say = defaults.pop("jobs", None), _Status(defaults.pop("progress", None))
    _check(defaults, jobs, output)
    rows = read_questions(questions)
    ledger = Ledger(rows)
    with closing(_executor(scheduler, jobs)) as executor, opened(Path(output)) as folder:
        files, tasks = _plan(rows, Poser(Path(questions).parent, defaults), folder, ledger, say)
        try:
            _work(executor, tasks, files, folder, ledger, say)
        except ConnectionError as error:
            ledger.abandon("worker-died", str(error))
        except KeyboardInterrupt:
            ledger.abandon("interrupted", None)
        result = ledger.result()
        folder.publish(result)
    if result.stopped == "interrupted":
        raise Interrupted(result)
    return result


def _check(defaults: dict[str, Any], jobs: int | None, output: str | os.PathLike[str]) -> None:
    """What is wrong for every row is said once."""
    if unknown := defaults.keys() - ScreenOptions.__optional_keys__:
        raise TypeError(f"screen() got an unexpected keyword argument {min(unknown)!r}")
    if os.fspath(output) in ("", "-"):
        raise InputError("a screen writes a folder; name one with -o")
    Run(
        defaults.get("timeout"), defaults.get("proof_limit", DEFAULT_PROOF_LIMIT), None, defaults.get("limit")
    )
    check_count("--max-size", defaults.get("max_size", 0), 0)
    check_count("--jobs", 1 if jobs is None else jobs, 1)
    for option, kind in (
        ("method", MethodName),
        ("attractors", AttractorKind),
        ("interventions", InterventionKind),
    ):
        if option in defaults:
            check_choice(f"--{option}", defaults[option], get_args(kind))


def _executor(scheduler: str | None, jobs: int | None) -> Executor:
    if scheduler is None:
        return Processes(jobs)
    from .._screening.cluster import Cluster

    return Cluster(scheduler, jobs)


class _Status:
    """Passes on ten lines a second at most."""

    def __init__(self, progress: Progress | None) -> None:
        self._progress, self._next = progress, 0.0

    def __call__(self, line: str) -> None:
        if self._progress and monotonic() >= self._next:
            self._next = monotonic() + 0.1
            self._progress(line)


def _plan(
    rows: list[Row], poser: Poser, folder: Folder, ledger: Ledger, say: _Status
) -> tuple[dict[int, str], dict[int, Task]]:
    """The file and the task of each row that is still to do. The folder is untouched until all are read."""
    files, tasks, copies, kept, doubtful = {}, {}, {}, set(), []
    for number, row in enumerate(rows, 1):
        say(f"reading row {number:,} of {len(rows):,}")
        try:
            search = poser.search(row)
        except Exception as error:
            ledger.fail(number, str(error) if isinstance(error, InputError) else Failure.of(error).cause)
            continue
        network, question = search.posed.original, search.question
        file = folder.assign(row.name or Path(network.name).stem, network.checksum, question)
        if not (recalled := folder.recall(file, network.checksum, question)):
            files[number], tasks[number] = file, search.task()
            continue
        place, result = recalled
        model = replace(result.model, name=network.name, notes=network.notes)
        if (place, model) == (file, result.model):
            kept.add(file)
        else:
            copies[file] = replace(result, model=model).to_json()
        ledger.record(number, file, Findings.of(result), reused=True)
        if result._doubt:
            doubtful.append(number)
    warn_of_doubtful_rows(doubtful)
    folder.begin(kept)
    for file, text in copies.items():
        folder.store(file, text)
    return files, tasks


def _work(
    executor: Executor,
    tasks: dict[int, Task],
    files: dict[int, str],
    folder: Folder,
    ledger: Ledger,
    say: _Status,
) -> None:
    due = 0.0
    for ended in spread(executor, tasks):
        for number, outcome in ended:
            if isinstance(outcome, Failure):
                ledger.fail(number, outcome.cause)
            else:
                text, findings = outcome
                folder.store(files[number], text)
                ledger.record(number, files[number], findings)
        say(ledger.status())
        if ledger.changed and (began := monotonic()) >= due:
            folder.publish(ledger.result())
            # The tables of a large screen take long to write, and must not starve the workers.
            due = monotonic() + max(_PUBLISH_SECONDS, 20 * (monotonic() - began))

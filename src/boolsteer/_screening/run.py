"""Answering a table of questions."""

import os
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from time import monotonic

from boolsteer._dynamics.core.budget import Timeout
from boolsteer._errors import InputError, Interrupted
from boolsteer._processes.choice import executor_for
from boolsteer._processes.executors import Executor, spread
from boolsteer._processes.supervisor import Failure, Task
from boolsteer._questions.options import Options, Progress, check_count
from boolsteer._questions.values import Values
from boolsteer._results.screen import ScreenResult
from boolsteer._results.stored.errata import rests_on_faulty_proof
from boolsteer._screening.folder import Folder, opened, warn_of_doubtful_rows
from boolsteer._screening.ledger import Ledger
from boolsteer._screening.rows import RowReader
from boolsteer._screening.table import Row, read_questions
from boolsteer._screening.tally import Findings
from boolsteer._text.decoding import FilePath
from boolsteer._text.sources import Table

_PUBLISH_SECONDS = 2


def run_screen(
    questions: Table,
    output: FilePath,
    target: Values | None,
    scheduler: str | None,
    jobs: int | None,
    options: Options,
) -> ScreenResult:
    """The options serve the rows that leave them blank."""
    if os.fspath(output) in ("", "-"):
        raise InputError("a screen writes a folder; name one with -o")
    check_count("--jobs", 1 if jobs is None else jobs, 1)
    say = _Status(options["progress"])
    defaults = {**options, "progress": None, "target": target}
    rows, base = read_questions(questions, target is not None or options["scenarios"] is not None)
    ledger = Ledger(rows)
    with closing(executor_for(scheduler, jobs)) as executor, opened(Path(output)) as folder:
        files, tasks = _plan(rows, RowReader(base, defaults), folder, ledger, say)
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


class _Status:
    """Passes on ten lines a second at most."""

    def __init__(self, progress: Progress | None) -> None:
        self._progress, self._next = progress, 0.0

    def __call__(self, line: str) -> None:
        if self._progress and monotonic() >= self._next:
            self._next = monotonic() + 0.1
            self._progress(line)


def _plan(
    rows: list[Row], reader: RowReader, folder: Folder, ledger: Ledger, say: _Status
) -> tuple[dict[int, str], dict[int, Task]]:
    """The file and the task of each row that is still to do. The folder is untouched until all are read."""
    files, tasks, copies, kept, doubtful = {}, {}, {}, set(), []
    for number, row in enumerate(rows, 1):
        say(f"reading row {number:,} of {len(rows):,}")
        try:
            search = reader.question(row)
        except Exception as error:
            ledger.fail(
                number, str(error) if isinstance(error, InputError | Timeout) else Failure.of(error).cause
            )
            continue
        network, question = search.asked.scenarios[0].original, search.question
        file = folder.assign(row.name or Path(network.name).stem, network.checksum, question)
        if not (recalled := folder.recall(file, [one.original for one in search.asked.scenarios], question)):
            files[number], tasks[number] = file, search.task()
            continue
        place, result = recalled
        model = replace(result.model, name=network.name, notes=network.notes)
        if (place, model) == (file, result.model):
            kept.add(file)
        else:
            copies[file] = replace(result, model=model).to_json()
        ledger.record(number, file, Findings.of(result), reused=True)
        if rests_on_faulty_proof(result):
            doubtful.append(number)
    reader.doubts.tell()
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
    for ended in spread(executor, ((number, tasks.pop(number)) for number in sorted(tasks))):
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

"""The output folder. Its layout is a stored format, numbered by `format` in its `screen.json`.

A result's file name ends in the fingerprint of its question. That only says where to look: a file is
believed for what it holds, so no index can fall out of step with the results.
"""

import json
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from boolsteer._errors import InputError
from boolsteer._model.model import Model
from boolsteer._questions.record import Question
from boolsteer._results.control import ControlResult
from boolsteer._results.result import Result, release_of
from boolsteer._results.screen import ScreenResult
from boolsteer._results.stored.errata import (
    FAULTY_PROOF,
    erratum,
    ignores_single_levels,
    rests_on_faulty_proof,
)
from boolsteer._results.stored.json_reader import from_document
from boolsteer._results.stored.json_writer import as_object
from boolsteer._results.stored.screen_rows import rows_csv
from boolsteer._screening.lock import locked
from boolsteer._text.files import check_writable, write_whole
from boolsteer._text.json_text import parse_json
from boolsteer._text.messages import listing, warn

_RECORD, _SUMMARY, _ROWS = "screen.json", "summary.csv", "rows.csv"
_CURRENT, _SUPERSEDED = "results", "superseded"
_RESULT_NAME = re.compile(r"[\w-]+-([0-9a-f]{16})\.json")
_UNREAD = {"0.1.0": FAULTY_PROOF, "0.2.0": "boolsteer 0.2.0 got a few kinds of question wrong"}
"""What can be said of a row without its file."""


def fingerprint(checksum: str, question: Question) -> str:
    """The limits on effort are left out, and so are options that are None, since later releases add some."""
    asked = {
        option: sorted(value) if option in ("exclude", "only") else value
        for option, value in as_object(question).items()
        if value is not None and option not in ("timeout", "proof_limit")
    }
    return sha256(json.dumps([checksum, asked], sort_keys=True).encode()).hexdigest()


class Folder:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._stems: Counter[str] = Counter()
        self._held_open: set[str] = set()
        self._stored: dict[str, list[str]] = {}
        for part in (_CURRENT, _SUPERSEDED):
            for file, mark in self._results_in(part):
                self._stored.setdefault(mark, []).append(file)

    def _results_in(self, part: str) -> Iterator[tuple[str, str]]:
        for file in sorted((self._path / part).glob("*.json")):
            if match := _RESULT_NAME.fullmatch(file.name):
                yield f"{part}/{file.name}", match[1]

    def assign(self, name: str, checksum: str, question: Question) -> str:
        """The file for a row. It does not depend on the row's place in the table."""
        stem = re.sub(r"[^A-Za-z0-9]+", "_", name)[:60].strip("_") or "row"
        mark = fingerprint(checksum, question)[:16]
        # Some file systems ignore case.
        self._stems[key := stem.lower() + mark] += 1
        repeat = f"-{self._stems[key]}" if self._stems[key] > 1 else ""
        return f"{_CURRENT}/{stem}{repeat}-{mark}.json"

    def recall(
        self, file: str, models: Sequence[Model], question: Question
    ) -> tuple[str, ControlResult] | None:
        """A finished answer to this question, and where it is: in `file`, if possible."""
        model, wanted = models[0], fingerprint(models[0].checksum, question)
        for place in sorted(self._stored.get(wanted[:16], ()), key=file.__ne__):
            with suppress(InputError):
                result = _read(self._path / place)
                if (
                    isinstance(result, ControlResult)
                    and result.complete
                    and fingerprint(result.model.checksum, result.question) == wanted
                    # Release 0.1.0 knew no levels, and took each threshold for a variable of its own.
                    and (result.levels == model.levels or question.scenarios)
                    and not _may_be_misposed(result, models)
                    # A higher limit might settle whether a strategy may be released.
                    and (
                        result.question.proof_limit >= question.proof_limit
                        or all(strategy.releasable is not None for strategy in result)
                    )
                ):
                    return place, result
        return None

    def begin(self, kept: Collection[str]) -> None:
        """Leave nothing but `kept` among the current results. The last run's tables go first."""
        self.store(_RECORD, ScreenResult(complete=False, reused=0, rows=(), summary=()).to_json())
        with _reported(self._path):
            for table in (_SUMMARY, _ROWS):
                with suppress(PermissionError):
                    (self._path / table).unlink(missing_ok=True)
            (self._path / _CURRENT).mkdir(exist_ok=True)
            for file, _ in self._results_in(_CURRENT):
                if file not in kept:
                    (self._path / _SUPERSEDED).mkdir(exist_ok=True)
                    (self._path / file).replace(self._path / _SUPERSEDED / Path(file).name)

    def store(self, file: str, text: str) -> None:
        write_whole(self._path / file, text)

    def publish(self, screen: ScreenResult) -> None:
        self._store_table(_ROWS, rows_csv(screen))
        self._store_table(_SUMMARY, screen.to_csv())
        self.store(_RECORD, screen.to_json())

    def _store_table(self, file: str, text: str) -> None:
        """On Windows, a file that a spreadsheet has open cannot be replaced."""
        beside = self._path / file.replace(".csv", ".new.csv")
        try:
            self.store(file, text)
        except InputError as error:
            self.store(beside.name, text)
            if file not in self._held_open:
                warn(
                    f"{error}. Is it open in another program? It is out of date; the table is in {beside.name}"
                )
            self._held_open.add(file)
        else:
            with suppress(OSError):
                beside.unlink()


@contextmanager
def opened(path: Path) -> Iterator[Folder]:
    """The folder, made if need be, and closed to other screens meanwhile."""
    with _reported(path):
        path.mkdir(parents=True, exist_ok=True)
    with locked(path):
        if (path / _RECORD).exists():
            _check_record(path / _RECORD)
        elif taken := [name for name in (_SUMMARY, _ROWS, _CURRENT, _SUPERSEDED) if (path / name).exists()]:
            raise InputError(
                f"{path} holds {taken[0]} but no {_RECORD}, so it is no screen; choose another folder"
            )
        for name in (_RECORD, _SUMMARY, _ROWS):
            check_writable(path / name)
        yield Folder(path)


def _may_be_misposed(result: ControlResult, models: Sequence[Model]) -> bool:
    """The faulty proof could concern nearly every row, so it gets a warning and leaves the choice to the user."""
    if ignores_single_levels(result) and any(model.pinned for model in models):
        return True
    return bool(erratum(result)) and not rests_on_faulty_proof(result)


def warn_of_doubtful_rows(rows: Sequence[int], doubt: str = FAULTY_PROOF) -> None:
    if rows:
        numbers = f"{'row' if len(rows) == 1 else 'rows'} {listing(list(map(str, rows)))}"
        remedy = "into a new folder" if doubt == FAULTY_PROOF else "again"
        warn(f"{doubt}. That concerns {numbers} of this screen; to redo them, run it {remedy}")


def warn_of_stored_rows(screen: ScreenResult, folder: Path | None) -> None:
    """The record does not say what a row rests on, so look at the row's own file where that is at hand."""
    unread = _UNREAD.get(release_of(screen))

    def doubt_about(file: str) -> str | None:
        with suppress(InputError):
            if folder is not None:
                return erratum(_read(folder / file))
        return unread

    doubts: dict[str, list[int]] = {}
    for row in screen.rows if unread or screen.reused else ():
        if row.result and (doubt := doubt_about(row.result)):
            doubts.setdefault(doubt, []).append(row.row)
    for doubt, rows in doubts.items():
        warn_of_doubtful_rows(rows, doubt)


def _check_record(file: Path) -> None:
    try:
        if not isinstance(_read(file), ScreenResult):
            raise InputError(f"{file}: not the record of a screen")
    except InputError as error:
        raise InputError(f"{error}; or choose another folder") from None


def _read(file: Path) -> Result:
    try:
        text = file.read_text("utf-8")
    except (OSError, ValueError) as error:
        raise InputError(f"{file}: cannot be read: {error}") from None
    return from_document(parse_json(text, str(file)), str(file))


@contextmanager
def _reported(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be used as a folder: {error.strerror}") from None

"""From a row of a screen to a question that needs no file, and from that to its answer."""

from __future__ import annotations

import pickle
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from boolsteer._answers.control import SearchRecord
from boolsteer._answers.posing import ResolvedQuestion, resolve_search
from boolsteer._answers.run import Run
from boolsteer._control.explanation import explained_at_once
from boolsteer._errors import InputError
from boolsteer._formats.reading import read_model
from boolsteer._model.model import Model
from boolsteer._processes.supervisor import Task
from boolsteer._questions.options import OPTIONS, Options, complete
from boolsteer._questions.record import Question
from boolsteer._questions.values import file_meant
from boolsteer._screening.table import Row
from boolsteer._screening.tally import Findings

_MAY_BE_FILES = ["target", *(name for name, option in OPTIONS.items() if option.may_be_file)]


class RowQuestion(NamedTuple):
    asked: ResolvedQuestion
    options: Options

    @property
    def question(self) -> Question:
        return replace(self.asked.question, method=self.options["method"])

    def task(self) -> Task:
        return Task(pickle.dumps(partial(_answer, self)), self.question.timeout)

    def begin(self) -> SearchRecord:
        """The clock starts here."""
        return SearchRecord(self.options["method"], self.asked, Run(self.options))


def _answer(row: RowQuestion) -> tuple[str, Findings]:
    with explained_at_once():
        result = row.begin().exhaust()
    return result.to_json(), Findings.of(result)


class RowReader:
    """Paths in cells start at `base`; those among the defaults are left as the caller gave them."""

    def __init__(self, base: Path, defaults: Mapping[str, Any]) -> None:
        self._base, self._defaults = base, defaults
        self._model = lru_cache(maxsize=256)(self._load)

    def question(self, row: Row) -> RowQuestion:
        given = row.arguments()
        options = {**self._defaults, **given}
        model = self._model(options.pop("model"), options["input_format"])
        for option in _MAY_BE_FILES:
            # Only the table's folder counts: a file of that name in the working directory must not be read.
            cell = given.get(option)
            if file := file_meant(cell, model, str(self._base)) or file_meant(cell, model):
                options[option] = self._located(file)
        target = options.pop("target")
        checked = complete(options)
        # Only the limits go to the worker: the other values are resolved here, and need not survive pickling.
        limits = {
            name: value
            for name, value in checked.items()
            if OPTIONS[name].kind in ("choice", "count", "seconds")
        }
        question = RowQuestion(resolve_search(model, target, checked), complete(limits))
        question.begin()  # It refuses a method that cannot answer this question.
        return question

    def _load(self, source: str, input_format: str | None) -> Model:
        if source.startswith("pyboolnet:") or "\n" in source:
            return read_model(source, input_format)
        model = read_model(self._located(source), input_format)
        model.name = source  # So that results do not depend on the working directory.
        return model

    def _located(self, file: str) -> Path:
        if file == "-":
            raise InputError("a row cannot read standard input; name a file")
        return self._base / file

"""From a row of a screen to a question that needs no file, and from that to its answer."""

import pickle
from collections.abc import Mapping
from functools import lru_cache, partial
from typing import Any, NamedTuple

from boolsteer._answers.choices import resolve_control
from boolsteer._answers.control import SearchRecord
from boolsteer._answers.doubts import Doubts, replaced_options
from boolsteer._answers.posing import ResolvedQuestion
from boolsteer._answers.run import Run
from boolsteer._control.explanation import explained_at_once
from boolsteer._errors import InputError
from boolsteer._model.clock import clocked
from boolsteer._processes.supervisor import Task
from boolsteer._questions.context import overlaid
from boolsteer._questions.options import OPTIONS, Options, complete
from boolsteer._questions.record import Question
from boolsteer._questions.scenarios import read_model_in
from boolsteer._screening.table import Row
from boolsteer._screening.tally import Findings


class RowQuestion(NamedTuple):
    asked: ResolvedQuestion
    options: Options

    @property
    def question(self) -> Question:
        return self.asked.question

    def task(self) -> Task:
        return Task(pickle.dumps(partial(_answer, self)), self.question.timeout)

    def begin(self) -> SearchRecord:
        """The clock starts here."""
        return SearchRecord(self.asked, Run(self.options))


def _answer(row: RowQuestion) -> tuple[str, Findings]:
    with explained_at_once():
        result = row.begin().exhaust()
    return result.to_json(), Findings.of(result)


class RowReader:
    """Paths in cells start at `folder`; those among the defaults are left as the caller gave them."""

    def __init__(self, folder: str, defaults: Mapping[str, Any]) -> None:
        self._folder, self._defaults = folder, defaults
        self._model = lru_cache(maxsize=256)(read_model_in)
        self.doubts = Doubts()

    def question(self, row: Row) -> RowQuestion:
        cells = row.arguments(self._folder)
        given = overlaid(self._defaults, cells)
        source, target = given.pop("model", None), given.pop("target")
        for column, cell in (("model", source), ("target", target)):
            if cell is None and given["scenarios"] is None:
                raise InputError(f"the row has no {column}")
        run = Run(complete(given), "control")
        with clocked(run.budget.spend):
            model = source and self._model(*source, given["input_format"])
        # Only the limits go to the worker: the other values are resolved here, and need not survive pickling.
        limits = {
            name: given[name] for name, o in OPTIONS.items() if o.kind in ("choice", "count", "seconds")
        }
        question = RowQuestion(resolve_control(run, model, target), complete(limits))
        model = question.asked.names
        self.doubts.add(replaced_options(self._defaults, cells, model), row.name or f"line {row.line}")
        return question

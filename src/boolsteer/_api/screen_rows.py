"""From a row of a screen to a question that needs no file, and from that to its answer."""

from __future__ import annotations

import pickle
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from .._control.explanation import explained_at_once
from .._control.problem import MethodName
from .._errors import InputError
from .._formats.questions import file_meant
from .._model.network import Network
from .._results.question import Question
from .._screening.supervisor import Task
from .._screening.table import Row
from .._screening.tally import Findings
from .hunt import Hunt
from .models import load
from .posing import Posed
from .running import Run
from .search_options import prepare

_MAY_BE_FILES = ("target", "fix", "from_", "known_attractors")


class Search(NamedTuple):
    method: MethodName
    posed: Posed
    jobs: int

    @property
    def question(self) -> Question:
        return replace(self.posed.question, method=self.method)

    def task(self) -> Task:
        return Task(pickle.dumps(partial(_answer, self)), self.question.timeout)

    def hunt(self) -> Hunt:
        """The clock starts here."""
        question = self.question
        run = Run(question.timeout, question.proof_limit, None, question.limit)
        return Hunt(self.method, self.posed, run, self.jobs)


def _answer(search: Search) -> tuple[str, Findings]:
    with explained_at_once():
        result = search.hunt().exhaust()
    return result.to_json(), Findings.of(result)


class Poser:
    """Paths in cells start at `base`; those among the defaults are left as the caller gave them."""

    def __init__(self, base: Path, defaults: Mapping[str, Any]) -> None:
        self._base, self._defaults = base, defaults
        self._network = lru_cache(maxsize=256)(self._load)

    def search(self, row: Row) -> Search:
        given = row.arguments()
        options = {"method": "release", **self._defaults, **given}
        network = self._network(options.pop("model"), options.pop("input_format", None))
        for option in _MAY_BE_FILES:
            # Only the table's folder counts: a file of that name in the working directory must not be read.
            cell = given.get(option)
            if file := file_meant(cell, network, str(self._base)) or file_meant(cell, network):
                options[option] = self._located(file)
        method = options.pop("method")
        posed, _, jobs = prepare(network, **options)
        search = Search(method, posed, jobs)
        search.hunt()  # It refuses a method that cannot answer this question.
        return search

    def _load(self, model: str, input_format: str | None) -> Network:
        if model.startswith("pyboolnet:") or "\n" in model:
            return load(model, input_format=input_format)
        network = load(self._located(model), input_format=input_format)
        network.name = model  # So that results do not depend on the working directory.
        return network

    def _located(self, file: str) -> Path:
        if file == "-":
            raise InputError("a row cannot read standard input; name a file")
        return self._base / file

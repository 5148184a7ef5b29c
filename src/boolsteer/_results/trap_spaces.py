"""A list of trap spaces."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from boolsteer._model.kinds import TrapSpaceKind
from boolsteer._questions.record import Question
from boolsteer._results import wording
from boolsteer._results.layout import columns, counted, paragraph, sections
from boolsteer._results.result import Result, Table, shortfall


@dataclass(frozen=True)
class TrapSpace:
    """With a target, `type` is 1 if it lies in the phenotype and 2 if only its attractors do."""

    fixed: dict[str, int]
    type: Literal[1, 2] | None = None


@dataclass(frozen=True, repr=False, kw_only=True)
class TrapSpaces(Result):
    """Iterating gives the trap spaces, the largest first. `undecided` has those that may or may not be safe."""

    _kind = "trap-spaces"

    selection: TrapSpaceKind
    question: Question | None
    undecided: tuple[TrapSpace, ...]
    trap_spaces: tuple[TrapSpace, ...]

    def __iter__(self) -> Iterator[TrapSpace]:
        return iter(self.trap_spaces)

    def __len__(self) -> int:
        return len(self.trap_spaces)

    def _table(self) -> Table:
        rows: list[list[object]] = [
            [len(space.fixed), space.type, self._spell(space.fixed)] for space in self
        ]
        rows += [[len(space.fixed), "undecided", self._spell(space.fixed)] for space in self.undecided]
        return ["fixed_variables", "type", "fixed"], rows

    def __str__(self) -> str:
        words = "trap space" if self.selection == "all" else f"{self.selection} trap space"
        rows = [(count, kind, fixed or "(the whole space)") for count, kind, fixed in self._table()[1]]
        if self.question is None:
            title = f"{counted(len(self), words)}{self._so_far}."
            table = columns([(count, fixed) for count, _, fixed in rows], ["fixed", "values"])
        else:
            first = sum(space.type == 1 for space in self)
            title = (
                f"{counted(len(self), 'safe ' + words)}{self._so_far} for {self.question.target}: "
                f"{first:,} of type 1 (inside the phenotype), "
                f"{len(self) - first:,} of type 2 (its attractors are). " + wording.basis(self.question, None)
            )
            table = columns(rows, ["fixed", "type", "values"])
        ending = wording.incomplete(shortfall(self))
        return sections(paragraph(title), table if rows else None, ending)

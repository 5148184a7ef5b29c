"""A list of trap spaces."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from boolsteer._model.deferring import Deferring
from boolsteer._model.kinds import TrapSpaceKind
from boolsteer._questions.record import Question
from boolsteer._results.result import Result, Table


@dataclass(frozen=True)
class TrapSpace:
    """With a target, `type` is 1 if it lies in the phenotype and 2 if only its attractors do."""

    fixed: dict[str, int]
    type: Literal[1, 2] | None = None


@dataclass(frozen=True)
class DrawnModel(Deferring):
    """What a diagram needs of the model. `name` and `checksum` are those as read; the rest is under `fix`.

    Attributes:
        readouts: The variables of the phenotype or, without one, the outputs.
        rules: Of all variables, unless one is too long to write out. Stable motifs are worked out from them.
    """

    name: str
    checksum: str
    fix: tuple[str, ...]
    inputs: tuple[str, ...]
    readouts: tuple[str, ...]
    rules: dict[str, str]


@dataclass(frozen=True, repr=False, kw_only=True)
class TrapSpaces(Result):
    """Iterating gives the trap spaces, the largest first.

    Attributes:
        undecided: Those that may or may not be safe.
        unsafe: The largest of those that are proved not to be; `more_unsafe` counts the rest.
    """

    _kind = "trap-spaces"

    selection: TrapSpaceKind
    question: Question | None
    undecided: tuple[TrapSpace, ...]
    trap_spaces: tuple[TrapSpace, ...]
    unsafe: tuple[TrapSpace, ...] = ()
    more_unsafe: int = 0
    model: DrawnModel | None = None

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

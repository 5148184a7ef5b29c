"""Treatments in stages."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from boolsteer._control.diagnosis import Diagnosis
from boolsteer._control.stages import Stage
from boolsteer._questions.record import Question
from boolsteer._results.result import Result, Table
from boolsteer._results.summary import ModelSummary


@dataclass(frozen=True)
class Sequence:
    """Stages to be applied one after the other.

    Attributes:
        other_orders: The other orders of the same stages that are answers too, as positions in `stages`.
        works: None if its proof outgrew the limit.
    """

    stages: tuple[Stage, ...]
    other_orders: tuple[tuple[int, ...], ...] = ()
    works: Literal[True] | None = True

    def __str__(self) -> str:
        return ", then ".join(str(stage) or "(no intervention)" for stage in self.stages)


@dataclass(frozen=True, repr=False, kw_only=True)
class SequenceResult(Result):
    """Iterating gives the sequences. `undecided` has those that are unproved, or perhaps not the shortest."""

    _kind = "sequences"

    question: Question
    model: ModelSummary
    undecided: tuple[Sequence, ...]
    sequences: tuple[Sequence, ...]
    diagnosis: Diagnosis | None = None
    starts: tuple[dict[str, int], ...] = ()
    """If the start was given by markers, the attractors that have them. The `question` has the first."""

    def __iter__(self) -> Iterator[Sequence]:
        return iter(self.sequences)

    def __len__(self) -> int:
        return len(self.sequences)

    def _table(self) -> Table:
        rows: list[list[object]] = []
        for number, sequence in enumerate(self.sequences + self.undecided, 1):
            status = "sequence" if number <= len(self) else doubt_about(sequence)
            for place, stage in enumerate(sequence.stages, 1):
                until, reaches = self._spell(stage.markers), self._spell(stage.reaches)
                rows.append(
                    [
                        number,
                        place,
                        str(stage),
                        until,
                        reaches,
                        spell_orders(sequence),
                        status,
                        " ".join(stage.inputs_set),
                    ]
                )
            if not sequence.stages:
                rows.append([number, 0, "", "", "", "", status, ""])
        return ["sequence", "stage", "hold", "until", "reaches", "other_orders", "status", "inputs_set"], rows


def spell_orders(sequence: Sequence) -> str:
    return "; ".join(", ".join(str(place + 1) for place in order) for order in sequence.other_orders)


def doubt_about(sequence: Sequence) -> str:
    return "works, perhaps not the shortest" if sequence.works else "undecided"

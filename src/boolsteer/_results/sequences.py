"""Treatments in stages, as protocols."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from boolsteer._control.stages import Stage
from boolsteer._model.levels import Levels, spell_values
from boolsteer._questions.record import Question
from boolsteer._results import wording
from boolsteer._results.layout import columns, counted, paragraph, sections
from boolsteer._results.result import Result, Table, shortfall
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
        return ", then ".join(map(wording.spell, self.stages))


@dataclass(frozen=True, repr=False, kw_only=True)
class SequenceResult(Result):
    """Iterating gives the sequences. `undecided` has those that are unproved, or perhaps not the shortest."""

    _kind = "sequences"

    question: Question
    model: ModelSummary
    undecided: tuple[Sequence, ...]
    sequences: tuple[Sequence, ...]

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

    def _repr_html_(self) -> str:
        return _as_html(self)

    def __str__(self) -> str:
        doubts = columns(("", doubt_about(s), str(s) or "(no intervention)") for s in self.undecided)
        return sections(
            columns(wording.describe(self.question, self.model, self.levels)),
            paragraph(headline(self)),
            *(_protocol(number, s, self.levels) for number, s in enumerate(self.sequences, 1) if s.stages),
            doubts and "Not settled:\n" + doubts,
            paragraph(
                guarantee(self) + f"\n{wording.inputs_stay(t for s in self for t in s.stages)}".rstrip()
            ),
            unfinished(self),
        )


def headline(result: SequenceResult) -> str:
    question = result.question
    if result.sequences and not result.sequences[0].stages:
        return "No intervention is needed: the phenotype holds untreated."
    if result.sequences:
        stages = counted(len(result.sequences[0].stages), "stage")
        return f"{counted(len(result), 'sequence')} of {stages}{result._so_far}; none is shorter."
    if not result.complete:
        return "No sequence was found in what was settled."
    return (
        f"No sequence exists of up to {counted(question.max_stages or 0, 'stage')} with up to "
        f"{counted(question.max_size or 0, 'intervention')} each. Try a larger --max-stages or --max-size, or "
        "`control --method exact` for a treatment that is kept."
    )


def guarantee(result: SequenceResult) -> str:
    text = wording.basis(result.question, None)
    if not any(sequence.stages for sequence in result):
        return text if result.complete or len(result) else ""
    start = "the given start" if result.question.from_ else "every state"
    return (
        f"Hold each stage until all its markers read as shown, then do as it says. From {start}, the cell is then "
        f"in a trap space where every attractor has the phenotype. {text}"
    )


def unfinished(result: SequenceResult) -> str | None:
    return wording.incomplete(shortfall(result))


def spell_orders(sequence: Sequence) -> str:
    return "; ".join(", ".join(str(place + 1) for place in order) for order in sequence.other_orders)


def doubt_about(sequence: Sequence) -> str:
    return "works, perhaps not the shortest" if sequence.works else "undecided"


def spell_protocol(sequence: Sequence, levels: Levels) -> str:
    return "\n".join(
        f"{place}. Hold {str(stage) or 'nothing'} until "
        f"{spell_values(stage.markers, levels) or 'it has taken effect'}, then {wording.stopping(stage)}."
        for place, stage in enumerate(sequence.stages, 1)
    )


def _protocol(number: int, sequence: Sequence, levels: Levels) -> str:
    rows: list[tuple[str, str, str]] = []
    for place, stage in enumerate(sequence.stages, 1):
        rows.append((f"  {place}.", "hold", str(stage) or "nothing"))
        rows.append(("", "until", spell_values(stage.markers, levels) or "it has taken effect"))
        rows.append(("", "then", wording.stopping(stage)))
    orders = f" (also in the order {spell_orders(sequence)})" if sequence.other_orders else ""
    return f"Sequence {number}: {sequence}{orders}\n{columns(rows)}"


def _as_html(result: SequenceResult) -> str:
    from boolsteer._results import html

    # Whole protocols only: one that lacked its last stages would look finished.
    shown = result.sequences[: max(1, html.MAX_ROWS // (result.question.max_stages or 1))]
    rows = [
        (
            number,
            place,
            str(stage) or "nothing",
            spell_values(stage.markers, result.levels) or "it has taken effect",
            wording.stopping(stage),
            spell_orders(sequence) if place == 1 else None,
        )
        for number, sequence in enumerate(shown, 1)
        for place, stage in enumerate(sequence.stages, 1)
    ]
    return html.block(
        html.warning(unfinished(result), result.undecided),
        html.labelled(wording.describe(result.question, result.model, result.levels)),
        html.paragraph(headline(result), "font-weight:bold"),
        html.grid(["sequence", "stage", "hold", "until", "then", "other orders"], rows),
        html.omission(len(shown), len(result), "sequences", "to_dataframe() has them all"),
        html.paragraph(guarantee(result)),
    )

"""Treatments in stages, as protocols."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from boolsteer._control.diagnosis import Diagnosis
from boolsteer._control.stages import Stage
from boolsteer._model.agent import joined
from boolsteer._model.levels import Levels, spell_values
from boolsteer._questions.record import Question
from boolsteer._results import asked, wording
from boolsteer._results.advice_text import tried
from boolsteer._results.layout import columns, counted, paragraph, sections
from boolsteer._results.result import Result, Table, shortfall
from boolsteer._results.summary import ModelSummary

_CAUTIOUS = (
    "The stages are cautious: each counts only on the values that are sure to stay after it, and not on the "
    "attractor that the cell settles in."
)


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
        doubts = columns(("", doubt_about(s), spell(s)) for s in self.undecided)
        return sections(
            columns(asked.describe(self.question, self.model, self.levels)),
            paragraph(headline(self)),
            paragraph("\n".join(why_none(self))),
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
        return wording.UNTREATED.format(asked.scope(question))
    if result.sequences:
        stages = counted(len(result.sequences[0].stages), "stage")
        each = asked.scope(question) and f" Each works{asked.scope(question)}."
        found = f"{counted(len(result), 'sequence')} of {stages}{result._so_far}"
        return f"{found}; none with cautious stages is shorter.{each}"
    if not result.complete:
        return "No sequence was found in what was settled; there may be some."
    return (
        f"No sequence of cautious stages exists with up to {counted(question.max_stages or 0, 'stage')} of up to "
        f"{counted(question.max_size or 0, 'intervention')}. Other sequences may work."
    )


def why_none(result: SequenceResult) -> list[str]:
    if result.sequences or not result.complete:
        return []
    trials = result.diagnosis.trials if result.diagnosis else ()
    return [_CAUTIOUS, *tried(trials), "Not tried: a larger --max-stages or --max-size."]


def guarantee(result: SequenceResult) -> str:
    text = wording.basis(result.question, None)
    if not any(sequence.stages for sequence in result):
        none = text.replace("This", "That there is no cautious one", 1) * result.complete
        return text if len(result) else none
    start = "the given start" if result.question.from_ else "every state"
    return (
        f"Hold each stage until all its markers read as shown, then do as it says. From {start}, the cell is then "
        f"in a trap space where every attractor has the phenotype. {text} {_CAUTIOUS}"
    )


def unfinished(result: SequenceResult) -> str | None:
    return wording.incomplete(shortfall(result))


def spell(sequence: Sequence) -> str:
    return ", then ".join(map(wording.spell, sequence.stages)) or "(no intervention)"


def spell_orders(sequence: Sequence) -> str:
    return "; ".join(", ".join(str(place + 1) for place in order) for order in sequence.other_orders)


def doubt_about(sequence: Sequence) -> str:
    return "works, perhaps not the shortest" if sequence.works else "undecided"


def spell_protocol(sequence: Sequence, levels: Levels) -> str:
    return "\n".join(
        f"{place}. Hold {joined(stage.agents) or 'nothing'} until "
        f"{spell_values(stage.markers, levels) or 'it has taken effect'}, then {wording.stopping(stage)}."
        for place, stage in enumerate(sequence.stages, 1)
    )


def _protocol(number: int, sequence: Sequence, levels: Levels) -> str:
    rows: list[tuple[str, str, str]] = []
    for place, stage in enumerate(sequence.stages, 1):
        rows.append((f"  {place}.", "hold", joined(stage.agents) or "nothing"))
        rows.append(("", "until", spell_values(stage.markers, levels) or "it has taken effect"))
        rows.append(("", "then", wording.stopping(stage)))
    orders = f" (also in the order {spell_orders(sequence)})" if sequence.other_orders else ""
    return f"Sequence {number}: {spell(sequence)}{orders}\n{columns(rows)}"


def _as_html(result: SequenceResult) -> str:
    from boolsteer._results import html

    # Whole protocols only: one that lacked its last stages would look finished.
    shown = result.sequences[: max(1, html.MAX_ROWS // (result.question.max_stages or 1))]
    rows = [
        (
            number,
            place,
            joined(stage.agents) or "nothing",
            spell_values(stage.markers, result.levels) or "it has taken effect",
            wording.stopping(stage),
            spell_orders(sequence) if place == 1 else None,
        )
        for number, sequence in enumerate(shown, 1)
        for place, stage in enumerate(sequence.stages, 1)
    ]
    return html.block(
        html.warning(unfinished(result), result.undecided),
        html.labelled(asked.describe(result.question, result.model, result.levels)),
        html.paragraph(headline(result), "font-weight:bold"),
        *map(html.paragraph, why_none(result)),
        html.grid(["sequence", "stage", "hold", "until", "then", "other orders"], rows),
        html.omission(len(shown), len(result), "sequences", "to_dataframe() has them all"),
        html.paragraph(guarantee(result)),
    )

"""Treatments in stages, as protocols."""

from __future__ import annotations

from boolsteer._display import asked, wording
from boolsteer._display.advice_text import tried
from boolsteer._display.layout import columns, counted, paragraph, sections
from boolsteer._model.agent import joined
from boolsteer._model.levels import Levels
from boolsteer._results.result import shortfall
from boolsteer._results.sequences import Sequence, SequenceResult, doubt_about, spell_orders

_CAUTIOUS = (
    "The stages are cautious: each counts only on the values that are sure to stay after it, and not on the "
    "attractor that the cell settles in."
)


def as_text(result: SequenceResult) -> str:
    doubts = columns(("", doubt_about(s), spell(s)) for s in result.undecided)
    return sections(
        columns(asked.describe(result.question, result.model, result.levels)),
        paragraph(headline(result)),
        paragraph("\n".join(why_none(result))),
        *(_protocol(number, s, result.levels) for number, s in enumerate(result.sequences, 1) if s.stages),
        doubts and "Not settled:\n" + doubts,
        paragraph(
            guarantee(result) + f"\n{wording.inputs_stay(t for s in result for t in s.stages)}".rstrip()
        ),
        unfinished(result),
    )


def headline(result: SequenceResult) -> str:
    question = result.question
    if result.sequences and not result.sequences[0].stages:
        return wording.UNTREATED.format(asked.scope(question))
    if result.sequences:
        stages = counted(len(result.sequences[0].stages), "stage")
        each = asked.scope(question) and f" Each works{asked.scope(question)}."
        found = f"{counted(len(result), 'sequence')} of {stages}{wording.so_far(result)}"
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
        f"Hold each stage until all its markers read as shown at one time, then do as it says. "
        f"From {start}, the cell is then in a trap space where every attractor has the phenotype. {text} {_CAUTIOUS}"
    )


def unfinished(result: SequenceResult) -> str | None:
    return wording.incomplete(shortfall(result))


def spell(sequence: Sequence) -> str:
    return ", then ".join(map(wording.spell, sequence.stages)) or "(no intervention)"


def spell_protocol(sequence: Sequence, levels: Levels) -> str:
    return "\n".join(
        f"{place}. Hold {joined(stage.agents) or 'nothing'} until "
        f"{wording.until(stage, levels)}, then {wording.after_stage(stage)}."
        for place, stage in enumerate(sequence.stages, 1)
    )


def _protocol(number: int, sequence: Sequence, levels: Levels) -> str:
    rows: list[tuple[str, str, str]] = []
    for place, stage in enumerate(sequence.stages, 1):
        rows.append((f"  {place}.", "hold", joined(stage.agents) or "nothing"))
        rows.append(
            (
                "",
                "until",
                wording.until(stage, levels),
            )
        )
        rows.append(("", "then", wording.after_stage(stage)))
    orders = f" (also in the order {spell_orders(sequence)})" if sequence.other_orders else ""
    return f"Sequence {number}: {spell(sequence)}{orders}\n{columns(rows)}"

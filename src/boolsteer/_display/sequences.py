"""Treatments in stages, as protocols."""

from boolsteer._control.stages import Stage
from boolsteer._display import asked, wording
from boolsteer._display.advice_text import tried
from boolsteer._display.layout import columns, counted, paragraph, sections
from boolsteer._model.agent import joined
from boolsteer._results.result import shortfall
from boolsteer._results.sequences import Sequence, SequenceResult, doubt_about, spell_orders

_CAUTIOUS = (
    "The stages are cautious: each counts only on the values that are sure to stay after it, and not on the "
    "attractor that the cell settles in."
)


def as_text(result: SequenceResult) -> str:
    doubts = columns(("", doubt_about(s), spell(s)) for s in result.undecided)
    return sections(
        columns(described(result)),
        paragraph(headline(result)),
        paragraph("\n".join(why_none(result))),
        *(_protocol(number, s, result) for number, s in enumerate(result.sequences, 1) if s.stages),
        doubts and "Not settled:\n" + doubts,
        paragraph(
            guarantee(result) + f"\n{wording.inputs_stay(t for s in result for t in s.stages)}".rstrip()
        ),
        unfinished(result),
    )


def described(result: SequenceResult, in_full: bool = False) -> list[tuple[str, str]]:
    lines = dict(asked.describe(result.question, result.model, result.levels, in_full=in_full))
    if result.starts[1:]:
        lines["Start"] = f"any of {len(result.starts):,} attractors; the first has {lines['Start']}"
    return list(lines.items())


def stages_of(result: SequenceResult) -> str:
    return "stages through attractors" if result.question.through else "cautious stages"


def headline(result: SequenceResult) -> str:
    question = result.question
    if result.sequences and not result.sequences[0].stages:
        return wording.UNTREATED.format(asked.scope(question))
    if result.sequences:
        stages = counted(len(result.sequences[0].stages), "stage")
        each = asked.scope(question) and f" Each works{asked.scope(question)}."
        found = f"{counted(len(result), 'sequence')} of {stages}{wording.so_far(result)}"
        return f"{found}; none with {stages_of(result)} is shorter.{each}"
    if not result.complete:
        return "No sequence was found in what was settled; there may be some."
    return (
        f"No sequence of {stages_of(result)} exists with up to {counted(question.max_stages or 0, 'stage')} of up to "
        f"{counted(question.max_size or 0, 'intervention')}. Other sequences may work."
    )


def why_none(result: SequenceResult) -> list[str]:
    if result.sequences or not result.complete:
        return []
    trials = result.diagnosis.trials if result.diagnosis else ()
    return [
        *[_CAUTIOUS] * (not result.question.through),
        *tried(trials),
        "Not tried: a larger --max-stages or --max-size.",
    ]


def guarantee(result: SequenceResult) -> str:
    text = wording.basis(result.question, None)
    if not any(sequence.stages for sequence in result):
        none = (
            text.replace(
                "This",
                "That there is none" if result.question.through else "That there is no cautious one",
                1,
            )
            * result.complete
        )
        return text if len(result) else none
    start = "the given start" if result.question.from_ else "every state"
    if result.question.through:
        return (
            "The cell must settle fully, in an attractor, before the "
            "first stage and wherever it says so. The values in "
            f"brackets are signs of that, and no proof. From {start}, it then ends with the phenotype. {text}"
        )
    return (
        f"Hold each stage until all its markers read as shown at one time, then do as it says. "
        f"From {start}, the cell is then in a trap space where every attractor has the phenotype. {text} {_CAUTIOUS}"
    )


def unfinished(result: SequenceResult) -> str | None:
    return wording.incomplete(shortfall(result))


def spell(sequence: Sequence) -> str:
    return ", then ".join(map(wording.spell, sequence.stages)) or "(no intervention)"


def steps_of(stage: Stage, result: SequenceResult) -> tuple[str, str, str]:
    """What to hold, until when, and what to do then."""
    until = wording.until(stage, result.levels, result.question.method == "instant")
    return joined(stage.agents) or "nothing", until, wording.after_stage(stage, result.levels)


def _words(result: SequenceResult) -> tuple[str, ...]:
    return ("set", "", "then") if result.question.method == "instant" else ("hold", "until", "then")


def spell_protocol(sequence: Sequence, result: SequenceResult) -> str:
    form = "{0}. Hold {1} until {2}, then {3}." if _words(result)[1] else "{0}. Set {1} once, then {3}."
    return "\n".join(
        form.format(place, *steps_of(stage, result)) for place, stage in enumerate(sequence.stages, 1)
    )


def _protocol(number: int, sequence: Sequence, result: SequenceResult) -> str:
    rows = [
        (f"  {place}." * (word in ("hold", "set")), word, text)
        for place, stage in enumerate(sequence.stages, 1)
        for word, text in zip(_words(result), steps_of(stage, result), strict=True)
        if word
    ]
    orders = f" (also in the order {spell_orders(sequence)})" if sequence.other_orders else ""
    return f"Sequence {number}: {spell(sequence)}{orders}\n{columns(rows)}"

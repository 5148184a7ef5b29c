"""A control result as a biologist reads it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from boolsteer._control.strategy import Strategy, status_of
from boolsteer._model.intervention import Intervention
from boolsteer._questions.record import Question
from boolsteer._results import wording
from boolsteer._results.control_answer import ControlAnswer
from boolsteer._results.families import Family, fold, rank
from boolsteer._results.layout import columns, counted, paragraph, sections, yes_no
from boolsteer._results.result import shortfall

_RANKED = 10
_SPACES_SHOWN = 8
_LEGEND = (
    "=0 is a knock-out and =1 an activation. Type 1: the trap space lies in the phenotype; type 2: its "
    "attractors do. 'May stop': it is proved that the treatment can be stopped once that space is reached."
)
_EDGE_LEGEND = " A->B=0 makes the rule of B read A as 0."


def control_text(result: ControlAnswer) -> str:
    strategies = [strategy for strategy in result.strategies if strategy.size]
    edges = any(strategy.edges for strategy in strategies)
    return sections(
        columns(wording.describe(result.question, result.model)),
        paragraph(headline(result)),
        _family_table(strategies) if strategies else None,
        _ranking(strategies),
        _spaces(strategies),
        _undecided(result),
        paragraph(guarantee(result)),
        paragraph(_LEGEND + _EDGE_LEGEND * edges + wording.inputs_stay(result.model, strategies))
        if strategies
        else None,
        paragraph(unfinished(result) or ""),
    )


def headline(result: ControlAnswer) -> str:
    counts = result.counts()
    if 0 in counts:
        return "No intervention is needed: the phenotype holds untreated."
    scope = f"up to size {result.question.max_size}"
    if not counts and not result.complete:
        return "No strategy was found in what was settled."
    if not counts:
        return f"No strategy exists {scope}. {suggestions(result.question)}"
    sizes = ", ".join(f"{count:,} of size {size}" for size, count in counts.items())
    total = counted(len(result), "strategy", "strategies")
    return f"{total} {scope if result.complete else 'so far'}: {sizes}."


def suggestions(question: Question) -> str:
    ideas = {
        "a larger --max-size": True,
        "--method exact (a treatment that is kept)": question.method
        in ("release", "temporary", "percolation"),
        "--method temporary": question.method in ("release", "instant"),
        "--interventions both": question.interventions != "both" and question.method != "instant",
        "fewer restrictions in --exclude and --only": bool(question.exclude or question.only),
        "setting inputs with --fix": True,
        "a known start with --from": question.from_ is None,
    }
    *first, last = (idea for idea, applies in ideas.items() if applies)
    return f"Try {', '.join(first)}, or {last}."


def guarantee(result: ControlAnswer) -> str:
    question = result.question
    method = question.method or "release"
    text = wording.basis(question, method) if result.complete or result.strategies else ""
    if any(strategy.size for strategy in result.strategies):
        text = f"{wording.promise(question, method)} {text}"
        if method == "percolation" and question.attractors != "none":
            text += " Whether it may be stopped is another claim: " + wording.basis(question, None).replace(
                "This", "that", 1
            )
    return text


def unfinished(result: ControlAnswer) -> str | None:
    settled = result.complete_to_size
    extent = f"The list is complete up to size {settled} only." if settled >= 0 else "No size is settled."
    return wording.incomplete(shortfall(result), extent)


def traits(strategy: Strategy) -> tuple[object, ...]:
    """What the members of a family must share."""
    return strategy.releasable, strategy.type, strategy.rests_on


def spell_family(slots: Sequence[Sequence[Intervention]]) -> str:
    shared = " ".join(str(slot[0]) for slot in slots if len(slot) == 1)
    choices = ["one of " + ", ".join(map(str, slot)) for slot in slots if len(slot) > 1]
    return "\nand ".join([shared, *choices] if shared else choices)


def families(strategies: Iterable[Strategy]) -> list[Family[Strategy]]:
    """Single interventions are the most useful answers: each keeps a row."""
    return fold(strategies, lambda strategy: strategy if strategy.size == 1 else traits(strategy))


def _family_table(strategies: list[Strategy]) -> str:
    rows = [
        (
            first.size,
            len(members),
            wording.actions(intervention for slot in slots for intervention in slot),
            yes_no(first.releasable),
            first.type,
            first.rests_on,
            spell_family(slots),
        )
        for slots, members in families(strategies)
        for first in members[:1]
    ]
    return columns(rows, ["size", "count", "action", "may stop", "type", "rests on", "strategy"])


def _ranking(strategies: list[Strategy]) -> str | None:
    ranking = rank(strategies)
    if not ranking or ranking[0][1] == 1:
        return None
    rows = [(f"{count:>7,}", intervention, wording.action(intervention)) for intervention, count in ranking]
    return "Most frequent interventions:\n" + columns(rows[:_RANKED])


def _spaces(strategies: list[Strategy]) -> str | None:
    if len(strategies) > _SPACES_SHOWN:
        return paragraph(
            "The trap space of each strategy is in the JSON and CSV output; `check` explains one."
        )
    lines = [
        f"{s} reaches the trap space\n" + columns([("", wording.spell_space(s.reaches))]) for s in strategies
    ]
    return "\n".join(lines)


def _undecided(result: ControlAnswer) -> str | None:
    if not result.undecided:
        return None
    rows = [("", status_of(case), wording.spell(case)) for case in result.undecided]
    return "Not settled, nor are the other sets that contain an undecided one:\n" + columns(rows)

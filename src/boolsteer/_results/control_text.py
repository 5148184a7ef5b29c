"""A control result as a biologist reads it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from boolsteer._control.strategy import Strategy, status_of
from boolsteer._model.levels import Levels, spell_values
from boolsteer._questions.record import Question
from boolsteer._results import wording
from boolsteer._results.control_answer import ControlAnswer
from boolsteer._results.families import Family, fold, rank
from boolsteer._results.layout import columns, counted, led_by_text, paragraph, sections
from boolsteer._results.result import shortfall

_RANKED = 10


def control_text(result: ControlAnswer) -> str:
    strategies = [strategy for strategy in result.strategies if strategy.size]
    return sections(
        columns(described(result)),
        paragraph(headline(result)),
        led_by_text(*family_rows(result, strategies)) if strategies else None,
        paragraph(why_none(result)),
        _ranking(strategies, result.levels),
        _undecided(result),
        paragraph("\n".join(filter(None, [guarantee(result), *small_print(strategies)]))),
        paragraph(unfinished(result) or ""),
    )


def described(result: ControlAnswer) -> list[tuple[str, str]]:
    return wording.describe(result.question, result.model, result.levels, len(result.scenarios))


def small_print(strategies: Sequence[Strategy]) -> list[str]:
    """Only on what the table has."""
    lines = {
        wording.inputs_stay(strategy for strategy in strategies if strategy.releasable): True,
        "'By cases': wherever the cell can still end, it has the phenotype; `check` shows why.": any(
            wording.how(s) == wording.HOW[2] for s in strategies
        ),
        "A->B=0 makes the rule of B read A as 0.": any(strategy.edges for strategy in strategies),
    }
    return [text for text, applies in lines.items() if text and applies]


def why_none(result: ControlAnswer) -> str:
    """The reason that there is no strategy, and what to try next."""
    if result.strategies or not result.complete:
        return ""
    question, obstacle = result.question, result.obstacle
    text = ""
    if obstacle:
        where = f"In the scenario {obstacle.scenario}, the" if obstacle.scenario else "The"
        inputs = spell_values(obstacle.inputs, result.levels)
        ending = {"trap-space": "can stay in a trap space with", "unsettled": "is not held away from"}
        readouts = wording.readouts_in(obstacle.space, result.model, result.levels)
        text = (
            f"{where} untreated cell{f', with the inputs {inputs},' if inputs else ''} "
            f"{ending.get(obstacle.kind, 'can keep moving, with')} {readouts}. "
        )
    return f"{text}{suggestions(question)}"


def headline(result: ControlAnswer) -> str:
    counts = result.counts()
    if 0 in counts:
        return "No intervention is needed: the phenotype holds untreated."
    scope = f"up to size {result.question.max_size}"
    if not counts and not result.complete:
        return "No strategy was found in what was settled."
    if not counts:
        return f"No strategy exists {scope}."
    sizes = ", ".join(f"{count:,} of size {size}" for size, count in counts.items())
    total = counted(len(result), "strategy", "strategies")
    return f"{total} {scope if result.complete else 'so far'}: {sizes}."


def suggestions(question: Question) -> str:
    """The likeliest first, as what to add to the command."""
    ideas = {
        "--method exact (a treatment that is kept)": question.method
        in ("release", "temporary", "percolation")
        and question.attractors != "none"
        and question.known_attractors is None,
        "--min-share 0.5 (for half of the input settings)": question.method == "exact"
        and not question.min_share,
        "--method temporary": question.method == "instant",
        f"--max-size {(question.max_size or 0) + 1}": True,
        "fewer restrictions in --exclude and --only": bool(question.exclude or question.only),
        "setting inputs with --fix": True,
        "a known start with --from": question.from_ is None,
    }
    first, *others, last = (idea for idea, applies in ideas.items() if applies)
    return (
        f"Next, try the same command with {first}. Or try {', '.join(others)}{', or ' * bool(others)}{last}."
    )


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
    return wording.may_stop(strategy), strategy.type, strategy.rests_on, strategy.share


def spell_family(slots: Sequence[Sequence[str]]) -> str:
    shared = " ".join(slot[0] for slot in slots if len(slot) == 1)
    choices = ["one of " + ", ".join(slot) for slot in slots if len(slot) > 1]
    return "\nand ".join([shared, *choices] if shared else choices)


def families(strategies: Iterable[Strategy]) -> list[Family[Strategy]]:
    """Single interventions are the most useful answers: each keeps a row."""
    return fold(strategies, lambda strategy: strategy if strategy.size == 1 else traits(strategy))


def family_rows(
    result: ControlAnswer, strategies: Iterable[Strategy]
) -> tuple[list[list[object]], list[str]]:
    """The rows of the table, and its header."""
    header = ["strategy", "count", "may stop", "works", "proved for", "share"]
    rows: list[list[object]] = [
        [
            spell_family(slots),
            f"{len(members):,}",
            wording.may_stop(first),
            wording.how(first),
            wording.HOLDS_FOR[first.rests_on],
            "unknown" if first.share is None else wording.percent(first.share),
        ]
        for slots, members in families(strategies)
        for first in members[:1]
    ]
    unsaid = {"count": all(row[1] == "1" for row in rows), "share": not result.question.min_share}
    shown = [place for place, title in enumerate(header) if not unsaid.get(title)]
    return [[row[place] for place in shown] for row in rows], [header[place] for place in shown]


def _ranking(strategies: list[Strategy], levels: Levels) -> str | None:
    ranking = rank(strategies)
    if len(strategies) < _RANKED or ranking[0][1] == 1:
        return None
    rows = [(f"{count:>7,}", agent, wording.action(agent, levels)) for agent, count in ranking[:_RANKED]]
    return "In most strategies:\n" + columns(rows)


def _undecided(result: ControlAnswer) -> str | None:
    if not result.undecided:
        return None
    rows = [("", status_of(case), wording.spell(case)) for case in result.undecided]
    return "Not settled, nor are the other sets that contain an undecided one:\n" + columns(rows)

"""A control result as a biologist reads it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from boolsteer._control.strategy import Strategy, status_of
from boolsteer._display import asked, dependencies, wording
from boolsteer._display.advice_text import why_none
from boolsteer._display.families import Family, fold
from boolsteer._display.layout import columns, counted, led_by_text, paragraph, sections
from boolsteer._model.agent import joined
from boolsteer._model.levels import Levels
from boolsteer._questions.record import Question
from boolsteer._results.control import ControlResult, asked_size
from boolsteer._results.ranking import rank
from boolsteer._results.result import shortfall
from boolsteer._results.summary import ScenarioRecord
from boolsteer._text.messages import listing

_RANKED = 10


def as_text(result: ControlResult) -> str:
    strategies = [strategy for strategy in result.strategies if strategy.size]
    return sections(
        columns(described(result)),
        paragraph(headline(result)),
        led_by_text(*family_rows(result, strategies)) if strategies else None,
        paragraph("\n".join(why_none(result))),
        _ranking(strategies, result.levels),
        dependencies.most_needed(strategies),
        _undecided(result),
        paragraph("\n".join(filter(None, [guarantee(result), *small_print(result)]))),
        paragraph(unfinished(result) or ""),
    )


def described(result: ControlResult) -> list[tuple[str, str]]:
    return asked.describe(result.question, result.model, result.levels, result.scenarios)


def small_print(result: ControlResult) -> list[str]:
    """Only on what the table has."""
    strategies = [strategy for strategy in result if strategy.size]
    lines = {
        wording.inputs_stay(strategy for strategy in strategies if strategy.releasable): True,
        "'By cases': wherever the cell can still end, it has the phenotype; `check` shows why.": any(
            wording.how(s, result.question) == wording.HOW[2] for s in strategies
        )
        and not asked.is_about_more_than_ends(result.question, result.scenarios),
        dependencies.MEANING: bool(result.question.dependencies and result.strategies),
        dependencies.why_untested(result.strategies): True,
        "Whether a treatment may be stopped is not asked here: keep it.": bool(strategies)
        and asked.is_for_exact_alone(result.question, result.model, result.scenarios),
        "A->B=0 makes the rule of B read A as 0.": any(strategy.edges for strategy in strategies),
    }
    return [text for text, applies in lines.items() if text and applies]


def headline(result: ControlResult) -> str:
    question, counts = result.question, result.counts()
    where = asked.in_every_model(result.model) + asked.scope(question, result.scenarios)
    if 0 in counts:
        return f"{_untreated(result, where)} {dependencies.sentence(result.strategies[0], 'That')}".strip()
    if question.min_share:
        where = f" {asked.in_share(question.min_share, result.scenarios, 'at least ')}{where}"
    if not counts and not result.complete and result.complete_to_size < 1:
        return "No strategy was found in what was settled; there may be some."
    if not counts:
        among = (
            ", among these drugs" if question.drugs else ", among what is allowed" * _is_restricted(question)
        )
        works = f" that works{where}" if where.startswith(" ") else where
        size, more = result.complete_to_size, "; there may be larger ones" * (not result.complete)
        return f"No strategy exists up to size {size}{works} (method {question.method}{among}){more}."
    sizes = ", ".join(f"{count:,} of size {size}" for size, count in counts.items())
    total = counted(len(result), "strategy", "strategies")
    extent = f"up to size {question.max_size}" if result.complete else "so far"
    if not result.complete and 1 < min(counts) <= result.complete_to_size + 1:
        sizes += f"; there is none below size {min(counts)}"
    if question.smallest and result.complete:
        extent, sizes = (
            f"of size {min(counts)}",
            "there is no smaller one, and larger ones were not looked for",
        )
    manner = wording.MANNERS.get(question.method or "", "")
    each = f" Each works{manner}{where}." if manner or where else ""
    return " ".join(
        [f"{total} {extent}: {sizes}.{each}", *(_share_caveats(result) if question.min_share else ())]
    )


def _share_caveats(result: ControlResult) -> Iterator[str]:
    """A share says little without that of the untreated cell, and a mean can hide a scenario."""
    least, scenarios = result.question.min_share or 0, result.scenarios
    each = [[s.shares[place] or 0 for s in result if s.shares] for place in range(len(scenarios))]
    if len(scenarios) > 1 and not result.model.inputs and {share for row in each for share in row} <= {0, 1}:
        yield "In a scenario a treatment works always or never here, so that is a share of the scenarios."
    if missed := [one.name for one, row in zip(scenarios, each, strict=True) if row and max(row) < least]:
        yield f"None of them reaches that in {listing(missed, 4)}."
    elif any(share < least for row in each for share in row):
        yield "Some fall short of that in some scenarios."
    known = [share for share in result.untreated_shares if share is not None]
    if known and len(known) == len(result.untreated_shares):
        spread = _by_scenario(known, scenarios)
        yield f"Untreated, the share is {wording.percent(sum(known) / len(known))}{spread and f' ({spread})'}."


def _is_restricted(question: Question) -> bool:
    return bool(question.only or question.exclude)


def _untreated(result: ControlResult, where: str) -> str:
    (empty,), least = result.strategies, result.question.min_share
    if not least or empty.share == 1:
        everywhere = asked.scope(replace(result.question, min_share=None), result.scenarios)
        cells: Sequence[Question | ScenarioRecord] = result.scenarios or [result.question]
        if any(cell.never for cell in cells):
            return (
                "No intervention is needed to "
                f"{' '.join(asked.aim(cells))}{asked.in_every_model(result.model)}{everywhere}."
            )
        return wording.UNTREATED.format(asked.in_every_model(result.model) + everywhere)
    share = (
        asked.in_share(least, result.scenarios, "at least ")
        if empty.share is None
        else asked.in_share(empty.share, result.scenarios)
    )
    each = shares_by_scenario(result, empty)
    return (
        f"Untreated, the phenotype is sure {share}{where}{each and f' ({each})'}. That already meets "
        f"--min-share {least:g}, so no treatment was looked for: ask for a larger share."
    )


def shares_by_scenario(result: ControlResult, strategy: Strategy) -> str:
    """The lowest first. Nothing where it works in all settings of all."""
    return "" if strategy.share == 1 else _by_scenario(strategy.shares, result.scenarios)


def _by_scenario(shares: Sequence[float | None], scenarios: Sequence[ScenarioRecord]) -> str:
    if len(scenarios) < 2:
        return ""
    alike: dict[str, list[str]] = {}
    for share, one in sorted(zip(shares, scenarios, strict=False), key=lambda pair: pair[0] or 0):
        alike.setdefault(wording.spell_share(share), []).append(one.name)
    groups = [f"{share} in {listing(names, 4)}" for share, names in alike.items()]
    if len(groups) > 1 and len(rest := list(alike.items())[-1][1]) > 2:
        groups[-1] = f"{list(alike)[-1]} in the other {len(rest):,}"
    return listing(groups, 6, "; ")


def guarantee(result: ControlResult) -> str:
    question = result.question
    method = question.method or "release"
    text = wording.basis(question, method) if result.complete or result.strategies else ""
    if any(strategy.size for strategy in result.strategies):
        every = " That holds in every model that the unknown rules allow." * bool(result.model.unknown)
        text = f"{wording.promise(question, method, result.scenarios)}{every} {text}"
        if method == "percolation" and question.attractors != "none":
            text += " Whether it may be stopped is another claim: " + wording.basis(question, None).replace(
                "This", "that", 1
            )
    return text


def unfinished(result: ControlResult) -> str | None:
    return wording.incomplete(shortfall(result), how_far(result))


def how_far(result: ControlResult) -> str:
    """Of an incomplete result."""
    settled = result.complete_to_size
    if result.question.dependencies and settled == asked_size(result.question, result.strategies):
        return "The list is complete, but some rules are untested."
    return f"The list is complete up to size {settled} only." if settled >= 0 else "No size is settled."


def traits(strategy: Strategy) -> tuple[object, ...]:
    """What the members of a family must share."""
    shared = wording.may_stop(strategy), strategy.type, strategy.rests_on, strategy.share, strategy.shares
    return shared if strategy.dependencies is None else (*shared, dependencies.listed(strategy))


def spell_family(slots: Sequence[Sequence[str]]) -> str:
    shared = joined([slot[0] for slot in slots if len(slot) == 1])
    choices = ["one of " + ", ".join(slot) for slot in slots if len(slot) > 1]
    return "\nand ".join([shared, *choices] if shared else choices)


def families(strategies: Iterable[Strategy]) -> list[Family[Strategy]]:
    """Single interventions are the most useful answers: each keeps a row."""
    return fold(strategies, lambda strategy: strategy if strategy.size == 1 else traits(strategy))


def family_rows(
    result: ControlResult, strategies: Iterable[Strategy]
) -> tuple[list[list[object]], list[str]]:
    """The rows of the table, and its header."""
    header = ["strategy", "count", "may stop", "works", "proved for", "rules", "share"]
    folded = families(strategies)
    if result.question.dependencies:
        folded.sort(key=lambda family: dependencies.number(family.members[0]))
    rows: list[list[object]] = [
        [
            "\n".join(
                filter(
                    None, [spell_family(slots), shares_by_scenario(result, first), dependencies.listed(first)]
                )
            ),
            f"{len(members):,}",
            wording.may_stop(first),
            wording.how(first, result.question),
            wording.HOLDS_FOR[first.rests_on],
            dependencies.counted_rules(first),
            wording.spell_share(first.share),
        ]
        for slots, members in folded
        for first in members[:1]
    ]
    unsaid = {
        "count": all(row[1] == "1" for row in rows),
        "may stop": asked.is_for_exact_alone(result.question, result.model, result.scenarios),
        "works": asked.is_about_more_than_ends(result.question, result.scenarios),
        "rules": not result.question.dependencies,
        "share": not result.question.min_share,
    }
    shown = [place for place, title in enumerate(header) if not unsaid.get(title)]
    if len(result.scenarios) > 1:
        header[-1] = "mean share"
    return [[row[place] for place in shown] for row in rows], [header[place] for place in shown]


def _ranking(strategies: list[Strategy], levels: Levels) -> str | None:
    ranking = rank(strategies)
    if len(strategies) < _RANKED or ranking[0][1] == 1:
        return None
    rows = [(f"{count:>7,}", agent, wording.action(agent, levels)) for agent, count in ranking[:_RANKED]]
    return "In most strategies:\n" + columns(rows)


def _undecided(result: ControlResult) -> str | None:
    if not result.undecided:
        return None
    rows = [("", status_of(case), wording.spell(case)) for case in result.undecided]
    return "Not settled, nor are the other sets that contain an undecided one:\n" + columns(rows)

"""The rules that treatments depend on, in words."""

from collections import Counter
from collections.abc import Iterable, Sequence

from boolsteer._control.strategy import Strategy
from boolsteer._display.layout import columns, counted, paragraph
from boolsteer._model.expression import quote
from boolsteer._text.messages import listing
lazy from boolsteer._control.verdict import Verdict

MEANING = (
    "A treatment depends on a rule if another one, with the same regulators and signs, makes it fail. That is about "
    "one wrong rule at a time, and their number is no probability: several wrong rules, or a missing or wrong edge, "
    "can defeat any treatment."
)
_MOST_NEEDED = 10


def number(one: Strategy | Verdict) -> int:
    """An untested rule is not taken as safe."""
    return len(one.dependencies or ()) + len(one.untested or ())


def counted_rules(one: Strategy | Verdict) -> str:
    known = len(one.dependencies or ())
    return f"{known} to {number(one)}" if one.untested else str(known)


def listed(one: Strategy | Verdict) -> str:
    parts = {
        "depends on": [quote(dependency.variable) for dependency in one.dependencies or ()],
        "untested:": list(map(quote, one.untested or ())),
    }
    return "; ".join(f"{label} {' '.join(names)}" for label, names in parts.items() if names)


def sentence(one: Strategy | Verdict, subject: str = "It") -> str:
    if one.dependencies is None:
        return ""
    names = [quote(dependency.variable) for dependency in one.dependencies]
    found = f"{subject} depends on the rule{'s' * bool(names[1:])} of {listing(names, 20)}." * bool(names)
    if one.untested:
        return f"{found} Whether it depends on that of {listing(list(map(quote, one.untested)))} is untested.".strip()
    return found or "No one wrong rule defeats it."


def rows(one: Strategy | Verdict) -> tuple[list[list[str]], list[str]]:
    found = [
        [
            quote(d.variable),
            d.rule + f"  (in {d.scenario})" * bool(d.scenario) + f"\n({d.change})" * bool(d.change),
        ]
        for d in one.dependencies or ()
    ]
    return found, ["rule of", "the treatment fails if that is"]


def of_check(verdict: Verdict | None) -> str | None:
    if verdict is None or verdict.dependencies is None:
        return None
    table = columns(*rows(verdict)) if verdict.dependencies else ""
    notes = paragraph(f"{MEANING} {why_untested([verdict])}".strip())
    return "\n".join(filter(None, [paragraph(sentence(verdict)), table, notes]))


def why_untested(each: Iterable[Strategy | Verdict]) -> str:
    return (
        "An untested rule may defeat it too: it is multi-valued or has over 8 regulators, or the work was cut short."
        * any(one.untested for one in each)
    )


def needed(strategies: Sequence[Strategy]) -> list[tuple[str, int]]:
    """Each rule with the number of strategies that depend on it, the highest first."""
    counts = Counter(one.variable for strategy in strategies for one in strategy.dependencies or ())
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))


def most_needed(strategies: Sequence[Strategy]) -> str | None:
    ranked = needed(strategies)[:_MOST_NEEDED]
    if not ranked or len(strategies) < 2:
        return None
    title = (
        f"The rules that most of the {counted(len(strategies), 'strategy', 'strategies')} "
        "depend on, to check first:"
    )
    return f"{paragraph(title)}\n{columns((f'{count:>7,}', quote(name)) for name, count in ranked)}"

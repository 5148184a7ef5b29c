"""Rules that are not known, or only in part. docs/unknown-rules.md has the definitions."""

from collections.abc import Iterable
from typing import NamedTuple

from boolsteer._model.expression import Expression, not_, or_, quote
from boolsteer._model.rule import Rule

MOST_REGULATORS = 9
"""Of one unknown rule. Each further one triples the work."""


class Arrow(NamedTuple):
    """With a `sign` of 1 or -1 the rule must be monotone in the source; if it `is_essential`, depend on it."""

    source: str
    sign: int
    is_essential: bool = True

    @property
    def symbol(self) -> str:
        return {1: "->", -1: "-|", 0: "-?"}[self.sign] + "?" * (not self.is_essential)

    @property
    def helping(self) -> Expression:
        return not_(self.source) if self.sign < 0 else self.source


class UnknownRule(NamedTuple):
    """Any rule that meets the arrows.

    Attributes:
        template: If a part is known, the rule over its regulators and over a name for each row of an unknown table.
        text: That as the file has it.
        forgotten: The rule that the model had, before it was called uncertain.
    """

    arrows: tuple[Arrow, ...]
    template: Expression | None = None
    text: str = ""
    forgotten: Rule | None = None

    @property
    def stand_in(self) -> Rule:
        """It has the edges of the rule, and no meaning."""
        return Rule(or_(arrow.helping for arrow in self.arrows))

    @property
    def is_settled(self) -> bool:
        """Whether the arrows leave just one rule, which is then the stand-in."""
        return self.template is None and [bool(one.sign and one.is_essential) for one in self.arrows] == [
            True
        ]

    def __str__(self) -> str:
        return self.text or f"unknown({', '.join(quote(arrow.source) for arrow in self.arrows)})"


def arrows_of(rule: Rule) -> tuple[Arrow, ...]:
    return tuple(Arrow(*pair) for pair in rule.signs.items())


def too_wide(variable: str, arrows: Iterable[Arrow]) -> str | None:
    if (count := len(list(arrows))) <= MOST_REGULATORS:
        return None
    return (
        f"the rule of {quote(variable)} has {count} regulators, but "
        f"an unknown one may have {MOST_REGULATORS} at most"
    )

"""An unknown rule as a table with a hidden input for each row, and its arrows as *guards* on those.

The rule is written as an OR of terms that are monotone in each signed regulator. That is the table wherever the guards
hold, and it shows the engine the signs, on which its proofs about attractors rest.

>>> table = table_of("C", UnknownRule((Arrow("A", 1), Arrow("B", -1))))
>>> len(table.rows), table.choices, table.spelled(dict.fromkeys(table.rows, 1))
(2, 2, 'A | !B')
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import comb

from boolsteer._model import bdd
from boolsteer._model.expression import Expression, and_, names_in, not_, or_, substitute, to_text, xor
from boolsteer._model.rule import Rule
from boolsteer._model.short_text import short_expression
from boolsteer._model.unknown import Arrow, UnknownRule

_MONOTONE: tuple[int, ...] = (2, 3, 6, 20, 168, 7581, 7828354, 2414682040998, 56130437228687557907788)
_MONOTONE += (286386577668298411128469151667598498812366,)
"""Dedekind's numbers: the monotone functions of 0, 1, 2, ... variables."""


@dataclass(frozen=True)
class Table:
    """Bit `i` of a place in `entries` says that regulator `i` helps: that it is on, or off if it inhibits."""

    unknown: UnknownRule
    entries: tuple[Expression, ...]

    @cached_property
    def rows(self) -> list[str]:
        """Its hidden inputs."""
        return list(dict.fromkeys(name for entry in self.entries for name in names_in(entry)))

    @cached_property
    def rule(self) -> Rule:
        terms = (and_([*self._term(place), entry]) for place, entry in enumerate(self.entries))
        return Rule(or_(terms), [*(arrow.source for arrow in self.unknown.arrows), *self.rows])

    def _term(self, place: int) -> Iterator[Expression]:
        for bit, arrow in enumerate(self.unknown.arrows):
            if (place >> bit) & 1:
                yield arrow.helping
            elif not arrow.sign:
                yield not_(arrow.source)

    @cached_property
    def guards(self) -> list[Rule]:
        """One for each arrow that asks something. One for them all would be too large."""
        found = []
        for bit, arrow in enumerate(self.unknown.arrows):
            places = (place for place in range(len(self.entries)) if not (place >> bit) & 1)
            pairs = [(self.entries[place], self.entries[place | (1 << bit)]) for place in places]
            monotone = and_(or_([not_(low), high]) for low, high in pairs) if arrow.sign else True
            essential = or_(map(xor, pairs)) if arrow.is_essential else True
            order = dict.fromkeys(name for pair in pairs for entry in pair for name in names_in(entry))
            found.append(Rule(and_([monotone, essential]), list(order)))
        return [guard for guard in found if guard.constant != 1]

    def at(self, state: Mapping[str, int]) -> Expression:
        arrows = self.unknown.arrows
        return self.entries[
            sum((state[one.source] ^ (one.sign < 0)) << bit for bit, one in enumerate(arrows))
        ]

    @cached_property
    def guess(self) -> dict[str, int]:
        """The rows of the rule that was forgotten, if any."""
        rule, arrows = self.unknown.forgotten, self.unknown.arrows
        named = (
            (place, entry) for place, entry in enumerate(self.entries) if rule and isinstance(entry, str)
        )
        return {entry: rule.evaluate(_state(arrows, place)) for place, entry in named if rule}

    def chosen(self, values: Mapping[str, int]) -> Rule:
        """The rule of one model. The values must meet the guards."""
        arrows, constants = self.unknown.arrows, {row: bool(values[row]) for row in self.rows}
        true = {place for place, entry in enumerate(self.entries) if substitute(entry, constants) is True}
        signed = [1 << bit for bit, arrow in enumerate(arrows) if arrow.sign]
        least = (
            place
            for place in sorted(true)
            if not any(place & bit and (place ^ bit) in true for bit in signed)
        )
        return Rule(or_(and_(self._term(place)) for place in least), [arrow.source for arrow in arrows])

    def spelled(self, values: Mapping[str, int]) -> str:
        """In the shortest of a few forms. One is the forgotten rule, with what was taken from it and added."""
        rule, forgotten = self.chosen(values), self.unknown.forgotten
        forms = [str(rule), short_expression(rule.diagram, {})]
        if forgotten:
            changed = [
                place
                for place, entry in enumerate(self.entries)
                if values.get(str(entry)) != self.guess.get(str(entry))
            ]
            taken = (or_(self._lacking(place)) for place in changed if not values[str(self.entries[place])])
            added = (and_(self._term(place)) for place in changed if values[str(self.entries[place])])
            forms.append(to_text(or_([and_([forgotten.expression, *taken]), *added])))
        return min(filter(None, forms), key=len)

    def _lacking(self, place: int) -> Iterator[Expression]:
        """Each lifts a state out of a row, and out of those below it."""
        for bit, arrow in enumerate(self.unknown.arrows):
            if not (place >> bit) & 1:
                yield arrow.helping
            elif not arrow.sign:
                yield not_(arrow.source)

    @property
    def choices(self) -> int | None:
        """The ways to fill its rows. None if a part is known, and they are too intricate to count."""
        if self.unknown.template is None:
            return _rules_that_meet(self.unknown.arrows)
        try:
            _, nodes, root = bdd.build(and_(guard.expression for guard in self.guards))
        except bdd.TooComplex:
            return None
        counts = [0, 1 << len(self.rows)]
        for _, low, high in nodes[2:]:
            counts.append((counts[low] + counts[high]) >> 1)
        return counts[root]


def table_of(variable: str, unknown: UnknownRule) -> Table:
    arrows, places = unknown.arrows, range(1 << len(unknown.arrows))
    if (template := unknown.template) is not None:
        states = ({v: bool(x) for v, x in _state(arrows, place).items()} for place in places)
        return Table(unknown, tuple(substitute(template, state) for state in states))
    entries: list[Expression] = [f"row {place} of {variable}" for place in places]
    # Saying what the guards imply lets percolation see it.
    if all(arrow.sign for arrow in arrows) and any(arrow.is_essential for arrow in arrows):
        entries[0], entries[-1] = False, True
    return Table(unknown, tuple(entries))


def _state(arrows: tuple[Arrow, ...], place: int) -> dict[str, int]:
    return {arrow.source: ((place >> bit) & 1) ^ (arrow.sign < 0) for bit, arrow in enumerate(arrows)}


def _rules_that_meet(arrows: tuple[Arrow, ...]) -> int:
    """By inclusion and exclusion, over the essential regulators that a rule ignores."""
    signed, unsigned = (
        [one.is_essential for one in arrows if bool(one.sign) == kind] for kind in (True, False)
    )
    return sum(
        (-1) ** (i + j)
        * comb(sum(signed), i)
        * comb(sum(unsigned), j)
        * _MONOTONE[len(signed) - i] ** 2 ** (len(unsigned) - j)
        for i in range(sum(signed) + 1)
        for j in range(sum(unsigned) + 1)
    )

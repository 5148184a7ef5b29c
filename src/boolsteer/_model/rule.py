"""A Boolean function of named variables: a variable's rule, or a phenotype."""

from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache

from boolsteer._errors import InputError
from boolsteer._model import bdd
from boolsteer._model.expression import Expression, flattened, fold, names_in, substitute, to_text, xor

_MAX_WRITTEN = 10_000_000


class Rule:
    """The expression as it was written, and its meaning as a decision diagram."""

    _order: Sequence[str] | None = None

    def __init__(self, expression: Expression, order: Sequence[str] | None = None) -> None:
        """`order` is that of the diagram's variables, if a good one is known."""
        self.expression = flattened(expression)
        self._order = order
        self._diagram = (
            bdd.build(self.expression) if order is None else bdd.build_in_order(self.expression, order)
        )

    @property
    def diagram(self) -> bdd.Diagram:
        return self._diagram

    @cached_property
    def names(self) -> list[str]:
        """The variables that are written in it, whether they matter or not."""
        return names_in(self.expression)

    @cached_property
    def regulators(self) -> tuple[str, ...]:
        """The variables that the value really depends on."""
        return self.diagram.variables

    @property
    def constant(self) -> int | None:
        return self.diagram.root if self.diagram.root < 2 else None

    @cached_property
    def signs(self) -> dict[str, int]:
        """For each regulator: 1 if it activates, -1 if it inhibits, 0 if it does either."""
        return dict(zip(self.regulators, bdd.signs(self.diagram.nameless), strict=True))

    def evaluate(self, state: Mapping[str, int]) -> int:
        variables, nodes, node = self.diagram
        while node > 1:
            level, low, high = nodes[node]
            node = high if state[variables[level]] else low
        return node

    def restrict(self, values: Mapping[str, int]) -> Rule:
        """This function with some variables read as constants."""
        if not any(name in values for name in self.regulators):
            return self
        constants = {name: bool(value) for name, value in values.items()}
        return Rule(substitute(self.expression, constants), self._order)

    def equivalent(self, other: Rule) -> bool:
        if self.regulators == other.regulators:
            return self.diagram == other.diagram
        same_regulators = set(self.regulators) == set(other.regulators)
        return same_regulators and bdd.build(xor([self.expression, other.expression])).root == 0

    def __str__(self) -> str:
        if fold(self.expression, lambda leaf: 1, lambda operator, lengths: sum(lengths)) > _MAX_WRITTEN:
            raise InputError(f"the rule is too long to write out: it takes over {_MAX_WRITTEN:,} names")
        return to_text(self.expression)

    def __repr__(self) -> str:
        return f"Rule({to_text(self.expression, most=100)!r})"


class OversizedRule(Rule):
    """One whose diagram is past the limit. Only what needs its meaning fails, with `complaint`."""

    def __init__(self, expression: Expression, complaint: str) -> None:
        self.expression = flattened(expression)
        self.complaint = complaint

    @property
    def diagram(self) -> bdd.Diagram:
        raise InputError(self.complaint)

    @cached_property
    def regulators(self) -> tuple[str, ...]:
        return tuple(self.names)

    @property
    def constant(self) -> None:
        return None

    @cached_property
    def signs(self) -> dict[str, int]:
        return dict.fromkeys(self.names, 0)

    def restrict(self, values: Mapping[str, int]) -> Rule:
        try:
            return super().restrict(values)
        except bdd.TooComplex:
            constants = {name: bool(value) for name, value in values.items()}
            return OversizedRule(substitute(self.expression, constants), self.complaint)

    def equivalent(self, other: Rule) -> bool:
        return str(self) == str(other) or super().equivalent(other)


@lru_cache(maxsize=4096)
def plain_rule(leaf: str | bool) -> Rule:
    """A copy of one variable, or a constant. Thousands of scenarios share these."""
    return Rule(leaf)

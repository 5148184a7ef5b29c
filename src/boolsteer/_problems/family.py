"""All the models that a file with unknown rules stands for, as one network with hidden inputs.

Each setting of those *rows* is one model, if the guards hold. So the engine is asked for `!Valid | target`.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.function import Function
from boolsteer._dynamics.core.sat import Solver
from boolsteer._errors import InputError
from boolsteer._model.expression import and_, not_, quote
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule, plain_rule
from boolsteer._model.unknown import UnknownRule, arrows_of, too_wide
from boolsteer._problems.tables import table_of
from boolsteer._text.messages import listing


def forgetting(model: Model, names: Iterable[str]) -> Model:
    """With these rules unknown too. Each keeps the regulators that have an effect."""
    unknown = dict(model.unknown)
    for name in names:
        if cause := why_certain(model, name):
            raise InputError(f"--uncertain: {cause}")
        rule = model.rules[name]
        one = (
            UnknownRule(unknown[name].arrows)
            if name in unknown
            else UnknownRule(arrows_of(rule), forgotten=rule)
        )
        if not one.is_settled and (name not in unknown or unknown[name].template is not None):
            unknown[name] = one
    return replace(model, unknown=unknown)


def why_certain(model: Model, name: str) -> str | None:
    """Why a rule cannot be unknown."""
    involved = [name, *model.edges_into(model.owner(name))]
    if levelled := [one for one in involved if model.owner(one) in model.species or one in model.pinned]:
        return f"the rule of {quote(name)} cannot be unknown, since {quote(levelled[0])} is not Boolean"
    return too_wide(name, arrows_of(model.rules[name]))


class Family:
    """`observed` are whole states that must be stable. Raises `InputError` if there is no model."""

    def __init__(self, model: Model, observed: Sequence[Mapping[str, int]] = ()) -> None:
        self.tables = {variable: table_of(variable, one) for variable, one in model.unknown.items()}
        self.rows = list(dict.fromkeys(row for table in self.tables.values() for row in table.rows))
        if clash := model.known_names.intersection(self.rows):
            raise InputError(f"the name {min(clash)!r} is needed for a row of an unknown rule; rename it")
        arrows = {variable: table.guards for variable, table in self.tables.items()}
        self._guards = {
            variable: [
                *arrows[variable],
                Rule(and_(table.at(s) if s[variable] else not_(table.at(s)) for s in observed)),
            ]
            for variable, table in self.tables.items()
        }
        self.guess = {row: value for table in self.tables.values() for row, value in table.guess.items()}
        """The rows of the rules that were forgotten."""
        self.example = self._first(arrows, "no rule meets the arrows into {}")
        if observed:
            self.example = self._first(
                self._guards, "no model has all of --observed as stable states: no rule of {} does"
            )
        self.valid = model.unused_name("is a model")
        guards = (guard for each in self._guards.values() for guard in each if guard.constant != 1)
        hidden = {model.unused_name(f"guard {number}"): guard for number, guard in enumerate(guards)}
        hidden |= {self.valid: Rule(and_(hidden)), **{row: plain_rule(row) for row in self.rows}}
        rules = model.rules | {variable: table.rule for variable, table in self.tables.items()} | hidden
        self.model = replace(model, rules=rules, unknown={}, hidden=model.hidden.union(hidden))
        self.read = model
        """With the stand-ins of the unknown rules."""

    def _solver(self, guards: Mapping[str, list[Rule]], budget: Budget) -> tuple[Solver, range]:
        """The rows are its first variables. With it comes an assumption for the guards of each rule."""
        solver = Solver(budget)
        holds = [literal for variable in solver.block(len(self.rows)) for literal in (-variable, variable)]
        switches = solver.block(len(guards))
        for switch, each in zip(switches, guards.values(), strict=True):
            for guard in each:
                solver.require([-switch], Function(guard.diagram, self._places), 1, holds)
        return solver, switches

    @cached_property
    def _places(self) -> dict[str, int]:
        return {row: place for place, row in enumerate(self.rows)}

    def _values(self, solver: Solver) -> dict[str, int]:
        return {row: int(literal > 0) for row, literal in zip(self.rows, solver.model(), strict=False)}

    def _first(self, guards: Mapping[str, list[Rule]], complaint: str) -> dict[str, int]:
        """With the forgotten rules, if that is a model."""
        solver, switches = self._solver(guards, Budget())
        guessed = [(self._places[row] + 1) * (1 if value else -1) for row, value in self.guess.items()]
        solver.prefer(guessed)
        if solver.solve([*switches, *guessed]) or solver.solve(list(switches)):
            return self._values(solver)
        core = solver.core()
        raise InputError(
            complaint.format(listing([quote(v) for v, s in zip(guards, switches, strict=True) if s in core]))
        )

    def each(self, rows: Collection[str], budget: Budget) -> Iterator[dict[str, int]]:
        """The values that some of the rows have in the models."""
        solver, switches = self._solver(self._guards, budget)
        while solver.solve(list(switches)):
            values = self._values(solver)
            yield {row: values[row] for row in rows}
            solver.add([(self._places[row] + 1) * (-1 if values[row] else 1) for row in rows])

    def allows(self, values: Mapping[str, int], changed: Collection[str]) -> bool:
        """Whether values of all rows are a model, as they were before some were `changed`."""
        guards = (guard for each in self._guards.values() for guard in each)
        return all(
            guard.evaluate(values) for guard in guards if any(row in guard.regulators for row in changed)
        )

    def member(self, values: Mapping[str, int]) -> Model:
        rules = {variable: table.chosen(values) for variable, table in self.tables.items()}
        return replace(self.read, rules=self.read.rules | rules, unknown={})


def family_of(model: Model, uncertain: Iterable[str], observed: Sequence[Mapping[str, int]]) -> Family | None:
    """None if there is just the one model."""
    model = forgetting(model, uncertain) if uncertain else model
    for number, state in enumerate(observed, 1):
        known = (v for v in model.rules if v not in model.unknown)
        if moving := [quote(model.owner(v)) for v in known if model.rules[v].evaluate(state) != state[v]]:
            raise InputError(
                f"no model has state {number} of --observed as a stable "
                f"state: the rule of {listing(moving)} changes it; "
                "if that may be wrong, add it to --uncertain"
            )
    return Family(model, observed) if model.unknown else None

"""Warnings about a question that is valid, but may not mean what its user thinks."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from boolsteer._errors import InputError
from boolsteer._model.agent import Agent
from boolsteer._model.expression import quote
from boolsteer._model.intervention import node_values
from boolsteer._model.levels import ranges, species_names
from boolsteer._model.model import Model
from boolsteer._problems.problem import Problem
from boolsteer._questions.context import Context, held_name, parse_fix, parse_mutations, parse_ranges
from boolsteer._questions.options import flag
from boolsteer._text.messages import listing, warn

_MOST_DOUBTS = 5


class Doubts:
    """Each is told once, with the rows that it is about."""

    def __init__(self) -> None:
        self._rows: dict[str, list[str]] = {}

    def add(self, doubts: Iterable[str], row: str) -> None:
        for doubt in doubts:
            self._rows.setdefault(doubt, []).append(row)

    def tell(self) -> None:
        for doubt, rows in list(self._rows.items())[:_MOST_DOUBTS]:
            warn(f"in {listing(rows, 3)}: {doubt}" if rows[0] else doubt)
        if len(self._rows) > _MOST_DOUBTS:
            warn(f"{len(self._rows) - _MOST_DOUBTS:,} more such warnings are not shown")


def hopeless_target(problem: Problem, context: Context) -> Iterator[str]:
    constants = {v: x for v in problem.fixed if (x := problem.model.targets[v].constant) is not None}
    readouts = problem.phenotype.regulators
    if constants.keys() & readouts and problem.phenotype.restrict(constants).constant == 0:
        mutated = {one.variable for agent in context.mutations for one in agent.interventions}
        cause = "a loss in --mutations" if mutated & constants.keys() & set(readouts) else "--fix"
        yield f"{cause} contradicts the target, so nothing can force it"


def forbidden_start(problem: Problem) -> Iterator[str]:
    start = problem.source or {}
    if problem.never and (left := problem.never.restrict(start)).constant != 0:
        names = listing(list(map(quote, species_names(left.regulators, problem.model.levels))))
        yield (
            f"--from leaves {names} open, so the cell may have what must never be from the first moment; "
            "give a value in --from"
            if names
            else "the start itself has what must never be"
        )


def late_context(context: Context, model: Model) -> Iterator[str]:
    """What a start leaves out of the context is reached only in time."""
    for option, agents in (("--fix", context.fix), ("--baseline", context.baseline)):
        values = node_values(one for agent in agents for one in agent.interventions)
        exist = {v: 1 for name in model.species for v in model.thresholds(name)[: model.span(name).low]}
        start = values if context.start is None else {**model.pinned, **exist, **context.start}
        if late := {v: x for v, x in values.items() if start.get(v) != x}:
            missing = listing(list(map(str, ranges(late, model.levels))))
            yield (
                f"--from does not have {missing} of {option}, so the cell may "
                "start otherwise and change only later; if that holds from the start, put it in --from too"
            )


def passing_start(context: Context, model: Model) -> Iterator[str]:
    """A start of one or two genes in a row of a table is more likely meant as their mutation."""
    held = {one.variable for one in context.interventions}
    given = {v: x for v, x in (context.start or {}).items() if v not in held}
    genes = ranges(given, model.levels)
    if 0 < len(genes) <= 2 < len(model) / 4 and given.keys().isdisjoint(model.inputs):
        yield "the column from says only how a gene starts, and then it follows its rule; what lasts is under mutations"


def replaced_options(options: Mapping[str, Any], row: Mapping[str, Any], model: Model) -> Iterator[str]:
    """What a row loses since its filled cells replace the options. A value that it overrules is no loss."""
    readers = {"fix": parse_fix, "baseline": parse_ranges, "from_": parse_ranges}
    for option in readers:
        if option not in row or options[option] is None:
            continue
        # An option that every row replaces need not fit the model.
        with suppress(InputError):
            rivals = ["from_"] if option == "from_" else ["fix", "baseline"]
            kept = [agent for name in rivals for agent in readers[name](row.get(name), model)]
            kept += (a for at in (options, row) for a in parse_mutations(at.get("mutations"), model).values())
            places = {agent.place for agent in kept}
            if lost := [a.name for a in readers[option](options[option], model) if a.place not in places]:
                column = option.rstrip("_")
                remedy = "" if option == "from_" else ", or use a column mutations, which adds to the options"
                yield (
                    f"the column {column} replaces {flag(option)}, so {listing(lost)} is lost there; "
                    f"repeat it in the cell{remedy}"
                )


def idle_agents(problem: Problem, context: Context, agents: Iterable[Agent]) -> Iterator[str]:
    """Those that aim to change a variable which is fixed."""
    model, lost = problem.model, set(map(held_name, context.mutations))
    for agent in agents if problem.fixed else ():
        resisting = dict.fromkeys(
            model.owner(variable)
            for variable, value, source in agent.interventions
            if variable in problem.fixed and (source is not None or model.targets[variable].constant != value)
        )
        for name in resisting:
            cause = (
                "is lost by a mutation; if a drug can give it back, use --baseline for it"
                if name in lost
                else "is fixed; if a treatment can overrule that value, give it as --baseline, or as a mutation"
            )
            yield f"{agent.name} has no effect on {quote(name)}, which {cause}"

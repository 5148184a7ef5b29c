"""From the options that a user gives to the problem that is solved, and to its record."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from boolsteer._answers.known_attractors import plausible
from boolsteer._control.problem import Problem, allowed_interventions
from boolsteer._errors import InputError
from boolsteer._model.expression import quote
from boolsteer._model.intervention import Intervention, Selector, node_values, spell_values
from boolsteer._model.kinds import MethodName
from boolsteer._model.model import Model
from boolsteer._model.rule import Rule
from boolsteer._questions.options import Options
from boolsteer._questions.record import Question
from boolsteer._questions.values import (
    Values,
    parse_attractors,
    parse_fix,
    parse_phenotype,
    parse_selectors,
    parse_values,
)
from boolsteer._results.summary import ModelSummary, Regulation
from boolsteer._text.messages import listing, warn


class ResolvedQuestion(NamedTuple):
    """`original` is the model as it was read, and `question` the record that goes into the result."""

    original: Model
    context: tuple[Intervention, ...]
    problem: Problem
    question: Question

    def summary(self) -> ModelSummary:
        original, model = self.original, self.problem.model
        readouts = self.problem.phenotype.regulators
        upstream = sorted(model.upstream(readouts))
        return ModelSummary(
            original.name,
            original.checksum,
            len(original),
            original.notes,
            tuple(sorted(readouts)),
            tuple(upstream),
            tuple(sorted(set(model.inputs).intersection(upstream))),
            tuple(
                Regulation(source, variable, 1 if sign > 0 else -1 if sign < 0 else 0)
                for variable in upstream
                for source, sign in sorted(model.rules[variable].signs.items())
            ),
        )

    def refuse_fixed(self, option: str, entries: tuple[Intervention, ...] | tuple[Selector, ...]) -> None:
        fixed = node_values(self.context)
        for entry in entries:
            rule = self.problem.model.rules[entry.variable]
            if entry.variable in fixed or (entry.source is not None and entry.source not in rule.regulators):
                raise InputError(
                    f"{option} has {entry}, which --fix already settles; drop it from one of them"
                )


def spell_target(phenotype: Rule) -> str:
    """A subspace as its values, anything else as its expression."""
    variables, nodes, _ = phenotype.diagram
    if not variables or not phenotype.diagram.is_subspace:
        return str(phenotype)
    return spell_values(dict(sorted((variables[level], int(low == 0)) for level, low, _ in nodes[2:])), ", ")


def resolve(model: Model, target: Values, options: Options) -> ResolvedQuestion:
    """All but what may be intervened on."""
    attractors, from_, known_attractors = options["attractors"], options["from_"], options["known_attractors"]
    context = parse_fix(options["fix"], model)
    problem = Problem(
        model.under(context),
        parse_phenotype(target, model),
        attractors,
        source=None if from_ is None else dict(sorted(parse_values(from_, model).items())),
    )
    if problem.phenotype.restrict(node_values(context)).constant == 0:
        warn("--fix contradicts the target, so nothing can force it")
    if problem.source is not None:
        _warn_of_late_context(problem.source, context)
    if known_attractors is not None:
        if attractors == "none":
            raise InputError("--attractors none ignores attractors; drop it, or drop --known-attractors")
        known = parse_attractors(known_attractors, model)
        problem = replace(problem, known=plausible(known, model, context))
    question = Question(
        spell_target(problem.phenotype),
        attractors,
        options["proof_limit"],
        fix=tuple(map(str, context)),
        from_=problem.source,
        known_attractors=problem.known,
        limit=options["limit"],
        timeout=options["timeout"],
    )
    return ResolvedQuestion(model, context, problem, question)


def _warn_of_late_context(source: dict[str, int], context: tuple[Intervention, ...]) -> None:
    late = [f"{quote(v)}={value}" for v, value in node_values(context).items() if source.get(v) != value]
    if late:
        warn(
            f"--from does not have {listing(late)} of --fix, so the cell may start otherwise and change only "
            "later; if that holds from the start, put it in --from too"
        )


def resolve_search(model: Model, target: Values, options: Options) -> ResolvedQuestion:
    asked = resolve(model, target, options)
    interventions, only = options["interventions"], options["only"]
    problem = asked.problem
    barred = parse_selectors(options["exclude"], asked.original)
    if options["exclude_target"]:
        # A species is a readout as a whole, also where the target reads only one of its thresholds.
        species = {v: thresholds for thresholds in asked.original.levels.values() for v in thresholds}
        readouts = {v for read in problem.phenotype.regulators for v in species.get(read, [read])}
        barred = tuple(dict.fromkeys([*barred, *map(Selector, sorted(readouts))]))
    wanted = None if only is None else parse_selectors(only, asked.original)
    if wanted == ():
        raise InputError("--only is empty; name what may be intervened on, or leave it out")
    for selector in wanted or ():
        if interventions == "node" and selector.source is not None:
            raise InputError(f"--only has the edge {selector}; add --interventions edge or both")
        if interventions == "edge" and selector.source is None and selector.value is not None:
            raise InputError(f"--only has {selector}, which is no edge; use --interventions node or both")
    asked.refuse_fixed("--only", wanted or ())
    fixed = tuple(map(Selector, node_values(asked.context)))
    allowed = allowed_interventions(problem.model, problem.phenotype, interventions, barred + fixed, wanted)
    if not allowed and problem.phenotype.regulators and (barred or wanted or fixed):
        warn("nothing that can influence the phenotype may be intervened on: see --exclude, --only and --fix")
    question = replace(
        asked.question,
        max_size=options["max_size"],
        interventions=interventions,
        exclude=tuple(map(str, barred)),
        only=tuple(map(str, wanted)) if wanted else None,
    )
    return asked._replace(problem=replace(problem, allowed=allowed), question=question)


def objection(method: MethodName, problem: Problem, edges: bool) -> str | None:
    """Why a method cannot answer this problem, and what would work."""
    if method == "instant" and problem.source is None:
        return "--method instant needs a known start: add --from, or use --method temporary"
    if method == "instant" and edges:
        return "--method instant sets variables once: use --interventions node, or --method temporary"
    if method in ("exact", "instant") and problem.attractors == "none":
        return (
            f"--method {method} is about attractors: use --attractors async, sync, general or trap-spaces, "
            "or --method percolation"
        )
    if method in ("exact", "instant") and problem.known is not None:
        return f"--method {method} needs more than a list of attractors: use --method release or temporary"
    return None

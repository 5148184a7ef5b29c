"""What a cell can become."""

from collections.abc import Sequence
from dataclasses import replace

from boolsteer._answers.choices import resolve_treatment, warn_of_idle
from boolsteer._answers.posing import Observed, resolve
from boolsteer._answers.run import Run
from boolsteer._answers.summaries import scenario_records, summary, unread
from boolsteer._display.layout import counted
from boolsteer._dynamics.core.budget import Timeout
from boolsteer._errors import InputError
from boolsteer._model.agent import Agent
from boolsteer._model.expression import quote
from boolsteer._model.levels import species_names
from boolsteer._model.model import Model
from boolsteer._model.treatment import Treatment, treatment_fields
from boolsteer._problems.problem import Problem
from boolsteer._questions.options import Options
from boolsteer._questions.selectors import parse_selectors
from boolsteer._questions.terms import resolve_name
from boolsteer._questions.values import Interventions, Selectors
from boolsteer._response.fates import Fate, Fates
from boolsteer._results.fates import FatesResult
from boolsteer._text.messages import listing, warn

_MOST_OUTPUTS = 12


def find_fates(
    source: object, show: Selectors | None, apply: Interventions | None, options: Options
) -> FatesResult:
    run = Run(options, "fates")
    if options["attractors"] == "none":
        raise InputError(
            "a fate is that of an attractor: use --attractors async, sync, general or trap-spaces"
        )
    shown: list[str] = []

    def observed(model: Model) -> list[str]:
        shown[:] = shown or _shown(show, model)
        return [resolve_name(variable, model) for variable in shown]

    try:
        asked = resolve(run, source, Observed(observed))
    except Timeout:
        return unread(FatesResult, run, source)
    treatment = resolve_treatment(asked, apply)
    warn_of_idle(asked, treatment)
    fates: list[Fate] = []
    unfinished = []
    for number, (name, _, problem, _, _) in enumerate(asked.scenarios, 1):
        where = f"scenario {number:,} of {len(asked.scenarios):,}: " * asked.is_table
        found = _fates_in(problem, treatment, run, where) if run.stopped in (None, "proof-limit") else []
        found.sort(key=lambda fate: (-(fate.share or 0), [fate.fixed.get(v, 2) for v in shown]))
        fates += (replace(fate, scenario=name or None) for fate in found)
        unfinished += [name] * (asked.is_table and (not found or found[0].share is None))
    result = FatesResult(
        complete=not run.stopped,
        stopped=run.stopped,
        levels=asked.names.levels,
        question=asked.question,
        model=summary(asked.scenarios[0]),
        treatment=Treatment(**treatment_fields(treatment)),
        shown=tuple(shown),
        inputs=tuple(dict.fromkeys(name for problem in asked.problems for name in problem.open_inputs)),
        fates=tuple(fates),
        scenarios=scenario_records(asked),
        unfinished=tuple(unfinished),
        defaults=asked.defaults,
    )
    return run.finish(result)


def _fates_in(problem: Problem, treatment: Sequence[Agent], run: Run, where: str) -> list[Fate]:
    def tell(found: int, splits: int) -> None:
        run.status = f"{where}{counted(found, 'fate')} so far, {counted(splits, 'split')} of the settings"

    tell(0, 0)
    fates: list[Fate] = []
    with run.guarded():
        counter = Fates(problem, treatment, run.budget)
        try:
            fates = counter.count(tell)
        finally:
            fates = fates or counter.seen()
    return fates


def _shown(show: Selectors | None, model: Model) -> list[str]:
    if show is None:
        names = species_names(model.outputs, model.levels)
        if not names:
            example = ",".join(map(quote, species_names(model.variables, model.levels)[-2:]))
            raise InputError(f"the model has no output; name some variables, as in --show {example}")
        if len(names) > _MOST_OUTPUTS:
            warn(f"{len(names)} outputs ({listing(names, 4)}) can have many fates; --show picks some")
    else:
        selectors = parse_selectors(show, model)
        if not selectors or any(s.sources is not None or (s.at and "=" in s.text) for s in selectors):
            raise InputError("--show takes names or patterns, as in --show 'Apoptosis,IL*'")
        names = [name for selector in selectors for name in sorted(selector.names)]
    return list(dict.fromkeys(variable for name in names for variable in model.thresholds(name)))

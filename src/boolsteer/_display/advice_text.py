"""Why nothing was found, and what helps. What was tried is told from what is only an idea."""

from collections.abc import Iterator, Sequence

from boolsteer._display import wording
from boolsteer._model.agent import joined
from boolsteer._model.expression import quote
from boolsteer._model.levels import spell_values
from boolsteer._results.control import ControlResult
from boolsteer._text.messages import listing
lazy from boolsteer._control.diagnosis import Diagnosis, Trial

_ENDINGS = {
    "trap-space": "can stay in a trap space with",
    "stable-state": "has a stable state with",
    "unsettled": "is not held away from",
}


def why_none(result: ControlResult) -> list[str]:
    if result.strategies or not result.complete:
        return []
    diagnosis = result.diagnosis or Diagnosis()
    cautious = "That method is cautious: a treatment that it does not list may still work while it is kept."
    is_known = any(trial.change == "--method exact" and trial.settled for trial in diagnosis.trials)
    is_cautious = result.question.method in ("release", "temporary", "percolation") and not (
        is_known or diagnosis.blocked
    )
    parts = [
        *_blame(diagnosis),
        _obstacle(result, diagnosis),
        *_rules(result, diagnosis),
        cautious * is_cautious,
    ]
    return list(filter(None, [" ".join(filter(None, parts)), *tried(diagnosis.trials), _ideas(result)]))


def tried(trials: Sequence[Trial]) -> Iterator[str]:
    for trial in trials:
        if trial.strategy is not None:
            example = (
                f"there is one, for example {joined(trial.strategy)}" if trial.strategy else "none is needed"
            )
            yield f"With {trial.change}, {example}."
    if none := [trial.change for trial in trials if trial.settled and trial.strategy is None]:
        yield f"There is none either with {', nor with '.join(none)}."
    if open_ := [trial.change for trial in trials if not trial.settled]:
        yield f"A short try did not settle whether there is one with {', or with '.join(open_)}."


def _blame(diagnosis: Diagnosis) -> Iterator[str]:
    if diagnosis.hopeless:
        yield f"Even alone, there is none for {listing(diagnosis.hopeless)}."
    elif diagnosis.conflicting:
        each = "" if diagnosis.unsettled else "Each scenario has one alone. "
        yield f"{each}These conflict, and have none in common: {listing(diagnosis.conflicting)}."
    if diagnosis.unsettled:
        yield f"It is not settled whether there is one for each of these alone: {listing(diagnosis.unsettled)}."


def _rules(result: ControlResult, diagnosis: Diagnosis) -> Iterator[str]:
    if diagnosis.in_one_model is False:
        yield "Knowing the rules need not help: in one model that was tried alone, there is none either."
    for strategy, rules in ((one.strategy, list(map(quote, one.rules))) for one in diagnosis.defeated):
        yield (
            f"{joined(strategy) or 'No treatment at all'} works in one of the models, but fails with "
            f"{'other rules' if rules[1:] else 'another rule'} for {listing(rules, 8)}."
        )
    if result.model.unknown and not diagnosis.blocked:
        yield "Stable states that you have seen, given as --observed FILE, narrow the unknown rules."


def _obstacle(result: ControlResult, diagnosis: Diagnosis) -> str:
    obstacle = result.obstacle
    if diagnosis.blocked:
        where = f"In {diagnosis.hopeless[0]}, whatever" if diagnosis.hopeless else "Whatever"
        values = spell_values(diagnosis.blocked, result.levels, ", ")
        return f"{where} of this is applied, and from any start, the rules lead to {values}."
    # How a scenario fails untreated says nothing, if a treatment helps it.
    if obstacle is None or (len(result.scenarios) > 1 and obstacle.scenario not in diagnosis.hopeless):
        return ""
    if obstacle.kind == "no-stable-state":
        return f"{f'In {obstacle.scenario}, the' if obstacle.scenario else 'The'} untreated cell has no stable state."
    places = [*filter(None, [obstacle.scenario]), *["some model"] * bool(result.model.unknown)]
    where = f"In {', in '.join(places)}, the" if places else "The"
    inputs = spell_values(obstacle.inputs, result.levels)
    if any(
        one.name == obstacle.scenario and one.target != result.question.target for one in result.scenarios
    ):
        return ""  # The result has the readouts of the first scenario only.
    return (
        f"{where} untreated cell{f', with the inputs {inputs},' if inputs else ''} "
        f"{_ENDINGS.get(obstacle.kind, 'can keep moving, with')} "
        f"{wording.readouts_in(obstacle.space, result.model, result.levels, obstacle.kind)}."
    )


def _ideas(result: ControlResult) -> str:
    """Those that take knowledge of the cell, so that they cannot be tried."""
    question, has_inputs = result.question, bool(result.model.inputs)
    has_start = all(one.from_ for one in result.scenarios) if result.scenarios else question.from_ is not None
    who = "the other cells" if any(one.from_ for one in result.scenarios) else "the cells"
    ideas = {
        "a larger --max-size": result.diagnosis is None,
        "--method exact": result.diagnosis is None and question.method != "exact",
        "saying which inputs the cells have (--baseline)": has_inputs and not has_start,
        f"saying how {who} start (--from)": not has_start and question.attractors != "fixed-points",
    }
    text = "; ".join(idea for idea, applies in ideas.items() if applies)
    is_futile = result.diagnosis is not None and bool(result.diagnosis.blocked)
    return "" if is_futile else text and f"Not tried: {text}."

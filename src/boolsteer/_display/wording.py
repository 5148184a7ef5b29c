"""What is guaranteed, assumed and unfinished, in plain words. Tables and reports say the same."""

from collections.abc import Iterable, Mapping, Sequence
lazy from importlib.util import find_spec

from boolsteer._control.strategy import Strategy
from boolsteer._display.layout import columns, counted, yes_no
from boolsteer._dynamics.core.steps import Step
from boolsteer._model.agent import spelling
from boolsteer._model.expression import quote
from boolsteer._model.levels import Levels, ranges, species_names, spell_values
from boolsteer._model.treatment import Treatment
from boolsteer._questions.record import Question
from boolsteer._results.phrases import HOLDS_FOR as HOLDS_FOR
from boolsteer._results.phrases import spell as spell
from boolsteer._results.result import Result, Stop
from boolsteer._results.summary import ModelSummary, ScenarioRecord
from boolsteer._text.messages import listing
lazy from boolsteer._control.stages import Stage

UPDATES = {"async": "asynchronous", "sync": "synchronous", "general": "general asynchronous"}

_PROMISES = {
    "release": "Kept or stopped, each strategy brings the cell from {start} to end with the phenotype.",
    "temporary": "Hold a strategy until the cell has settled, then stop (keeping it need not work): from {start}, "
    "the cell ends with the phenotype.",
    "percolation": "While a strategy is kept, the cell comes to have the phenotype from {start}, and keeps it.",
    "exact": "While a strategy is kept, every attractor that can be reached from {start} has the phenotype.",
    "instant": "Set the variables once and hold nothing: every attractor that can then be reached from "
    "{start} has the phenotype.",
}

MANNERS = {"temporary": " if it is held and then stopped", "instant": " if it is set once and not held"}
"""Of the methods whose strategies may fail if they are kept."""

UNTREATED = "No intervention is needed: untreated, the cell ends with the phenotype{}."

HOW = {1: "directly", 2: "by cases"}
"""For the type of a strategy."""

STOPS: dict[Stop, str] = {
    "timeout": "the time ran out (--timeout)",
    "limit": "the list was cut off (--limit)",
    "proof-limit": "a proof outgrew its limit (--proof-limit)",
    "worker-died": "a worker process died",
    "interrupted": "it was interrupted",
}


def percent(share: float) -> str:
    """Never rounded to all or to none."""
    if 0 < share < 0.001:
        return f"{100 * share:.1g}%" if share >= 1e-5 else f"1 in {float(f'{1 / share:.2g}'):,.0f}"
    return "over 99.9%" if 0.999 < share < 1 else f"{round(100 * share, 1):g}%"


def so_far(result: Result) -> str:
    """To follow a count, lest it be taken for final."""
    return "" if result.complete else " so far"


def spell_share(share: float | None) -> str:
    return "unknown" if share is None else percent(share)


def promise(question: Question, method: str, cells: Sequence[ScenarioRecord] = ()) -> str:
    text = _PROMISES[method].format(start="the given start" if question.from_ else "every state")
    asked: Sequence[Question | ScenarioRecord] = cells or [question]
    if question.attractors == "fixed-points":
        text = "While a strategy is kept, there is a stable state, and every stable state has the phenotype."
    elif any(one.never for one in asked) and not all(
        one.never and bool(one.target) == bool(asked[0].target) for one in asked
    ):
        return (
            "While a strategy is kept, a scenario that has a phenotype ends with it, and one that says what must never "
            "be does not have that even in passing: each from its own start, or from every state if it has none."
        )
    elif any(one.never for one in asked):
        never = "no state that can be reached from the given start has what must never be."
        text = (
            f"{text[:-1]}, and {never}"
            if any(one.target for one in asked)
            else f"While a strategy is kept, {never}"
        )
    if question.min_share:
        return f"{text[:-1]}, but only in its share of the input settings."
    return f"{text[:-1]}, in every scenario." if question.scenarios else text


def basis(question: Question, method: str | None) -> str:
    """What the answers rest on."""
    if method == "percolation" or question.attractors == "none":
        return "This follows from percolation alone, so it holds under every update."
    if question.known_attractors is not None:
        return (
            f"This rests on the {counted(len(question.known_attractors), 'attractor')} that you gave: "
            "that they are all there are was assumed, not proved."
        )
    if question.attractors == "fixed-points":
        return (
            "Cycles are ignored: the cell may still keep cycling without "
            "the phenotype, and never reach such a state."
        )
    if question.attractors == "trap-spaces":
        return (
            "This takes minimal trap spaces for the attractors. That is exact for most permissive dynamics; "
            "under other updates it is an approximation"
            + (", except where a strategy rests on percolation." if question.target else ".")
        )
    return f"This is proved for {UPDATES[question.attractors]} update."


def inputs_stay(treatments: Iterable[Treatment]) -> str:
    """A sentence, where stopping a treatment could be taken for washing it out."""
    if inputs := sorted({name for treatment in treatments for name in treatment.inputs_set}):
        return (
            f"An input ({listing([quote(name) for name in inputs], 5)}) must stay as it was set: to stop is not to "
            f"wash it out. To ask about that, give it a resting value, as in --baseline {quote(inputs[0])}=0."
        )
    return ""


def input_must_stay(treatment: Treatment) -> str:
    """In place of saying that a treatment may be stopped, if it sets an input."""
    rest = "" if only_sets_inputs(treatment) else "; the rest may be stopped"
    return f"An input must stay as it was set{rest}." * bool(treatment.inputs_set)


def how(strategy: Strategy, question: Question) -> str:
    return HOW[strategy.type] if strategy.share == 1 or not question.min_share else "in part"


def may_stop(strategy: Strategy) -> str:
    if not (strategy.releasable and strategy.inputs_set):
        return yes_no(strategy.releasable)
    return "input must stay" if only_sets_inputs(strategy) else "inputs stay, rest yes"


def only_sets_inputs(treatment: Treatment) -> bool:
    return len(treatment.nodes) + len(treatment.edges) <= len(treatment.inputs_set) or all(
        spelling(agent).name in treatment.inputs_set for agent in treatment.agents
    )


def outside_the_cases(question: Question, cell: ScenarioRecord, share: float | None = None) -> str:
    """Why a treatment works although a trap space lies in none of its cases. Nothing if that is by its attractors."""
    if question.min_share and share != 1:
        return "In other settings of the inputs, it may fail."
    if question.attractors == "fixed-points":
        return "There is no stable state outside the cases, but there may be cycles."
    if cell.from_ and question.attractors in UPDATES:
        return "Outside the cases too, every attractor that can be reached from the start has the phenotype."
    return ""


_FEW_MARKERS = 4


def awaited(stage: Stage) -> dict[str, int]:
    """A few markers are all given, since they also tell when the cell has settled."""
    is_short = len(stage.markers) <= _FEW_MARKERS
    return stage.markers if is_short or stage.key_markers is None else stage.key_markers


def until(stage: Stage, levels: Levels, is_instant: bool = False) -> str:
    if stage.attractors is not None:
        return "it is set" if is_instant else _settled(stage.key_markers, levels)
    return spell_values(awaited(stage), levels) or "it is set; there is no marker to wait for"


def _settled(signs: Mapping[str, int] | None, levels: Levels) -> str:
    return "the cell has settled" + f" (by then {spell_values(signs or {}, levels)})" * bool(signs)


def after_stage(stage: Stage, levels: Levels) -> str:
    if stage.attractors is not None:
        return f"{stopping(stage)}, and wait until {_settled(stage.later_markers, levels)}"
    return stopping(stage) + ", and let the cell settle" * (awaited(stage) != stage.markers)


def stopping(stage: Treatment) -> str:
    """What to do at the end of a stage."""
    if not stage.inputs_set:
        return "stop"
    kept = (
        f"leave the input{'s' * (len(stage.inputs_set) > 1)} {', '.join(map(quote, stage.inputs_set))} as set"
    )
    return kept if only_sets_inputs(stage) else f"{kept}, and stop the rest"


def incomplete(stopped: Stop | None, detail: str = "There may be more.") -> str | None:
    if stopped == "proof-limit" and find_spec("biodivine_aeon") is None:
        detail += " The cause may be that the package biodivine-aeon is not installed."
    return stopped and f"INCOMPLETE: {STOPS[stopped]}. {detail}"


def action(agent: str, levels: Levels) -> str:
    name, condition, source = spelling(agent)
    if not condition:
        return "drug"
    if source is not None:
        return "edge blocked" if condition == "=0" else "edge held on"
    if condition == "=0" or condition[0] == "<":
        return "knock-out" if condition == "=0" else "knock-down"
    return (
        "activation"
        if condition[0] == ">" or condition == f"={len(levels.get(name, [name]))}"
        else "held at a level"
    )


def spell_steps(steps: Iterable[Step], levels: Levels) -> str:
    return columns(
        (
            f"{number:>4}",
            spell_values({step.variable: step.value}, levels),
            f"because {spell_values(step.because, levels)}" if step.because else "its rule is constant",
        )
        for number, step in enumerate(steps, 1)
    )


def readouts_in(space: Mapping[str, int], model: ModelSummary, levels: Levels, kind: str) -> str:
    """What an escape says of the phenotype's variables. Where the fixed ones rule it out, the others do not matter."""
    known = {found.name: str(found) for found in ranges(space, levels)}
    names = species_names(model.readouts, levels)
    decisive = [name for name in names if name in known and kind == "trap-space"]
    return ", ".join(known.get(name) or f"{quote(name)} not fixed" for name in decisive or names)

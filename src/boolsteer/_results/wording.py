"""What is guaranteed, assumed and unfinished, in plain words. Tables and reports say the same."""

from __future__ import annotations

from collections.abc import Iterable

from boolsteer._dynamics.core.steps import Step
from boolsteer._model.expression import quote
from boolsteer._model.intervention import Intervention, spell_values
from boolsteer._model.treatment import Treatment
from boolsteer._questions.record import Question
from boolsteer._results.layout import columns, counted
from boolsteer._results.result import Stop
from boolsteer._results.summary import ModelSummary

UPDATES = {"async": "asynchronous", "sync": "synchronous", "general": "general asynchronous"}

_PROMISES = {
    "release": "Each strategy drives the cell from {start} into a trap space where every attractor has the "
    "phenotype. Once it is there, the treatment may be kept or stopped.",
    "temporary": "Hold a strategy until its trap space is reached, then stop it: from {start}, the cell ends "
    "with the phenotype. Keeping it need not work.",
    "percolation": "While a strategy is kept, the cell comes to have the phenotype from {start}, and keeps it.",
    "exact": "While a strategy is kept, every attractor that can be reached from {start} has the phenotype.",
    "instant": "Set the variables once and hold nothing: every attractor that can then be reached from "
    "{start} has the phenotype.",
}

STOPS: dict[Stop, str] = {
    "timeout": "the time ran out (--timeout)",
    "limit": "the list was cut off (--limit)",
    "proof-limit": "a proof outgrew its limit (--proof-limit)",
    "worker-died": "a worker process died",
    "interrupted": "it was interrupted",
}


def describe(question: Question, model: ModelSummary) -> list[tuple[str, str]]:
    """The question, as labelled lines."""
    kinds = {None: "", "node": "", "edge": ", on edges", "both": ", on variables and edges"}
    name = f"{model.name}: " if model.name else ""
    lines = {
        "Model": f"{name}{counted(model.size, 'variable')}, {len(model.upstream):,} upstream of the phenotype",
        "Phenotype": question.target,
        "Method": question.method and question.method + kinds[question.interventions],
        "Context": " ".join(question.fix),
        "Start": question.from_ is not None and (spell_values(question.from_) or "any state"),
        "Excluded": " ".join(question.exclude),
        "Only": " ".join(question.only or ()),
    }
    return [(label, text) for label, text in lines.items() if text]


def promise(question: Question, method: str) -> str:
    return _PROMISES[method].format(start="the given start" if question.from_ else "every state")


def basis(question: Question, method: str | None) -> str:
    """What the answers rest on."""
    if method == "percolation" or question.attractors == "none":
        return "This follows from percolation alone, so it holds under every update."
    if question.known_attractors is not None:
        return (
            f"This rests on the {counted(len(question.known_attractors), 'attractor')} that you gave: "
            "that they are all there are was assumed, not proved."
        )
    if question.attractors == "trap-spaces":
        return (
            "This takes minimal trap spaces for the attractors. That is exact for most permissive dynamics; "
            "under other updates it is an approximation, except where a strategy rests on percolation."
        )
    return f"This is proved for {UPDATES[question.attractors]} update."


def inputs_stay(model: ModelSummary, treatments: Iterable[Treatment]) -> str:
    """A sentence to append, where stopping a treatment could be taken for withdrawing a stimulus."""
    held = {name for treatment in treatments for name in treatment.nodes}
    if inputs := ", ".join(quote(name) for name in model.inputs if name in held):
        return f" An input ({inputs}) keeps the value that it was set to: to stop is not to set it back."
    return ""


def incomplete(stopped: Stop | None, detail: str = "There may be more.") -> str | None:
    return stopped and f"INCOMPLETE: {STOPS[stopped]}. {detail}"


def action(intervention: Intervention) -> str:
    if intervention.source is not None:
        return "edge held on" if intervention.value else "edge blocked"
    return "activation" if intervention.value else "knock-out"


def actions(interventions: Iterable[Intervention]) -> str:
    kinds = {action(intervention) for intervention in interventions}
    return kinds.pop() if len(kinds) == 1 else "mixed" if kinds else ""


def spell(treatment: Treatment) -> str:
    return str(treatment) or "(no intervention)"


def spell_space(space: dict[str, int]) -> str:
    return spell_values(space) or "(nothing fixed)"


def spell_steps(steps: Iterable[Step]) -> str:
    return columns(
        (
            f"{number:>4}",
            f"{quote(step.variable)}={step.value}",
            f"because {spell_values(step.because)}" if step.because else "its rule is constant",
        )
        for number, step in enumerate(steps, 1)
    )

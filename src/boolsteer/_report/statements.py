"""What the page says in words, beyond what the table of the command line says."""

from __future__ import annotations

from boolsteer._control.strategy import Strategy, status_of
from boolsteer._model.expression import quote
from boolsteer._questions.record import Question
from boolsteer._results import control_text, sequences, wording
from boolsteer._results.control import ControlResult
from boolsteer._results.layout import counted
from boolsteer._results.result import FAULTY_PROOF, rests_on_faulty_proof
from boolsteer._results.sequences import SequenceResult

_BASES = {
    "percolation": "percolation, so on no particular update",
    "trap-spaces": "minimal trap spaces",
    "known-attractors": "the attractors given",
}


def guarantees(result: ControlResult | SequenceResult) -> list[str]:
    if isinstance(result, ControlResult):
        promise = control_text.guarantee(result)
        size = f"up to size {result.question.max_size}"
        extent = f"every allowed strategy of this method, {size}, that has no smaller one in it"
    else:
        promise = sequences.guarantee(result)
        size = counted(result.question.max_size or 0, "intervention")
        extent = f"every shortest allowed sequence, with up to {size} a stage, from which none can be dropped"
    if rests_on_faulty_proof(result):
        return [f"Nothing: {FAULTY_PROOF}. Ask the question again.", f"It claimed: {promise}"]
    if not result.complete:
        return [promise or "Nothing yet.", "The list is not complete: what it lacks may still work."]
    return [promise, f"The list is complete: it has {extent}." if len(result) else "The search was finished."]


def assumptions(result: ControlResult | SequenceResult) -> list[str]:
    question, model = result.question, result.model
    statements = ["The answers are about the model, and hold for a cell as far as the model does."]
    if question.fix:
        statements.append(f"The context stays as it is throughout: {' '.join(question.fix)}.")
    if question.from_:
        statements.append("The cell is in the given start when the treatment begins.")
    if inputs := [quote(name) for name in model.inputs if name not in (question.from_ or {})]:
        names = f" ({', '.join(inputs)})" if len(inputs) <= 8 else ""
        statements.append(
            f"Both values of {counted(len(inputs), 'input')}{names} are covered. An input keeps its value: "
            "one that a treatment has set stays so after the treatment is stopped."
        )
    return statements


def unsettled(result: ControlResult | SequenceResult) -> list[tuple[str, str]]:
    """Each candidate with what is known of it."""
    if isinstance(result, ControlResult):
        return [(wording.spell(case), status_of(case)) for case in result.undecided]
    return [(str(case) or "(no intervention)", sequences.doubt_about(case)) for case in result.undecided]


def outcome(strategy: Strategy, question: Question) -> str:
    """What it means that a strategy has reached its trap space."""
    when = {"exact": " under the treatment", "temporary": " after the treatment"}.get(
        question.method or "", ""
    )
    place = (
        "It lies in the phenotype."
        if strategy.type == 1
        else f"It does not lie in the phenotype, but every attractor that can be reached{when} does."
    )
    basis = _BASES.get(strategy.rests_on) or f"a proof for {wording.UPDATES[strategy.rests_on]} update"
    return f"{place} The strategy rests on {basis}. {_advice(strategy, question)}".rstrip()


def _advice(strategy: Strategy, question: Question) -> str:
    if not strategy.size or question.method == "instant":
        return ""
    if question.method == "temporary":
        return "Stop the treatment here."
    return {
        True: "The treatment may be stopped here.",
        False: "Keep the treatment: stopping may undo it.",
        None: "Keep the treatment: whether it may be stopped was not settled.",
    }[strategy.releasable]

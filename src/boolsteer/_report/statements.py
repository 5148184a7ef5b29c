"""What the page says in words, beyond what the table of the command line says."""

from boolsteer._control.strategy import Strategy, status_of
from boolsteer._display import asked, control, dependencies, sequences, wording
from boolsteer._display.layout import counted
from boolsteer._model.expression import quote
from boolsteer._model.levels import species_names
from boolsteer._model.treatment import Treatment
from boolsteer._results.check import CheckResult
from boolsteer._results.control import ControlResult
from boolsteer._results.sequences import SequenceResult, doubt_about
from boolsteer._results.stored.errata import erratum


def guarantees(result: ControlResult | SequenceResult) -> list[str]:
    if isinstance(result, ControlResult):
        promise = control.guarantee(result)
        size = f"up to size {result.question.max_size}"
        extent = f"every allowed strategy of this method, {size}, that has no smaller one in it"
        if result.question.smallest:
            extent = "every allowed strategy of this method of the least size, and no larger one"
    else:
        promise = sequences.guarantee(result)
        size = counted(result.question.max_size or 0, "intervention")
        extent = (
            f"every shortest allowed sequence of {sequences.stages_of(result)}, "
            f"each of up to {size}, with none to spare"
        )
    if doubt := erratum(result):
        return [f"Nothing: {doubt}. Ask the question again.", f"It claimed: {promise}"]
    if not result.complete:
        return [promise or "Nothing yet.", "The list is not complete: what it lacks may still work."]
    return [promise, f"The list is complete: it has {extent}." if len(result) else "The search was finished."]


def assumptions(result: ControlResult | SequenceResult | CheckResult) -> list[str]:
    question, model = result.question, result.model
    statements = ["The answers are about the model, and hold for a cell as far as the model does."]
    cells = getattr(result, "scenarios", ()) or [asked.record_of(question, model)]
    meanings = {
        "The context stays as it is throughout: no treatment changes it.": any(
            asked.unmutated(cell.fix, cell.mutations) for cell in cells
        ),
        "Where nothing is held, the cell returns to the baseline.": any(
            asked.unmutated(cell.baseline, cell.mutations) for cell in cells
        ),
        "No treatment gives a lost gene back; a gain of function is off only while it is inhibited.": any(
            cell.mutations for cell in cells
        ),
        "The cell is in the given start when the treatment begins.": any(cell.from_ for cell in cells),
    }
    meanings[dependencies.MEANING] = bool(question.dependencies)
    statements += (text for text, applies in meanings.items() if applies)
    unset = (variable for variable in model.inputs if variable not in (question.from_ or {}))
    if inputs := list(map(quote, species_names(unset, result.levels))):
        names = f" ({', '.join(inputs)})" if len(inputs) <= 8 else ""
        statements.append(
            f"All values of {counted(len(inputs), 'input')}{names} are "
            f"{'counted for the share' if question.min_share else 'covered'}. An input keeps its value: "
            "one that a treatment has set stays so after the treatment is stopped."
        )
    return statements


def unsettled(result: ControlResult | SequenceResult) -> list[tuple[str, str]]:
    """Each candidate with what is known of it."""
    if isinstance(result, ControlResult):
        return [(wording.spell(case), status_of(case)) for case in result.undecided]
    return [(sequences.spell(case), doubt_about(case)) for case in result.undecided]


def share(result: ControlResult, strategy: Strategy) -> str:
    """Lest a figure be taken for a treatment that always works."""
    if not result.question.min_share or strategy.share == 1:
        return ""
    part = "in part" if strategy.share is None else asked.in_share(strategy.share, result.scenarios)
    each = control.shares_by_scenario(result, strategy)
    return f"It works only {part}{each and f' ({each})'}."


def advice(strategy: Strategy, result: ControlResult) -> str:
    question = result.question
    if not strategy.size:
        return ""
    if asked.is_for_exact_alone(question, result.model, result.scenarios):
        return "Keep the treatment."
    if strategy.releasable and strategy.inputs_set:
        return _inputs_stay(strategy)
    if question.method in ("temporary", "instant"):
        return "Hold it until the cell has settled, and then stop." * (question.method == "temporary")
    where = " in at least one scenario" * bool(question.scenarios)
    return {
        True: "It may be stopped once the cell has settled.",
        False: f"Keep the treatment: stopping may undo it{where}.",
        None: "Keep the treatment: whether it may be stopped was not settled.",
    }[strategy.releasable]


def _inputs_stay(treatment: Treatment) -> str:
    return f"{wording.input_must_stay(treatment)} To ask about washing it out, use --baseline."

"""The verdicts on one treatment."""

from dataclasses import dataclass, field

from boolsteer._control.outlook import Outlook
from boolsteer._control.verdict import Verdict
from boolsteer._dynamics.core.steps import Step
from boolsteer._model.deferring import Deferring
from boolsteer._model.expression import quote
from boolsteer._model.levels import Levels, species_names
from boolsteer._model.treatment import Treatment
from boolsteer._questions.record import Question
from boolsteer._reasons.records import Failure, Reasons
from boolsteer._results.phrases import DEPENDENCY_COLUMNS, HOLDS_FOR, dependency_fields, spell
from boolsteer._results.result import Result, Table
from boolsteer._results.summary import ModelSummary, ScenarioRecord

_COLUMNS = ("method", "works", "minimal", "rests_on", "remark", "state", "inputs_set", "share", "scenario")


@dataclass(frozen=True)
class ScenarioVerdicts(ScenarioRecord):
    """Whether the treatment works here. Whether it is minimal is asked only of all scenarios together."""

    verdicts: dict[str, Verdict]


@dataclass(frozen=True)
class Course:
    """What the treatment does in one scenario. The other fields are those of a `CheckResult`."""

    scenario: str
    model: ModelSummary
    reaches: dict[str, int]
    steps: tuple[Step, ...]
    reasons: Reasons | None
    after_stop: Reasons | None
    failure: Failure | None
    kept_out: Reasons | None = None


@dataclass(frozen=True, repr=False, kw_only=True)
class CheckResult(Result, Deferring):
    """`reaches` is the trap space that the treatment leads to while it is kept, and `steps` say how.

    Attributes:
        reasons: If it works while it is kept, its cases; else `failure` says what escapes.
        after_stop: If it works once it is stopped, the cases of the untreated cell that it leaves behind.
        kept_out: With `never`, the case that rules that out from the start, if there is one.
        outlook: If it works although that trap space is not inside the phenotype, what all attractors share.
        scenarios: The verdicts in each of a table. `verdicts` are then about all, and the rest about the first.
        shown: The same of the scenario that the text and the figure show: by default, one in which it fails.
        others: And of further ones, for the page.
        defaults: With scenarios, the options that serve their blank cells.
    """

    _kind = "check"

    question: Question
    model: ModelSummary
    treatment: Treatment
    reaches: dict[str, int]
    steps: tuple[Step, ...]
    verdicts: dict[str, Verdict]
    outlook: Outlook | None = None
    scenarios: tuple[ScenarioVerdicts, ...] = ()
    reasons: Reasons | None = None
    after_stop: Reasons | None = None
    failure: Failure | None = None
    kept_out: Reasons | None = None
    shown: Course | None = None
    others: tuple[Course, ...] = field(default_factory=tuple)
    defaults: dict[str, str] | None = None

    def _table(self) -> Table:
        inputs = " ".join(self.treatment.inputs_set)
        each = [(None, self.verdicts), *((scenario.name, scenario.verdicts) for scenario in self.scenarios)]
        rows = [
            [
                *(v.method, v.works, v.minimal, v.rests_on),
                remark(v, self.levels, name is None),
                v.witness and self._spell(v.witness.state),
                *(inputs, v.share, name),
                *(dependency_fields(v) if self.question.dependencies else ()),
            ]
            for name, verdicts in each
            for v in verdicts.values()
        ]
        return [*_COLUMNS, *(DEPENDENCY_COLUMNS if self.question.dependencies else ())], rows


def course_of(result: CheckResult) -> Course:
    """The one that is shown."""
    first = result.scenarios[0].name if result.scenarios else ""
    account = result.reasons, result.after_stop, result.failure, result.kept_out
    return result.shown or Course(first, result.model, result.reaches, result.steps, *account)


def scenario_of(result: CheckResult, course: Course) -> ScenarioVerdicts | None:
    return next((scenario for scenario in result.scenarios if scenario.name == course.scenario), None)


def works_kept(verdicts: dict[str, Verdict]) -> bool | None:
    """The other methods are cautious, so only `exact` can tell that it does not."""
    if any(verdicts[method].works for method in ("release", "percolation") if method in verdicts):
        return True
    return verdicts["exact"].works if "exact" in verdicts else None


def remark(one: Verdict, levels: Levels, is_overall: bool = True) -> str:
    witness = one.witness
    if one.works is None:
        return "not settled"
    if witness is None:
        smaller = "; ".join(map(spell, one.smaller))
        extent = {True: "minimal", False: f"not minimal, enough is: {smaller}", None: "perhaps not minimal"}
        basis = HOLDS_FOR[one.rests_on or "percolation"]
        return f"proved for {basis}" + f"; {extent[one.minimal]}" * is_overall
    variable = quote(species_names([witness.variable], levels)[0]) if witness.variable else "the phenotype"
    return {
        "relapse": f"untreated, the rule of {variable} does not keep it",
        "unsettled": f"percolation does not fix {variable}",
        "trap-space": "a trap space outside the phenotype remains",
        "oscillation": "a trap space remains in which the phenotype does not settle",
        "attractor": "an attractor that leaves the phenotype remains",
        "stable-state": "a stable state outside the phenotype remains",
        "no-stable-state": "no stable state is left",
        "never": "the cell can pass what must never be",
        "still": f"an attractor remains in which {variable} stands still",
    }[witness.kind] + (f", in {one.scenario}" if one.scenario else "")

"""The content of a check's result, below the ways in which it is shown."""

from __future__ import annotations

from dataclasses import dataclass

from boolsteer._control.outlook import Outlook
from boolsteer._control.verdict import Verdict
from boolsteer._dynamics.core.steps import Step
from boolsteer._model.treatment import Treatment
from boolsteer._questions.record import Question
from boolsteer._results.result import Result
from boolsteer._results.summary import ModelSummary, ScenarioRecord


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
    outlook: Outlook | None


@dataclass(frozen=True, repr=False, kw_only=True)
class CheckAnswer(Result):
    question: Question
    model: ModelSummary
    treatment: Treatment
    reaches: dict[str, int]
    steps: tuple[Step, ...]
    verdicts: dict[str, Verdict]
    outlook: Outlook | None = None
    scenarios: tuple[ScenarioVerdicts, ...] = ()
    shown: Course | None = None


def course_of(result: CheckAnswer) -> Course:
    """The one that is shown."""
    first = result.scenarios[0].name if result.scenarios else ""
    return result.shown or Course(first, result.model, result.reaches, result.steps, result.outlook)


def shown_scenario(result: CheckAnswer) -> ScenarioVerdicts | None:
    name = course_of(result).scenario
    return next((scenario for scenario in result.scenarios if scenario.name == name), None)


def works_kept(verdicts: dict[str, Verdict]) -> bool | None:
    """The other methods are cautious, so only `exact` can tell that it does not."""
    if any(verdicts[method].works for method in ("release", "percolation") if method in verdicts):
        return True
    return verdicts["exact"].works if "exact" in verdicts else None

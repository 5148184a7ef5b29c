"""The verdicts on one treatment."""

from __future__ import annotations

from dataclasses import dataclass

from boolsteer._control.counterexample import Counterexample
from boolsteer._control.verdict import Verdict
from boolsteer._dynamics.core.steps import Step
from boolsteer._model.expression import quote
from boolsteer._model.intervention import spell_values
from boolsteer._model.treatment import Treatment
from boolsteer._questions.record import Question
from boolsteer._results import wording
from boolsteer._results.layout import columns, counted, paragraph, sections, yes_no
from boolsteer._results.result import Result, Table, shortfall
from boolsteer._results.summary import ModelSummary

_MEANINGS = {
    "release": "keep it or stop it",
    "temporary": "hold it, then stop",
    "percolation": "keep it; any update",
    "exact": "keep it",
    "instant": "set it once",
}


@dataclass(frozen=True, repr=False, kw_only=True)
class CheckResult(Result):
    """`reaches` is the trap space that the treatment leads to while it is kept, and `steps` say how."""

    _kind = "check"

    question: Question
    model: ModelSummary
    treatment: Treatment
    reaches: dict[str, int]
    steps: tuple[Step, ...]
    verdicts: dict[str, Verdict]

    def _table(self) -> Table:
        rows = [
            [
                v.method,
                v.works,
                v.minimal,
                v.rests_on,
                _remark(v),
                v.witness and spell_values(v.witness.state),
            ]
            for v in self.verdicts.values()
        ]
        return ["method", "works", "minimal", "rests_on", "remark", "state"], rows

    def _repr_html_(self) -> str:
        from boolsteer._results import html

        lines = [*wording.describe(self.question, self.model), ("Treatment", wording.spell(self.treatment))]
        return self._html(html.labelled(lines), html.paragraph(wording.basis(self.question, None)))

    def __str__(self) -> str:
        verdicts = self.verdicts.values()
        rows = [(v.method, _MEANINGS[v.method], yes_no(v.works), _remark(v)) for v in verdicts]
        failures: dict[str, list[str]] = {}
        for verdict in verdicts:
            if verdict.witness and verdict.witness.kind not in ("unsettled", "relapse"):
                failures.setdefault(self._escape(verdict.witness), []).append(verdict.method)
        return sections(
            columns(
                [*wording.describe(self.question, self.model), ("Treatment", wording.spell(self.treatment))]
            ),
            columns(rows, ["method", "how", "works", "remark"]),
            *(f"The escape from {' and '.join(methods)}:\n{text}" for text, methods in failures.items()),
            "Percolation under the treatment:\n" + wording.spell_steps(self.steps) if self.steps else None,
            "Trap space reached:\n" + columns([("", wording.spell_space(self.reaches))]),
            paragraph(wording.basis(self.question, None)),
            wording.incomplete(shortfall(self), "See 'unknown' above."),
        )

    def _escape(self, witness: Counterexample) -> str:
        readouts = [
            f"{quote(v)}={witness.space[v]}" if v in witness.space else f"{quote(v)} not fixed"
            for v in self.model.readouts
        ]
        rows = {
            "inputs": spell_values(witness.inputs) or "any",
            "readouts": ", ".join(readouts),
            "trap space": wording.spell_space(witness.space),
            "state": witness.kind == "attractor" and spell_values(witness.state),
            "reached": witness.start
            and f"in {counted(len(witness.moves), 'step')}, listed in the JSON output",
        }
        return columns(("", label, text) for label, text in rows.items() if text)


def _remark(verdict: Verdict) -> str:
    witness = verdict.witness
    if verdict.works is None:
        return "not settled"
    if witness is None:
        smaller = "; ".join(map(wording.spell, verdict.smaller))
        extent = {True: "minimal", False: f"not minimal, enough is: {smaller}", None: "perhaps not minimal"}
        return f"rests on {verdict.rests_on}; {extent[verdict.minimal]}"
    variable = quote(witness.variable) if witness.variable else "the phenotype"
    if witness.kind == "relapse":
        return f"untreated, the rule of {variable} does not keep it"
    if witness.kind == "unsettled":
        return f"percolation does not fix {variable}"
    return {
        "trap-space": "a trap space outside the phenotype remains",
        "oscillation": "a trap space remains in which the phenotype does not settle",
        "attractor": "an attractor that leaves the phenotype remains",
    }[witness.kind]

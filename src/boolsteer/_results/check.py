"""The verdicts on one treatment."""

from __future__ import annotations

from dataclasses import dataclass

from boolsteer._control.counterexample import Counterexample
from boolsteer._control.outlook import Outlook
from boolsteer._control.verdict import Verdict
from boolsteer._dynamics.core.steps import Step
from boolsteer._model.expression import quote
from boolsteer._model.levels import species_names
from boolsteer._model.treatment import Treatment
from boolsteer._questions.record import Question
from boolsteer._results import wording
from boolsteer._results.layout import columns, counted, led_by_text, paragraph, sections, yes_no
from boolsteer._results.result import Result, Table, shortfall
from boolsteer._results.summary import ModelSummary, ScenarioRecord

_MEANINGS = {
    "release": "keep it or stop it",
    "temporary": "hold it, then stop",
    "percolation": "keep it; any update",
    "exact": "keep it",
    "instant": "set it once",
}
_MOST_SCENARIOS = 30


@dataclass(frozen=True)
class ScenarioVerdicts(ScenarioRecord):
    """Whether the treatment works here. Whether it is minimal is asked only of all scenarios together."""

    verdicts: dict[str, Verdict]


@dataclass(frozen=True, repr=False, kw_only=True)
class CheckResult(Result):
    """`reaches` is the trap space that the treatment leads to while it is kept, and `steps` say how.

    Attributes:
        outlook: If it works although that trap space is not inside the phenotype, why.
        scenarios: The verdicts in each of a table. `verdicts` are then about all, and the rest about the first.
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

    def _table(self) -> Table:
        inputs = " ".join(self.treatment.inputs_set)
        each = [(None, self.verdicts), *((scenario.name, scenario.verdicts) for scenario in self.scenarios)]
        rows = [
            [
                v.method,
                v.works,
                v.minimal,
                v.rests_on,
                self._remark(v, name is None),
                v.witness and self._spell(v.witness.state),
                inputs,
                v.share,
                name,
            ]
            for name, verdicts in each
            for v in verdicts.values()
        ]
        return [
            "method",
            "works",
            "minimal",
            "rests_on",
            "remark",
            "state",
            "inputs_set",
            "share",
            "scenario",
        ], rows

    def _described(self) -> list[tuple[str, str]]:
        lines = wording.describe(self.question, self.model, self.levels, len(self.scenarios))
        return [*lines, ("Treatment", wording.spell(self.treatment))]

    def _repr_html_(self) -> str:
        from boolsteer._results import html

        ending = filter(None, [self._share(), self._why(), self._small_print()])
        return self._html(html.labelled(self._described()), "".join(map(html.paragraph, ending)))

    def __str__(self) -> str:
        verdicts = self.verdicts.values()
        if not verdicts:
            return sections(
                columns(self._described()[:-1]), wording.incomplete(self.stopped, "Nothing is settled.")
            )
        rows = [(v.method, self._meaning(v), yes_no(v.works), self._remark(v)) for v in verdicts]
        failures: dict[str, list[str]] = {}
        for verdict in verdicts:
            if verdict.witness and verdict.witness.kind not in ("unsettled", "relapse"):
                failures.setdefault(self._escape(verdict.witness, verdict.scenario), []).append(
                    verdict.method
                )
        first = f", in {self.scenarios[0].name}" if self.scenarios else ""
        return sections(
            columns(self._described()),
            columns(rows, ["method", "how", "works", "remark"]),
            paragraph(self._share()),
            self._scenario_table(),
            *(f"The escape from {' and '.join(methods)}:\n{text}" for text, methods in failures.items()),
            f"What the treatment forces, step by step{first}:\n"
            + wording.spell_steps(self.steps, self.levels)
            if self.steps
            else None,
            f"Trap space reached{first}:\n" + columns([("", self._space(self.reaches))]),
            paragraph(self._why()),
            paragraph(self._small_print()),
            wording.incomplete(shortfall(self), "See 'unknown' above."),
        )

    def _meaning(self, verdict: Verdict) -> str:
        if not (verdict.method in ("release", "temporary", "instant") and self.treatment.inputs_set):
            return _MEANINGS[verdict.method]
        return "the input must stay" if wording.only_sets_inputs(self.treatment) else "stop all but inputs"

    def _small_print(self) -> str:
        is_settled = all(verdict.works is not None for verdict in self.verdicts.values())
        basis = wording.basis(self.question, None)
        if not (is_settled and self.verdicts):
            basis = f"Of each yes and no: {basis[0].lower()}{basis[1:]}"
        return f"{basis}\n{wording.inputs_stay([self.treatment])}".rstrip()

    def _share(self) -> str:
        exact = self.verdicts.get("exact")
        if exact is None or exact.works is not False:
            return ""
        if exact.share is None:
            return "In what share of the input settings it works was not settled."
        if not exact.share:
            return "Kept, it works in no setting of the inputs."
        which = f": where {exact.works_if}" if exact.works_if not in (None, "1") else ""
        mean = ", on average over the scenarios" * bool(self.scenarios)
        return f"Kept, it works in {wording.percent(exact.share)} of the input settings{mean}{which}."

    def _why(self) -> str:
        if self.outlook is None:
            return ""
        shared, cases = self._spell(self.outlook.shared), self.outlook.cases
        lines = [f"That alone does not fix the phenotype{' there' * bool(self.scenarios)}."]
        if shared:
            lines[0] += f" But every attractor that remains also has:\n  {shared}"
        if cases:
            lines.append(
                "The cases that lead there, each of which can last and forces the phenotype:"
                if self.outlook.all_cases
                else "Some of the cases that lead there, each of which can last and forces the phenotype:"
            )
        return "\n".join([*lines, *(f"  - {self._spell(case)}" for case in cases)])

    def _scenario_table(self) -> str | None:
        # Those in which the treatment fails most often come first.
        ordered = sorted(self.scenarios, key=lambda s: sum(bool(v.works) for v in s.verdicts.values()))
        rows = [[s.name, *(yes_no(v.works) for v in s.verdicts.values())] for s in ordered[:_MOST_SCENARIOS]]
        more = f"\n... and {len(ordered) - len(rows):,} more, in the CSV and JSON output." * (
            len(ordered) > len(rows)
        )
        return led_by_text(rows, ["scenario", *self.verdicts]) + more if rows else None

    def _escape(self, witness: Counterexample, scenario: str | None) -> str:
        rows = {
            "scenario": scenario,
            "inputs": self._spell(witness.inputs, "any"),
            "readouts": not scenario and wording.readouts_in(witness.space, self.model, self.levels),
            "trap space": self._space(witness.space),
            "state": witness.kind == "attractor" and self._spell(witness.state),
            "reached": witness.start
            and f"in {counted(len(witness.moves), 'step')}, listed in the JSON output",
        }
        return columns(("", label, text) for label, text in rows.items() if text)

    def _remark(self, verdict: Verdict, is_overall: bool = True) -> str:
        witness = verdict.witness
        if verdict.works is None:
            return "not settled"
        if witness is None:
            smaller = "; ".join(map(wording.spell, verdict.smaller))
            extent = {
                True: "minimal",
                False: f"not minimal, enough is: {smaller}",
                None: "perhaps not minimal",
            }
            return (
                f"proved for {wording.HOLDS_FOR[verdict.rests_on or 'percolation']}"
                + f"; {extent[verdict.minimal]}" * is_overall
            )
        variable = (
            quote(species_names([witness.variable], self.levels)[0]) if witness.variable else "the phenotype"
        )
        return {
            "relapse": f"untreated, the rule of {variable} does not keep it",
            "unsettled": f"percolation does not fix {variable}",
            "trap-space": "a trap space outside the phenotype remains",
            "oscillation": "a trap space remains in which the phenotype does not settle",
            "attractor": "an attractor that leaves the phenotype remains",
        }[witness.kind] + (f", in {verdict.scenario}" if verdict.scenario else "")

"""The result of a check as a biologist reads it."""

from __future__ import annotations

from boolsteer._control.counterexample import Counterexample
from boolsteer._control.verdict import Verdict
from boolsteer._display import asked, wording
from boolsteer._display.layout import columns, counted, led_by_text, paragraph, sections, yes_no
from boolsteer._model.levels import spell_values
from boolsteer._results.check import CheckResult, course_of, remark, shown_scenario, works_kept
from boolsteer._results.phrases import spell_space
from boolsteer._results.result import shortfall
from boolsteer._text.messages import listing

_MEANINGS = {
    "release": "keep it or stop it",
    "temporary": "hold it, then stop",
    "percolation": "keep it; any update",
    "exact": "keep it",
    "instant": "set it once",
}
_MOST_SCENARIOS = 30


def as_text(result: CheckResult) -> str:
    if not result.verdicts:
        return sections(
            columns(described(result)[:-1]), wording.incomplete(result.stopped, "Nothing is settled.")
        )
    levels, course, scenario = result.levels, course_of(result), shown_scenario(result)
    rows = [
        (v.method, _meaning(result, v), yes_no(v.works), remark(v, levels)) for v in result.verdicts.values()
    ]
    escapes: dict[str, list[str]] = {}
    for one in (scenario or result).verdicts.values():
        if one.witness and one.witness.kind not in ("unsettled", "relapse"):
            escapes.setdefault(_escape(result, one.witness), []).append(one.method)
    where = f", in {course.scenario}" if scenario else ""
    others = " --show NAME picks another." * (len(result.scenarios) > 1)
    return sections(
        paragraph(verdict(result)),
        columns(described(result)),
        columns(rows, ["method", "how", "works", "remark"]),
        _scenario_table(result),
        paragraph(f"Below is {course.scenario}. {asked.caption([scenario], levels)}{others}")
        if scenario
        else None,
        *(f"The escape from {' and '.join(methods)}{where}:\n{text}" for text, methods in escapes.items()),
        f"What the treatment forces, step by step{where}:\n" + wording.spell_steps(course.steps, levels)
        if course.steps
        else None,
        f"Trap space reached{where}:\n" + columns([("", spell_space(course.reaches, levels))]),
        paragraph(why(result)),
        paragraph(small_print(result)),
        wording.incomplete(shortfall(result), "See 'unknown' above."),
    )


def described(result: CheckResult) -> list[tuple[str, str]]:
    lines = asked.describe(result.question, result.model, result.levels, result.scenarios)
    return [*lines, ("Treatment", wording.spell(result.treatment))]


def verdict(result: CheckResult) -> str:
    """On all scenarios, in a few sentences that are true without the rest."""
    scenarios = result.scenarios
    failing = [one.name for one in scenarios if works_kept(one.verdicts) is False]
    if not failing or len(scenarios) == 1:
        return _verdict(result, result.verdicts, asked.scope(result.question, scenarios))
    working = sum(bool(works_kept(one.verdicts)) for one in scenarios)
    extent = f"{len(failing):,} of {len(scenarios):,} scenarios ({listing(failing, 4)})"
    kept = f" It does in {working:,}." if working else ""
    return _verdict(result, result.verdicts, f" in {extent}", kept)


def verdict_shown(result: CheckResult) -> str:
    """On the scenario that is shown, and then on all."""
    scenario = shown_scenario(result)
    if scenario is None or len(result.scenarios) == 1:
        return verdict(result)
    here = _verdict(
        result, scenario.verdicts, f" in {scenario.name}{asked.scope(result.question, [scenario])}"
    )
    working = sum(bool(works_kept(one.verdicts)) for one in result.scenarios)
    return f"{here} Kept, it is proved to work in {working:,} of {len(result.scenarios):,} scenarios."


def _verdict(result: CheckResult, verdicts: dict[str, Verdict], where: str, otherwise: str = "") -> str:
    treatment, kept = result.treatment, works_kept(verdicts)
    works = {method for method, one in verdicts.items() if one.works}
    is_overall = len(result.scenarios) > 1 and verdicts is result.verdicts
    cell = shown_scenario(result) or result.question
    has_settings = not set(course_of(result).model.inputs) <= set(cell.from_ or ())
    share = _share(verdicts.get("exact")) if has_settings and not is_overall else ""
    if not treatment.size:
        ending = {True: "always ends", False: "does not always end", None: "is not proved to end"}[kept]
        return f"Untreated, the cell {ending} with the phenotype{where}.{otherwise}{share}"
    name = wording.spell(treatment)
    if kept:
        if "temporary" not in works and "release" not in works:
            return f"Yes: while it is kept, {name} forces the phenotype{where}. Stopping it may undo that."
        stop = wording.input_must_stay(treatment) or "It may be stopped once the cell has settled."
        return f"Yes: {name} forces the phenotype{where}. {stop}"
    opening = "No: {} does not force" if kept is False else "Not settled: {} is not proved to force"
    ways = {
        "temporary": "held until the cell has settled and then stopped",
        "instant": "set once and not held",
    }
    if other := next((way for method, way in ways.items() if method in works), None):
        claim = "it does not force" if kept is False else "it is not proved to force"
        return f"{name} works if it is {other}. While it is kept, {claim} the phenotype{where}.{share}"
    return f"{opening.format(name)} the phenotype{where}.{otherwise}{share}"


def _share(exact: Verdict | None) -> str:
    if exact is None or exact.works is not False:
        return ""
    if exact.share is None:
        return " In what share of the input settings it does was not settled."
    if not exact.share:
        return " There is no setting of the open inputs in which it does."
    which = f": where {exact.works_if}" if exact.works_if not in (None, "1") else ""
    return f" It does in {wording.percent(exact.share)} of the input settings{which}."


def _meaning(result: CheckResult, one: Verdict) -> str:
    if not (one.method in ("release", "temporary", "instant") and result.treatment.inputs_set):
        return _MEANINGS[one.method]
    return "the input must stay" if wording.only_sets_inputs(result.treatment) else "stop all but inputs"


def small_print(result: CheckResult) -> str:
    verdicts = result.verdicts.values()
    basis = wording.basis(result.question, None)
    if not verdicts or any(one.works is None for one in verdicts):
        basis = f"Of each yes and no: {basis[0].lower()}{basis[1:]}"
    if any(one.works is False and one.method not in ("exact", "instant") for one in verdicts):
        basis += " A 'no' by release, temporary or percolation says only that this cautious test fails."
    return f"{basis}\n{wording.inputs_stay([result.treatment])}".rstrip()


def why(result: CheckResult) -> str:
    outlook, levels = course_of(result).outlook, result.levels
    if outlook is None:
        return ""
    lines = ["That alone does not fix the phenotype."]
    if outlook.shared:
        lines[0] += f" But every attractor that remains also has:\n  {spell_values(outlook.shared, levels)}"
    elif not outlook.cases:
        lines[0] += " The search for the reason that it follows all the same outgrew its limit."
    if outlook.cases:
        which = "The" if outlook.all_cases else "Some of the"
        lines.append(f"{which} cases that lead there, each of which can last and forces the phenotype:")
    return "\n".join([*lines, *(f"  - {spell_values(case, levels)}" for case in outlook.cases)])


def _scenario_table(result: CheckResult) -> str | None:
    # Those in which the treatment fails most often come first.
    ordered = sorted(result.scenarios, key=lambda s: sum(bool(v.works) for v in s.verdicts.values()))
    header = ["scenario", *result.verdicts]
    rows = [[s.name, *(yes_no(v.works) for v in s.verdicts.values())] for s in ordered[:_MOST_SCENARIOS]]
    shares = [s.verdicts["exact"].share for s in ordered if "exact" in s.verdicts]
    notes = f"\n... and {len(ordered) - len(rows):,} more, in the CSV and JSON output." * (
        len(ordered) > len(rows)
    )
    if any(share not in (0, 1) for share in shares):
        header.append("share")
        rows = [[*row, wording.spell_share(share)] for row, share in zip(rows, shares, strict=False)]
        notes += "\n" + paragraph(
            "The share is that of the input settings in which it works while it is kept."
        )
    return led_by_text(rows, header) + notes if rows else None


def _escape(result: CheckResult, witness: Counterexample) -> str:
    levels = result.levels
    rows = {
        "inputs": spell_values(witness.inputs, levels) or "any",
        "readouts": wording.readouts_in(witness.space, course_of(result).model, levels, witness.kind),
        "trap space": spell_space(witness.space, levels),
        "state": witness.kind == "attractor" and spell_values(witness.state, levels),
        "reached": witness.start and f"in {counted(len(witness.moves), 'step')}, listed in the JSON output",
    }
    return columns(("", label, text) for label, text in rows.items() if text)

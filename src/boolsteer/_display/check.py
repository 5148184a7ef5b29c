"""The result of a check as a biologist reads it."""

from dataclasses import replace
from itertools import groupby

from boolsteer._control.counterexample import Counterexample
from boolsteer._control.verdict import Verdict
from boolsteer._display import asked, dependencies, wording
from boolsteer._display.layout import columns, led_by_text, paragraph, sections, yes_no
from boolsteer._display.tales import KEPT_OUT, Tale, Teller, parts_of
from boolsteer._display.tales import as_text as tale_text
from boolsteer._model.expression import quote
from boolsteer._model.levels import Levels, ranges, species_names
from boolsteer._results.check import CheckResult, Course, course_of, remark, scenario_of, works_kept
from boolsteer._results.result import shortfall
from boolsteer._results.summary import ModelSummary
from boolsteer._text.messages import listing

_MEANINGS = {
    "release": "keep it or stop it",
    "temporary": "hold it, then stop",
    "percolation": "keep it; any update",
    "exact": "keep it",
    "instant": "set it once",
}
_MOST_SCENARIOS, _MOST_CASES, _MOST_RULES = 12, 4, 40


def as_text(result: CheckResult) -> str:
    if not result.verdicts:
        return sections(
            columns(described(result)[:-1]), wording.incomplete(result.stopped, "Nothing is settled.")
        )
    course = course_of(result)
    scenario, tales = scenario_of(result, course), tales_of(result, course)
    # One tale in full for while it is kept, and one for afterwards; of the other cases, what sets them apart.
    runs = [list(run) for _, run in groupby(tales, lambda tale: (tale.is_kept, tale.label == KEPT_OUT))]
    mutations = scenario and scenario.mutations and f" ({listing(scenario.mutations, 8, ' ')})"
    others = " --show NAME picks another." * (len(result.scenarios) > 1)
    return sections(
        paragraph(verdict(result)),
        columns(described(result)),
        columns(*method_rows(result)),
        _scenario_table(result),
        paragraph(f"Below is the scenario {course.scenario}{mutations or ''}.{others}") if scenario else None,
        _defeating_model((scenario or result).verdicts.get("exact")),
        *(
            _told(run, is_brief=bool(place and course.reasons and not run[0].is_kept))
            for place, run in enumerate(runs)
        ),
        dependencies.of_check(result.verdicts.get("exact")),
        paragraph(small_print(result)),
        wording.incomplete(shortfall(result), "See 'unknown' above."),
    )


def _defeating_model(exact: Verdict | None) -> str | None:
    rows, header = defeating_rows(exact)
    more = f"\n... and {len(rows) - _MOST_RULES:,} more, in the page and the JSON." * (
        len(rows) > _MOST_RULES
    )
    return f"{defeating_title(exact)}:\n{columns(rows[:_MOST_RULES], header)}{more}" if rows else None


def defeating_title(exact: Verdict | None) -> str:
    witness = exact and exact.witness
    is_partial = witness and len(witness.changed or ()) < len(witness.rules or ())
    return "A model in which it fails" + ", with the other rules as written" * bool(is_partial)


def defeating_rows(exact: Verdict | None) -> tuple[list[list[str]], list[str]]:
    witness = exact and exact.witness
    rules = (witness.rules or {}) if witness else {}
    return [[quote(v), rule] for v, rule in rules.items() if witness and v in (witness.changed or ())], [
        "variable",
        "rule",
    ]


def _told(run: list[Tale], is_brief: bool) -> str:
    first, *others = run
    if is_brief:
        return paragraph(f"{first.label}. {first.gist}")
    rows = [
        ("", one.label, " ".join(str(link.value) for link in one.links if link.role in ("loop", "input")))
        for one in others[:_MOST_CASES]
    ]
    more = f"\n  ... and {len(others) - len(rows)} more, in the page and the JSON." * (
        len(others) > len(rows)
    )
    apart = f"\nThe loops and inputs of the other cases:\n{columns(rows)}{more}" * bool(rows)
    return tale_text(first) + apart


def tales_of(result: CheckResult, course: Course) -> list[Tale]:
    """The one that the verdict is about comes first."""
    question, scenario = result.question, scenario_of(result, course)
    cell, verdicts = scenario or asked.record_of(question, result.model), (scenario or result).verdicts
    teller = Teller(
        result.levels, cell, course.model.inputs, parts_of(result.treatment.agents, question.drugs)
    )
    rest = wording.outside_the_cases(question, cell)
    kept = teller.of_reasons(course.reasons, True, rest) if course.reasons else []
    stopped = teller.of_reasons(course.after_stop, False, rest) if course.after_stop else []
    if not result.treatment.size:
        kept = [tale._replace(label=tale.label.replace("While it is kept", "Untreated")) for tale in kept]
    if stopped and not verdicts["temporary"].works:
        stopped = [tale._replace(label=tale.label.replace("stopped", "set")) for tale in stopped]
    if course.failure and (witness := verdicts["exact"].witness):
        if witness.kind == "never":
            failure = teller.of_path(course.failure.path, witness.space, witness.start is not None)
        elif witness.kind == "still":
            failure = teller.of_standstill(course.failure.case, witness.variable or "")
        else:
            failure = teller.of_failure(course.failure, _cycle(witness, course, result.levels))
        if witness.changed:
            return [failure._replace(label="Why it fails in one model")]
        return [*stopped, failure._replace(label="Why it fails while it is kept") if stopped else failure]
    if course.kept_out:
        kept.append(teller.of_kept_out(course.kept_out, cell.never or ""))
    return [*kept, *stopped]


def _cycle(witness: Counterexample, course: Course, levels: Levels) -> str:
    if witness.kind == "no-stable-state":
        return "No stable state is left: wherever the cell goes, it keeps cycling."
    inputs = [str(one) for one in ranges(witness.inputs, levels)]
    moving = [
        quote(name) for name in species_names(set(course.model.readouts) - witness.space.keys(), levels)
    ]
    opening = f"With the inputs {listing(inputs, 8, ' ')}, the" if inputs else "The"
    unfixed = f", since nothing fixes {listing(sorted(moving))}" * bool(moving)
    return f"{opening} cell can end in an attractor in which the phenotype does not last{unfixed}."


def method_rows(result: CheckResult) -> tuple[list[list[str]], list[str]]:
    rows = [
        [v.method, _meaning(result, v), yes_no(v.works), remark(v, result.levels)]
        for v in result.verdicts.values()
    ]
    return rows, ["method", "how", "works", "remark"]


def described(result: CheckResult, in_full: bool = False) -> list[tuple[str, str]]:
    """Of the drugs, it has those that are applied."""
    drugs = {
        name: parts
        for name, parts in (result.question.drugs or {}).items()
        if name in result.treatment.agents
    }
    lines = asked.describe(
        replace(result.question, drugs=drugs), result.model, result.levels, result.scenarios, in_full
    )
    return [*lines, ("Treatment", wording.spell(result.treatment))]


def verdict(result: CheckResult) -> str:
    """On all scenarios, in a few sentences that are true without the rest."""
    scenarios = result.scenarios
    failing = [one.name for one in scenarios if works_kept(one.verdicts) is False]
    if not failing or len(scenarios) == 1:
        return _verdict(result, course_of(result), result.verdicts, asked.scope(result.question, scenarios))
    working = sum(bool(works_kept(one.verdicts)) for one in scenarios)
    extent = f"{len(failing):,} of {len(scenarios):,} scenarios ({listing(failing, 4)})"
    kept = f" It does in {working:,}." if working else ""
    return _verdict(result, course_of(result), result.verdicts, f" in {extent}", kept)


def verdict_in(result: CheckResult, course: Course) -> str:
    """On one scenario, and then on all."""
    scenario = scenario_of(result, course)
    if scenario is None or len(result.scenarios) == 1:
        return verdict(result)
    here = _verdict(
        result, course, scenario.verdicts, f" in {scenario.name}{asked.scope(result.question, [scenario])}"
    )
    working = sum(bool(works_kept(one.verdicts)) for one in result.scenarios)
    return f"{here} Kept, it is proved to work in {working:,} of {len(result.scenarios):,} scenarios."


def _verdict(
    result: CheckResult, course: Course, verdicts: dict[str, Verdict], where: str, otherwise: str = ""
) -> str:
    treatment, kept = result.treatment, works_kept(verdicts)
    works = {method for method, one in verdicts.items() if one.works}
    is_overall = len(result.scenarios) > 1 and verdicts is result.verdicts
    has_settings = not set(course.model.inputs) <= set(
        (scenario_of(result, course) or result.question).from_ or ()
    )
    has_settings &= result.question.attractors != "fixed-points"
    share = _share(verdicts.get("exact")) if has_settings and not is_overall else ""
    if course.model.unknown:
        where, share = (
            (_over_models(course.model, verdicts["exact"]) + where).removesuffix(",").replace(",,", ","),
            "",
        )
    scenario = scenario_of(result, course)
    verb, aim = asked.aim(result.scenarios if is_overall else [scenario or result.question])
    if not treatment.size and aim != "the phenotype":
        opening = {True: "Yes: no", False: "No: a", None: "Not settled: it is not proved that no"}[kept]
        return f"{opening} treatment is needed to {verb} {aim}{where}.{otherwise}{share}"
    if not treatment.size:
        ending = {True: "always ends", False: "does not always end", None: "is not proved to end"}[kept]
        return f"Untreated, the cell {ending} with the phenotype{where}.{otherwise}{share}"
    name = wording.spell(treatment)
    if kept:
        if "temporary" not in verdicts:
            return f"Yes: while it is kept, {name} {'does' if verb == 'do' else verb + 's'} {aim}{where}."
        if "temporary" not in works and "release" not in works:
            return f"Yes: while it is kept, {name} forces the phenotype{where}. Stopping it may undo that."
        stop = wording.input_must_stay(treatment) or "It may be stopped once the cell has settled."
        return f"Yes: {name} forces the phenotype{where}. {stop}"
    opening = "No: {} does not" if kept is False else "Not settled: {} is not proved to"
    ways = {
        "temporary": "held until the cell has settled and then stopped",
        "instant": "set once and not held",
    }
    if other := next((way for method, way in ways.items() if method in works), None):
        claim = "it does not force" if kept is False else "it is not proved to force"
        return f"{name} works if it is {other}. While it is kept, {claim} the phenotype{where}.{share}"
    return f"{opening.format(name)} {verb} {aim}{where}.{otherwise}{share}"


def _over_models(model: ModelSummary, exact: Verdict) -> str:
    if exact.witness is None:
        return asked.in_every_model(model)
    return (
        " in some of the models that the unknown rules allow"
        if exact.witness.changed
        else ", even with the rules as written,"
    )


def _share(exact: Verdict | None) -> str:
    if exact is None or exact.works is not False:
        return ""
    if exact.share is None:
        return " In what share of the input settings it does was not settled."
    if not exact.share:
        return " There is no setting of the open inputs in which it does."
    which = (
        f": where {exact.works_if}"
        if exact.works_if not in (None, "1") and len(exact.works_if or "") < 160
        else ""
    )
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
    if works_kept(result.verdicts) is False and result.treatment.size:
        basis += " `fates` and `respond` show whether it does a part of the job."
    return f"{basis}\n{wording.inputs_stay([result.treatment])}".rstrip()


def scenario_rows(result: CheckResult) -> tuple[list[list[str]], list[str]]:
    """Those in which the treatment fails most often come first."""
    ordered = sorted(result.scenarios, key=lambda s: sum(bool(v.works) for v in s.verdicts.values()))
    header = ["scenario", *result.verdicts]
    rows = [[s.name, *(yes_no(v.works) for v in s.verdicts.values())] for s in ordered]
    shares = [s.verdicts["exact"].share for s in ordered if "exact" in s.verdicts]
    if all(share in (0, 1) for share in shares):
        return rows, header
    return [[*row, wording.spell_share(x)] for row, x in zip(rows, shares, strict=True)], [
        *header,
        "share, kept",
    ]


def _scenario_table(result: CheckResult) -> str | None:
    rows, header = scenario_rows(result)
    more = f"\n... and {len(rows) - _MOST_SCENARIOS:,} more, in the page and the CSV." * (
        len(rows) > _MOST_SCENARIOS
    )
    return led_by_text(rows[:_MOST_SCENARIOS], header) + more if rows else None

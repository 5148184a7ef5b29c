"""Judging a treatment that the user proposes."""

from contextlib import suppress
from dataclasses import replace
from math import fsum
from typing import cast

from boolsteer._answers.choices import possible_methods, resolve_treatment, warn_of_idle
from boolsteer._answers.posing import ResolvedQuestion, ResolvedScenario, resolve
from boolsteer._answers.run import Run
from boolsteer._answers.summaries import scenario_records, summary, unread
from boolsteer._control.controlled import ControlledNetwork, whole_network
from boolsteer._control.explanation import Explainer
from boolsteer._control.outlook import Outlook, outlook_of
from boolsteer._control.verdict import Verdict, overall, verdict_in, with_smaller
from boolsteer._dynamics.core.budget import Budget, ProofLimit, Timeout
from boolsteer._errors import InputError, InternalError
from boolsteer._model.deferring import deferring
from boolsteer._model.treatment import Treatment, treatment_fields
from boolsteer._problems.problem import inputs_of
from boolsteer._problems.steps import derived
from boolsteer._questions.options import Options
from boolsteer._questions.treatments import widenings
from boolsteer._questions.values import Interventions, Values
from boolsteer._reasons.course import Account, account_of
from boolsteer._results.check import CheckResult, Course, ScenarioVerdicts, works_kept
from boolsteer._text.messages import nearest
lazy from boolsteer._answers.dependencies import dependencies_of
lazy from boolsteer._control.defeat import Defeats
lazy from boolsteer._control.share import Share
lazy from boolsteer._problems.family import Family

_MOST_OTHERS = 49


def check_treatment(
    source: object, target: Values | None, apply: Interventions | None, show: str | None, options: Options
) -> CheckResult:
    run = Run(options, "check")
    try:
        asked = resolve(run, source, target)
    except Timeout:
        return unread(CheckResult, run, source, target)
    picked = None if show is None else _place_of(show, asked)
    treatment = resolve_treatment(asked, apply)
    warn_of_idle(asked, treatment)
    asked = asked.with_agents(treatment)
    methods = possible_methods(asked)
    each: list[dict[str, Verdict]] = [{m: Verdict(m, None) for m in methods} for _ in asked.scenarios]
    verdicts: dict[str, Verdict] = {method: Verdict(method, None) for method in methods}
    # Where a treatment fails in some models, one of those is told of.
    told = list(asked.scenarios)
    with run.guarded():
        for place, (found, scenario) in enumerate(zip(each, asked.scenarios, strict=True)):
            network = whole_network(scenario.problem, run.budget)
            for method in methods:
                run.status = (
                    f"checking {method}" + f", scenario {place + 1:,} of {len(each):,}" * asked.is_table
                )
                if scenario.problem.family:
                    found[method], told[place] = _verdict_in_all_models(scenario, network)
                else:
                    found[method] = verdict_in(network, method)
    for method in methods:
        named = [
            replace(found[method], scenario=(found[method].witness and s.name) or None)
            for found, s in zip(each, asked.scenarios, strict=True)
        ]
        verdicts[method] = overall(named)
    with run.guarded():
        wider = tuple(other for agent in treatment for other in widenings(agent, asked.names))
        problems = asked.with_agents(treatment + wider).problems
        for method in methods:
            if verdicts[method].works and not run.stopped:
                verdicts[method] = with_smaller(
                    verdicts[method], problems, (1 << len(treatment)) - 1, run.budget
                )
    if asked.question.dependencies and verdicts["exact"].works:
        (own,) = dependencies_of(asked, [[agent.name for agent in treatment]], run)
        verdicts["exact"] = replace(verdicts["exact"], **own._asdict())
    complete = all(v.works is False or v.minimal is not None for v in verdicts.values())
    # What follows is a side question: without it the check is complete all the same.
    stopped = run.stopped
    shown = min(range(len(each)), key=lambda place: _success(each[place])) if picked is None else picked
    outlook, accounts = None, dict.fromkeys((shown, 0), Account())
    with run.guarded():
        for place in () if stopped else accounts:
            accounts[place] = _account(told[place], each[place], run.budget)
        outlook = None if stopped else _outlook(asked.scenarios[0], each[0], run.budget)
        if (
            "exact" in verdicts
            and not stopped
            and not any(p.family or p.by_stable_states for p in asked.problems)
        ):
            _add_shares(asked, run, each, verdicts)
    is_hurried = bool(run.stopped)
    run.stopped = "interrupted" if run.stopped == "interrupted" else stopped
    courses = {place: _course(asked.scenarios[place], account) for place, account in accounts.items()}
    first, rows = courses[0], zip(scenario_records(asked), each, strict=False)
    others = (
        [] if is_hurried else sorted(set(range(len(each))) - {shown}, key=lambda p: (_success(each[p]), p))
    )
    budget = Budget(None, options["proof_limit"])

    def other_courses() -> tuple[Course, ...]:
        return tuple(
            _course(asked.scenarios[place], _account(told[place], each[place], budget))
            for place in others[:_MOST_OTHERS]
        )

    result = deferring(
        CheckResult,
        {"others": other_courses},
        complete=complete and not run.stopped,
        stopped=run.stopped,
        levels=asked.names.levels,
        question=asked.question,
        model=first.model,
        treatment=Treatment(**treatment_fields(treatment, inputs_of(asked.problems))),
        reaches=first.reaches,
        steps=first.steps,
        verdicts=verdicts,
        outlook=outlook,
        scenarios=tuple(ScenarioVerdicts(**vars(record), verdicts=found) for record, found in rows),
        defaults=asked.defaults,
        **accounts[0]._asdict(),
        shown=courses[shown] if asked.is_table else None,
    )
    return run.finish(result)


def _verdict_in_all_models(
    scenario: ResolvedScenario, network: ControlledNetwork
) -> tuple[Verdict, ResolvedScenario]:
    """With it comes the scenario in a model that defeats the treatment, if one does."""
    family = cast("Family", scenario.problem.family)
    try:
        values = Defeats(network, family).find(network.allowed, family.guess)
    except ProofLimit:
        return Verdict("exact", None), scenario
    if values is None:
        return Verdict("exact", True, Explainer(network, "exact").basis(network.allowed)), scenario
    model = family.member(values)
    member = scenario._replace(
        original=model, problem=derived(scenario.problem, model, None, scenario.context)
    )
    verdict = verdict_in(whole_network(member.problem, network.budget), "exact")
    if verdict.works:
        raise InternalError("a model that was found to defeat a treatment does not")
    rules = {variable: table.spelled(values) for variable, table in sorted(family.tables.items())}
    kept = {
        v: str(t.unknown.forgotten)
        for v, t in family.tables.items()
        if t.guess and t.guess.items() <= values.items()
    }
    return replace(
        verdict,
        witness=verdict.witness
        and replace(verdict.witness, rules=rules | kept, changed=tuple(v for v in rules if v not in kept)),
    ), member


def _place_of(name: str, asked: ResolvedQuestion) -> int:
    if not asked.is_table:
        raise InputError("--show picks a row of --scenarios; add that table, or drop --show")
    names = [scenario.name for scenario in asked.scenarios]
    if name not in names:
        raise InputError(f"--show: there is no scenario {name!r}{nearest(str(name), names)}")
    return names.index(name)


def _success(verdicts: dict[str, Verdict]) -> tuple[int, int]:
    """Lowest where the treatment does worst."""
    return [False, None, True].index(works_kept(verdicts)), sum(bool(v.works) for v in verdicts.values())


def _outlook(scenario: ResolvedScenario, verdicts: dict[str, Verdict], budget: Budget) -> Outlook | None:
    working = (verdicts[m].method for m in ("exact", "temporary") if m in verdicts and verdicts[m].works)
    method = next(working, None)
    return (
        outlook_of(scenario.problem, method, budget)
        if method and not scenario.problem.is_for_exact_alone
        else None
    )


def _account(scenario: ResolvedScenario, verdicts: dict[str, Verdict], budget: Budget) -> Account:
    return account_of(scenario.problem, scenario.original, verdicts, budget)


def _course(scenario: ResolvedScenario, account: Account) -> Course:
    network = whole_network(scenario.problem, Budget())
    explainer, held = Explainer(network, "exact"), network.allowed
    reaches = network.treated.decode(explainer.reached(held))
    return Course(scenario.name, summary(scenario), reaches, explainer.steps(held), *account)


def _add_shares(
    asked: ResolvedQuestion, run: Run, each: list[dict[str, Verdict]], verdicts: dict[str, Verdict]
) -> None:
    run.status = "counting the input settings in which it works"
    shares = []
    for found, problem in zip(each, asked.problems, strict=True):
        works = found["exact"].works
        if works or (works is False and not problem.open_inputs):
            found["exact"] = replace(found["exact"], share=float(works), works_if=str(int(works)))
        else:
            with suppress(ProofLimit):
                share = Share(problem, run.budget)
                working = share.working(share.network.allowed)
                text = share.settings.expression(working, problem.model.levels)
                found["exact"] = replace(
                    found["exact"], share=float(share.settings.share(working)), works_if=text
                )
        shares.append(found["exact"].share)
    if None not in shares:
        mean = fsum(share or 0 for share in shares) / len(shares)
        verdicts["exact"] = replace(
            verdicts["exact"], share=mean, works_if=None if asked.is_table else each[0]["exact"].works_if
        )

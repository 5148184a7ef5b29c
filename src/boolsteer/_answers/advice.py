"""What to tell a user whose question has no strategy: which scenarios are to blame, and which changes help."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from boolsteer._answers.choices import objection, offered
from boolsteer._answers.posing import ResolvedQuestion, ResolvedScenario
from boolsteer._control.agents import AgentSets
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.diagnosis import Defeated, Diagnosis, Probe, Trial, blocked_in
from boolsteer._dynamics.core.budget import Allowance, Budget, Exhausted, ProofLimit
from boolsteer._dynamics.core.literals import select
from boolsteer._model.kinds import MethodName
from boolsteer._problems.problem import Problem
from boolsteer._problems.steps import derived
from boolsteer._questions.selectors import allowed, whole_name
lazy from boolsteer._control.defeat import Defeats

_TRIAL_STEPS = 3_000_000
_MOST_VARIABLES = 2_000
"""With more, setting up a trial takes all its steps."""
_BLAME_STEPS, _STEPS_A_SCENARIO = 50_000_000, 500_000
_RULES_STEPS, _MOST_DEFEATED = 4_000_000, 3
_MORE_AGENTS = 3
_SHARE = 0.5

_LESS_DEMANDING: dict[MethodName, tuple[MethodName, ...]] = {
    "release": ("temporary", "exact"),
    "temporary": ("exact",),
    "percolation": ("exact",),
    "instant": ("exact",),
    "exact": (),
}


def diagnose(asked: ResolvedQuestion, method: MethodName, budget: Budget) -> Diagnosis:
    question, problems = asked.question, asked.problems
    probe = Probe(method, question.max_size or 0, question.min_share)
    trials = list(_trials(asked, probe, budget)) if len(problems[0].upstream) <= _MOST_VARIABLES else []
    if len(problems) == 1:
        return _blame_rules(
            Diagnosis(trials=tuple(trials), blocked=blocked_in(problems[0])),
            asked.scenarios[0],
            probe,
            budget,
        )
    names = [scenario.name for scenario in asked.scenarios]
    allowance = Allowance(budget, _BLAME_STEPS + _STEPS_A_SCENARIO * len(problems))
    alone = probe.alone(problems, allowance)
    hopeless, unsettled = (
        tuple(name for name, found in zip(names, alone, strict=True) if found is kind)
        for kind in (False, None)
    )
    conflicting: tuple[str, ...] = ()
    if not hopeless:
        with suppress(ProofLimit, Exhausted):
            conflicting = tuple(names[place] for place in probe.conflict(problems, allowance))
    elif others := [problem for problem, found in zip(problems, alone, strict=True) if found is not False]:
        trials.insert(0, _trial("only the other scenarios", probe, others, budget))
    blocked = blocked_in(problems[alone.index(False)]) if hopeless else {}
    diagnosis = Diagnosis(hopeless, conflicting, unsettled, tuple(trials), blocked)
    return (
        _blame_rules(diagnosis, asked.scenarios[alone.index(False)], probe, budget) if hopeless else diagnosis
    )


def _blame_rules(diagnosis: Diagnosis, scenario: ResolvedScenario, probe: Probe, budget: Budget) -> Diagnosis:
    """Take one model, which is the one as written if there is such, and see what defeats its strategies."""
    problem, family = scenario.problem, scenario.problem.family
    if family is None or diagnosis.blocked:
        return diagnosis
    budget, example = Allowance(budget, _RULES_STEPS), family.example
    with suppress(ProofLimit, Exhausted):
        member = derived(problem, family.member(example), None, scenario.context)
        strategies = probe.few([member], _MOST_DEFEATED, budget)
        diagnosis = replace(diagnosis, in_one_model=bool(strategies))
        defeats = Defeats(ControlledNetwork(problem, budget), family)
        for chosen in strategies:
            values = defeats.find(defeats.network.held(chosen), example) or example
            rules = (
                v
                for v, table in family.tables.items()
                if any(values[row] != example[row] for row in table.rows)
            )
            one = Defeated(
                tuple(agent.name for agent in select(problem.agents, chosen)), tuple(sorted(rules))
            )
            diagnosis = replace(diagnosis, defeated=(*diagnosis.defeated, one))
    return diagnosis


def kept_instead(asked: ResolvedQuestion, budget: Budget) -> Diagnosis:
    """For a question without a sequence."""
    if objection("exact", asked):
        return Diagnosis()
    probe = Probe("exact", asked.question.max_size or 0)
    return Diagnosis(
        trials=(_trial("a kept treatment (`control --method exact`)", probe, asked.problems, budget),)
    )


def _trials(asked: ResolvedQuestion, probe: Probe, budget: Budget) -> Iterator[Trial]:
    problems = asked.problems
    for method in _LESS_DEMANDING[probe.method]:
        if not objection(method, asked):
            yield _trial(f"--method {method}", probe._replace(method=method), problems, budget)
    larger = min(probe.max_size + _MORE_AGENTS, AgentSets(problems[0].agents).places)
    if larger > probe.max_size:
        yield _larger(probe._replace(max_size=larger), problems, budget)
    yield from _any_variable(asked, probe, budget)
    # Over scenarios, a mean share would hide those in which a treatment does nothing.
    with_share = asked._replace(question=replace(asked.question, min_share=_SHARE))
    if not (probe.min_share or asked.is_table or objection("exact", with_share)) and problems[0].open_inputs:
        change = "--method exact " * (probe.method != "exact") + f"--min-share {_SHARE}"
        trial = _trial(change, probe._replace(method="exact", min_share=_SHARE), problems, budget)
        if trial.strategy != ():
            yield trial


def _larger(probe: Probe, problems: Sequence[Problem], budget: Budget) -> Trial:
    trial = _trial(f"--max-size {probe.max_size}", probe, problems, budget)
    return Trial(f"--max-size {len(trial.strategy)}", trial.strategy, True) if trial.strategy else trial


def _any_variable(asked: ResolvedQuestion, probe: Probe, budget: Budget) -> Iterator[Trial]:
    """Holding the phenotype itself would be no advice."""
    question = asked.question
    readouts = sorted({asked.names.owner(v) for problem in asked.problems for v in problem.readouts})
    agents = allowed(offered(asked, question.interventions or "node"), list(map(whole_name, readouts)), None)
    if set(agents) <= set(asked.problems[0].agents):
        return
    excluded, own = set(question.exclude or ()), {whole_name(name).text for name in readouts}
    limits = {"--drugs": question.drugs, "--only": question.only, "the exclusions": excluded - own}
    lifted = " and ".join(name for name in limits if limits[name])
    change = (
        f"{lifted} left out".replace("the exclusions", "all exclusions but the target's")
        if own <= excluded
        else f"--exclude-target in place of {lifted or 'the exclusions'}"
    )
    yield _trial(change, probe, asked.with_agents(agents).problems, budget)


def _trial(change: str, probe: Probe, problems: Sequence[Problem], budget: Budget) -> Trial:
    try:
        chosen = probe.first(problems, Allowance(budget, _TRIAL_STEPS))
    except ProofLimit, Exhausted:
        return Trial(change, None, False)
    agents = None if chosen is None else tuple(agent.name for agent in select(problems[0].agents, chosen))
    return Trial(change, agents, True)

"""What to tell a user whose question has no strategy: which scenarios are to blame, and which changes help."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from boolsteer._answers.choices import objection, offered
from boolsteer._answers.posing import ResolvedQuestion
from boolsteer._control.agents import AgentSets
from boolsteer._control.diagnosis import Diagnosis, Probe, Trial, blocked_in
from boolsteer._dynamics.core.budget import Allowance, Budget, Exhausted, ProofLimit
from boolsteer._dynamics.core.literals import select
from boolsteer._model.kinds import MethodName
from boolsteer._problems.problem import Problem
from boolsteer._questions.selectors import allowed, whole_name

_TRIAL_STEPS = 3_000_000
_BLAME_STEPS, _STEPS_A_SCENARIO = 50_000_000, 500_000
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
    trials = list(_trials(asked, probe, budget))
    if len(problems) == 1:
        return Diagnosis(trials=tuple(trials), blocked=blocked_in(problems[0]))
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
    return Diagnosis(hopeless, conflicting, unsettled, tuple(trials), blocked)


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
    if not (probe.min_share or asked.is_table or objection("exact", asked)) and problems[0].open_inputs:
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
    limits = {"--drugs": question.drugs, "--only": question.only, "exclusions": question.exclude}
    if not set(agents) <= set(asked.problems[0].agents):
        change = f"--exclude-target in place of the {' and '.join(name for name in limits if limits[name])}"
        yield _trial(change.replace("the --", "--"), probe, asked.with_agents(agents).problems, budget)


def _trial(change: str, probe: Probe, problems: Sequence[Problem], budget: Budget) -> Trial:
    try:
        chosen = probe.first(problems, Allowance(budget, _TRIAL_STEPS))
    except (ProofLimit, Exhausted):
        return Trial(change, None, False)
    agents = None if chosen is None else tuple(agent.name for agent in select(problems[0].agents, chosen))
    return Trial(change, agents, True)

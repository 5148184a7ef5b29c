"""Which variables matter to a problem, and at which names agents are offered.

Only `release` looks beyond what is upstream of the phenotype: whatever a treatment holds must be kept by its own
rule. So an agent that one scenario needs may need the help of a further one in another scenario.
"""

from collections.abc import Iterable, Sequence

from boolsteer._model.kinds import MethodName
from boolsteer._problems.problem import Problem


def variables_of(problem: Problem, method: MethodName | None = None) -> list[str]:
    """All that matter."""
    touched = [one.variable for one in problem.effect(*problem.agents)]
    kept = touched if method == "release" else filter(set(problem.upstream).__contains__, touched)
    return list(dict.fromkeys([*problem.model.upstream([*problem.readouts, *kept]), *problem.upstream]))


def offered_names(problems: Sequence[Problem], everywhere: bool = False) -> set[str]:
    """Those at which an agent can be part of a minimal strategy for all the problems; or else all that can be held."""

    def holdable(problem: Problem, variables: Iterable[str]) -> set[str]:
        model = problem.model
        return (model.rules.keys() & variables) - problem.fixed - model.hidden

    offered: set[str] = set()
    more = {v for p in problems for v in holdable(p, p.model.variables if everywhere else p.upstream)}
    while more:
        offered |= more
        beyond = ((p, holdable(p, more).difference(p.upstream)) for p in problems)
        more = {v for p, roots in beyond for v in holdable(p, p.model.upstream(roots))} - offered
    return {problem.model.owner(v) for problem in problems for v in holdable(problem, offered)}


def distinct(problems: Sequence[Problem], method: MethodName) -> list[Problem]:
    """One of each group that is the same in all that matters; the first stays first."""
    if len(problems) == 1:
        return list(problems)
    kept: dict[object, Problem] = {}
    shared: dict[object, int] = {}
    for problem in problems:
        variables = variables_of(problem, method) if method == "release" else problem.upstream
        source = None if problem.source is None else tuple(map(problem.source.get, variables))
        targets = problem.model.targets
        # By number, since thousands of scenarios have mostly the same rules.
        for rule in map(targets.__getitem__, variables):
            if rule not in shared:
                shared[rule] = shared.setdefault(rule.diagram, len(shared))
        rules = (
            tuple(variables),
            tuple(shared[targets[v]] for v in variables),
            problem.fixed.intersection(variables),
        )
        kept.setdefault((problem.goal.diagram, source, rules), problem)
    return list(kept.values())

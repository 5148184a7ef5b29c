"""A network for each scenario. Many mutants of one model share all but the rules in which they differ."""

from collections.abc import Sequence
from dataclasses import replace

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.circuit import Circuit, ladders_of
from boolsteer._model.kinds import MethodName
from boolsteer._problems.problem import Problem
from boolsteer._problems.scope import distinct, variables_of

MANY = 8
"""Fewer are quicker each on just its own variables."""


def networks_for(problems: Sequence[Problem], method: MethodName, budget: Budget) -> list[ControlledNetwork]:
    """Those that are the same in all that matters get one."""
    problems = distinct(problems, method)
    first = problems[0]
    has_edges = any(one.source is not None for agent in first.agents for one in agent.interventions)
    ladders = ladders_of(first.model)
    alike = [
        p for p in problems if p.model.variables == first.model.variables and ladders_of(p.model) == ladders
    ]
    if len(alike) < MANY or has_edges:
        return [ControlledNetwork(problem, budget, variables_of(problem, method)) for problem in problems]
    needed = (variables_of(problem, method) if method == "release" else problem.upstream for problem in alike)
    variables = first.model.upstream(name for names in needed for name in names)
    common = ControlledNetwork(replace(first, fixed=frozenset()), budget, variables)
    base, rules, sharing = Circuit.of(first.model, variables), first.model.rules, set(map(id, alike))
    proved: set[object] = set()

    def network(problem: Problem) -> ControlledNetwork:
        budget.spend()
        if id(problem) in sharing:
            own = problem.model.rules
            changed = {name: own[name].diagram for name in variables if own[name] is not rules[name]}
            if all(name in base.index for diagram in changed.values() for name in diagram.variables):
                return common.mutant(problem, base.varied(changed), proved)
        return ControlledNetwork(problem, budget, variables_of(problem, method))

    return list(map(network, problems))

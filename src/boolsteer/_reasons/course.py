"""All that is told of the treatment that `check` is given, in one scenario."""

from collections.abc import Mapping
from typing import NamedTuple

from boolsteer._control.controlled import ControlledNetwork, whole_network
from boolsteer._control.verdict import Verdict
from boolsteer._dynamics.core.budget import Budget
from boolsteer._model.model import Model
from boolsteer._problems.problem import Problem
from boolsteer._reasons.cases import Reasoner
from boolsteer._reasons.causes import Goal
from boolsteer._reasons.failure import failure_of
from boolsteer._reasons.records import Failure, Reasons


class Account(NamedTuple):
    reasons: Reasons | None = None
    after_stop: Reasons | None = None
    failure: Failure | None = None
    kept_out: Reasons | None = None


def account_of(problem: Problem, original: Model, verdicts: Mapping[str, Verdict], budget: Budget) -> Account:
    """Of all the problem's agents together."""
    network = ControlledNetwork(problem, budget)
    held, plain, works = network.allowed, network.plain, {name for name, one in verdicts.items() if one.works}
    reasons = after_stop = failure = kept_out = None
    if works & {"exact", "percolation", "release"}:
        start = network.start(held) if network.source else None
        reasoner = Reasoner(network, network.treated)
        if not (problem.latches and problem.phenotype.constant):
            reasons = reasoner.reasons(network.settled(held), held, start=start)
        if problem.never and start is not None:
            hull, out = network.treated.hull(start, held), Goal(plain.function(problem.never), 0)
            kept_out = (
                Reasons(True, (reasoner.case_for(out, hull, held),))
                if out.holds_on(hull)
                else Reasons(False, (), "outside")
            )
    elif "exact" in verdicts and (witness := verdicts["exact"].witness):
        failure = failure_of(whole_network(problem, budget), witness, original)
    if problem.agents and "temporary" in works:
        after_stop = Reasoner(network, plain).reasons(network.released(held), 0)
    elif problem.agents and "instant" in works and not reasons:
        start = network.start(held) & plain.everything
        after_stop = Reasoner(network, plain).reasons(plain.percolate(plain.hull(start)), 0, start=start)
    return Account(reasons, after_stop, failure, kept_out)

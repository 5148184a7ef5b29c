"""One method's verdict on a treatment that the user proposes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from boolsteer._control.agents import AgentSets
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.counterexample import Counterexample, counterexample
from boolsteer._control.explanation import Explainer
from boolsteer._control.judge import Judge
from boolsteer._control.methods import method_named
from boolsteer._control.nogood import AgentSet
from boolsteer._control.reliance import Dependency
from boolsteer._control.scenarios import networks_for
from boolsteer._control.search.loop import SearchLoop
from boolsteer._control.strategy import Basis
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._model.kinds import MethodName
from boolsteer._model.treatment import Treatment, listing_order, treatment_fields
from boolsteer._problems.problem import Problem, inputs_of
from boolsteer._problems.steps import parts_asked


@dataclass(frozen=True)
class Verdict:
    """None stands for what was not settled within the limits.

    Attributes:
        minimal: Whether no smaller treatment is a strategy too; `smaller` lists the smallest ones that are.
        share: For `exact`, the fraction of the input settings in which it works; `works_if` says in which.
        scenario: Of several, the one that a failure's `witness` is about.
        dependencies: For `exact`, with `untested`, as in a `Strategy`.
    """

    method: MethodName
    works: bool | None
    rests_on: Basis | None = None
    minimal: bool | None = None
    smaller: tuple[Treatment, ...] = ()
    witness: Counterexample | None = None
    share: float | None = None
    works_if: str | None = None
    scenario: str | None = None
    dependencies: tuple[Dependency, ...] | None = None
    untested: tuple[str, ...] | None = None


def verdict_in(network: ControlledNetwork, name: MethodName) -> Verdict:
    """On all of the problem's agents together, in one scenario. It does not say whether they are minimal."""
    if len(parts := list(parts_asked(network.problem))) > 1:
        networks = (ControlledNetwork(part, network.budget, network.plain.names) for part in parts)
        return overall([verdict_in(one, name) for one in networks])
    try:
        refutation = method_named(name, network).refute(network.allowed)
    except ProofLimit:
        return Verdict(name, None)
    if refutation:
        return Verdict(name, False, witness=counterexample(network, name, refutation))
    return Verdict(name, True, Explainer(network, name).basis(network.allowed))


def overall(verdicts: Sequence[Verdict]) -> Verdict:
    """The worst of those for each scenario: a failure counts before what is undecided."""
    return min(verdicts, key=lambda v: (bool(v.works), v.works is None, v.rests_on == "percolation"))


def with_smaller(verdict: Verdict, problems: Sequence[Problem], given: AgentSet, budget: Budget) -> Verdict:
    """Add whether a treatment that works is minimal. The problems' agents are those `given`, and wider ones."""
    agents, name = AgentSets(problems[0].agents), verdict.method
    networks = networks_for(problems, name, budget)
    loop = SearchLoop(Judge(method_named(name, network) for network in networks), agents, budget)
    sizes = range(given.bit_count() + (given != agents.all))
    found = [
        finding for size in sizes for finding in loop.findings(size) if finding and finding.chosen != given
    ]
    inputs = inputs_of(problems)
    smaller = [
        Treatment(**treatment_fields(agents.of(f.chosen), inputs)) for f in found if f.outcome != "undecided"
    ]
    minimal = False if smaller else None if found else True
    return replace(verdict, minimal=minimal, smaller=tuple(sorted(smaller, key=listing_order)))

"""The share of a treatment: the fraction of the input settings in which it is an `exact` strategy.

A refutation that uses only some of the settings holds for all that agree with those. So the failing settings
are found a subspace at a time, and the premises of enough of them make a nogood.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from math import inf

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.judge import Judge, nogood_of
from boolsteer._control.methods.exact import Exact
from boolsteer._control.nogood import AgentSet, Nogood
from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Premises
from boolsteer._dynamics.core.function import ONE, ZERO
from boolsteer._dynamics.core.literals import Held, Literals, Subspace
from boolsteer._dynamics.reachability.settings import Settings
from boolsteer._model.bdd import Node
from boolsteer._problems.problem import Problem
from boolsteer._problems.scope import distinct
from boolsteer._problems.steps import with_settings

_MAX_RESIDUALS = 30_000
_RECENT = 300
"""The refutations that are looked through before a new one is sought."""
_BEFORE_SPLITTING, _MAX_REFUTATIONS = 40, 400
"""Of one treatment. Splitting the settings is quicker than many refutations, but only those teach something."""
_IN_VAIN = 10
"""A try in settings that work counts for this many."""


class Share:
    """Of one scenario."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.network = network = ControlledNetwork(with_settings(problem), budget)
        self._exact = Exact(network)
        self.settings = Settings(network.treated, network.problem.settings, [network.phenotype], budget)
        self._refutations: deque[tuple[Literals, Premises]] = deque(maxlen=2 * _MAX_REFUTATIONS)
        self._residuals: dict[object, dict[bool, Node]] = {}

    def working(self, held: Held) -> Node:
        """The settings in which a treatment works. Raises `ProofLimit` if that stays open."""
        network = self.network
        failing = [cube for cube, _ in self._standing(held)[:_RECENT]]
        if len(self._residuals) > _MAX_RESIDUALS:
            self._residuals.clear()

        def outcomes(space: Subspace, made: Subspace, open_: Literals) -> list[bool] | Literals:
            if (inside := network.phenotype.on(space)) in (ZERO, ONE):
                return [True] * (inside == ONE)
            conflicting = network.treated.opposite(made)
            wanting = (cube & open_ for cube in failing[-_RECENT:] if not cube & conflicting)
            if (nearest := min(wanting, key=int.bit_count, default=None)) is not None:
                return nearest or []
            try:
                with network.budget.proof(0.02 if open_ else 1):
                    found = self._refute(held, made)
            except ProofLimit:
                if not open_:
                    raise
                return 0
            if found is None:
                return [True]
            if not (cube := found[0]) & network.treated.opposite(cube):
                failing.append(cube)
            return (cube & open_) or []

        with network.budget.proof():
            return self.settings.split(held, self._start(held), outcomes, self._residuals).get(True, 0)

    def of(self, held: Held) -> Fraction | None:
        try:
            return self.settings.share(self.working(held))
        except ProofLimit:
            return None

    def _standing(self, held: Held) -> list[tuple[Literals, Premises]]:
        """The refutations of other treatments that hold for this one, those for the most settings first."""
        opposed = self.network.treated.opposite(held)
        found = (one for one in self._refutations if not (one[1].unopposed & opposed or one[1].held & ~held))
        return sorted(found, key=lambda one: one[0].bit_count())

    def _start(self, held: Held) -> Subspace | None:
        return None if self.network.source is None else self.network.start(held)

    def _refute(self, held: Held, made: Subspace) -> tuple[Literals, Premises] | None:
        """The settings that a refutation needs, and its premises."""
        start = self._start(held)
        given = (
            made
            if start is None
            else self.settings.started(start, made, held) & self.network.treated.real & ~start
        )
        refutation = self._exact.refute_within(held, given)
        if refutation is None:
            return None
        used = refutation.premises.unopposed
        # Were an input not held, it would start at its setting.
        inputs = 0 if start is None else self.settings.input_literals
        return self.settings.needed(used, start), refutation.premises.join(Premises(0, used & held & inputs))

    def bounds(self, held: Held) -> Iterator[tuple[Fraction, Fraction, Premises | None]]:
        """Ever closer bounds on the share, until they meet; and the premises of the upper one, if it has any."""
        settings, sets = self.settings, self.settings.sets
        working = failing = 0
        premises = Premises()
        for cube, known in self._standing(held):
            if failing != (failing := sets.apply("|", failing, settings.cube(cube))):
                self.network.budget.spend()
                premises = premises.join(known)
                yield Fraction(0), 1 - settings.share(failing), premises
        patience: float = _BEFORE_SPLITTING
        for _ in range(_MAX_REFUTATIONS):
            if patience <= 0:
                working, patience = self.working(held), inf
                yield settings.share(working), 1 - settings.share(failing), premises
            open_ = sets.apply("&", settings.existing, sets.apply("^", 1, sets.apply("|", working, failing)))
            if not open_:
                return
            made = settings.pick(open_)
            if found := self._refute(held, made):
                if found[0] & self.network.treated.opposite(found[0]):
                    break  # It starts an input otherwise than it is set.
                failing = sets.apply("|", failing, settings.cube(found[0]))
                premises = premises.join(found[1])
                self._refutations.append(found)
                patience -= 1
            else:
                working = sets.apply("|", working, settings.cube(made))
                patience -= _IN_VAIN
            yield settings.share(working), 1 - settings.share(failing), premises
        share = settings.share(self.working(held))
        yield share, share, None


class ShareJudge(Judge):
    """A set is a strategy if its share, averaged over the scenarios, is at least a bound."""

    can_sift = False
    """To fail in one setting says nothing."""

    def __init__(self, problems: Sequence[Problem], least: float, budget: Budget) -> None:
        super().__init__(Exact(ControlledNetwork(problem, budget)) for problem in distinct(problems, "exact"))
        self._shares = [Share(problem, budget) for problem in problems]
        # 0.1 means a tenth, which no float is.
        self._needed = Fraction(least).limit_denominator(10**12) * len(problems)

    def refute(self, chosen: AgentSet, waiting: tuple[AgentSet, AgentSet] = (0, 0)) -> Nogood | None:
        lower, upper = Fraction(0), Fraction(len(self._shares))
        nogood = Nogood(0, 0)
        for share in self._shares:
            network = share.network
            least, most, learnt = Fraction(0), Fraction(1), Nogood(0, 0)
            with suppress(ProofLimit):
                for least, most, premises in share.bounds(network.held(chosen)):
                    learnt = (
                        Nogood(chosen, ~chosen) if premises is None else nogood_of(network, premises, chosen)
                    )
                    if lower + least >= self._needed or upper - 1 + most < self._needed:
                        break
            lower, upper = lower + least, upper - 1 + most
            nogood = Nogood(nogood.required | learnt.required, nogood.breakers | learnt.breakers)
            if lower >= self._needed:
                return None
            if upper < self._needed:
                return nogood
        raise ProofLimit

    def shares(self, chosen: AgentSet) -> list[Fraction | None]:
        """In each scenario. None where that outgrew the limit."""
        return [share.of(share.network.held(chosen)) for share in self._shares]

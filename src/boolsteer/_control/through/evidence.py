"""Walks which show that a stage can end in some place, and the premises under which other stages can too.

While the stage is held, a walk enters a trap space. All attractors in that have its values, so a second walk, which
needs only those and begins once the stage is stopped, is open to the cell wherever it has settled.
"""

from collections.abc import Callable, Iterator
from random import Random

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.through.attractors import Attractor
from boolsteer._dynamics.core.circuit import Premises
from boolsteer._dynamics.core.literals import Held, Subspace
from boolsteer._dynamics.reachability.walks import Walk, random_state
from boolsteer._model.kinds import Update

_PATIENCE = 4


class Evidence:
    def __init__(self, network: ControlledNetwork, is_instant: bool) -> None:
        self._network, self._is_instant, self._random = network, is_instant, Random(0)
        self._update: Update = "sync" if network.problem.attractors == "sync" else "async"

    def walks(
        self,
        first: Attractor,
        held: Held,
        aims: list[Subspace],
        region_of: Callable[[Subspace], Subspace | None],
    ) -> Iterator[tuple[Subspace, Premises]]:
        """One towards each aim. `region_of` gives the literals that matter of the trap space in which one ends."""
        network, circuit = self._network, self._network.treated
        origin = random_state(network.plain, first.member & circuit.real, self._random)
        source = network.starting_from(origin)
        for aim in aims:
            state, during, space = circuit.overwrite(origin, held), None, 0
            if not self._is_instant:
                during, space = self._settled(state, held, aim)
                state = during.state
            later, end = self._settled(state, 0, aim)
            if (region := region_of(end)) is None or region & ~later.state:
                continue
            needed, premises = later.regress(region).start, Premises()
            if during:
                if needed & ~space:
                    continue
                premises = circuit.support(needed, space, held)
                needed, _, more = during.regress(premises.unopposed)
                premises = premises.join(more)
            yield end, premises.join(source.why_at_start(needed, held))

    def _settled(self, state: Subspace, held: Held, aim: Subspace) -> tuple[Walk, Subspace]:
        circuit = self._network.treated
        walk = Walk(circuit, self._update, state, self._network.budget, held)
        if aim and self._update != "sync":
            walk.approach(aim & ~circuit.opposite(held), self._random)
        return walk, walk.descend(
            lambda space: circuit.both(space) == circuit.everything, self._random, _PATIENCE
        )

"""A refutation, told so that a simulator can replay it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from random import Random

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.methods.method import Refutation
from boolsteer._dynamics.core.function import ZERO
from boolsteer._dynamics.core.literals import fixes, members, variable_of
from boolsteer._dynamics.reachability.walks import random_state
from boolsteer._dynamics.spaces.escape import EscapeKind
from boolsteer._dynamics.spaces.trap_spaces import trap_spaces
from boolsteer._model.kinds import MethodName


@dataclass(frozen=True)
class Counterexample:
    """How a treatment fails.

    Attributes:
        kind: `trap-space`: `space` is a trap space outside the phenotype. `oscillation`: it is one in which
            the phenotype never comes to stay. `attractor`: every attractor that `state` can reach leaves the
            phenotype. `unsettled`: percolation leaves `variable` free or, without one, lets `state` be, which
            is outside the phenotype. `relapse`: in `state`, the untreated rule of `variable` would change it.
        treated: Whether this is about the network with the treatment kept.
        space: The subspace in which it happens.
        state: A whole state in that subspace.
        inputs: The values of the model's inputs that allow it.
        start: With a known start and real dynamics: a state of the start from which `state` is reached.
        moves: The variables that change in each step from `start` to `state`.
        rules: If some are unknown, those of the model in which this happens.
        changed: Those of them that the model as it was given does not have.
    """

    kind: EscapeKind
    treated: bool
    space: dict[str, int]
    state: dict[str, int]
    inputs: dict[str, int]
    variable: str | None = None
    start: dict[str, int] | None = None
    moves: tuple[tuple[str, ...], ...] = ()
    rules: dict[str, str] | None = None
    changed: tuple[str, ...] | None = None


def counterexample(network: ControlledNetwork, method: MethodName, refutation: Refutation) -> Counterexample:
    """For the treatment that consists of all the cell's allowed interventions."""
    (kind, region, premises), _, walk = refutation
    held, plain, model = network.allowed, network.plain, network.problem.model
    treated = method in ("exact", "percolation")
    circuit = network.kept if treated else plain
    around = network.start(held) if method == "instant" else network.settled(held)
    around, region = around & network.treated.real, region & network.treated.real
    if method in ("temporary", "instant"):
        around = plain.hull(around)
    variable = None
    if kind == "relapse":
        number = variable_of(members(premises.unopposed)[-1])
        variable = plain.names[number]
        kind = kind if fixes(around, number) else "unsettled"
    space = plain.canonical(around | (plain.existing(region) & plain.both(region)))
    states = [state & network.treated.real for state in walk.states] if walk else []
    if states:
        # Where the walk ends, the cell need not have settled yet.
        space = circuit.hull(states[-1])
    elif kind == "oscillation":
        space = next(trap_spaces(circuit, "minimal", network.budget, space))
    elif kind == "trap-space":
        space = circuit.percolate(space)
    state = states[-1] if states else random_state(plain, space, Random(0))
    if kind == "attractor":
        space = circuit.hull(state if states else space)
    elif kind == "oscillation" and network.phenotype.on(space) == ZERO:
        kind = "trap-space"
    needed = plain.decode(plain.canonical((region | refutation.premises.unopposed) & state) & ~held)
    return Counterexample(
        kind,
        treated,
        plain.decode(space),
        plain.decode(state),
        {name: value for name, value in needed.items() if name in model.inputs},
        variable,
        plain.decode(states[0]) if states else None,
        tuple(
            tuple(plain.names[variable_of(m)] for m in members(after & ~before))
            for before, after in pairwise(states)
        ),
    )

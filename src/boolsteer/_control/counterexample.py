"""A refutation, told so that a simulator can replay it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from random import Random
from typing import cast

from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.methods.method import Refutation
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.function import ONE, ZERO, Function
from boolsteer._dynamics.core.literals import State, fixes, members, variable_of
from boolsteer._dynamics.reachability.walks import Walk, random_state
from boolsteer._dynamics.spaces.escape import EscapeKind
from boolsteer._dynamics.spaces.trap_spaces import trap_spaces
from boolsteer._model.expression import not_
from boolsteer._model.kinds import MethodName
from boolsteer._model.rule import Rule
lazy from boolsteer._dynamics.reachability.paths import Paths
lazy from boolsteer._dynamics.reachability.sweeps import Goal


@dataclass(frozen=True)
class Counterexample:
    """How a treatment fails.

    Attributes:
        kind: `trap-space`: `space` is a trap space outside the phenotype. `oscillation`: it is one in which
            the phenotype never comes to stay. `attractor`: every attractor that `state` can reach leaves the
            phenotype. `unsettled`: percolation leaves `variable` free or, without one, lets `state` be, which
            is outside the phenotype. `relapse`: in `state`, the untreated rule of `variable` would change it.
            `stable-state`: `state` is one, outside the phenotype. `no-stable-state`: there is none, and so no `state`.
            `never`: `state` has what must never be, by the values of `space`. `still`: no attractor that `state` can
            reach moves `variable`.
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
    """For the treatment of all the cell's allowed interventions, and a problem that asks just one thing."""
    (kind, region, premises), _, walk = refutation
    held, plain, model = network.allowed, network.plain, network.problem.model
    if kind in ("stable-state", "no-stable-state"):
        stable = plain.decode(region & network.treated.real)
        return Counterexample(
            kind, True, stable, stable, {v: x for v, x in stable.items() if v in model.inputs}
        )
    if never := network.problem.never:
        return _passing(network, plain.function(never), refutation)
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
    for name in network.problem.moving:
        kind, variable = "still", name
    return Counterexample(
        kind,
        treated,
        plain.decode(space),
        plain.decode(state),
        {name: value for name, value in needed.items() if name in model.inputs},
        variable,
        plain.decode(states[0]) if states else None,
        _moves(plain, states),
    )


def _moves(plain: Circuit, states: Sequence[State]) -> tuple[tuple[str, ...], ...]:
    moves = (tuple(plain.decode(after & ~before & plain.everything)) for before, after in pairwise(states))
    return tuple(filter(None, moves))


def _passing(network: ControlledNetwork, never: Function, refutation: Refutation) -> Counterexample:
    """By trap spaces there is no walk, but only the hull of the start."""
    circuit, held, walk = network.treated, network.allowed, refutation.walk
    plain, states = network.plain, list[State]()
    if walk and walk.cut_at(lambda state: never.on(state) == ONE):
        states = _shortest(network, never, walk).states
        state = states[-1] & circuit.real
        space = never.cause(1, state)
    else:
        hull = circuit.hull(network.start(held), held) & circuit.real
        space = never.cause(1, plain.possible(plain.canonical(hull)))
        state = random_state(plain, hull | space, Random(0))
    start = plain.decode(states[0] & circuit.real) if states else None
    inputs = {v: x for v, x in (start or {}).items() if v in network.problem.open_inputs}
    return Counterexample(
        "never", True, plain.decode(space), plain.decode(state), inputs, None, start, _moves(plain, states)
    )


def _shortest(network: ControlledNetwork, never: Function, walk: Walk) -> Walk:
    """Of this walk and one that SAT finds, each without the moves that it can spare."""
    kind, held = network.problem.attractors, network.allowed
    if kind != "async" and kind != "general":
        return walk
    allowed = network.treated.function(Rule(not_(cast("Rule", network.problem.never).expression)))
    sweeps = Paths(network.treated, allowed, kind, network.budget, held).by_sweeps(
        walk.states[0], held, Goal(outside=True)
    )
    walks = [one for one in (walk, *islice(sweeps, 1)) if one.cut_at(lambda state: never.on(state) == ONE)]
    for one in walks:
        one.trim(never.cause(1, one.state))
        one.cut_at(lambda state: never.on(state) == ONE)
    return min(walks, key=lambda one: len(one.states))

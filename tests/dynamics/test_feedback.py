"""The negative feedback vertex set, on which every asynchronous proof rests."""

from itertools import pairwise, permutations
from math import prod
from pathlib import Path
from random import Random

import pytest
from oracles import generate

import boolsteer
from boolsteer._dynamics.core.budget import Budget, Timeout
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.spaces import feedback
from boolsteer._errors import InternalError

DATA = Path(__file__).with_name("data")


def signed_network(random, size):
    def rule():
        first, *others = (random.choice(["", "!"]) + f"x{v}" for v in random.sample(range(size), 3))
        for other in others[: random.randint(0, 2)]:
            first = f"({first} {random.choice('&&||^')} {other})"
        return first

    return boolsteer.load({f"x{v}": rule() for v in range(size)})


def negative_cycles(network):
    signs = {(u, v): sign for v in network.variables for u, sign in network.regulators(v).items()}
    for length in range(1, len(network) + 1):
        for cycle in permutations(network.variables, length):
            edges = list(pairwise([*cycle, cycle[0]]))
            if cycle[0] == min(cycle) and signs.keys() >= set(edges) and prod(map(signs.get, edges)) <= 0:
                yield set(cycle)


def test_it_meets_every_negative_cycle_and_has_nothing_to_spare():
    for seed in range(150 * generate.SCALE):
        network = signed_network(Random(seed), 6)
        edges = [(u, v) for v in network.variables for u in network.regulators(v)]
        circuit = Circuit(
            {v: rule.diagram for v, rule in network._model.rules.items()}, edges[:: 1 + seed % 9]
        )
        cut = {circuit.names[v] for v in feedback.negative_feedback_set(circuit, Budget())}
        met = [cycle & cut for cycle in negative_cycles(network)]
        assert all(met), seed
        assert all({variable} in met for variable in cut), seed


def test_a_wrong_set_is_an_error_and_no_answer(monkeypatch):
    monkeypatch.setattr(feedback._Contraction, "cut", lambda _: [])
    with pytest.raises(InternalError, match="uncut"):
        boolsteer.attractors(DATA / "no-attractor.bnet")


def test_it_heeds_the_clock():
    circuit = Circuit.of(signed_network(Random(0), 50)._model)
    with pytest.raises(Timeout):
        feedback.negative_feedback_set(circuit, Budget(timeout=0))


def test_an_attractor_behind_tangled_cycles_is_found():
    (attractor,) = boolsteer.attractors(DATA / "no-attractor.bnet")
    assert attractor.states == 54


def test_that_attractor_refutes_a_strategy():
    result = boolsteer.control(DATA / "false-strategy.bnet", "Z=1", only="U")
    assert (result.complete, len(result)) == (True, 0)

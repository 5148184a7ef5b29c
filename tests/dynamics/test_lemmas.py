"""The parts of asynchronous proofs that are kept or resumed, each against the state graph."""

from contextlib import suppress
from itertools import pairwise
from random import Random

import pytest
from oracles import generate, hard
from oracles.bitsets import StateGraph

from boolsteer._dynamics.core.budget import Budget, ProofLimit
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.reachability.induction import Induction, Invariant
from boolsteer._dynamics.reachability.walks import Walk
from boolsteer._dynamics.spaces.lookahead import Lookahead
from boolsteer._dynamics.spaces.minimal_spaces import MinimalSpaces
from boolsteer._dynamics.spaces.motifs import drivers_of, smallest_motif
from boolsteer._dynamics.spaces.trap_spaces import trap_spaces
from boolsteer._formats.reading import read_model


def networks(count):
    for seed in range(count * generate.SCALE):
        random = Random(seed)
        rules = random.choice([hard.tangled, hard.oscillators])(
            random, [f"v{n}" for n in range(random.randint(6, 9))]
        )
        yield random, StateGraph(rules), Circuit.of(read_model(rules))


def some_values(random, graph, count):
    return {name: random.randint(0, 1) for name in random.sample(sorted(graph.rules), count)}


def test_a_smallest_motif_keeps_itself_and_its_drivers_bring_it_about():
    spared = 0
    for random, graph, circuit in networks(80):
        spaces = list(trap_spaces(circuit, "all", Budget()))
        pairs = [
            (outer, inner) for outer in spaces for inner in spaces if outer != inner and not outer & ~inner
        ]
        for outer, inner in random.sample(pairs, min(len(pairs), 5)):
            parts = smallest_motif(circuit, outer, inner)
            near = circuit.encode(some_values(random, graph, len(graph.rules)))
            motif, context, drivers = map(circuit.decode, (*parts, drivers_of(circuit, *parts, near)))
            assert motif
            assert motif.items() <= circuit.decode(inner & ~outer).items()
            assert context.items() <= circuit.decode(outer).items()
            assert motif.items() <= graph.constant(graph.truth, graph.states(motif | context)).items()
            for name in motif:
                rest = {other: value for other, value in motif.items() if other != name}
                assert graph.hull(circuit.decode(outer) | rest) == circuit.decode(outer)
            assert drivers.items() <= motif.items() <= graph.percolate(drivers | context).items()
            spared += len(drivers) < len(motif)
    assert spared


def test_independent_switches_add_to_the_suspects_and_do_not_multiply_them():
    """Each of the 2^30 stable states has P=1, and each needs all the switches to say so."""
    rules = {"P0": "1"}
    for n in range(30):
        rules |= {
            f"A{n}": f"B{n}",
            f"B{n}": f"A{n}",
            f"Not{n}": f"!A{n}",
            f"P{n + 1}": f"P{n} & (A{n} | Not{n})",
        }
    circuit, budget = Circuit.of(read_model(rules)), Budget(proof_limit=2_000_000)
    spaces = MinimalSpaces(circuit, circuit.inside(circuit.encode({"P30": 1})), budget, 0, Lookahead())
    with budget.proof():
        assert spaces.oscillating(0, 0) is None


@pytest.mark.parametrize("update", ["async", "general"])
def test_induction_is_right_with_any_guesses_and_however_often_it_is_stopped(update):
    outcomes, stops = set(), 0
    for random, graph, circuit in networks(60):
        start, goal = some_values(random, graph, len(graph.rules) - 1), some_values(random, graph, 3)
        guesses = (circuit.encode(some_values(random, graph, random.randint(1, 3))) for _ in range(20))
        budget = Budget(proof_limit=5_000)
        induction = Induction(
            circuit, circuit.outside(circuit.encode(goal)), update, circuit.encode(start), budget
        )
        found = None
        while found is None:
            with suppress(ProofLimit), budget.proof():
                found = induction.run(guesses)
            stops += found is None
            budget.proof_limit += 5_000
        is_reached = bool(graph.reachable(graph.states(start), update) & graph.states(goal))
        assert isinstance(found, Invariant) != is_reached
        outcomes.add(is_reached)
    assert outcomes == {True, False}
    assert stops > 60


def test_a_plan_is_followed_only_where_the_rules_and_the_treatment_allow():
    taken = skipped = 0
    for random, graph, circuit in networks(40):
        first, other = (circuit.encode(some_values(random, graph, len(graph.rules))) for _ in range(2))
        walk = Walk(circuit, "async", first, Budget())
        walk.wander(20, random)
        again = Walk(circuit, "async", first, Budget())
        again.follow(walk.plan())
        assert again.states == walk.states
        held = some_values(random, graph, 2)
        treated = Walk(circuit, "async", other, Budget(), circuit.encode(held))
        treated.follow(walk.plan())
        for before, after in pairwise(map(circuit.decode, treated.states)):
            ((name, value),) = after.items() - before.items()
            assert name not in held
            assert graph.constant(graph.truth, graph.states(before))[name] == value
        taken += len(treated.states) - 1
        skipped += len(walk.states) - len(treated.states)
    assert taken
    assert skipped

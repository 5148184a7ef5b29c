"""The theorems and the claims of libraries that verdicts rest on; docs/algorithms.md lists them."""

from itertools import product
from random import Random

import pysolvers
import pytest
from oracles import generate, hard
from oracles.bitsets import StateGraph, members

import boolsteer
from boolsteer._dynamics.attractors import listing
from boolsteer._dynamics.attractors.candidates import retained_literals
from boolsteer._dynamics.core.budget import Budget, ProofLimit, Timeout
from boolsteer._dynamics.core.circuit import Circuit
from boolsteer._dynamics.core.sat import Solver
from boolsteer._dynamics.reachability.symbolic import StateSpace


def networks(count):
    for seed in range(count * generate.SCALE):
        random = Random(seed)
        rules = random.choice(hard.FAMILIES)(random, [f"x{variable}" for variable in range(8)])
        yield random, StateGraph(rules), Circuit.of(boolsteer.load(rules)._model)


def test_every_attractor_under_every_treatment_holds_a_candidate():
    for random, f, circuit in networks(150):
        retained = circuit.decode(retained_literals(circuit, Budget()))
        name, other = random.sample(sorted(f.rules), 2)
        for g in (f, f.under(((None, name, 1),)), f.under(((other, name, 0),))):
            for attractor in g.attractors("async"):
                for name in sorted(retained, key=circuit.index.get, reverse=True):
                    attractor = attractor & g.states({name: retained[name]}) or attractor
                for name in g.rules.keys() - retained.keys():
                    attractor &= ~(g.on[name] ^ g.truth[name])
                assert attractor, f.rules


def test_the_solver_finds_models_and_cores():
    """Clause by clause and under assumptions, as the proofs use it."""
    answers = set()
    for seed in range(60 * generate.SCALE):
        random, solver = Random(seed), Solver(Budget())
        block = solver.block(8)
        models = [
            {v * sign for v, sign in zip(block, signs, strict=True)} for signs in product((1, -1), repeat=8)
        ]
        for _ in range(40):
            clause, assumed = (
                [v * random.choice((1, -1)) for v in random.sample(block, 3)] for _ in range(2)
            )
            solver.add(clause)
            solver.decide_first({abs(clause[0]): 1.0})
            models = [model for model in models if model.intersection(clause)]
            answers.add(satisfiable := solver.solve(assumed))
            if satisfiable:
                assert set(solver.model()) in [model for model in models if model.issuperset(assumed)]
            else:
                assert set(core := solver.core()) <= set(assumed)
                assert not any(model.issuperset(core) for model in models)
    assert answers == {True, False}


@pytest.mark.parametrize("update", ["async", "sync", "general"])
def test_bdds_reach_what_the_state_graph_reaches(update):
    for random, f, circuit in networks(25):
        states = StateSpace(circuit, update, Budget())
        start = {name: random.randint(0, 1) for name in random.sample(sorted(f.rules), 7)}
        reached = states.reach(states.subspace(circuit.encode(start)), forward=True)
        expected = f.reachable(f.states(start), update)
        assert sum(f.states(circuit.decode(space)) for space in states.subspaces(reached)) == expected
        assert states.count(reached) == len(members(expected))


def test_a_bdd_past_its_limit_is_refused_and_not_cut_short():
    rules = hard.chaotic(Random(0), [f"x{variable}" for variable in range(14)])
    budget = Budget()
    states = StateSpace(Circuit.of(boolsteer.load(rules)._model), "sync", budget)
    budget.proof_limit = 2_000
    with pytest.raises(ProofLimit):
        states.reach(states.subspace(1), forward=True)


def test_a_call_of_the_solver_ends_without_its_propagation_budget(monkeypatch):
    """As on Windows, where that budget is partly uninitialised memory."""
    monkeypatch.setattr(pysolvers, "minisat22_pbudget", lambda *_: None)
    solver = Solver(Budget(timeout=0.3))
    seats = [solver.block(16) for _ in range(17)]
    for number, pigeon in enumerate(seats):
        solver.add(list(pigeon))
        for other in seats[:number]:
            for one, same in zip(pigeon, other, strict=True):
                solver.add([-one, -same])
    with pytest.raises(Timeout):
        solver.solve()


def test_a_trap_space_without_an_attractor_is_an_internal_error(monkeypatch):
    monkeypatch.setattr(listing, "retained_literals", lambda *_: 0)
    with pytest.raises(boolsteer.BoolsteerError, match=r"internal error.*no attractor"):
        boolsteer.attractors({"A": "!B", "B": "A"})


def test_a_proof_for_lack_of_any_candidate_is_an_internal_error(monkeypatch):
    monkeypatch.setattr("boolsteer._dynamics.attractors.async_proof.retained_literals", lambda *_: 0)
    with pytest.raises(boolsteer.BoolsteerError, match=r"internal error.*no attractor"):
        boolsteer.control({"A": "!B", "B": "A"}, "A=1")

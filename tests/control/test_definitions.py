"""What `tests/draw` leaves out: the algorithm of the paper, and known attractors."""

from random import Random

import pytest
from oracles import generate
from oracles.explicit import UPDATES, box_of, states_of
from oracles.strategies import by_the_paper, interventions_of, minimal_strategies, spell

import boolsteer

KINDS = (*UPDATES, "trap-spaces", "none")


def listed(result):
    return sorted(" ".join(sorted(str(strategy).split())) for strategy in result)


@pytest.mark.parametrize("kind", KINDS)
def test_release_is_the_algorithm_of_the_paper(kind):
    for seed in range(40 * generate.SCALE):
        f, phenotype, target = generate.question(Random(seed), 4)
        expected = by_the_paper(f, phenotype, kind, 4)
        assert listed(boolsteer.control(f.rules(), target, attractors=kind, max_size=4)) == sorted(
            map(spell, expected)
        ), seed


def test_the_generated_questions_tell_each_two_kinds_of_attractor_apart():
    differing = set()
    for seed in range(250):
        f, phenotype, _ = generate.question(Random(seed), 3)
        safe = {kind: f.is_safe(f.whole, phenotype, kind) for kind in KINDS}
        differing |= {frozenset((a, b)) for a in KINDS for b in KINDS if safe[a] != safe[b]}
    assert len(differing) == 10


@pytest.mark.parametrize("method", ["release", "temporary"])
@pytest.mark.parametrize("update", UPDATES)
def test_known_attractors_stand_in_for_the_proof(method, update):
    for seed in range(25 * generate.SCALE):
        random = Random(seed)
        f, _, _ = generate.question(random, 4)
        target = generate.subspace(random, f, random.randint(1, 2))
        known = [f.values(box_of(attractor)) for attractor in f.attractors(update)]
        result = boolsteer.control(f.rules(), f.values(target), method=method, known_attractors=known)
        expected = minimal_strategies(f, interventions_of(f, "node"), 3, states_of(target), method, update)
        assert listed(result) == sorted(map(spell, expected)), seed
        assert "that you gave" in " ".join(str(result).split())

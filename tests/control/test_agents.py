"""Attractors, basins and trap spaces of multi-valued models, against brute force on the levels."""

from itertools import product
from random import Random

import pytest
from oracles import levels
from oracles.explicit import UPDATES
from oracles.generate import SCALE

import boolsteer


@pytest.mark.parametrize("update", UPDATES)
def test_attractors_and_basins_count_only_states_that_exist(update):
    for seed in range(20 * SCALE):
        random = Random(f"{update} {seed}")
        f = levels.network(random, levels.random_tops(random, seed % 4))
        for start in (f.whole, levels.random_box(random, f, random.randint(1, 3))):
            found = boolsteer.attractors(f.sbml(), update=update, from_=f.text(start) or None)
            expected = [
                (sorted(f.values(levels.box_of(a)).items()), len(a)) for a in f.attractors_from(start, update)
            ]
            assert sorted((sorted(a.fixed.items()), a.states) for a in found) == sorted(expected), seed
        ends = [
            [a for a in f.attractors(update) if a <= f.reachable(frozenset([state]), update)]
            for state in f.aim
        ]
        basins = boolsteer.basins(f.sbml(), update=update)
        assert basins.states == len(f.aim)
        assert sorted((basin.weak, basin.strong) for basin in basins) == sorted(
            (sum(a in reached for reached in ends), ends.count([a])) for a in f.attractors(update)
        ), seed


def test_trap_spaces_hold_only_states_that_exist():
    for seed in range(15 * SCALE):
        random = Random(seed)
        f = levels.network(random, levels.random_tops(random, True))
        boxes = product(*([(a, b) for b in range(top + 1) for a in range(b + 1)] for top in f.tops))
        closed = {
            "all": [box for box in boxes if f.hull(box) == box],
            "minimal": map(levels.box_of, f.attractors("trap-spaces")),
        }
        for kind, expected in closed.items():
            found = [sorted(space.fixed.items()) for space in boolsteer.trap_spaces(f.sbml(), kind=kind)]
            assert sorted(found) == sorted(sorted(f.values(box).items()) for box in expected), seed

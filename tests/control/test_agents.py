"""Levels, drugs, baselines, scenarios and shares, alone and together, against brute force on the levels."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest
from oracles import levels
from oracles.explicit import UPDATES
from oracles.generate import SCALE
from oracles.studies import study

import boolsteer

KINDS = (*UPDATES, "trap-spaces")
METHODS = ("release", "temporary", "percolation", "exact", "instant")


def questions(folder, label, count, instant=False, **fixed):
    for seed in range(count * SCALE):
        random = Random(f"{label} {seed}")
        kind = "node" if instant else random.choice(["node", "node", "edge", "both"])
        given = {"has_source": instant or random.random() < 0.4, "has_drugs": random.random() < 0.4, **fixed}
        given.setdefault("scenarios", random.choice([0, 0, 2, 3]))
        yield seed, random, kind, study(random, folder, kind, **given)


def listed(result):
    return sorted(tuple(sorted(strategy.agents)) for strategy in result)


def parts_of(asked, names):
    return frozenset(part for name in names for part in asked.agents[name])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("method", METHODS)
def test_all_minimal_strategies_and_no_other(method, kind, tmp_path):
    for seed, _, interventions, asked in questions(tmp_path, f"{method} {kind}", 14, method == "instant"):
        result = boolsteer.control(
            **asked.options, method=method, attractors=kind, interventions=interventions, max_size=2
        )

        def works(parts, method=method, asked=asked):
            return all(one.works(parts, method, kind) for one in asked.each)

        assert result.complete, seed
        assert listed(result) == sorted(levels.minimal(asked.agents, 2, works, asked.by_ranges)), seed
        for strategy in result if method != "instant" else ():
            assert strategy.releasable == works(parts_of(asked, strategy.agents), "temporary"), seed
        assert boolsteer.report(boolsteer.load_result(result.to_json())) == boolsteer.report(result), seed


@pytest.mark.parametrize("kind", KINDS)
def test_the_smallest_treatments_that_reach_a_share(kind, tmp_path):
    for seed, random, interventions, asked in questions(tmp_path, f"share {kind}", 12):
        least = random.choice([Fraction(1, 4), Fraction(1, 2), Fraction(2, 3), 1])
        result = boolsteer.control(
            **asked.options,
            method="exact",
            attractors=kind,
            interventions=interventions,
            max_size=2,
            min_share=float(least),
        )

        def share(parts, asked=asked):
            return sum(one.share(parts, kind) for one in asked.each) / len(asked.each)

        expected = levels.minimal(asked.agents, 2, lambda parts, p=least: share(parts) >= p, asked.by_ranges)
        assert result.complete, seed
        assert listed(result) == sorted(expected), seed
        assert [s.share for s in result] == pytest.approx(
            [share(parts_of(asked, s.agents)) for s in result]
        ), seed


@pytest.mark.parametrize("kind", KINDS)
def test_check_gives_each_scenario_its_verdict_and_share(kind, tmp_path):
    for seed, random, _, asked in questions(tmp_path, f"check {kind}", 25):
        names, parts = random.choice(list(levels.treatments(asked.agents, 2)))
        result = boolsteer.check(**asked.options, apply=names, attractors=kind)
        for found, one in zip(result.scenarios or [result], asked.each, strict=True):
            assert {m: v.works for m, v in found.verdicts.items()} == {
                m: one.works(parts, m, kind) for m in found.verdicts
            }, seed
            exact = found.verdicts["exact"]
            assert exact.share == pytest.approx(1 if exact.works else one.share(parts, kind)), seed
        for method, verdict in result.verdicts.items():
            assert verdict.works == all(one.works(parts, method, kind) for one in asked.each), seed
        if result.outlook and result.verdicts["exact"].works:
            for attractor in asked.each[0].attractors(parts, kind):
                assert result.outlook.shared.items() <= asked.f.values(levels.box_of(attractor)).items(), seed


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
        ends = [[a for a in f.attractors(update) if a <= f.reachable(state, update)] for state in f.aim]
        basins = boolsteer.basins(f.sbml(), update=update)
        assert basins.states == len(f.aim)
        assert sorted((basin.weak, basin.strong) for basin in basins) == sorted(
            (sum(a in reached for reached in ends), ends.count([a])) for a in f.attractors(update)
        ), seed


@pytest.mark.parametrize("kind", KINDS)
def test_the_shortest_sequences(kind, tmp_path):
    for seed, _, interventions, asked in questions(tmp_path, f"sequence {kind}", 15, scenarios=0):
        (one,) = asked.each

        def succeeds(stages, one=one, f=one.f, asked=asked):
            known = f.hull(one.source or f.whole)
            for names in stages:
                g = f.under(parts := one.effect(parts_of(asked, names)))
                known = f.percolate(f.hull(g.percolate(g.hull(levels.start_of(known, parts)))))
            inside = (a for a in f.attractors(kind) if a <= levels.states_of(known))
            return all(attractor <= levels.states_of(one.target) for attractor in inside)

        stages = [names for names, _ in levels.treatments(asked.agents, 1)]
        fewest = next((n for n in range(3) if any(map(succeeds, product(stages, repeat=n)))), None)
        result = boolsteer.sequence(
            **asked.options, attractors=kind, interventions=interventions, max_size=1, max_stages=2
        )
        assert result.complete, seed
        assert {len(found.stages) for found in result} == {fewest} - {None}, seed
        assert all(succeeds([stage.agents for stage in found.stages]) for found in result), seed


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

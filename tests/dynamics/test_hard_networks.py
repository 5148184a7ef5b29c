"""Proofs against brute force on networks of 8 to 13 variables that are built to be hard."""

from random import Random

import pytest
from oracles import generate, hard
from oracles.bitsets import StateGraph, is_strategy, members, minimal_strategies, spell
from oracles.eager import make_eager
from oracles.explicit import UPDATES

import boolsteer

every_family = pytest.mark.parametrize("family", hard.FAMILIES, ids=lambda family: family.__name__)


def compare(random, family, method, update, interventions="node", start=False):
    rules, target = hard.question(random, family, random.randint(8, 13 if update == "async" else 9))
    f = StateGraph(rules)
    places = [(None, name) for name in rules if name != "Z"]
    if interventions == "both":
        places += [(source, name) for name in rules for source in rules if f.depends(name, source)]
    allowed = [(*place, value) for place in random.sample(places, 6) for value in (0, 1)]
    source = None
    if start:
        known = random.sample(sorted(rules), random.choice([len(rules), len(rules) - 3]))
        source = {name: int(name != "Z" and random.random() < 0.5) for name in known}
    result = boolsteer.control(
        rules,
        target,
        method=method,
        attractors=update,
        interventions=interventions,
        only=[spell([intervention]) for intervention in allowed],
        max_size=2,
        from_=source,
    )
    phenotype = f.where(target)
    expected = {spell(t): t for t in minimal_strategies(f, allowed, 2, phenotype, method, update, source)}
    found = {" ".join(sorted(str(strategy).split())): strategy for strategy in result}
    assert result.complete, (rules, target)
    assert found.keys() == expected.keys(), (rules, target, source)
    for text, strategy in found.items() if method == "exact" else ():
        assert strategy.releasable == is_strategy(f, expected[text], phenotype, "temporary", update, source)


@every_family
@pytest.mark.parametrize("update", UPDATES)
@pytest.mark.parametrize(
    ("method", "interventions", "start"),
    [
        ("exact", "node", False),
        ("exact", "both", False),
        ("exact", "both", True),
        ("release", "both", False),
        ("temporary", "node", True),
        ("instant", "node", True),
    ],
)
def test_strategies(family, update, method, interventions, start):
    for seed in range((8 if update == "async" else 3) * generate.SCALE):
        random = Random(f"{update} {method} {interventions} {start} {seed}")
        compare(random, family, method, update, interventions, start)


@every_family
@pytest.mark.parametrize("update", ["async", "general"])
@pytest.mark.parametrize("means", ["sweeps", "induction", "BDDs"])
def test_each_means_of_proof_is_right_by_itself(monkeypatch, family, update, means):
    """Left to themselves, the cheap means would settle nearly everything."""
    from boolsteer._dynamics.attractors import async_proof, from_start
    from boolsteer._dynamics.core.budget import Budget
    from boolsteer._dynamics.reachability import paths

    monkeypatch.setattr(paths, "_STROLL", 0)
    monkeypatch.setattr(paths, "_LONG_STROLL", 0)
    monkeypatch.setattr(from_start, "_TRIES", 0)
    monkeypatch.setattr(Budget, "take_turns", lambda _, usual, other: other() if means == "BDDs" else usual())
    if means == "induction":
        monkeypatch.setattr(paths, "_MAX_UNROLLED", 0)
    if means == "BDDs" and update == "general":
        # BDDs settle single hulls, between the lemmas.
        monkeypatch.setattr(async_proof.AsyncProof, "escape", async_proof.AsyncProof.by_lemmas)
    for seed in range(6 * generate.SCALE):
        compare(Random(f"{update} {means} {seed}"), family, "exact", update, "both", start=seed % 3 == 0)


@pytest.mark.parametrize("interventions", ["node", "both"])
@pytest.mark.parametrize("start", [False, True])
def test_sifting_drops_only_treatments_that_fail(monkeypatch, interventions, start):
    from boolsteer._control.judge import Judge

    sifted, dropped = Judge.sifted, []

    def watched(judge, candidates):
        left = sifted(judge, candidates)
        dropped.append(len(candidates) - len(left))
        return left

    make_eager(monkeypatch)
    monkeypatch.setattr(Judge, "sifted", watched)
    for seed in range(60 * generate.SCALE):
        compare(Random(seed), hard.FAMILIES[seed % len(hard.FAMILIES)], "exact", "sync", interventions, start)
    assert sum(dropped)


@every_family
@pytest.mark.parametrize("update", ["async", "general"])
def test_what_one_treatment_cannot_reach_says_nothing_wrong_about_another(monkeypatch, family, update):
    """Without walks by chance, sweeps and closed sets decide, and those are kept from one treatment to the next."""
    make_eager(monkeypatch)
    for seed in range((5 if update == "async" else 2) * generate.SCALE):
        random = Random(seed)
        rules = hard.question(random, family, 9 if update == "async" else 8)[0]
        shown, start = random.sample(sorted(rules), 3), {name: random.randint(0, 1) for name in rules}
        result = boolsteer.respond(rules, shown, from_=start, attractors=update, max_size=1)
        assert result.complete
        for response in result:
            f = StateGraph(rules, [(None, name, value) for name, value in response.nodes.items()])
            reached = f.reachable(f.states(start | response.nodes), update)
            boxes = [f.constant(f.on, attractor) for attractor in f.attractors(update) if attractor & reached]
            for name, found in zip(shown, response.readouts, strict=True):
                mean = sum(box.get(name, 0.5) for box in boxes) / len(boxes)
                assert (found.attractors, found.mean) == (len(boxes), pytest.approx(mean)), (rules, response)


@every_family
def test_untreated(family):
    for seed in range(100 * generate.SCALE):
        random = Random(seed)
        rules, target = hard.question(random, family, random.randint(8, 13))
        f = StateGraph(rules)
        safe = boolsteer.is_space_of_attraction(rules, target, {}, restricted=True)
        assert safe == f.ends_in(f.where(target), {}, "async"), (rules, target)
        found = [f.reachable(f.states(a.state), "async") for a in boolsteer.attractors(rules)]
        assert sorted(found) == sorted(f.attractors("async")), rules


@every_family
@pytest.mark.parametrize("update", ["async", "general"])
def test_attractors_are_all_listed_when_walks_give_up_early(monkeypatch, family, update):
    """As in a large network: the ranks of the candidates then have to settle what the walks leave."""
    from boolsteer._dynamics.reachability.walks import Walk

    monkeypatch.setattr(Walk, "stretches", lambda *_: [2])
    for seed in range(25 * generate.SCALE):
        rules = hard.question(Random(seed), family, 8)[0]
        f = StateGraph(rules)
        found = [f.reachable(f.states(a.state), update) for a in boolsteer.attractors(rules, update=update)]
        assert sorted(found) == sorted(f.attractors(update)), rules


@pytest.mark.filterwarnings("ignore::boolsteer.ModelWarning")
def test_a_slow_walk_does_not_leave_the_list_of_a_large_model_incomplete(shared):
    found = boolsteer.attractors(shared / "corpus/models/284.bnet")
    assert found.complete
    assert [attractor.states for attractor in found] == [1] * 78


@every_family
@pytest.mark.parametrize("update", ["async", "general"])
def test_attractors_are_counted_by_fate_under_each_treatment(family, update):
    for seed in range((5 if update == "async" else 2) * generate.SCALE):
        random = Random(seed)
        rules = hard.question(random, family, 9 if update == "async" else 8)[0]
        shown, only = (random.sample(sorted(rules), 3) for _ in range(2))
        result = boolsteer.respond(rules, shown, only=only, attractors=update, max_size=2)
        assert result.complete
        for response in result:
            f = StateGraph(rules, [(None, name, value) for name, value in response.nodes.items()])
            boxes = [f.constant(f.on, attractor) for attractor in f.attractors(update)]
            for name, found in zip(shown, response.readouts, strict=True):
                mean = sum(box.get(name, 0.5) for box in boxes) / len(boxes)
                assert (found.attractors, found.mean) == (len(boxes), pytest.approx(mean)), (rules, response)


def test_the_networks_are_as_hard_as_they_claim():
    outside = holed = 0
    for seed in range(40):
        f = StateGraph(hard.question(Random(seed), hard.avoidant, 9)[0])
        hulls = {a: f.states(f.hull(f.constant(f.on, a))) for a in f.attractors("async")}
        outside += any(
            small != large and not small & ~large for small in hulls.values() for large in hulls.values()
        )
        holed += any(attractor != hull for attractor, hull in hulls.items())
    assert min(outside, holed) >= 15


@pytest.mark.parametrize("update", UPDATES)
def test_the_two_oracles_agree(update):
    for seed in range(30):
        plain = generate.question(Random(seed), 4)[0]
        rules = {name: rule if rule != "0" else "x0 & !x0" for name, rule in plain.rules().items()}
        attractors = [
            {tuple(state >> place & 1 for place in range(4)) for state in members(attractor)}
            for attractor in StateGraph(rules).attractors(update)
        ]
        assert sorted(map(sorted, attractors)) == sorted(map(sorted, plain.attractors(update)))

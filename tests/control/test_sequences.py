from itertools import product
from random import Random

import pytest
from oracles import generate
from oracles.explicit import UPDATES, Explicit, changed, states_of
from oracles.strategies import interventions_of, shortest_sequences, spell, start_of

import boolsteer

LATCH = "Pulse, Pulse\nLatch, Latch | Pulse\nOut, Latch & !Pulse\n"


def test_a_pulse_must_come_and_go():
    for method in ("release", "temporary", "percolation", "exact"):
        assert not boolsteer.control(LATCH, "Out=1", only="Pulse", method=method).strategies
    result = boolsteer.sequence(LATCH, "Out=1", only="Pulse")
    (found,) = result
    assert result.complete
    assert [stage.nodes for stage in found.stages] == [{"Pulse": 1}, {"Pulse": 0}]
    assert [stage.markers for stage in found.stages] == [{"Latch": 1, "Out": 0}, {"Out": 1}]
    assert found.stages[1].reaches == {"Latch": 1, "Out": 1, "Pulse": 0}


def test_orders_that_do_not_matter_are_folded():
    (found,) = boolsteer.sequence({"Out": "A & B & C"}, "Out=1", max_size=1)
    assert str(found) == "A=1, then B=1, then C=1"
    assert len(set(found.other_orders)) == 5


def test_none_within_the_stages_is_told_from_none_needed():
    none = boolsteer.sequence(LATCH, "Out=1", only="Pulse", max_stages=1)
    assert none.complete
    assert "No sequence of cautious stages exists with up to 1 stage" in str(none)
    (empty,) = boolsteer.sequence(LATCH, "Out=1", from_="Pulse=0,Latch=1")
    assert empty.stages == ()


def test_a_limit_and_an_open_proof_leave_it_incomplete():
    cut = boolsteer.sequence({"Out": "A & (B | C)"}, "Out=1", max_size=1, limit=1)
    assert (len(cut), cut.complete, cut.stopped) == (1, False, "limit")
    unproved = boolsteer.sequence(LATCH, "Out=1", only="Pulse", proof_limit=1)
    assert not unproved.complete
    assert not unproved.sequences
    assert "Pulse=1, then Pulse=0" in [str(s) for s in unproved.undecided if s.works]


def with_memory(random):
    """Rules that latch make stages worth having."""
    f = generate.network(random, 4)
    latches = {variable: random.randint(0, 1) for variable in random.sample(range(4), 3)}
    image = dict(f.image)
    for state, (variable, value) in product(f.image, latches.items()):
        if state[variable] == value:
            image[state] = changed(image[state], variable, value)
    return Explicit(image)


def replay(f, sequence, source, phenotype, kind):
    for update in UPDATES:
        states = {later for state in states_of(source) for later in f.reachable(state, update)}
        for stage in sequence.stages:
            treatment = frozenset(
                [(None, f.names.index(name), value) for name, value in stage.nodes.items()]
                + [(f.names.index(edge.from_), f.names.index(edge.to), edge.value) for edge in stage.edges]
            )
            g, goal = f.under(treatment), states_of(f.space(stage.reaches))
            held = {later for state in states for later in g.reachable(start_of(state, treatment), update)}
            assert all(attractor <= goal for attractor in g.attractors(update) if attractor <= held)
            assert held & goal == held & states_of(f.space(stage.markers))
            released = {later for state in held & goal for later in f.reachable(state, update)}
            states = released & states_of(f.space(stage.known))
            assert all(attractor <= states for attractor in f.attractors(update) if attractor <= released)
        if kind in (update, "none"):
            assert all(attractor <= phenotype for attractor in f.attractors(update) if attractor <= states)


@pytest.mark.parametrize("interventions", ["node", "both"])
@pytest.mark.parametrize("kind", [*UPDATES, "trap-spaces", "none"])
def test_against_brute_force_and_replayed(kind, interventions):
    lengths = set()
    for seed in range(30 * generate.SCALE):
        random = Random(f"{kind} {interventions} {seed}")
        f = with_memory(random)
        phenotype, target = generate.phenotype(random, f)
        source = generate.subspace(random, f, random.choice([0, 0, 2, 4]))
        allowed = random.sample(interventions_of(f, interventions), 7)
        max_size, max_stages = random.choice([(1, 3), (1, 3), (2, 2)])
        result = boolsteer.sequence(
            f.rules(),
            target,
            attractors=kind,
            interventions=interventions,
            only=spell(allowed),
            from_=f.values(source),
            max_size=max_size,
            max_stages=max_stages,
        )
        expected = shortest_sequences(f, allowed, max_size, max_stages, phenotype, kind, source)
        unfolded = [
            [" ".join(sorted(str(found.stages[place]).split())) for place in order]
            for found in result
            for order in (range(len(found.stages)), *found.other_orders)
        ]
        assert result.complete
        assert sorted(unfolded) == sorted([spell(stage) for stage in stages] for stages in expected), seed
        assert len({tuple(sorted(stages)) for stages in unfolded}) == len(result)
        for found in result:
            replay(f, found, source, phenotype, kind)
            lengths.add(len(found.stages))
    assert max(lengths) >= 2


def test_stages_that_cannot_lead_anywhere_are_not_all_tried():
    """P needs eight of forty inputs. Three stages of two have 10**10 forms."""
    rules = {
        "P": " & ".join(f"a{i}" for i in range(7)) + " & (" + " | ".join(f"b{i}" for i in range(33)) + ")"
    }
    result = boolsteer.sequence(rules, "P=1", exclude_target=True, max_size=2)
    assert result.complete and not result.sequences


def test_a_switch_of_a_long_loop_is_not_found_by_trying_its_parts():
    """Any one variable that is left off can spread round the loop."""
    rules = {f"x{i}": f"x{(i + 1) % 28}" for i in range(28)}
    result = boolsteer.control(rules, "x0=1", method="instant", from_="*=0", max_size=28)
    assert result.complete and [strategy.nodes for strategy in result] == [dict.fromkeys(rules, 1)]

from statistics import mean

import pytest

import boolsteer

from .claims import agents, assert_finished
from .seeds import drawn


def assert_synergy(question, names, found, means):
    ends = [
        [weight * end for end in (question.model.whole[v] if isinstance(v, int) else (0, 1))]
        for v, weight in question.readout.items()
    ]
    least, greatest = sum(map(min, ends)), sum(map(max, ends))
    splits = [(means[frozenset([agent])], means[names - {agent}]) for agent in names]
    hsa = max(means[names] - min(split) for split in splits)
    assert (found.hsa, found.synergy) == (pytest.approx(hsa, abs=1e-9), hsa < -1e-9)
    if least < greatest:
        both, *scaled = ([(x - least) / (greatest - least) for x in one] for one in ([means[names]], *splits))
        assert found.bliss == pytest.approx(max(both[0] - a * b for a, b in scaled), abs=1e-9)


@drawn(boolsteer.respond, 80, per_scenario=0.6)
def test_the_mean_over_attractors_of_each_treatment(question, ask):
    result = ask(boolsteer.respond, question)
    assert_finished(question, result)
    assert result.complete == (not result.unfinished)
    tried = agents([*result, *result.unfinished])
    assert tried <= set(question.treatments(question.allowed, question.max_size))
    assert tried >= set(question.treatments(question.acting(question.allowed), question.max_size))
    values = {
        names: [
            one.readouts(question.parts_of(names), question.readout, question.attractors)
            for one in question.each
        ]
        for names in tried
    }
    found = {frozenset(response.agents): response for response in result}
    assert_figures(question, {names: one.readouts for names, one in found.items()}, values, result.complete)
    for place in range(len(question.each) if question.per_scenario else 0):
        own = {names: one.scenarios[place].readouts for names, one in found.items()}
        assert_figures(
            question, own, {names: [each[place]] for names, each in values.items()}, result.complete
        )


def assert_figures(question, readouts, values, is_complete):
    means = {
        names: mean(mean(middle for _, middle, _ in one) for one in each) for names, each in values.items()
    }
    for names, (found,) in readouts.items():
        lows, middles, highs = zip(*(sums for one in values[names] for sums in one), strict=True)
        expected = means[names], min(middles), max(middles), min(lows), max(highs)
        assert (found.mean, found.least, found.greatest, found.low, found.high) == pytest.approx(expected)
        assert found.attractors == len(middles) or (found.attractors is None and len(set(middles)) == 1)
        assert not is_complete or found.change == pytest.approx(means[names] - means[frozenset()], abs=1e-9)
        if len(names) > 1 and is_complete:
            assert_synergy(question, names, found, means)

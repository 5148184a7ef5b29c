from statistics import mean

import pytest

import boolsteer

from .claims import agents, assert_finished
from .seeds import drawn


def assert_synergy(question, names, found, means):
    ends = [[weight * end for end in question.model.whole[v]] for v, weight in question.readout.items()]
    least, greatest = sum(map(min, ends)), sum(map(max, ends))
    splits = [(means[frozenset([agent])], means[names - {agent}]) for agent in names]
    hsa = max(means[names] - min(split) for split in splits)
    assert (found.hsa, found.synergy) == (pytest.approx(hsa, abs=1e-9), hsa < -1e-9)
    if least < greatest:
        both, *scaled = ([(x - least) / (greatest - least) for x in one] for one in ([means[names]], *splits))
        assert found.bliss == pytest.approx(max(both[0] - a * b for a, b in scaled), abs=1e-9)


@drawn(boolsteer.respond, 40)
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
    means = {names: mean(map(mean, each)) for names, each in values.items()}
    for response in result:
        (found,), names = response.readouts, frozenset(response.agents)
        expected = means[names], min(map(min, values[names])), max(map(max, values[names]))
        assert (found.mean, found.least, found.greatest) == pytest.approx(expected)
        if len(names) > 1 and result.complete:
            assert_synergy(question, names, found, means)

import boolsteer

from .claims import assert_finished
from .seeds import drawn


def orders(sequence):
    stages = [frozenset(stage.agents) for stage in sequence.stages]
    return [tuple(stages[place] for place in order) for order in (range(len(stages)), *sequence.other_orders)]


@drawn(boolsteer.sequence, 80)
def test_the_shortest_sequences_and_no_other(question, ask):
    result = ask(boolsteer.sequence, question)
    listed, expected = [stages for found in result for stages in orders(found)], question.sequences()
    assert_finished(question, result)
    assert set(listed) <= expected
    assert not result.complete or len(listed) == len(expected)
    assert all(question.succeeds(orders(doubt)[0]) for doubt in result.undecided if doubt.works)
    (one,) = question.each
    for found in result:
        stages = tuple(question.parts_of(stage.agents) for stage in found.stages)
        for place, stage in enumerate(found.stages):
            assert stage.reaches == one.f.values(one.reaches(stages[place], one.known_after(stages[:place])))
            assert stage.known == one.f.values(one.known_after(stages[: place + 1]))

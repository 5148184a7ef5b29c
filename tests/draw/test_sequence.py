from oracles.levels import box_of

import boolsteer

from .claims import assert_finished
from .seeds import drawn


def answer(question, ask):
    """None if the attractors of the start cannot be listed within the proof limit."""
    try:
        return ask(boolsteer.sequence, question)
    except boolsteer.InputError as error:
        if question.proof_limit and "outgrew --proof-limit" in str(error):
            return None
        raise


def orders(sequence):
    stages = [frozenset(stage.agents) for stage in sequence.stages]
    return [tuple(stages[place] for place in order) for order in (range(len(stages)), *sequence.other_orders)]


@drawn(boolsteer.sequence, 80)
def test_the_shortest_sequences_and_no_other(question, ask):
    if (result := answer(question, ask)) is None:
        return
    listed, expected = [stages for found in result for stages in orders(found)], question.sequences()
    assert_finished(question, result)
    assert set(listed) <= expected
    assert not result.complete or len(listed) == len(expected)
    assert all(question.succeeds(orders(doubt)[0]) for doubt in result.undecided if doubt.works)
    (one,) = question.each
    for found in result if question.through != "attractors" else ():
        stages = tuple(question.parts_of(stage.agents) for stage in found.stages)
        for place, stage in enumerate(found.stages):
            assert stage.reaches == one.f.values(one.reaches(stages[place], one.known_after(stages[:place])))
            assert stage.known == one.f.values(one.known_after(stages[: place + 1]))


@drawn(boolsteer.sequence, 60, through=1, from_=0.8)
def test_each_stage_names_the_attractors_that_it_may_end_in(question, ask):
    if question.through != "attractors" or (result := answer(question, ask)) is None:
        return
    (one,) = question.each
    listed = {stages for found in result for stages in orders(found)}
    assert_finished(question, result)
    assert listed == question.sequences() or (not result.complete and listed <= question.sequences())
    for found in result if not question.proof_limit else ():
        stages = tuple(question.parts_of(stage.agents) for stage in found.stages)
        for done, stage in enumerate(found.stages, 1):
            ends = one.attractors_after(
                stages[:done], question.method, question.attractors, bool(question.settled)
            )
            expected = (
                {v: x for v, x in one.f.values(box_of(end)).items() if v in result.model.upstream}
                for end in ends
            )
            assert {frozenset(x.items()) for x in stage.attractors} == {
                frozenset(x.items()) for x in expected
            }

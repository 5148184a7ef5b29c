from oracles.levels import Part, start_of
from oracles.scenario import fates_of

import boolsteer

from .claims import assert_figure, assert_finished
from .seeds import drawn


@drawn(boolsteer.fates, 250)
def test_each_fate_and_its_share(question, ask):
    result = ask(boolsteer.fates, question)
    assert_finished(question, result)
    assert result.complete or not question.scenarios or result.unfinished
    for place, family in enumerate(question.families):
        name = f"row{place}" if question.scenarios else None
        is_complete = result.complete or (question.scenarios and name not in result.unfinished)
        assert_fates(question, family, [fate for fate in result if fate.scenario == name], is_complete)


def assert_fates(question, family, fates, is_complete):
    f, shown = family[0].model, question.show
    variables = {variable for name in shown for variable in f.thresholds(name)}
    expected = {}
    for fate, share in fates_of(
        family, question.parts_of(question.apply), shown, question.attractors
    ).items():
        box = start_of(f.whole, [Part(None, name, *ends) for name, ends in zip(shown, fate, strict=True)])
        expected[frozenset(item for item in f.values(box).items() if item[0] in variables)] = share
    assert not is_complete or len(fates) == len(expected)
    for fate in fates:
        assert {*fate.fixed, *fate.moving} == variables
        assert frozenset(fate.fixed.items()) in expected
        assert not is_complete or fate.share is not None
        assert_figure(question, fate.share, expected[frozenset(fate.fixed.items())])

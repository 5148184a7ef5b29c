from itertools import combinations

import boolsteer

from .claims import agents, assert_finished
from .seeds import drawn


@drawn(boolsteer.control, 70, scenarios=1, per_scenario=1, jobs=0.02)
def test_each_scenarios_strategies_are_judged_in_all(question, ask):
    result = ask(boolsteer.control, question)
    assert_finished(question, result)
    rows, method, minimal = {frozenset(one.agents): one for one in result}, question.method, set()
    candidates = question.treatments(question.acting(question.allowed), question.max_size)
    for place, row in enumerate(question.scenarios):
        name, alone = f"row{place}", question.but(scenarios=[row])
        alone.agents, alone.at_most = question.agents, question.at_most
        expected = alone.minimal(candidates, method)
        found = {names for names, one in rows.items() if name in one.minimal_in}
        assert found == expected or (found < expected and name in result.unfinished)
        assert (name in result.hopeless) == (not expected and name not in result.unfinished)
        for names, one in rows.items():
            assert name in one.undecided_in or (name in one.works_in) == alone.works(names, method)
        minimal |= expected
    if result.complete:
        assert agents(result) == minimal
        assert not result.unfinished
        assert not any(one.undecided_in for one in result)
        assert_cover(result, rows)


def assert_cover(result, rows):
    helped = {name for one in result for name in one.works_in}
    chosen = [rows[frozenset(names)] for names in result.cover.treatments] if result.cover else []
    assert {name for one in chosen for name in one.works_in} == helped
    if chosen:
        assert result.cover.fewest
        assert all(
            set().union(*few) < helped for few in combinations({o.works_in for o in result}, len(chosen) - 1)
        )

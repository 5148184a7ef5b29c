"""What a result claims, held against the oracle."""

import pytest
from oracles.explicit import UPDATES
from oracles.levels import states_of


def agents(treatments):
    """Each as a set of names. None is listed twice."""
    found = [frozenset(treatment.agents) for treatment in treatments]
    assert len(found) == len(set(found))
    return set(found)


def assert_finished(question, result):
    assert result.complete or question.proof_limit or question.limit


def assert_figure(question, found, expected):
    """Only a proof limit may leave it open."""
    assert (found is None and question.proof_limit) or found == pytest.approx(expected)


def assert_search(question, method, listed, complete_to_size, undecided):
    """Nothing that is listed is wrong, and nothing is missing without a trace."""
    expected = question.strategies(method)
    # Past an undecided set, a minimal strategy is listed although it may not be a smallest one.
    assert listed <= (
        question.but(smallest=None).strategies(method) if undecided and question.smallest else expected
    )
    assert {names for names in expected if len(names) <= complete_to_size} <= listed
    assert all(case.size > complete_to_size for case in undecided)
    doubts, unproved = agents(undecided), agents(case for case in undecided if not case.works)
    for names in doubts - unproved:
        assert question.works(names, method)
        assert unproved & question.at_most(names)
    assert all(doubts.isdisjoint(question.at_most(names)) for names in listed)
    assert question.limit or all(doubts & question.at_most(names) for names in expected - listed)


def assert_control(question, result):
    assert_finished(question, result)
    asked = result.strategies[0].size if question.smallest and result.strategies else question.max_size
    assert result.complete == (result.complete_to_size == asked)
    assert result.complete or result.stopped or result.undecided
    assert_search(question, question.method, agents(result), result.complete_to_size, result.undecided)
    for strategy in result:
        if question.min_share:
            assert_figure(question, strategy.share, question.share(strategy.agents))
        elif question.is_about_paths:
            assert not strategy.releasable
        elif question.has_unknown_rules:
            parts = question.parts_of(strategy.agents)
            assert all(
                strategy.reaches.items() <= one.f.values(one.reaches(parts)).items()
                for one in question.families[0]
            )
        elif question.method != "instant":
            _assert_explanation(question, strategy, result.model.upstream)


def _assert_explanation(question, strategy, upstream):
    names, parts, first = frozenset(strategy.agents), question.parts_of(strategy.agents), question.each[0]
    reached = first.f.values(first.reaches(parts))
    assert strategy.reaches == {
        variable: value for variable, value in reached.items() if variable in upstream
    }
    assert (strategy.type == 1) == all(
        states_of(one.reaches(parts)) <= one.phenotype for one in question.each
    )
    assert_figure(question, strategy.releasable, question.works(names, "temporary"))
    if strategy.rests_on == "percolation":
        assert all(one.works(parts, question.method, update) for one in question.each for update in UPDATES)

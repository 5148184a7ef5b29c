import boolsteer

from .claims import agents, assert_finished, assert_search
from .seeds import drawn


@drawn(boolsteer.compare, 30)
def test_a_comparison_has_what_each_method_finds(question, ask):
    result = ask(boolsteer.compare, question)
    assert_finished(question, result)
    assert [summary.method for summary in result.methods] == question.search_methods
    assert result.complete == all(one.complete_to_size == question.max_size for one in result.methods)
    for summary in result.methods:
        method = summary.method
        listed = agents(strategy for strategy in result.strategies if method in strategy.found_by)
        assert_search(question, method, listed, summary.complete_to_size, summary.undecided)
        for strategy in result.strategies:
            names = frozenset(strategy.agents)
            smaller = (listed & question.at_most(names)) - {names}
            assert (method in strategy.needless) == bool(smaller)
            assert not smaller or frozenset(strategy.needless[method].agents) in smaller

"""The commands against one another. No oracle has a say here."""

from fractions import Fraction

import pytest
from oracles.levels import start_of

import boolsteer

from .claims import agents
from .options import CELLS
from .seeds import drawn

UNLIMITED = {"proof_limit": 0, "limit": 0, "jobs": 0}


def with_attractors(question):
    return question.but(attractors="async") if question.attractors in ("none", "fixed-points") else question


@drawn(boolsteer.control, 30, **UNLIMITED)
def test_control_with_check(question, ask):
    """On some strategies, and on some of the other sets that are allowed."""
    result = ask(boolsteer.control, question)
    listed = {frozenset(strategy.agents): strategy for strategy in result}
    others = question.treatments(question.acting(question.allowed), question.max_size)
    for names in [*list(listed)[-2:], *others[:: len(others) // 2 + 1]]:
        verdict = ask(boolsteer.check, question.but(apply=names)).verdicts[question.method]
        if not question.min_share:
            assert (names in listed) == bool(verdict.works and verdict.minimal)
        elif names in listed:
            assert verdict.share == pytest.approx(listed[names].share)
        elif listed.keys().isdisjoint(question.at_most(names)):
            assert verdict.share < question.min_share - 1e-9


@drawn(boolsteer.check, 60, scenarios=0, uncertain=0, never=0, moving=0, **UNLIMITED)
def test_check_with_fates(question, ask):
    """A treatment fails in the settings that have some fate outside a subspace."""
    values, f = question.target[0], question.model
    question = with_attractors(question).but(target=(values,))
    verdict = ask(boolsteer.check, question).verdicts["exact"]
    fates = ask(boolsteer.fates, question.but(show=tuple(part.name for part in values)))
    wanted = {item for item in f.values(start_of(f.whole, values)).items() if item[0] in fates.shown}
    bad = [fate.share for fate in fates if not wanted <= fate.fixed.items()]
    assert verdict.works == (not bad)
    assert max(bad, default=0) - 1e-9 <= 1 - verdict.share <= sum(bad) + 1e-9


@drawn(boolsteer.control, 30, scenarios=0, **UNLIMITED)
def test_one_scenario_with_none(question, ask):
    """Whether its cells are blank, or have what the options had."""
    cells = {name: value for name, value in question.options.items() if name in CELLS}
    moved = question.but(**dict.fromkeys(cells.keys() - {"model"}), scenarios=[cells])
    plain, *tables = (
        {strategy.agents: (strategy.share, strategy.type) for strategy in ask(boolsteer.control, one)}
        for one in (question, question.but(scenarios=[{}]), moved)
    )
    assert tables == [plain, plain]


@drawn(boolsteer.control, 30, uncertain=0, **UNLIMITED)
def test_a_share_of_1_with_exact(question, ask):
    exact = with_attractors(question).but(method="exact", min_share=None)
    result = ask(boolsteer.control, exact.but(min_share=Fraction(1)))
    assert agents(result) == agents(ask(boolsteer.control, exact))
    assert all(strategy.share == 1 for strategy in result)

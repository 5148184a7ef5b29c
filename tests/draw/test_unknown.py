"""Unknown rules, against all their models listed one by one."""

import re

from oracles.scenario import Scenario
from oracles.unknown import can_be_uncertain, rules_like, with_rules

import boolsteer

from . import networks
from .claims import assert_control
from .seeds import drawn
from .test_fates import assert_fates
from .test_reasons import states_with

UNKNOWN = {"uncertain": 1, "min_share": 0}


def boolean(random, whole=None):
    return random.choice([networks.mixed, networks.mixed, networks.sparse])(random, whole or ((0, 1),) * 4)


def assert_nothing_hidden(result):
    shown = f"{result} {result.to_json()} {result.to_csv()}"
    assert not re.search(r"row \d+ of|guard \d|is a model", shown)
    assert boolsteer.report(boolsteer.load_result(result.to_json())) == boolsteer.report(result)


def table_of(text, f):
    """The value of a written rule in each state."""
    code = compile(text.replace("!", "~"), "rule", "eval")
    return {state: eval(code, {}, dict(zip(f.names, state, strict=True))) & 1 for state in f.aim}


def member_with(question, place, rules):
    cells = question.cells((question.scenarios or [{}])[place])
    f = cells["model"]
    tables = {f.names.index(variable): table_of(text, f) for variable, text in rules.items()}
    assert all(table in rules_like(f, name) for name, table in tables.items())
    member = with_rules(f, tables)
    assert all(member.aim[state] == state for state in question.observed or ())
    return Scenario(**cells | {"model": member})


@drawn(boolsteer.control, 120, {"shape": boolean}, also=[585, 694], **UNKNOWN)
def test_a_strategy_works_in_every_model(question, ask):
    assert_control(question, result := ask(boolsteer.control, question))
    assert_nothing_hidden(result)


@drawn(boolsteer.control, 50, {"shape": boolean, "attractors": "trap-spaces"}, from_=1, **UNKNOWN)
def test_each_model_has_its_own_hull(question, ask):
    assert_control(question, ask(boolsteer.control, question))


@drawn(boolsteer.fates, 60, {"shape": boolean}, scenarios=0, **UNKNOWN)
def test_a_fate_is_that_of_some_model(question, ask):
    result = ask(boolsteer.fates, question)
    assert_fates(question, question.families[0], result.fates, result.complete)
    assert_nothing_hidden(result)


@drawn(boolsteer.check, 100, {"shape": boolean}, proof_limit=0, **UNKNOWN)
def test_a_failure_names_a_model_and_a_case_holds_in_all(question, ask):
    result, parts = ask(boolsteer.check, question), question.parts_of(question.apply)
    assert_nothing_hidden(result)
    for place, found in enumerate((result.scenarios or [result]) if question.has_unknown_rules else ()):
        verdict = found.verdicts["exact"]
        assert verdict.works == all(
            one.works(parts, "exact", question.attractors) for one in question.families[place]
        )
        if verdict.witness:
            assert not member_with(question, place, verdict.witness.rules or {}).works(
                parts, "exact", question.attractors
            )
    for one in question.families[0] if result.reasons else ():
        g = one.f.under(one.effect(parts))
        for case in result.reasons.cases:
            states = states_with(g, case.values)
            assert states <= one.phenotype
            assert all(g.next(state) in states for state in states)


@drawn(boolsteer.control, 70, dependencies=1, uncertain=0, min_share=0, proof_limit=0.1, limit=0)
def test_the_rules_that_a_strategy_depends_on(question, ask):
    result = ask(boolsteer.control, question)
    for strategy in result.strategies[:3] if question.dependencies else ():
        names, found = frozenset(strategy.agents), {one.variable: one for one in strategy.dependencies}
        assert found.keys().isdisjoint(strategy.untested)
        for name, variable in enumerate(question.model.names):
            if all(can_be_uncertain(one.model, name) for one in question.each):
                fails = not question.but(uncertain=(name,)).works(names, "exact")
                assert fails == (variable in found) or (
                    question.proof_limit and variable in strategy.untested
                )
        for one in found.values():
            place = int((one.scenario or "0").removeprefix("row"))
            if can_be_uncertain(question.each[place].model, int(one.variable[1:]), 3):
                member = member_with(question, place, {one.variable: one.rule})
                assert not member.works(question.parts_of(names), "exact", question.attractors)
    assert_nothing_hidden(result)

from oracles.levels import box_of

import boolsteer

from .claims import agents, assert_figure, assert_finished
from .seeds import drawn


def assert_verdict(question, verdict):
    names, method = question.apply, verdict.method
    assert_figure(question, verdict.works, question.works(names, method))
    if method == "exact" and question.has_shares:
        assert_figure(question, verdict.share, question.share(names))


def assert_smaller(question, verdict, complete):
    names, method = question.apply, verdict.method
    expected = question.minimal(question.at_most(names) - {names}, method)
    assert_figure(question, verdict.minimal, not expected)
    assert all(question.works(smaller, method) for smaller in agents(verdict.smaller))
    assert question.proof_limit or agents(verdict.smaller) == expected
    assert not complete or verdict.minimal is not None


def assert_course(question, course, one):
    parts, kind = question.parts_of(question.apply), question.attractors
    reached = one.f.values(one.reaches(parts))
    assert course.reaches == reached or (
        question.has_unknown_rules and course.reaches.items() < reached.items()
    )
    if (
        getattr(course, "outlook", None)
        and kind != "none"
        and not question.proof_limit
        and one.works(parts, "exact", kind)
    ):
        for attractor in one.attractors(parts, kind):
            assert course.outlook.shared.items() <= one.f.values(box_of(attractor)).items()


@drawn(boolsteer.check, 200)
def test_each_verdict_and_share_in_each_scenario(question, ask):
    result = ask(boolsteer.check, question)
    parts = question.parts_of(question.apply)
    assert_finished(question, result)
    assert list(result.verdicts) == question.methods(any(part.source is not None for part in parts))
    for verdict in result.verdicts.values():
        assert_verdict(question, verdict)
        assert not result.complete or verdict.works is not None
        if verdict.works:
            assert_smaller(question, verdict, result.complete)
    for found, family in zip(result.scenarios, question.families if question.scenarios else (), strict=True):
        for method, verdict in found.verdicts.items():
            assert_figure(
                question, verdict.works, all(one.works(parts, method, question.attractors) for one in family)
            )
            if method == "exact" and question.has_shares:
                assert_figure(question, verdict.share, family[0].share(parts, question.attractors))
    assert_course(question, result, question.each[0])
    if question.show is not None:
        assert_course(question, result.shown, question.each[question.show])

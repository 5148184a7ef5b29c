"""Each case is held against the rules, state by state, and `all_cases` against all minimal trap spaces."""

import re
from xml.etree import ElementTree

from oracles.levels import box_of, changed, start_of, states_of

import boolsteer

from .seeds import drawn


def place_of(variable):
    name, level = re.fullmatch(r"x(\d+)(?:_b(\d+))?", variable).groups()
    return int(name), int(level or 1)


def has(state, values):
    return all(
        (state[name] >= level) == value for v, value in values.items() for name, level in [place_of(v)]
    )


def states_with(f, values):
    return {state for state in states_of(f.whole) if has(state, values)}


def followed(case, variables):
    found = list(variables)
    for variable in found:
        found += (cause for cause in case.because.get(variable, ()) if cause not in found)
    return set(found)


def assert_case(g, case, given, wanted):
    """`given` are the names that need no cause, and `wanted` the states in which it must lie."""
    states = states_with(g, case.values)
    assert states
    assert states <= wanted
    assert all(g.next(state) in states for state in states)
    for variable, value in case.values.items():
        name, _ = place_of(variable)
        if variable not in case.because:
            assert name in given
            continue
        causes = case.because[variable]
        assert causes.items() <= case.values.items()
        # A level moves in steps, so only a Boolean variable gets there at once.
        before = causes | ({variable: value} if g.tops[name] > 1 else {})
        assert all(has(g.next(state), {variable: value}) for state in states_with(g, before))
    # Nothing in it is idle: what the goal does not read is a cause of something that it does.
    read = [v for v in case.values if g.varies(wanted.__contains__, place_of(v)[0])]
    read += (v for v in case.values if len(set(g.whole[place_of(v)[0]])) == 1)
    assert followed(case, read) == set(case.values)
    behind = {v: followed(case, case.because.get(v, ())) for v in case.values}
    loops = {frozenset(u for u in behind[v] if v in behind[u]) for v in case.values if v in behind[v]}
    assert set(map(frozenset, case.loops)) == loops
    if case.way_in:
        assert_way(g, case, states)


def assert_way(g, case, states):
    # It sets out from where the treatment has put what it holds.
    given = {v: x for v, x in case.values.items() if v not in case.because}
    for state in states_with(g, given | case.way_in.start):
        for move in case.way_in.moves:
            name, _ = place_of(*move)
            state = state if has(state, move) else changed(state, name, g.next(state)[name])
            assert has(state, move)
        assert has(state, {v: case.values[v] for loop in case.loops for v in loop})


def assert_reasons(g, reasons, given, phenotype, start):
    for case in reasons.cases:
        assert_case(g, case, given, phenotype)
    covered = [states_with(g, case.values) for case in reasons.cases]
    is_all = all(any(space <= one for one in covered) for space in g.attractors_from(start, "trap-spaces"))
    assert reasons.all_cases == is_all or reasons.rest == "unsettled"


@drawn(boolsteer.check, 150, uncertain=0)
def test_the_cases_of_a_check(question, ask):
    result, one = ask(boolsteer.check, question), question.each[0]
    if question.is_about_paths:
        assert_passing(question, result)
        return
    parts = one.effect(question.parts_of(question.apply))
    verdicts = (result.scenarios[0] if result.scenarios else result).verdicts
    g, given = one.f.under(parts), {*one.fixed, *one.f.inputs}
    held = {part.name for part in parts if part.source is None}
    assert not ("exact" in verdicts and verdicts["exact"].works) or result.reasons
    if result.reasons:
        assert_reasons(g, result.reasons, given | held, one.phenotype, start_of(one.first, parts))
        if not one.source and states_of(one.reaches(parts)) <= one.phenotype:
            assert [case.loops for case in result.reasons.cases] == [()]
    if result.after_stop and verdicts["temporary"].works:
        assert_reasons(one.f, result.after_stop, given, one.phenotype, one.reaches(parts))
    assert bool(result.failure) == ("exact" in verdicts and verdicts["exact"].works is False)
    if result.failure and result.failure.case:
        assert_case(g, result.failure.case, given | held, states_of(g.whole) - one.phenotype)
    assert str(result)
    assert_figure(result, ask)


def assert_passing(question, result):
    """The way to what must never be can be walked from the start."""
    assert str(result)
    assert boolsteer.report(result)
    one, path = question.each[0], result.failure and result.failure.path
    if path and not question.scenarios:
        g = one.f.under(parts := one.effect(question.parts_of(question.apply)))
        reached = g.reachable(states_of(start_of(one.first, parts)), question.attractors)
        assert reached & one.never
        assert all(reached & states_with(g, {step.variable: step.value}) for step in path)


def assert_figure(result, ask):
    """No box is without an edge, but for one of the phenotype that needs no cause."""
    figure = ElementTree.fromstring(boolsteer.report(result, ask.path("svg")))
    groups = [group.attrib for group in figure.iterfind(".//{*}g[@class]")]
    ends = {group[end] for group in groups if group["class"] == "edge" for end in ("data-from", "data-to")}
    lone = [g for g in groups if g["class"].startswith("node") and g["data-variable"] not in ends]
    assert all("readout" in group["class"] for group in lone) or result._kind == "sequences"
    assert not re.search("undefined|NaN|None|null", ElementTree.tostring(figure, "unicode"))


@drawn(boolsteer.control, 25)
def test_every_strategy_has_a_page_and_a_figure(question, ask):
    result = ask(boolsteer.control, question)
    assert boolsteer.report(boolsteer.load_result(result.to_json())) == boolsteer.report(result)
    assert_figure(result, ask)


@drawn(boolsteer.sequence, 50, through=0)
def test_a_stage_may_be_stopped_at_its_key_markers(question, ask):
    result, (one,) = ask(boolsteer.sequence, question), question.each
    f = one.f
    for found in result:
        known = f.hull(one.first)
        for stage in found.stages:
            parts = one.effect(question.parts_of(stage.agents))
            first = states_of(f.under(parts).hull(start_of(known, parts)))
            assert stage.key_markers.items() <= stage.markers.items()
            known = f.percolate(f.hull(box_of([state for state in first if has(state, stage.key_markers)])))
        assert one.is_safe(known, question.attractors)
    assert_figure(result, ask)

"""The paper's small examples and its two case studies."""

import json
import re
from collections import Counter
from itertools import product

import pytest

import boolsteer

TARGETS = {
    "grieco_mapk": "Apoptosis=1,Growth_Arrest=1,Proliferation=0",
    "zhang_tlgl": "Apoptosis=1,Proliferation=0",
}


def network(*rules):
    return dict(zip(("x1", "x2", "x3"), rules, strict=True))


def values(text):
    return {f"x{place}": int(value) for place, value in enumerate(text, 1) if value != "*"}


def pattern(fixed):
    return "".join(str(fixed.get(f"x{place}", "*")) for place in (1, 2, 3))


def states(subspaces):
    rows = ["".join(row) for row in product("01", repeat=3)]
    return [row for row in rows if any(space.items() <= values(row).items() for space in subspaces)]


def test_basins_and_spaces_of_attraction_of_the_first_example():
    f = network("!x1&!x2&x3 | x1&x2", "x1&!x2&!x3 | x1&x2&x3", "x1&x2 | x1&x3 | x2&x3")
    assert [pattern(a.fixed) for a in boolsteer.attractors(f)] == ["000", "111"]
    assert {pattern(t.fixed) for t in boolsteer.trap_spaces(f, kind="all")} == {"000", "111", "0*0", "***"}
    (basin,) = boolsteer.basins(f, target=values("000"), subspaces=True)
    assert states(basin.strong_subspaces) == ["000", "001", "010", "011", "101"]
    assert states(basin.weak_subspaces) == ["000", "001", "010", "011", "100", "101", "110"]
    assert [pattern(space) for space in boolsteer.spaces_of_attraction(f, values("000"))] == ["0**", "*01"]
    every = product("01*", repeat=3)
    assert sum(boolsteer.is_space_of_attraction(f, values("000"), values(space)) for space in every) == 11


SECOND = network("x1&!x3 | !x2&!x3", "x1 | x3", "x1&x3 | x2&x3")
THIRD = network("!x2 | x1&!x3", "x1&!x3 | x2&x3", "!x1&!x2 | x2&x3")
FOURTH = network("x1&!x3 | !x2&x3 | x1&!x2", "x1&!x3 | x2&x3", "!x1&!x2 | x2&x3")


@pytest.mark.parametrize(
    ("f", "method", "expected"),
    [
        (SECOND, "release", ["**0"]),
        (SECOND, "percolation", ["1*0"]),
        (SECOND, "temporary", ["**0", "00*"]),
        (SECOND, "exact", ["**0"]),
        (THIRD, "release", ["1*0"]),
        (THIRD, "exact", ["**0"]),
        (FOURTH, "release", ["1*0"]),
        (FOURTH, "exact", ["1*0"]),
    ],
)
def test_strategies_of_the_small_examples(f, method, expected):
    assert [pattern(s.nodes) for s in boolsteer.control(f, values("110"), method=method)] == expected


@pytest.mark.parametrize(("f", "when_restricted"), [(THIRD, True), (FOURTH, False)])
def test_a_space_of_attraction_need_not_be_one_of_the_restriction(f, when_restricted):
    assert boolsteer.is_space_of_attraction(f, values("110"), values("**0"))
    assert (
        boolsteer.is_space_of_attraction(f, values("110"), values("**0"), restricted=True) == when_restricted
    )


def test_an_attractor_outside_every_minimal_trap_space():
    f = {"A": "!A&!B | C", "B": "!A&!B | C", "C": "A&B"}
    found = boolsteer.attractors(f)
    assert [(a.fixed, a.states) for a in found] == [({"A": 1, "B": 1, "C": 1}, 1), ({"C": 0}, 3)]
    assert found.one_to_one is False
    for kind in ("trap-spaces", "general"):
        assert [str(s) for s in boolsteer.control(f, "C=1", attractors=kind)] == [""]
    for kind in ("async", "sync"):
        assert [str(s) for s in boolsteer.control(f, "C=1", attractors=kind)] == ["C=1", "A=1 B=1"]


def case_study(name, **options):
    result = boolsteer.control(f"pyboolnet:{name}", TARGETS[name], exclude_target=True, **options)
    assert result.complete
    return result


@pytest.mark.parametrize(
    ("name", "method", "options", "counts"),
    [
        ("grieco_mapk", "release", {"max_size": 4}, {1: 2}),
        ("grieco_mapk", "percolation", {"max_size": 4}, {1: 2, 2: 121, 3: 164, 4: 139}),
        ("grieco_mapk", "percolation", {"max_size": 2, "interventions": "edge"}, {1: 2, 2: 137}),
        ("grieco_mapk", "exact", {"max_size": 4, "attractors": "trap-spaces"}, {1: 8, 2: 102, 3: 46, 4: 49}),
        ("grieco_mapk", "exact", {"max_size": 2}, {1: 8, 2: 102}),
        ("zhang_tlgl", "release", {"max_size": 4}, {3: 3, 4: 3}),
        ("zhang_tlgl", "percolation", {"max_size": 4}, {1: 1}),
    ],
)
def test_counts_of_strategies(name, method, options, counts):
    assert case_study(name, method=method, **options).counts() == counts


@pytest.mark.parametrize(("name", "total", "stable"), [("grieco_mapk", 18, 12), ("zhang_tlgl", 156, 86)])
def test_counts_of_attractors(name, total, stable):
    found = boolsteer.attractors(f"pyboolnet:{name}")
    assert (len(found), sum(a.states == 1 for a in found), found.one_to_one) == (total, stable, True)


@pytest.mark.parametrize("kind", ["async", "trap-spaces"])
@pytest.mark.parametrize(
    ("name", "types"), [("grieco_mapk", {1: 64, 2: 39}), ("zhang_tlgl", {1: 729, 2: 154})]
)
def test_counts_of_selected_trap_spaces(name, types, kind):
    found = boolsteer.trap_spaces(f"pyboolnet:{name}", target=TARGETS[name], attractors=kind)
    assert found.complete
    assert Counter(space.type for space in found) == types


def test_interchangeable_interventions_are_folded():
    text = str(case_study("zhang_tlgl", max_size=4))
    assert re.search(r"CD45=1 PDGF=0 Stimuli2=1 .*\n  and one of PDGFR=0,\s+S1P=0,\s+SPHK1=0", text)


def test_attractors_that_were_found_before_can_be_passed_in():
    result = case_study("grieco_mapk", known_attractors=boolsteer.attractors("pyboolnet:grieco_mapk"))
    assert [(str(s), s.rests_on) for s in result] == [
        ("DNA_damage=1", "known-attractors"),
        ("TGFBR_stimulus=1", "percolation"),
    ]


@pytest.fixture(scope="module")
def expected(shared):
    return json.loads((shared / "paper" / "expected.json").read_text())


@pytest.mark.parametrize(
    ("name", "entry", "kind"),
    [
        *product(TARGETS, ["release", "percolation"], ["async", "trap-spaces"]),
        *product(TARGETS, ["exact"], ["trap-spaces"]),
        ("grieco_mapk", "exact", "async"),
        ("grieco_mapk", "percolation_edges", "none"),
    ],
)
def test_every_listed_strategy(shared, expected, name, entry, kind):
    study = expected[name]
    max_size = 2 if (entry, kind) == ("exact", "async") else study[entry]["max_size"]
    result = boolsteer.control(
        shared / "paper" / f"{name}.bnet",
        study["target"],
        method=entry.removesuffix("_edges"),
        interventions="edge" if entry.endswith("_edges") else "node",
        attractors=kind,
        max_size=max_size,
        exclude=study["exclude"],
    )
    assert result.complete
    assert [str(s) for s in result] == [s for s in study[entry]["strategies"] if len(s.split()) <= max_size]


@pytest.mark.parametrize("kind", ["async", "trap-spaces"])
def test_the_ten_apoptotic_stable_states(expected, kind):
    study = expected["grieco_mapk"]
    assert len(study["apoptotic_stable_states"]) == 10
    for entry in study["apoptotic_stable_states"].values():
        result = boolsteer.control(
            "pyboolnet:grieco_mapk",
            entry["state"],
            attractors=kind,
            max_size=entry["max_size"],
            exclude=study["exclude"],
        )
        assert result.complete
        assert [str(s) for s in result] == entry["strategies"]

"""The conversion to `algorecell_types`, against the real package."""

import sys

import pytest

import boolsteer

types = pytest.importorskip("algorecell_types")

RULES = {"A": "A", "B": "B", "Out": "A | !B"}


@pytest.mark.parametrize(
    ("method", "perturbation"),
    [
        ("release", types.TemporaryPerturbation),
        ("temporary", types.TemporaryPerturbation),
        ("percolation", types.PermanentPerturbation),
        ("exact", types.PermanentPerturbation),
    ],
)
def test_each_method_gives_the_perturbation_that_it_proves(method, perturbation):
    converted = boolsteer.control(RULES, "Out=1", method=method, exclude="Out").to_reprogramming_strategies()
    assert isinstance(converted, types.ReprogrammingStrategies)
    assert converted.perturbations() == {(perturbation({"A": 1}),), (perturbation({"B": 0}),)}
    assert {type(strategy) for strategy, _ in converted} == {types.FromAny}
    assert len(converted.as_graph().get_edges()) == 2


def test_a_known_start_becomes_a_condition():
    result = boolsteer.control(RULES, "Out=1", method="instant", from_="A=0,B=1", only="A")
    converted = result.to_reprogramming_strategies()
    ((strategy, properties),) = converted
    assert repr(strategy) == "FromCondition('start', InstantaneousPerturbation(A=1))"
    assert converted.aliases.loc["start"].to_dict() == {"A": 0, "B": 1}
    assert properties == {
        "method": "instant",
        "releasable": True,
        "rests_on": "percolation",
        "complete": True,
    }


def test_nothing_needed_differs_from_nothing_found():
    needless, none = (boolsteer.control({"A": rule}, "A=1") for rule in ("1", "!A"))
    assert needless.to_reprogramming_strategies().perturbations() == {(types.TemporaryPerturbation({}),)}
    assert none.to_reprogramming_strategies().perturbations() == set()


def test_edges_are_not_dropped_in_silence():
    with pytest.raises(boolsteer.InputError, match="on an edge"):
        boolsteer.control(RULES, "Out=1", interventions="both").to_reprogramming_strategies()


def test_an_incomplete_result_must_be_asked_for():
    result = boolsteer.control(RULES, "Out=1", limit=1)
    with pytest.raises(boolsteer.Unfinished, match="allow_incomplete"):
        result.to_reprogramming_strategies()
    ((_, properties),) = result.to_reprogramming_strategies(allow_incomplete=True)
    assert properties["complete"] is False


def test_the_package_is_optional(monkeypatch):
    monkeypatch.setitem(sys.modules, "algorecell_types", None)
    with pytest.raises(boolsteer.InputError, match="extra 'colomoto'"):
        boolsteer.control(RULES, "Out=1").to_reprogramming_strategies()

"""Responses by attractors: as lists are given, and as studies published them."""

import csv

import pytest

import boolsteer

RULES = {"A": "1", "B": "1", "IL-2": "A", "Growth": "A | B"}


def rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def test_the_synergies_in_gastric_cancer(shared):
    folder = shared / "studies/ags"
    result = boolsteer.respond(
        folder / "ags.zginml", "Prosurvival - Antisurvival", drugs=folder / "drugs.csv", max_size=2
    )
    found = {frozenset(one.agents): one.readouts[0] for one in result}
    expected = {
        frozenset(row["treatment"].replace("+", " ").split()) - {"none"}: row
        for row in rows(folder / "expected_growth.csv")
    }
    assert {key: (v.mean, v.attractors) for key, v in found.items()} == {
        key: (float(row["growth"]), int(row["attractors"])) for key, row in expected.items()
    }
    marked = {key for key, value in found.items() if value.synergy}
    observed = {key for key, row in expected.items() if row["observed_synergy"] == "1"}
    assert (len(found), len(marked), len(observed & marked)) == (29, 5, 4)


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_bliss_scores_of_an_ensemble(shared, jobs):
    folder = shared / "studies/cascade"
    result = boolsteer.respond(
        readout=folder / "modeloutputs",
        scenarios=folder / "scenarios.csv",
        drugs=folder / "drugpanel",
        attractors="trap-spaces",
        max_size=2,
        jobs=jobs,
    )
    expected = {
        frozenset(r["pair"].split("-")): float(r["bliss_excess"])
        for r in rows(folder / "expected_synergy.csv")
    }
    assert {frozenset(r.agents): r.readouts[0].bliss for r in result if r.size == 2} == pytest.approx(
        expected, abs=1e-4
    )


@pytest.mark.parametrize(
    "readout",
    [
        "Growth - 0.5*IL-2",
        'Growth−"IL-2"*.5',
        "2 Growth - Growth - 5e-1 * IL-2",
        {"Growth": 1, "IL-2": -0.5},
        b"node,weight\nGrowth,1\nIL-2,-0.5\n",
        b"\xef\xbb\xbfWeight;Node\r\n1;Growth\r\n-0,5;IL-2\r\n",
        b"# Name\tWeight\nGrowth\t1\nIL-2\t-0.5",
    ],
)
def test_readouts(readout, tmp_path):
    if isinstance(readout, bytes):
        (tmp_path / "outputs").write_bytes(readout)
        readout = str(tmp_path / "outputs")
    result = boolsteer.respond(RULES, readout, max_size=0)
    assert (result.readouts, result.responses[0].readouts[0].mean) == (('Growth - 0.5*"IL-2"',), 0.5)


def test_a_list_of_treatments(tmp_path):
    (tmp_path / "list.csv").write_text('name,treatment,note\nboth,"A=0,B=0",x\n,none,\nfirst,A=0,\n')
    result = boolsteer.respond(RULES, ["Growth", "IL-2"], treatments=tmp_path / "list.csv")
    assert [(one.name, [v.mean for v in one.readouts]) for one in result] == [
        (None, [1, 1]),
        ("both", [0, 0]),
        ("first", [1, 0]),
    ]
    assert result.responses[1].readouts[0].hsa is None


@pytest.mark.parametrize("form", ["result", "json", "csv"])
def test_strategies_are_treatments(form, tmp_path):
    drugs = {"one": "A=0", "other": "B=0"}
    given = found = boolsteer.control(RULES, "Growth=0", method="exact", drugs=drugs)
    if form != "result":
        (given := tmp_path / f"found.{form}").write_text(getattr(found, f"to_{form}")())
    result = boolsteer.respond(RULES, "Growth", treatments=given, drugs=drugs if form == "csv" else None)
    assert [(str(one), one.readouts[0].mean) for one in result] == [("", 1), ("one other", 0)]
    assert ("Proved by" in str(result)) == (form != "csv")


def test_a_proof_about_another_cell_is_not_passed_on():
    found = boolsteer.control(RULES, "Growth=0", method="exact", fix="A=0")
    with pytest.warns(boolsteer.ModelWarning, match="proved for another"):
        assert boolsteer.respond(RULES, "Growth", treatments=found).guarantee is None


def test_a_mean_over_some_attractors_is_no_mean():
    rules = {"On": "1", **{f"x{i}": f"On & !x{(i + 1) % 9}" for i in range(9)}}
    result = boolsteer.respond(rules, "x0", only="On=0", proof_limit=300)
    assert (result.complete, result.stopped) == (False, "proof-limit")
    assert ([str(one) for one in result], [str(one) for one in result.unfinished]) == (["On=0"], [""])
    assert boolsteer.report(result).count("INCOMPLETE") >= 3


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"readout": "Grwth - A"}, "nearest name is Growth"),
        ({"readout": "A, B"}, "repeat --readout"),
        ({"readout": "A - A"}, "add up to nothing"),
        ({"readout": {"A": "nan"}}, "must be a number"),
        ({"time": 5}, "add --by simulation"),
        ({"treatments": ["A=0"], "max_size": 2}, "drop one"),
        ({"treatments": []}, "no treatment"),
        (
            {"model": {"A": " | ".join(f"i{n}" for n in range(20))}},
            "20 inputs .* 1,048,576 attractors.* --fix",
        ),
        ({"model": {f"A{n}": "0" for n in range(200)}, "readout": "A0", "max_size": 3}, "over 200,000"),
    ],
)
def test_bad_questions(options, cause):
    with pytest.raises(boolsteer.InputError, match=cause):
        boolsteer.respond(**{"model": RULES, "readout": "A", **options})


@pytest.mark.parametrize(
    ("text", "name", "mean"),
    [
        ("[A & !B] - 0.5*[B]", "[A & !B] - 0.5*[B]", -0.5),
        ("A and not B", "[A & !B]", 0),
        ("A=1,B=1", "[A & B]", 1),
        ("!A", "[!A]", 0),
        ('2 [A | "IL-2"] + IL-2', '2*[A | "IL-2"] + "IL-2"', 3),
        ({"[A & B]": 2, "A": 1}, "2*[A & B] + A", 3),
    ],
)
def test_conditions_as_people_write_them(text, name, mean):
    result = boolsteer.respond(RULES, text, max_size=0)
    assert (result.readouts, result.responses[0].readouts[0].mean) == ((name,), mean)
    assert boolsteer.respond(RULES, name, max_size=0).readouts == (name,)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("A - B>=1", r"needs square brackets: write \[B>=1\]"),
        ("[A & !A]", "never holds"),
        ("[A & B", "cannot read the readout"),
        ("[]", "cannot read the readout"),
        ("[A] [B]", "cannot read the readout"),
        ("[A & Q]", "unknown variable 'Q'"),
    ],
)
def test_a_condition_that_cannot_be_meant(text, cause):
    with pytest.raises(boolsteer.InputError, match=cause):
        boolsteer.respond(RULES, text)


def test_a_condition_on_variables_that_take_turns():
    """Each is on at times, but they are never on together."""
    rules = {"A": "T & !B", "B": "!T & !A", "T": "!T"}
    each, both = boolsteer.respond(rules, ["A + B", "A & B"], max_size=0).responses[0].readouts
    assert [(one.low, one.mean, one.high) for one in (each, both)] == [(0, 1, 2), (0, 0, 0)]


@pytest.mark.filterwarnings("ignore::boolsteer.ModelWarning")
def test_the_published_ranges_of_the_myc_study(shared):
    folder, readouts = shared / "studies/myc", ["Apoptosis", "Proliferation"]
    asked = {"scenarios": folder / "cells.csv", "drugs": folder / "drugs.csv", "attractors": "trap-spaces"}
    result = boolsteer.respond(None, readouts, per_scenario=True, **asked)
    found = {
        (one.name, str(response).removesuffix("_KO")): [end for v in one.readouts for end in (v.low, v.high)]
        for response in result.responses[1:]
        for one in response.scenarios
    }
    published = {
        tuple(row[:2]): list(map(float, row[2:]))
        for row in map(list, map(dict.values, rows(folder / "expected.csv")))
    }
    assert len(found.keys() & published.keys()) > 200
    assert all(published.get(key, ends) == ends for key, ends in found.items())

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

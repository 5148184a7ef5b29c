"""Reading a table of profiles, and matching its rows to scenarios."""

import warnings
from random import Random

import pytest
from oracles import levels

import boolsteer
from boolsteer import InputError, ModelWarning
from boolsteer._display.command import command_for
from boolsteer._report.documents import document

RULES = {"A": "A", "B": "B"}


@pytest.fixture
def respond(tmp_path):
    def respond(table, model=RULES, **options):
        if isinstance(table, str):
            (tmp_path / "p.csv").write_text(table)
            table = tmp_path / "p.csv"
        options = {"by": "simulation", "max_size": 0, "runs": 50, "per_scenario": True, **options}
        return boolsteer.respond(model, "A + 2*B", profiles=table, **options)

    return respond


def means(result):
    return {one.name: one.readouts[0].mean for one in result.responses[0].scenarios}


@pytest.mark.parametrize(
    "table",
    [
        "name,A,B\np,1,0\nq,0,1\n",
        '"","A","B"\n"p",1.0,0e0\n"q",0,1\n',
        "name,B,A\n,-,-\np,0,1\nq,1,0\n",
        "Patient;A;B\np;1,0;0,0\nq;0,0;1,0\n",
        "gene,p,q\nA,1.000,0.000\nB,0.000,1.000\n",
        "p\tq\nA\t1\t0\nB\t0\t1\n",
        [{"name": "p", "A": 1, "B": 0.0}, {"name": "q", "A": 0, "B": 1.0}],
    ],
)
def test_each_row_is_a_scenario(respond, table):
    with warnings.catch_warnings(action="error"):
        assert means(respond(table)) == {"p": 1, "q": 2}


def test_a_data_frame(respond):
    frame = pytest.importorskip("pandas").DataFrame({"A": [1.0, 0.0], "B": [0.0, None]}, index=["p", "q"])
    assert means(respond(frame, from_="B=1")) == {"p": 3, "q": 2}


def test_the_order_of_the_columns_changes_nothing(respond):
    assert respond("name,A,B\np,0.3,0.6\n") == respond("name,B,A\np,0.6,0.3\n")


def test_the_question_tells_profiles_apart(respond):
    assert respond("name,A\np,0.1\n").question != respond("name,A\np,0.2\n").question


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("name,A\np,0\nq,1.5\n", {}, "line 3: A has '1.5', but a profile is a number from 0 to 1"),
        ("name,A\np,-0.1\n", {}, "from 0 to 1"),
        ("name,A\np,high\n", {}, "from 0 to 1"),
        ("name,A\np,0\np,1\n", {}, "line 3: p has a profile already"),
        ("name,C\np,0.5\n", {}, "a gene of the model"),
        ("name,A\n", {}, "no profile"),
        ("name,A\np,1\n", {"scenarios": [{"name": "q", "fix": "B=1"}]}, "no row of --profiles is named as"),
        ("name,A\np,1\n", {"by": "attractors", "runs": None}, "--profiles is for a simulation"),
    ],
)
def test_errors(respond, table, options, message):
    with pytest.raises(InputError, match=message):
        respond(table, **options)


def test_a_species_has_no_profile():
    model = levels.network(Random(0), (2, 1)).sbml()
    with pytest.raises(InputError, match="x0 has several levels"):
        boolsteer.respond(model, "x1", by="simulation", profiles=[{"name": "p", "x0": 0.5}])


def test_a_scenario_without_a_profile_is_marked_everywhere(respond):
    with pytest.warns(ModelWarning):
        result = respond("name,A\np,1\n", scenarios=[{"name": name, "fix": "B=0"} for name in "pq"])
    assert result.simulation.unprofiled == ("q",)
    for text in (str(result), boolsteer.report(result.to_json()), document(result, "svg")):
        assert "q (no profile)" in text
        assert "p (no profile)" not in text
    assert "--scenarios FILE" in command_for("respond", result)


def test_profiles_alone_need_no_table_of_scenarios(respond):
    result = respond("name,A\np,1\nq,0\n")
    assert not result.simulation.unprofiled
    assert "--profiles FILE" in command_for("respond", result)
    assert "--scenarios" not in command_for("respond", result)


def test_what_matches_nothing_is_named(respond):
    scenarios = [{"name": "p", "fix": "B=0"}, {"name": "Q1", "fix": "A=0,B=0"}]
    with pytest.warns(ModelWarning) as caught:
        assert means(respond("name,A,C\np,1,0.25\nq1,1,0.5\n", scenarios=scenarios)) == {"p": 1, "Q1": 0}
    said = "\n".join(str(warning.message) for warning in caught)
    for part in ("left out: C", "match no scenario, and are left out: q1", "own rates: Q1"):
        assert part in said

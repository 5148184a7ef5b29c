"""What is said and drawn of treatments in many scenarios."""

import json
import random
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

import boolsteer
from boolsteer._display.response_values import span_of
from boolsteer._report.documents import document
from boolsteer._views import on_terminal

MODEL = {"A": "1", "B": "1", "C": "1", "Growth": "A & B | C"}
CELLS = [
    {"name": "<b>ab", "fix": "C=0"},
    {"name": "c", "fix": "A=0"},
    {"name": "quiet", "fix": "A=0 C=0"},
    {"name": "lost", "fix": "C=1"},
]


def words(text):
    return " ".join(str(text).split())


def drawn(result):
    return words(" ".join(ElementTree.fromstring(document(result, "svg")).itertext()))


@pytest.fixture(scope="module")
def grid():
    return boolsteer.control(
        MODEL, "Growth=0", scenarios=CELLS, per_scenario=True, max_size=1, exclude_target=True, method="exact"
    )


def test_the_headline_has_the_best_the_cover_and_the_hopeless(grid):
    text = words(grid)
    assert "A=0 works in the most scenarios: 2 of 4, 1 of them also untreated (2 others tie)" in text
    assert "No treatment is needed in 1 of 4 scenarios: quiet" in text
    assert "up to size 1 (method exact, among what is allowed) in 1 of 4 scenarios: lost" in text
    assert "2 treatments cover 3 of 4; no fewer of those listed do" in text
    assert "A=0 2 2 of 4 C=0 1 3 of 4" in text
    assert "fewer may do" in words(replace(grid, cover=replace(grid.cover, fewest=False)))


def test_undecided_is_neither_of_the_others(grid):
    rows = tuple(replace(row, undecided_in=("lost",)) if row.size else row for row in grid)
    open_ = replace(grid, treatments=rows, complete=False, hopeless=(), unfinished=("lost",))
    assert "No strategy exists" not in words(open_)
    assert "not settled in 1 of 4 scenarios: lost" in words(open_)
    for text in (words(open_), drawn(open_)):
        assert all(part in text for part in ("INCOMPLETE", "lost (unfinished)", "undecided", "2 or more"))


def test_a_cautious_method_only_fails_its_test(grid):
    cautious = replace(grid, question=replace(grid.question, method="release"))
    assert "fails the test of release" in drawn(cautious)


def test_names_stay_text(grid):
    fates = boolsteer.fates(MODEL, "Growth", scenarios=CELLS)
    responses = boolsteer.respond(MODEL, "Growth", scenarios=CELLS, per_scenario=True)
    for result in (grid, fates, responses):
        assert "<b>ab" in drawn(result)
        assert "<b>ab" not in boolsteer.report(result) + result._repr_html_()


def test_a_large_grid_is_cut_and_says_so(grid):
    rng, names = random.Random(0), [f"mutant number {n}" for n in range(200)]
    rows = [
        replace(grid.treatments[1], agents=(f"d{n}",), works_in=tuple(rng.sample(names, 70)), minimal_in=())
        for n in range(300)
    ]
    cells = tuple(replace(grid.scenarios[0], name=name) for name in names)
    large = replace(grid, scenarios=cells, treatments=tuple(rows), cover=None, hopeless=())
    text = on_terminal(large)
    assert max(map(len, text.split("\n"))) <= 80
    assert text.count("\n") < 80
    assert re.search(r"Showing only 24 of 300 rows and \d+ of 200 scenarios", words(text))
    assert "Showing only 50 of 300 rows;" in drawn(large)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda data: data["treatments"][1]["works_in"].append("nobody"),
        lambda data: data["treatments"][1]["minimal_in"].append("lost"),
        lambda data: data["treatments"][1]["undecided_in"].append("lost"),
        lambda data: data["hopeless"].append("c"),
        lambda data: data["cover"]["treatments"].append(["none such"]),
        lambda data: data["cover"]["treatments"].pop(),
        lambda data: data["scenarios"].clear(),
    ],
)
def test_a_grid_that_contradicts_itself_is_refused(grid, spoil):
    data = json.loads(grid.to_json())
    assert boolsteer.report(json.dumps(data)) == boolsteer.report(grid)
    spoil(data)
    with pytest.raises(boolsteer.InputError, match="damaged"):
        boolsteer.report(json.dumps(data))


def test_fates_are_told_by_scenario():
    result = boolsteer.fates(MODEL, "Growth", scenarios=CELLS)
    assert "<b>ab; c; lost 1 100% any quiet 0 100% any" in words(result)
    cut = replace(result, fates=result.fates[:-1], unfinished=("lost",), complete=False, stopped="timeout")
    assert "lost (unfinished) ? unknown none found yet" in words(cut)
    assert "lost (unfinished)" in drawn(cut)


def test_a_moving_readout_shows_its_bounds():
    model, cells = {"A": "!A", "B": "1"}, [{"name": "x", "fix": "B=1"}, {"name": "y", "fix": "B=0"}]
    assert "untreated 2.5 0 to 5" in words(boolsteer.respond(model, "5*A"))
    assert "--per-scenario shows each" in words(boolsteer.respond(model, "5*A + B", scenarios=cells))
    each = boolsteer.respond(model, "5*A + B", scenarios=cells, per_scenario=True)
    assert "untreated 1..6 0..5" in words(each)


@pytest.mark.parametrize(("weight", "marked"), [(0.006, False), (0.2, True)])
def test_a_tiny_excess_has_no_star(weight, marked):
    result = boolsteer.respond({"A": "1", "B": "1"}, f"A + {weight}*B", only="*=0", max_size=2)
    assert result.responses[1].readouts[0].synergy
    assert (f"-{weight}*" in str(result)) == marked
    assert f"{marked:d} with synergy by HSA" in words(result)


def test_the_span_is_read_from_any_name():
    model = {"2x": "1", "a-b c": "1", "D": "1"}
    (name,) = boolsteer.respond(model, {"2x": -1e-05, "a-b c": 2, '[D & "a-b c"]': -1}, only="D=0").readouts
    assert span_of(name, {}) == pytest.approx(3.00001)


def test_pairs_that_add_nothing_have_no_bar():
    result = boolsteer.respond(
        dict.fromkeys("ABCDE", "1") | {"Out": "A & B & C & D & E"}, "Out", only="*=0", max_size=2
    )
    assert "15 combinations with the same mean as a part" in drawn(result)
    assert "A=0 B=0" not in drawn(result)
    assert "mean of Out" in drawn(result)


def test_what_was_not_measured_is_named():
    result = boolsteer.respond(MODEL, "Growth", only="C=0")
    cut = replace(result, responses=result.responses[:1], unfinished=result.responses[1:], complete=False)
    assert "not measured: C=0. Try a higher --proof-limit" in words(cut)


def test_alternatives_and_headings_are_plain():
    names = ["P1-wt", "P2-PTEN", "P3-KRAS", "P4-bcat", "P5-p53", "P6-MYC"]
    cells = [{"name": name, "fix": "C=0"} for name in names]
    result = boolsteer.control(
        MODEL, "Growth=0", scenarios=cells, per_scenario=True, method="exact", only="A,B", max_size=1
    )
    assert "The search up to size 1 found 2 treatments." in words(result)
    assert f"treatment {' '.join(names)} works in A=0 Y Y Y Y Y Y 6 or B=0" in words(result)
    assert "A=0, or B=0" in drawn(result)


def test_the_grids_of_two_readouts_line_up_and_are_not_ranked():
    cells = [
        {"name": "x", "fix": "A=0 B=0"},
        {"name": "y", "fix": "A=1 B=0"},
        {"name": "z", "fix": "A=0 B=1"},
    ]
    model = {"A": "A", "B": "B", "C": "1", "D": "1", "P": "A & C", "Q": "B & D"}
    result = boolsteer.respond(model, ["P + 2*D", "Q + 2*C"], scenarios=cells, per_scenario=True)
    assert words(result).count("treatment x y z") == 2
    assert "Rows are not ranked" in words(result)
    assert "Rows are not ranked" in drawn(result)
    ends = {tuple(line.split(",")[-3:-1]) for line in result.to_csv().splitlines()}
    assert ends == {
        ("scenario", "scope"),
        ("", "mean of all scenarios"),
        *((n, "one scenario") for n in "xyz"),
    }


def test_a_figure_of_fates_has_no_pooled_genotype_and_no_idle_shares():
    cells = [{"name": "p", "mutations": "A=0"}, {"name": "q", "mutations": "C=0"}]
    text = drawn(boolsteer.fates(MODEL, "Growth", scenarios=cells))
    assert "Mutations by scenario: p (A=0); q (C=0)." in text
    assert "100%" not in text
    assert "50%" in drawn(boolsteer.fates(MODEL | {"B": "B"}, "Growth", scenarios=cells))


@pytest.mark.parametrize(
    ("text", "agents"),
    [("a+b", {"a", "b"}), ("a+C=0", {"a", "C=0"}), ("B=0+C=0", {"B=0", "C=0"}), ("a+c", {"a+c"})],
)
def test_a_sum_needs_no_spaces(text, agents):
    drugs = {"a": "A=0", "b": "B=0", "c": "C=0", "a+c": "Growth=0"}
    assert set(boolsteer.fates(MODEL, "Growth", apply=text, drugs=drugs).treatment.agents) == agents

"""The regulatory graph and the steps through it, in a browser."""

from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import pytest

import boolsteer

pytestmark = pytest.mark.filterwarnings("ignore::boolsteer.ModelWarning")

# Boxes, and points along each edge, in the coordinates of the layout.
GEOMETRY = """svg => ({
    boxes: [...svg.querySelectorAll('.node rect:last-of-type')].map(rect => {
        const {x, y, width, height} = rect.getBBox();
        return [x, y, x + width, y + height];
    }),
    points: [...svg.querySelectorAll('.edge path:first-of-type')].flatMap(path =>
        [1, 2, 3, 4, 5, 6, 7, 8, 9].map(tenth => {
            const {x, y} = path.getPointAtLength(path.getTotalLength() * tenth / 10);
            return [x, y];
        })),
    scale: svg.getBoundingClientRect().width / svg.viewBox.baseVal.width,
})"""


def labels(page, kind="node"):
    return set(page.locator(f"#canvas .{kind} text").all_text_contents())


def values(page):
    return {name: int(value) for name, _, value in (label.partition("=") for label in labels(page)) if value}


def assert_legible(page):
    page.set_viewport_size({"width": 1500, "height": 900})
    geometry = page.locator("#canvas svg").evaluate(GEOMETRY)
    for a, b in combinations(geometry["boxes"], 2):
        assert a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1]
    for left, top, right, bottom in geometry["boxes"]:
        assert not any(left < x < right and top < y < bottom for x, y in geometry["points"])
    assert geometry["scale"] > 0.75


def test_every_regulation_is_drawn_with_its_sign_in_its_shape(view):
    page = view(boolsteer.control({"Out": "(A ^ B) & C & !D"}, "Out=1"))
    page.select_option("#scope", "all")
    edges = page.locator("#canvas .edge").evaluate_all(
        "edges => edges.map(edge => [edge.firstChild.textContent, edge.lastChild.getAttribute('d')])"
    )
    heads = dict(edges)
    assert set(heads) == {f"{name} → {name}: activates" for name in "ABCD"} | {
        "A → Out: does both",
        "B → Out: does both",
        "C → Out: activates",
        "D → Out: inhibits",
    }
    assert len(set(heads.values())) == 3


def test_stepping_follows_the_percolation_to_the_trap_space(view, mapk):
    page = view(mapk)
    assert_legible(page)
    page.locator("#rows tr", has_text="DNA_damage=1").first.get_by_text("MDM2=0").click()
    (strategy,) = (s for s in mapk if str(s) == "DNA_damage=1 MDM2=0")
    assert labels(page, "held") == {"DNA_damage=1", "MDM2=0"}
    assert "may be stopped" in page.inner_text("#caption")
    (case,) = boolsteer.check("pyboolnet:grieco_mapk", mapk.question.target, strategy).reasons.cases
    assert values(page) == case.values
    page.fill("#frame", "0")
    known = dict(strategy.nodes)
    assert values(page) == known
    for variable, causes in case.because.items():
        page.click("#forward")
        assert causes.items() <= known.items()
        known[variable] = case.values[variable]
        assert values(page) == known
        reasons = " ".join(f"{name}={value}" for name, value in causes.items())
        assert page.inner_text("#caption").endswith(f"{variable}={known[variable]} because {reasons}.")
    page.click("#forward")
    page.select_option("#scope", "all")
    assert values(page) == strategy.reaches
    assert_legible(page)


def test_playing_runs_from_the_treatment_to_the_end(view):
    page = view(boolsteer.control({"B": "A"}, "B=1", only="A"))
    page.clock.install()
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)
    page.click("#play")
    assert values(page) == {"A": 1}
    page.clock.run_for(5000)
    assert values(page) == {"A": 1, "B": 1}
    assert page.inner_text("#play") == "Play"


def test_a_held_edge_is_not_taken_for_the_value_of_its_source(view):
    rules = {"A": "1", "Out": "!A"}
    page = view(boolsteer.control(rules, "Out=1", method="percolation", interventions="edge"))
    assert labels(page, "badge") == {"0"}
    assert values(page) == {"A": 1, "Out": 1}
    assert "Keep the treatment" in page.inner_text("#caption")
    page.click("#back")
    assert page.inner_text("#caption") == "This forces. Out=1 because A->Out=0."
    assert values(page) == {"Out": 1}


def test_an_input_that_the_start_sets_is_no_treatment(view):
    page = view(boolsteer.control({"Out": "A & B"}, "Out=1", from_="A=1,B=0", exclude_target=True))
    assert (labels(page, "held"), values(page)) == ({"B=1"}, {"A": 1, "B": 1, "Out": 1})
    assert "for the input A=1" in page.inner_text("#caption")


def test_what_is_set_once_is_not_shown_as_held_afterwards(view):
    rules = {"Out": "Out | Pulse", "Pulse": "0"}
    page = view(boolsteer.control(rules, "Out=1", method="instant", from_="Out=0,Pulse=0"))
    assert labels(page, "held") == set()
    assert page.inner_text("#caption").startswith("Once it is set. The loop from Out to itself keeps itself")


def test_the_stages_of_a_sequence(view, latch):
    page = view(latch)
    shown = []
    for label in ("Stage 1", "Stage 2", "In the end"):
        page.select_option("#case", label)
        shown.append((labels(page, "held"), values(page)["Out"]))
    assert shown == [({"Pulse=1"}, 0), ({"Pulse=0"}, 1), (set(), 1)]


def test_a_case_that_the_treatment_has_no_part_in_says_so(view):
    page = view(boolsteer.control("pyboolnet:zhang_tlgl", "Apoptosis=1,Proliferation=0", exclude_target=True))
    assert labels(page) == {"Apoptosis=1", "Proliferation=0"}
    assert "its part is to leave the cell no end without the phenotype" in page.inner_text("#caption")
    page.select_option("#scope", "all")
    assert len(labels(page)) == 59
    assert_legible(page)


def test_a_large_model_shows_the_part_used(view):
    rules = {f"v{i}": f"v{2 * i} | v{2 * i + 1}" for i in range(1, 150)}
    page = view(boolsteer.control(rules, "v1=1", only="v299", method="percolation"))
    assert labels(page) == {f"v{299 >> level}=1" for level in range(9)}
    assert_legible(page)
    page.select_option("#scope", "all")
    assert len(labels(page)) == 299


def test_a_published_model_with_long_names(view, shared):
    model, target = shared / "corpus/models/001.bnet", "v_BCL2A1=0,v_TRAF2gene=0"
    page = view(
        boolsteer.control(model, target, method="percolation", attractors="none", exclude_target=True)
    )
    page.locator("#rows .chip").last.click()
    assert len(labels(page)) > 10
    assert_legible(page)


def test_the_saved_figure_is_the_frame_shown_and_always_the_same(view, saved, mapk):
    figures = []
    for page in (view(mapk), view(mapk)):
        page.fill("#frame", "1")
        figures.append(saved(page, "#save-svg"))
    assert figures[0] == figures[1]
    texts = {text.text for text in ElementTree.fromstring(figures[0]).iterfind(".//{*}text")}
    assert {"TGFBR=1", "Apoptosis", "activates", "inhibits"} <= texts


def test_a_strategy_of_type_2_shows_its_cases(view):
    rules = {"Drug": "0", "Left": "Signal", "Right": "!Signal", "Out": "Drug & (Left | Right)"}
    page = view(boolsteer.control(rules, "Out=1", method="exact", only="Drug"))
    assert "These 2 cases are all" in page.inner_text("#caption")
    cases = []
    for label in ("Case 1", "Case 2"):
        page.select_option("#case", label)
        cases.append(labels(page) - {"Drug=1", "Out=1"})
    assert sorted(map(sorted, cases)) == [["Left=1", "Signal=1"], ["Right=1", "Signal=0"]]


def test_a_check_has_a_page_with_each_scenario(view):
    cells = [{"name": "plain"}, {"name": "resistant", "mutations": "B=1"}]
    page = view(boolsteer.check({"A": "1", "B": "A", "Growth": "B"}, "Growth=0", "A=0", scenarios=cells))
    assert (page.input_value("#scenario"), labels(page, "mutated")) == ("resistant", {"B=1"})
    assert "that path is cut at B" in page.inner_text("#caption")
    page.select_option("#scenario", "plain")
    assert values(page) == {"A": 0, "B": 0, "Growth": 0}


def test_drugs_by_name_in_the_scenario_of_the_readers_choice(view, tmp_path):
    (tmp_path / "cells.csv").write_text("name,fix\nplain,\n<b>resistant,A=1\n")
    rules = {"A": "1", "B": "1", "Growth": "A & B"}
    drugs = {"<i>both": "A=0,B=0", "one": "A=0"}
    page = view(
        boolsteer.control(rules, "Growth=0", method="exact", drugs=drugs, scenarios=tmp_path / "cells.csv")
    )
    assert page.locator("#rows .chip").all_text_contents() == ["<i>both"]
    page.select_option("#scope", "all")
    assert labels(page, "held") == {"A=0", "B=0"}
    page.select_option("#scenario", "<b>resistant")
    assert (labels(page, "held"), values(page)) == ({"B=0"}, {"A": 1, "B": 0, "Growth": 0})


def test_a_species_is_one_node(view):
    model = Path(__file__).parents[1] / "formats/faults/levels/edge.sbml"
    page = view(boolsteer.control(model, "Out=1", method="exact", only="X"))
    page.fill("#frame", "0")
    assert labels(page, "held") == {"X>=1"}
    assert not any("_b" in label for label in labels(page))


def test_the_figure_that_needs_no_browser_is_that_of_the_page(view, saved, mapk, tmp_path):
    def drawn(text):
        return [
            (element.tag, element.attrib, element.text) for element in ElementTree.fromstring(text).iter()
        ]

    assert drawn(boolsteer.report(mapk, tmp_path / "figure.svg")) == drawn(saved(view(mapk), "#save-svg"))

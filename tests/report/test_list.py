"""The summary, the list and the frequencies, in a browser."""

import csv
import io
from collections import Counter
from dataclasses import replace
from itertools import permutations, product
from xml.etree import ElementTree

import pytest

import boolsteer
from boolsteer._display.wording import may_stop

ROWS = """rows => rows.map(row => [...row.querySelectorAll('.slot')].flatMap(line => {
    const chips = [...line.querySelectorAll('.chip')].map(chip => chip.textContent);
    return line.querySelector('i') ? [chips] : chips.map(chip => [chip]);
}))"""


def listed(page):
    """Every strategy that the rows promise."""
    while page.is_visible("#more"):
        page.click("#more")
    rows = page.locator("#rows tr").evaluate_all(ROWS)
    return sorted(sorted(choice) for slots in rows for choice in product(*slots))


def spelled(strategies):
    return sorted(sorted(str(strategy).split()) for strategy in strategies)


def column(page, number):
    return page.locator(f"#rows td:nth-child({number})").all_text_contents()


def test_folded_or_not_the_rows_are_exactly_the_strategies(view, mapk):
    page = view(mapk)
    assert listed(page) == spelled(mapk)
    assert len(column(page, 1)) < 30
    assert sum(map(int, column(page, 3))) == len(mapk)
    page.uncheck("#fold")
    assert page.inner_text("#more") == f"Showing 50 of {len(mapk)} rows. Show more"
    assert listed(page) == spelled(mapk)


def test_filters_add_up_and_can_be_taken_back(view, mapk):
    page = view(mapk)
    page.select_option("#with", label="p53")
    kept = [s for s in mapk if "p53" in s.nodes]
    assert listed(page) == spelled(kept)
    page.select_option("#without", label="ATM")
    page.select_option("#size", "Size 2")
    assert listed(page) == spelled(s for s in kept if "ATM" not in s.nodes and s.size == 2)
    page.select_option("#may-stop", "May stop: inputs stay, rest yes")
    assert listed(page) == [["DNA_damage=1", "p53=1"]]
    assert page.inner_text("#tally") == f"1 of {len(mapk)} strategies pass the filters"
    assert page.text_content("#canvas svg > title") == "DNA_damage=1 p53=1"
    page.click("#conditions button:has-text('with p53')")
    assert listed(page) == spelled(
        s for s in mapk if s.size == 2 and may_stop(s) == "inputs stay, rest yes" and "ATM" not in s.nodes
    )
    page.select_option("#with", label="ATM")
    assert listed(page) == []
    assert page.locator("#canvas .held").count() == 0


def test_filters_for_knock_outs_and_against_inputs(view):
    page = view(
        boolsteer.control({"Out": "A | !B | !C", "C": "!A"}, "Out=1", method="exact", exclude_target=True)
    )
    page.check("#knock-outs")
    assert listed(page) == [["B=0"], ["C=0"]]
    page.check("#no-inputs")
    assert listed(page) == [["C=0"]]


def test_without_scripts_on_paper_and_on_a_phone(view, examples):
    result = boolsteer.control(
        examples / "cell_fate.bnet", "Apoptosis=1", method="exact", exclude_target=True
    )
    plain, page = view(result, scripts=False), view(result)
    assert not page.is_visible("#plain")
    page.emulate_media(media="print")
    for one in (plain, page):
        assert one.is_visible("#plain")
        assert all(agent in one.inner_text("#plain") for strategy in result for agent in strategy.agents)
    assert str(examples) not in page.content()
    assert page.inner_text("#command").startswith("boolsteer control cell_fate.bnet --target Apoptosis=1 ")
    page.emulate_media(media="screen")
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_filtered_family_promises_no_combination_that_was_filtered_out(view):
    rules = {"X": "G | A", "Y": "G | B", "Out": "X & Y"}
    only = "G->X,A->X,G->Y,B->Y"
    result = boolsteer.control(rules, "Out=1", method="percolation", interventions="edge", only=only)
    page = view(result)
    assert column(page, 3) == ["4"]
    page.select_option("#with", label="G")
    assert listed(page) == [["A->X=1", "G->Y=1"], ["B->Y=1", "G->X=1"], ["G->X=1", "G->Y=1"]]


@pytest.mark.parametrize(("key", "number", "kind"), [("count", 3, int), ("mayStop", 4, str)])
def test_sorting_both_ways(view, mapk, key, number, kind):
    page = view(mapk)
    for reverse in (False, True):
        page.click(f"[data-sort={key}]")
        values = list(map(kind, column(page, number)))
        assert values == sorted(values, reverse=reverse) != sorted(values, reverse=not reverse)


def test_frequencies_and_pairs_are_counted_and_filter_the_list(view, mapk):
    page = view(mapk)
    page.check("#every")
    table = page.locator("#frequencies tr").evaluate_all(
        "rows => rows.map(row => [...row.children].map(cell => cell.textContent))"
    )
    assert {name: int(count) for name, _, count, *_ in table[1:]} == dict(mapk.ranking())
    alone = [str(strategy) for strategy in mapk if strategy.size == 1]
    assert sorted(row[0] for row in table[1 : len(alone) + 1] if row[1] == "alone") == alone
    pairs = Counter(pair for strategy in spelled(mapk) for pair in permutations(strategy, 2))
    for name, _, _, _, *cells in table[1:]:
        assert [int(cell or 0) for cell in cells] == [pairs[name, other] for other in table[0][3:]]
    page.click("#frequencies [title^='MSK=0 p53=1:']")
    assert listed(page) == [["MSK=0", "p53=1"]]


def test_the_saved_table_is_whole_whatever_the_filters(view, saved, mapk):
    page = view(mapk)
    page.select_option("#size", "Size 1")
    assert saved(page, "#save-csv") == mapk.to_csv()


def test_ten_thousand_strategies_are_drawn_a_page_at_a_time(view):
    rule = " & ".join("(" + " | ".join(f"{group}{i}" for i in range(22)) + ")" for group in "abc")
    page = view(boolsteer.control({"Out": rule}, "Out=1", method="percolation", exclude_target=True))
    assert page.inner_text("#tally") == "10,648 strategies, in 1 row"
    page.uncheck("#fold")
    assert page.locator("*").count() < 3000
    page.select_option("#with", label="b7")
    page.select_option("#with", label="c21")
    assert listed(page) == sorted([f"a{i}=1", "b7=1", "c21=1"] for i in range(22))


def test_what_is_unsettled_stays_in_sight_even_without_scripts(view):
    result = boolsteer.control(
        "pyboolnet:zhang_tlgl", "Apoptosis=1", method="exact", max_size=1, proof_limit=200
    )
    assert result.undecided
    page = view(result, scripts=False)
    page.set_viewport_size({"width": 800, "height": 300})
    page.locator("footer").scroll_into_view_if_needed()
    assert page.locator("#unfinished").bounding_box()["y"] == 0
    assert "INCOMPLETE: a proof outgrew its limit" in page.inner_text("#unfinished")
    assert page.title().startswith("INCOMPLETE")
    assert page.locator("#unsettled b").all_text_contents() == [
        str(case) or "(no intervention)" for case in result.undecided
    ]
    assert "not complete" in page.inner_text("#guaranteed")
    assert page.is_visible("#waiting")


def test_a_complete_result_has_no_warning_and_states_its_assumptions(view, examples):
    model = examples / "cell_fate.bnet"
    page = view(boolsteer.control(model, "Apoptosis=1", fix="Damage=1", attractors="trap-spaces"))
    assert page.locator("#unfinished, #unsettled, #waiting:visible").count() == 0
    assert "it is an approximation" in page.inner_text("#guaranteed")
    assert "Damage=1" in page.inner_text("#question")
    assert "context stays" in page.inner_text("#assumed")
    assert "1 input (GrowthFactor)" in page.inner_text("#assumed")


@pytest.mark.parametrize("search", [boolsteer.control, boolsteer.sequence])
@pytest.mark.parametrize(
    ("rules", "headline", "rows"),
    [({"A": "B", "B": "1"}, "No intervention is needed", 1), ({"A": "!A"}, "exists", 0)],
)
def test_nothing_needed_is_not_nothing_found(view, search, rules, headline, rows):
    page = view(search(rules, "A=1"))
    assert headline in page.inner_text("#headline")
    assert page.locator("#rows > *").count() == rows
    assert page.locator("#canvas .readout").count() == 1


def test_a_sequence_is_a_protocol(view, saved, latch):
    page = view(latch)
    assert [" ".join(stage.split()) for stage in page.locator(".protocol li").all_inner_texts()] == [
        "Hold Pulse=1 until Latch=1 Out=0 then leave the input Pulse as set",
        "Hold Pulse=0 until Out=1 then leave the input Pulse as set",
    ]
    assert saved(page, "#save-csv") == latch.to_csv()


def test_an_unproved_sequence_is_no_protocol(view, latch):
    doubtful = replace(latch.sequences[0], works=None)
    page = view(replace(latch, complete=False, sequences=(), undecided=(doubtful,)))
    assert page.inner_text("#unsettled li") == "Pulse=1, then Pulse=0 undecided"
    assert page.locator(".protocol").count() == 0


@pytest.mark.parametrize("search", [boolsteer.control, boolsteer.sequence])
def test_names_stay_text(view, saved, search):
    names = ["<script>", "</script><img src=x>", "=1+1", "{{ 7 }}", "__proto__", "a&amp;b", "β-catenin"]
    rules = {"<b>": " | ".join(f'"{name}"' for name in names)}
    result = search(rules, {"<b>": 1}, exclude_target=True)
    page = view(replace(result, model=replace(result.model, name="<img src=x>", notes=("<img src=x>",))))
    assert page.locator("img").count() == 0
    assert page.locator("script").count() == 3
    assert page.inner_text("h1") == 'How to reach "<b>"=1'
    assert sorted(page.locator("#with option").all_text_contents()[1:]) == sorted(names)
    page.select_option("#scope", "all")
    figure = ElementTree.fromstring(saved(page, "#save-svg"))
    assert {element.tag.partition("}")[2] for element in figure.iter()} <= {
        "svg",
        "title",
        "g",
        "rect",
        "text",
        "path",
    }
    assert set(names) <= {(element.text or "").removesuffix("=1") for element in figure.iter()}
    cells = [cell for row in csv.reader(io.StringIO(saved(page, "#save-csv"))) for cell in row]
    assert '"=1+1"=1' in cells
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]

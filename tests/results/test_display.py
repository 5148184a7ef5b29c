"""What Jupyter shows."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

import boolsteer

pytestmark = pytest.mark.filterwarnings("ignore::boolsteer.ModelWarning")

RULES = {"Out": '"<script>" | B', "B": "B"}
KINDS = {
    "control": lambda: boolsteer.control(RULES, "Out=1"),
    "compare": lambda: boolsteer.compare(RULES, "Out=1"),
    "check": lambda: boolsteer.check(RULES, "Out=1", {"<script>": 1}),
    "sequence": lambda: boolsteer.sequence(RULES, "Out=1"),
    "trap-spaces": lambda: boolsteer.trap_spaces(RULES, target="Out=1"),
    "attractors": lambda: boolsteer.attractors(RULES),
    "basins": lambda: boolsteer.basins(RULES),
    "spaces-of-attraction": lambda: boolsteer.spaces_of_attraction(RULES, "Out=1"),
    "percolate": lambda: boolsteer.percolate(RULES, {"<script>": 1}),
    "primes": lambda: boolsteer.primes(RULES),
}


def shown(thing):
    """Its text, and the cells of its table. Parsing it as XML shows that it is well formed."""
    root = ElementTree.fromstring(thing._repr_html_())
    for figure in root.findall("figure"):
        assert not figure.findall(".//{*}script")
        root.remove(figure)
    assert {element.tag for element in root.iter()} <= {
        "div",
        "p",
        "b",
        "table",
        "thead",
        "tbody",
        "tr",
        "th",
        "td",
    }
    rows = [["".join(cell.itertext()) for cell in row] for row in root.iterfind(".//tbody/tr")]
    return " ".join(root.itertext()), rows


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_escapes_names_and_opens_with_a_warning_if_incomplete(kind):
    result = KINDS[kind]()
    text, rows = shown(result)
    assert rows and "<script>" in text
    assert "INCOMPLETE" not in text and "Showing" not in text
    assert shown(replace(result, complete=False, stopped="timeout"))[0].startswith("INCOMPLETE")


def test_a_screen_says_why_it_is_incomplete(tmp_path):
    (tmp_path / "m.bnet").write_text("A, B\nB, A\n")
    (tmp_path / "q.csv").write_text("model,target,limit\nm.bnet,A=1,1\n")
    text, rows = shown(boolsteer.screen(tmp_path / "q.csv", tmp_path / "answers", jobs=1))
    assert text.startswith("INCOMPLETE: rows.csv says why")
    assert rows[0][0] == "A=1"


def test_strategies_are_folded_and_come_with_their_guarantee():
    text, rows = shown(boolsteer.control({"Out": "A & (B | C)"}, "Out=1", exclude_target=True))
    assert rows == [["A=1\nand one of B=1, C=1", "2", "input must stay", "directly", "any update"]]
    assert "proved for asynchronous update" in text


def test_a_long_family_keeps_each_of_its_choices():
    rule = " & ".join("(" + " | ".join(f"{gene * 30}{i}" for i in range(12)) + ")" for gene in "AB")
    ((family, *_),) = shown(boolsteer.control({"Out": rule}, "Out=1", exclude_target=True))[1]
    assert [line.endswith("more characters)") for line in family.split("\n")] == [True, True]


def test_undecided_candidates_are_counted():
    result = boolsteer.control(
        "pyboolnet:zhang_tlgl", "Apoptosis=1", max_size=1, method="exact", proof_limit=200
    )
    assert f"{len(result.undecided)} candidates not settled" in shown(result)[0]


def test_a_sequence_is_a_protocol():
    result = boolsteer.sequence({"Latch": "Latch | Pulse", "Out": "Latch & !Pulse"}, "Out=1", only="Pulse")
    assert shown(result)[1] == [
        ["1", "1", "Pulse=1", "Latch=1 Out=0", "leave the input Pulse as set"],
        ["1", "2", "Pulse=0", "Out=1", "leave the input Pulse as set"],
    ]


def test_no_protocol_is_cut_between_its_stages():
    rules = {"Out": "A & B & (" + " | ".join(f"C{i}" for i in range(9)) + ")"}
    text, rows = shown(boolsteer.sequence(rules, "Out=1", max_size=1))
    assert [row[1] for row in rows] == ["1", "2", "3"] * 6
    assert "Showing 6 of 9 sequences" in text
    assert "3, 2, 1" in rows[0][-1]


def test_a_long_result_is_cut_and_says_so():
    text, rows = shown(boolsteer.trap_spaces({f"v{i}": f"v{i}" for i in range(8)}))
    assert len(rows) == 20
    assert "Showing 20 of 256 rows" in text


def test_a_network_shows_its_rules_within_bounds():
    assert shown(boolsteer.load(RULES))[1] == [
        ["Out", '"<script>" | B'],
        ["B", "(input)"],
        ["<script>", "(input)"],
    ]
    text, rows = shown(boolsteer.load({"Out": " | ".join(f"v{i}" for i in range(500))}))
    assert "501 variables, 500 inputs" in text and "Showing 20 of 501 rows" in text
    assert rows[0][1].endswith("more characters)")
    assert len(text) < 2500

"""The diagram of trap spaces, against brute force and as it is drawn."""

import json
import re
from dataclasses import replace
from itertools import combinations, product
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest
from oracles import levels, succession
from oracles.generate import SCALE

import boolsteer
from boolsteer._display.succession.folding import diagrams
from boolsteer._display.succession.landscape import Landscape

SVG = "{http://www.w3.org/2000/svg}"
LATCHES = {"A": "B", "B": "A", "Out": "A & C", "C": "C"}


def drawn(result, folder):
    """All its words, and the groups of its boxes and of its arrows."""
    root = ElementTree.fromstring(boolsteer.report(result, folder / "figure.svg"))
    boxes, arrows = (root.findall(f".//{SVG}g[@class='{kind}']") for kind in ("box", "arrow"))
    return words(root), boxes, arrows


def words(element):
    return " ".join(text.text for text in element.iter(f"{SVG}text"))


def network(seed):
    random = Random(seed)
    styles = {"input": 1.5, "copy": 3, "latch": 3, "threshold": 3, "table": 1, "constant": 0.2}
    return random, levels.network(random, levels.random_tops(random, seed % 2), styles=styles)


def narrowed(f, box, land, literals):
    named = {value.name: (value.low, value.high) for value in land.values(literals)}
    return tuple(named.get(name, span) for name, span in zip(f.names, box, strict=True))


@pytest.mark.parametrize("kind", ["percolated", "all", "minimal", "maximal"])
def test_arrows_and_motifs_are_those_of_brute_force(kind):
    whole = 0
    for seed in range(30 * SCALE):
        _, f = network(seed)
        land = Landscape(boolsteer.load_result(boolsteer.trap_spaces(f.sbml(), kind=kind).to_json()))
        boxes = [narrowed(f, f.whole, land, space) for space in land.order.spaces]
        for diagram in diagrams(land):
            if "alike" in diagram.folds:
                continue
            pairs = [(boxes[diagram.boxes[a][0]], boxes[diagram.boxes[b][0]]) for a, b, _ in diagram.arrows]
            for (outer, inner), arrow in zip(pairs, diagram.arrows, strict=True):
                assert succession.is_inside(inner, outer), seed
                assert narrowed(f, outer, land, *arrow.motifs) in succession.entries(f, outer, inner), seed
            if not diagram.folds:
                whole += 1
                assert set(pairs) == succession.arrows(f, boxes, kind == "percolated"), seed
    assert whole > 10


def test_a_shared_arrow_and_a_settled_box_hold_for_each_of_their_spaces():
    seen = set()
    for seed in range(20 * SCALE):
        _, f = network(seed)
        land = Landscape(boolsteer.trap_spaces(f.sbml(), kind="percolated"))
        boxes = [narrowed(f, f.whole, land, space) for space in land.order.spaces]
        minimal = [box for box in boxes if not succession.largest_inside(box, boxes)]
        assert minimal == [box for number, box in enumerate(boxes) if land.is_minimal(number)], seed
        shown = {value.name for space in land.order.spaces for value in land.values(space & land.markers)}
        places = [place for place, name in enumerate(f.names) if name in shown]
        for box, outcome in zip(boxes, land.outcomes, strict=True):
            ends = [end for end in minimal if end == box or succession.is_inside(end, box)]
            marks = {tuple(end[place] for place in places) for end in ends}
            if outcome is None:
                assert len(marks) > 1, seed
            else:
                assert marks == {tuple(narrowed(f, f.whole, land, outcome)[p] for p in places)}, seed
        for diagram in (one for one in diagrams(land) if "alike" in one.folds):
            seen.update(diagram.folds)
            for outer, inner, motifs in diagram.arrows:
                starts = [narrowed(f, boxes[n], land, m) for n in diagram.boxes[outer] for m in motifs]
                ways = [set(map(f.percolate, with_inputs(f, start))) for start in starts]
                inners = {boxes[number] for number in diagram.boxes[inner]}
                assert inners <= set().union(*ways) and all(way & inners for way in ways), seed
    assert {"alike", "direct", "ways"} <= seen


def with_inputs(f, box):
    """Each Boolean input that is open stays so, or is set."""
    spans = ([s, (0, 0), (1, 1)] if s == (0, 1) and v in f.inputs else [s] for v, s in enumerate(box))
    return product(*spans)


def test_each_colour_is_proved_and_no_fold_loses_a_largest_safe_space():
    seen = set()
    for seed in range(60 * SCALE):
        random, f = network(seed)
        target = levels.random_box(random, f, 1)
        inside = levels.states_of(target)
        land = Landscape(boolsteer.trap_spaces(f.sbml(), target=f.text(target)))
        boxes = [narrowed(f, f.whole, land, space) for space in land.order.spaces]
        assert set(boxes) == set(map(f.percolate, succession.trap_spaces(f))), seed
        for box, status in zip(boxes, land.status, strict=True):
            is_safe = all(attractor <= inside for attractor in f.attractors_from(box, "async"))
            assert status == (
                "type 1" if levels.states_of(box) <= inside else "type 2" if is_safe else "unsafe"
            )
        seen.update(land.status)
        safe = [box for box, status in zip(boxes, land.status, strict=True) if status != "unsafe"]
        largest = {box for box in safe if not any(succession.is_inside(box, other) for other in safe)}
        for diagram in (one for one in diagrams(land) if "cut" not in one.folds):
            assert largest <= {boxes[space] for box in diagram.boxes for space in box}, seed
            assert all(len({land.status[space] for space in box}) == 1 for box in diagram.boxes), seed
    assert seen == {"type 1", "type 2", "unsafe"}


def test_a_small_diagram_is_whole_and_no_box_covers_another(tmp_path):
    text, boxes, arrows = drawn(boolsteer.trap_spaces(LATCHES, kind="percolated"), tmp_path)
    assert "Succession diagram" in text and "Folded" not in text
    assert len(boxes) == 9
    assert sorted(map(words, arrows)) == sorted(["A=0 B=0", "A=1 B=1", "C=0", "C=1"] * 3)
    frames = [
        [float(box.find(f"{SVG}rect").get(key)) for key in ("x", "y", "width", "height")] for box in boxes
    ]
    for (x, y, width, height), (u, v, across, down) in combinations(frames, 2):
        assert x + width < u or u + across < x or y + height < v or v + down < y


def test_a_large_one_is_folded_and_says_so(tmp_path):
    rules = {"Out": "i0 & i1", "Rest": " | ".join(f"i{n}" for n in range(6)) + " | Out", "End": "Out & Rest"}
    text, boxes, _ = drawn(boolsteer.trap_spaces(rules, kind="percolated"), tmp_path)
    assert re.search(r"Folded, to \d+ of 729 spaces", text)
    assert len(boxes) < 30 and {"End=0", "End=1"} <= set(text.split())


def test_alike_spaces_share_a_box_and_their_arrow_drops_the_idle_inputs(tmp_path):
    rules = {"Out": "i0"} | {f"i{n}": f"i{n}" for n in range(6)}
    _, boxes, arrows = drawn(boolsteer.trap_spaces(rules), tmp_path)
    assert [words(box) for box in boxes[1:]] == [f"32 alike, stable state Out={x}" for x in (0, 1)]
    assert list(map(words, arrows)) == ["i0=0", "i0=1"]


def test_what_is_left_out_is_marked(tmp_path):
    assert "INCOMPLETE" in drawn(boolsteer.trap_spaces(LATCHES, kind="percolated", limit=4), tmp_path)[0]
    text = drawn(boolsteer.trap_spaces({f"i{n}": f"i{n}" for n in range(9)}), tmp_path)[0]
    assert text.startswith("INCOMPLETE") and "NOT ALL" in text


def test_a_list_that_was_cut_off_starts_at_the_whole_space_and_invents_no_minimal_one(tmp_path):
    whole = boolsteer.trap_spaces(LATCHES, kind="percolated")
    only = tuple(space for space in whole if space.fixed == {"C": 1})
    text, boxes, arrows = drawn(replace(whole, trap_spaces=only, complete=False, stopped="limit"), tmp_path)
    assert words(boxes[0]) == "whole space" and list(map(words, arrows)) == ["C=1"]
    assert "minimal" not in text and "minimal trap space" in drawn(whole, tmp_path)[0]


def test_what_the_ways_of_an_arrow_share_is_said_once(tmp_path):
    rules = {"Out": "key & (a & b | !a & !b)"} | {f"i{n}": f"i{n}" for n in range(3)}
    arrows = drawn(boolsteer.trap_spaces(rules), tmp_path)[2]
    assert "key=1 — and either — a=0 b=0 — or — a=1 b=1" in map(words, arrows)


def test_an_undecided_space_is_neither_safe_nor_unsafe(tmp_path):
    result = boolsteer.trap_spaces(LATCHES, target="Out=1", proof_limit=1)
    assert result.undecided and not any(space in result.unsafe for space in result.undecided)
    text, boxes, _ = drawn(result, tmp_path)
    assert sum(words(box).startswith("undecided") for box in boxes) == len(result.undecided)
    assert "INCOMPLETE" in text and "safe inside" not in text


def test_a_result_without_rules_gets_a_plainer_figure(tmp_path):
    files = [
        file
        for file in (Path(__file__).parents[1] / "releases").glob("0.[12].0/**/*.json")
        if '"kind": "trap-spaces"' in file.read_text("utf-8")
    ]
    assert files
    for file in files:
        text, boxes, _ = drawn(file, tmp_path)
        assert "lacks the rules" in text and not any("unsafe" in words(box) for box in boxes)
        assert "<svg" in boolsteer.report(file)
        assert ("WARNING: boolsteer 0.1.0 could overlook" in text) == ("0.1.0" in file.parts)


@pytest.mark.parametrize("rules", [{"A": "A"}, LATCHES | {"A": "!A"}, LATCHES | {"A": "B &"}])
def test_rules_that_do_not_fit_the_list_are_refused(rules):
    document = json.loads(boolsteer.trap_spaces(LATCHES).to_json())
    document["model"]["rules"] = rules
    with pytest.raises(boolsteer.InputError, match="damaged"):
        boolsteer.report(json.dumps(document))


def test_names_stay_text(tmp_path):
    result = boolsteer.trap_spaces({"<b>&": '"<b>&"', "Out": '"<b>&"'}, kind="percolated")
    assert '"<b>&"=1' in map(words, drawn(result, tmp_path)[2])
    assert "<b>&" not in boolsteer.report(result) + result._repr_html_()


def test_the_command_draws_what_its_json_draws(cli, tmp_path):
    question = ["trap-spaces", "example:cell_fate", "--target", "Apoptosis=1", "--fix", "RAS=0"]
    for name in ("a.json", "a.svg", "a.html"):
        assert cli(*question, "-o", tmp_path / name).returncode == 0
    assert cli("report", tmp_path / "a.json", "-o", tmp_path / "b.svg").returncode == 0
    figure = (tmp_path / "a.svg").read_text("utf-8")
    assert "Context: RAS=0" in figure and figure == (tmp_path / "b.svg").read_text("utf-8")
    assert figure.strip() in (tmp_path / "a.html").read_text("utf-8")

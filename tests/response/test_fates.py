"""Fates where the kinds of attractor differ, with many inputs, and as they are shown."""

from random import Random

import pytest
from oracles import generate
from oracles.explicit import UPDATES, box_of

import boolsteer

KINDS = (*UPDATES, "trap-spaces")


def shares(result):
    assert result.complete
    return {frozenset(fate.fixed.items()): fate.share for fate in result}


@pytest.mark.parametrize("kind", KINDS)
def test_where_attractors_and_trap_spaces_disagree(kind):
    for seed in range(40 * generate.SCALE):
        f, _, _ = generate.disputed(Random(seed), 5)
        expected = {frozenset(f.values((*box_of(a)[:3], None, None)).items()) for a in f.attractors(kind)}
        assert shares(boolsteer.fates(f.rules(), "x0,x1,x2", attractors=kind)).keys() == expected, seed


def test_the_inputs_of_a_fate_are_those_that_allow_it():
    rules = {"Latch": "Latch & !C | A & B", "Out": "Latch ^ D"}
    for fate in boolsteer.fates(rules, "Out,Latch"):
        for bits in range(16):
            setting = {name: bits >> place & 1 for place, name in enumerate("ABCD")}
            allowed = boolsteer.percolate(
                {"Is": fate.inputs, **{v: str(x) for v, x in setting.items()}}
            ).fixed["Is"]
            assert allowed == any(
                fate.fixed.items() <= a.fixed.items() for a in boolsteer.attractors(rules, fix=setting)
            )


def test_a_hundred_inputs_are_not_tried_one_setting_at_a_time():
    rules = {"Out": " | ".join(f"a{i} & b{i}" for i in range(50))}
    assert [fate.share for fate in boolsteer.fates(rules)] == pytest.approx([1 - 0.75**50, 0.75**50])


def test_an_unfinished_count_gives_no_share():
    result = boolsteer.fates("pyboolnet:grieco_mapk", proof_limit=3000)
    assert (result.complete, result.stopped) == (False, "proof-limit")
    assert {fate.share for fate in result} <= {None}
    assert "INCOMPLETE" in str(result)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "no output"),
        ({"show": "A=1"}, "names or patterns"),
        ({"show": "A", "attractors": "none"}, "--attractors"),
    ],
)
def test_bad_questions(options, cause):
    with pytest.raises(boolsteer.InputError, match=cause):
        boolsteer.fates({"A": "!B", "B": "A"}, **options)


def test_many_inputs_are_pointed_out_before_attractors_are_listed(cli):
    model = "Out, " + " | ".join(f"i{n}" for n in range(19))
    done = cli("attractors", "-", "--timeout", 0.3, "--format", "csv", stdin=model + "\n")
    assert "19 inputs" in done.stderr and "at least 524,288 attractors" in done.stderr
    assert "boolsteer fates" in done.stderr


def test_a_matrix_that_is_too_wide_becomes_a_list():
    rules = {f"Out{i:02}": "Off" for i in range(20)} | {"Off": "0", "Up": "In", "Swing": "In & !Swing"}
    lines = [line.split() for line in str(boolsteer.fates(rules, show="Out*,Up,Swing")).splitlines()]
    first = lines.index(["50%", "fate", "all", "are", "0"])
    assert lines[first + 1 : first + 4] == [
        ["inputs", "!In"],
        ["50%", "fate", "Up=1", "Swing=~"],
        ["inputs", "In"],
    ]

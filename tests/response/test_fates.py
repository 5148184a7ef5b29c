"""Fates where the kinds of attractor differ, with many inputs, and as they are shown."""

from itertools import combinations, product
from random import Random

import pytest
from oracles import generate, levels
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


def settings_of_fates(f, shown):
    """For each fate of a name, as in results, the levels of the inputs that allow it."""
    allowed = {}
    for attractor in f.attractors("async"):
        box = levels.box_of(attractor)
        fate = frozenset(item for item in f.values(box).items() if item[0] in f.thresholds(shown))
        allowed.setdefault(fate, set()).add(tuple(box[v][0] for v in f.inputs))
    return allowed


def test_the_example_is_a_smallest_and_the_inputs_that_matter_are_all():
    sizes = set()
    for seed in range(60 * generate.SCALE):
        random = Random(seed)
        tops = (2, 1, 2, 1, 1) if seed % 2 else (1,) * 6
        f = levels.network(random, tops, styles={"input": 1})
        table = {state[1:]: random.choice([0, 1, 1, 1, state[1] > 0]) + 0 for state in f.aim}
        f = levels.Leveled(f.whole, {state: (table[state[1:]], *state[1:]) for state in f.aim})
        every, expected = {state[1:] for state in f.aim}, settings_of_fates(f, 0)
        for fate in boolsteer.fates(f.sbml(), "x0"):
            allowed = expected[frozenset(fate.fixed.items())]

            def suffices(values, allowed=allowed, every=every):
                return all(s in allowed for s in every if all(s[v - 1] == x for v, x in values.items()))

            named = [v for v in f.inputs if f.thresholds(v)[0] in fate.example]
            assert suffices({v: sum(fate.example[t] for t in f.thresholds(v)) for v in named}), seed
            fewer = combinations(f.inputs, len(named) - 1) if named else ()
            assert not any(suffices({v: s[v - 1] for v in some}) for some in fewer for s in allowed), seed
            matter = {v for v in f.inputs if f.varies(lambda state, a=allowed: state[1:] in a, v)}
            assert {int(name[1]) for name in fate.depends_on} == matter, seed
            sizes.add(len(named))
    assert len(sizes) > 3


def test_an_example_in_a_large_diagram_has_nothing_to_spare():
    random = Random(0)
    names = [f"i{n}" for n in range(13)]
    terms = [{name: random.randint(0, 1) for name in random.sample(names, 7)} for _ in range(70)]
    rule = " | ".join(" & ".join("!" * (1 - x) + name for name, x in term.items()) for term in terms)
    states = [dict(zip(names, bits, strict=True)) for bits in product((0, 1), repeat=13)]
    for fate in boolsteer.fates({"Out": rule}):
        against = [s for s in states if any(t.items() <= s.items() for t in terms) != fate.fixed["Out"]]
        assert not any(fate.example.items() <= state.items() for state in against)
        for item in fate.example.items():
            assert any(fate.example.items() - {item} <= state.items() for state in against)


def test_a_long_formula_gives_way_to_an_example_everywhere(tmp_path):
    result = boolsteer.fates({"Out": "key | " + " | ".join(f"a{i} & b{i}" for i in range(20))})
    assert len(result.fates[0].inputs) > 200 and result.fates[0].inputs in result.to_csv()
    for text in (str(result), boolsteer.report(result), boolsteer.report(result, tmp_path / "a.svg")):
        assert "e.g. key=1" in text and "also depends on a0" in text and "a7 &" not in text


def test_an_example_has_the_whole_width_of_the_terminal():
    needed = " & ".join(f"needed_{i}" for i in range(14))
    lines = str(boolsteer.fates({f"A_long_readout_{i}": needed for i in range(2)})).splitlines()
    start = lines.index("1                 1                 0.006%")
    assert lines[start + 1].startswith("  inputs:  e.g. needed_0=1") and max(map(len, lines)) <= 80
    assert lines[start + 4].strip() == "depends on no other input"


def test_progress_counts_fates_and_splits(monkeypatch):
    monkeypatch.setattr("boolsteer._dynamics.core.budget._TICK_SECONDS", 0)
    lines = []
    boolsteer.fates({"Out": "A & B & C"}, progress=lines.append)
    assert lines[-1] == "2 fates so far, 3 splits of the settings"

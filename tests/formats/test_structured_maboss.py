"""MaBoSS's networks and configurations: what each statement means, and that none is skipped in silence."""

from math import exp

import pytest
from formats.samples import assert_rule, refusal

from boolsteer import ModelWarning, convert, info, load, loads, respond
from boolsteer._formats.maboss.configuration import start_groups, start_subspaces

pytestmark = pytest.mark.filterwarnings("error::boolsteer.ModelWarning")

PAIR = "node A { logic = A; }\nnode B { logic = !A; }\n"


def mean(network, readout, **options):
    result = respond(network, readout, by="simulation", max_size=0, runs=20_000, jobs=1, **options)
    return result.responses[0].readouts[0].mean


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (PAIR + "A.istat = 1;", r"skipped: A\.istat \(line 3\)"),
        (PAIR + "maxtime = 3;", "skipped: maxtime"),
        (PAIR + "[A, B].is_internal = 1;", r"skipped: \[A, B\]\.is_internal"),
        (PAIR + "[A B].istate = 1 [0];", r"skipped: \[A B\]"),
        (PAIR + "$a b = 1;", r"skipped: \$a b"),
        (PAIR + "A.istate = 0.3;", "taken as 1, not as a probability: A"),
        (PAIR + "C.istate = 1;", "the network lacks: C"),
        (PAIR + "A.schedule = 1: 1;", r"plays no part: A\.schedule"),
        ("node A { logic = A; istate = 1; }", "istate in the node A.*from the .cfg"),
        ("node A { logic = A; rate_upp = @k; k = 1; }", "k in the node A|rate_upp in the node A"),
        ("node A { rate_up = 1 - 2 * B; } node B;", "rate_up of A .* can be negative"),
    ],
)
def test_doubts(text, doubt):
    with pytest.warns(ModelWarning, match=doubt):
        loads(text)


def test_what_only_steers_the_output_of_maboss_is_passed_over():
    idle = (
        "A.refstate = -1; A.in_graph = 1; Thread_Count = 4; use_physrandgen = FALSE; statdist_traj_count = 9;"
    )
    assert loads(PAIR + idle) == loads(PAIR)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('node A { description = "a" logic = !A; }', "expected 'name = value;'"),
        ('node A {\ndescription = "a; logic = !A; }', "line 2: a string is never closed"),
        (PAIR + "A.schedule = 10;", "line 3: expected a schedule"),
        (PAIR + "A.schedule = -1: 1;", "times from 0 up"),
        (PAIR + "A.schedule = 1: B;", "B is not defined"),
        (PAIR + "[A].istate = 1e308 [0], 1e308 [1];", "add up to inf"),
        (PAIR + "[A].istate = 0x1p9999 [0];", "not a finite number"),
        (PAIR + "[A, A].istate = 1 [0, 1];", "names a node twice"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text)


def test_a_logic_alone_is_the_rule_as_it_is_written():
    assert info(loads(PAIR), show="B")["rules"] == {"B": "!A"}


def test_a_description_may_hold_anything():
    text = r'node x { description = "a \"b\" // $c' + '\n} # /* \\\\"; logic = !a; }'
    assert_rule(loads(text), "x", lambda a: not a)


def test_a_schedule_is_read_as_maboss_follows_it():
    """The last statement counts, with the last value of a parameter, and a value is a probability."""
    cfg = (
        "A.schedule = 7: 1; $p = 0; A.schedule = 20: $p, 5: 0, 5: 2,\n 1.5: $p ? log(8, 2) / 4 : 1; $p = 0.5;"
    )
    with pytest.warns(ModelWarning, match="schedule"):
        network = loads(PAIR + cfg)
        again = loads(convert(network, format="maboss") + convert(network, format="maboss-cfg"))
    for one in (network, again):
        assert one._model.kinetics.schedules == {"A": ((1.5, 0.75), (5, 1), (20, 0.5))}
    assert mean(network, "B", fix="A=1") == 0


def test_a_node_with_a_schedule_is_no_mutation():
    text = "node x { rate_up = 0; rate_down = a; } node a; x.istate = 0;"
    assert loads(text).constants == {"x": 0}
    with pytest.warns(ModelWarning, match="schedule"):
        assert_rule(loads(text + "x.schedule = 1: 1;"), "x", lambda x, a: x and not a)


def test_a_mutant_that_starts_elsewhere_keeps_its_rates():
    network = loads("node x { rate_up = 0.1; rate_down = 0; } x.istate = 1;")
    assert mean(network, "x", from_="x=0", time=2) == pytest.approx(1 - exp(-0.2), abs=0.015)


def test_a_weighted_sum_of_many_terms():
    weights = [2.0**-i for i in range(1, 41)]
    total = " + ".join(f"{weight!r} * i{i}" for i, weight in enumerate(weights))
    inputs = "".join(f"node i{i}; i{i}.istate = {i % 2};" for i in range(40))
    network = loads(f"node x {{ w = {total}; rate_up = i1 ? 3 * @w / 2 : 0; }} x.istate = 0; {inputs}")
    assert network == load({"x": "x | i1", **{f"i{i}": f"i{i}" for i in range(40)}})
    assert mean(network, "x", time=1) == pytest.approx(1 - exp(-1.5 * sum(weights[1::2])), abs=0.015)


@pytest.mark.parametrize(
    ("formula", "meaning"),
    [
        ("@w >= 32", lambda f: f),
        ("@w - 31 > 0", lambda f: f),
        ("-1 * @w + 31 >= 0", lambda f: not f),
        ("(a ? @w : -1) == 1", lambda a, b, c, d, e, f: a and not (b or c or d or e or f)),
        ("!@w", lambda a, b, c, d, e, f: not (a or b or c or d or e or f)),
    ],
)
def test_a_sum_is_added_up_where_that_is_needed(formula, meaning):
    network = loads(f"node x {{ w = a + 2*b + 4*c + 8*d + 16*e + 32*f; logic = {formula}; }}")
    assert_rule(network, "x", meaning)


def test_the_certain_starts_are_the_initial_state():
    assert info(loads(PAIR + "[A, B].istate = 1 [1, 0], 1 [1, 1];"))["states"] == {"initial": "A=1"}
    assert info(loads(PAIR + "A.istate = -1;"))["states"] == {}


def test_a_written_configuration_starts_what_is_fixed_at_its_value():
    network = loads(PAIR + "[A, B].istate = 1 [1, 0], 3 [1, 1]; B.is_internal = TRUE; A.is_internal = 0;")
    assert convert(network, format="maboss-cfg", fix="A=0").splitlines()[1:] == [
        "[A].istate = 1.0 [0];",
        "[B].istate = 0.25 [0], 0.75 [1];",
        "B.is_internal = 1;",
    ]


def test_a_configuration_beside_a_network_with_settings_is_named(tmp_path):
    (tmp_path / "m.bnd").write_text(PAIR + "A.istate = 1;")
    (tmp_path / "m.cfg").write_text("A.istate = 0;")
    for file, doubt in (("m.bnd", r"m\.cfg was not read"), ("m.cfg", "own settings were not read")):
        with pytest.warns(ModelWarning, match=doubt):
            load(tmp_path / file)


def test_the_starts_of_a_configuration_by_itself():
    text = "[A, B, C].istate = 0X1P-2 [0, 0, 1],\n 0x1.8p-1 [1, 1, 1]; B.istate = 0; D.istate = -1;"
    with pytest.warns(ModelWarning, match=r"p\.cfg: of two starts for one node, the last was taken: B"):
        assert dict(start_groups(text, "p.cfg")) == {
            ("A", "C"): (((0, 1), 0.25), ((1, 1), 0.75)),
            ("B",): (((0,), 1),),
            ("D",): (((0,), 0.5), ((1,), 0.5)),
        }
    assert start_subspaces(text, "p.cfg") == [{"A": a, "B": 0, "C": 1} for a in (0, 1)]

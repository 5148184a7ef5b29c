"""aeon, BooleanNet and MaBoSS."""

import pytest
from formats.samples import assert_rule, refusal

from boolsteer import InputError, ModelWarning, load, loads

pytestmark = pytest.mark.filterwarnings("error::boolsteer.ModelWarning")


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("$x: a & b ^ c", lambda a, b, c: a & (b ^ c)),
        ("$x: a | b => c", lambda a, b, c: c or not (a or b)),
        ("$x: a=>b=>c", lambda a, b, c: not a or not b or c),
        ("$x: a <=> b => c", lambda a, b, c: a == int(not b or c)),
        ("x *= not a and b or c", lambda a, b, c: (not a and b) or c),
        ("node x { logic = a XOR b | c; }", lambda a, b, c: a ^ (b | c)),
        ("NODE x { logic = a ^ b & c; }", lambda a, b, c: a ^ (b & c)),
        ("node x { logic = a + b + c >= 2; }", lambda a, b, c: a + b + c >= 2),
        ("node x { logic = a ? b : c ? 0 : 1; }", lambda a, b, c: b if a else not c),
        ("node x { logic = a ? b ? 1 : c : 0; }", lambda a, b, c: a and (b or c)),
        ("node x { logic = a; rate_down = 0; }", lambda x, a: x or a),
        ("node x { logic = a; rate_up = b; }", lambda x, a, b: a if x else b),
        ("node x { rate_up = 2 - a - b; rate_down = a * b; }", lambda a, b: not (a and b)),
        ("node x { rate_up = @k; k = -log(1 - a / 2); }", lambda x, a: x or a),
        ('node x { description = "a; b = {c}"; logic = !a; }', lambda a: not a),
        ("node x { rate_up = $on ? 1E308 / $n : a; } $on = 0; $n = 0;", lambda x, a: x or a),
        ("node x;", lambda x: x),
    ],
)
def test_meaning(text, meaning):
    assert_rule(loads(text), "x", meaning)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("A -> B\nA --> B", "neither a regulation"),
        ("$A: B\n$A: C", "a second rule for A (the first is on line 1)"),
        ("A *= B\nB = A and C", "neither a rule"),
        ("A *= B\nB *= A or Random", "probabilistic"),
        ("A *= B\nA *= C", "a second rule"),
        ("node A {\nrate_up = $u; }", "$u is not defined; it comes from the .cfg"),
        ("node A {\nrate_up = @rate_up; }", "defined by itself"),
        ("node A {\nrate_up = 1 / A; }", "division by zero"),
        ("node A {\nrate_up = A ? 1; }", "':' is missing"),
        ("node A {\nlogic = A\nrate_up = 1; }", "syntax error"),
        ("node A {}\nnode A {}", "a second rule"),
        ("node A {}\nnode B { logic = A;", "closing brace"),
        ("node A {}\n/* node B {}", "never closed"),
        ("node A {}\nlogic = A;", "outside a node"),
    ],
)
def test_faults_name_the_line_and_the_cause(text, cause):
    message = refusal(text)
    assert message.startswith("line 2: ")
    assert cause in message


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("A -> B\n$B: A & p", "no regulation declares them: p in the rule of B"),
        ("My rules\nA *= B", "skipped as a title"),
        ("A *= B\nB *= A/B", "its parts A, B"),
        ("node A { logik = B; }", "logik in the node A"),
    ],
)
def test_doubts(text, doubt):
    with pytest.warns(ModelWarning, match=doubt):
        loads(text)


def test_booleannet_names_and_initial_values():
    network = loads("Light = True\nCa2+c = K+ = Random\nCa2+c* = IL-2 and not K+")
    assert network.inputs == ("Light", "K+", "IL-2")
    assert "these inputs have an initial value, but are free unless they are fixed: Light" in network.notes


def test_the_configuration_decides_the_rule(tmp_path):
    (tmp_path / "m.bnd").write_text("node x { rate_up = $u; rate_down = $d; }")
    (tmp_path / "other.cfg").write_text("$u = 1; $d = 0;")
    with pytest.warns(ModelWarning, match=r"only configuration was taken: other\.cfg"):
        assert load(tmp_path / "m.bnd").constants == {"x": 1}
    (tmp_path / "m.cfg").write_text("$u = 0; $d = 3;")
    assert load(tmp_path / "m.bnd").constants == {"x": 0}
    (tmp_path / "m.cfg").write_text("$u = 0;\n$d = 3 +;")
    with pytest.raises(InputError, match=r"m\.cfg, line 2"):
        load(tmp_path / "m.bnd")

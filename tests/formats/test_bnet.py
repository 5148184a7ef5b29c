import pytest
from formats.samples import assert_rule, refusal

from boolsteer import InputError, ModelWarning, control, load, loads
from boolsteer._text.limits import MAX_DEPTH

pytestmark = pytest.mark.filterwarnings("error::boolsteer.ModelWarning")


@pytest.mark.parametrize(
    "text",
    [
        "A, B & !C\nB, all(A, C)",
        "Targets, Functions,\nA,B&&~C # why\n\nB,A AND C",
        "targets, factors, probabilities\nA, B and not C, 1\nB, all(A, C), 1.0",
        "My model\nsaved on Monday, by me\ntargets, factors\nA, B ∧ ¬C\nB, ¬(¬A ∨ ¬C)",
        'sep=;\n"targets";"factors"\n"A";"B & !C"\n"";""\n"B";"all(A, C)";""',
        '"targets","factors"\n"# a comment, saved as a cell",""\n"A","B & !C # why"\n"B","all(A, C)"',
        "targets\tfactors\nA\tB & !C\t\nB\tall(A, C)",
        "A\t,\tB\t&\t!C\nB\t, A & C",
        '"targets, factors"\n"A, B & !C"\n"B, A & C"',
        ",targets,factors\n,A,B & !C\n,B,A & C",
        "Node;Rule;Source\nA;B & !C;Smith, 2001\nB;all(A; C);",
    ],
)
def test_dialects_and_spreadsheets(text):
    assert loads(text) == load({"A": "B & !C", "B": "A & C"})


@pytest.mark.parametrize(
    ("rule", "meaning"),
    [
        ("a | b & !c", lambda a, b, c: a or (b and not c)),
        ("!a & b | c", lambda a, b, c: (not a and b) or c),
        ("!(a | b) & !!c", lambda a, b, c: not (a or b) and c),
        ("a & TRUE | b & 0 | false", lambda a: a),
        ("a xor !b ^ (c & a)", lambda a, b, c: a ^ (1 - b) ^ (c & a)),
        ("any(a, all(b, !c))", lambda a, b, c: a or (b and not c)),
        ("maj(a, b, c, d)", lambda a, b, c, d: a + b + c + d > 2),
        ("sumgt(a, b, c & d, 1)", lambda a, b, c, d: a + b + (c & d) > 1),
        ("sumlt(a, b, !c, 2)", lambda a, b, c: a + b + 1 - c < 2),
        ("sumis(a, b, c, 2) | sumis(a, b, 0)", lambda a, b, c: a + b + c == 2 or a + b == 0),
    ],
)
def test_operators(rule, meaning):
    network = loads(f"x, {rule}")
    assert_rule(network, "x", meaning)
    assert_rule(load({"x": network.rule("x")}), "x", meaning)


def test_names_as_people_know_them():
    network = loads(
        'NF-κB, IL-2 & !Ca2+ | "PI(3,4)P2"\nCell death, !NF-κB & Bcl2/xL\n'
        '"a, b", Cell death\n4EBP, "free radical"'
    )
    assert network.variables[:4] == ("NF-κB", "Cell death", "a, b", "4EBP")
    assert network.inputs == ("IL-2", "Ca2+", "PI(3,4)P2", "Bcl2/xL", "free radical")
    assert network.regulators("a, b") == {"Cell death": 1}


def test_a_rule_is_not_taken_for_the_header():
    assert loads("Targets, Factors\nTargets, A").variables == ("Targets", "A")
    assert loads("Gene, Factor\nFactor, !Gene").regulators("Gene") == {"Factor": 1}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("B, A &", "a name is missing at the end"),
        ("B, (A | C", "')' is missing"),
        ("B, A | C)", "'(' is missing"),
        ("B, A C", "operator is missing"),
        ("B, A + C", "operator is missing or unknown at '+'"),
        ("B, A+C", "neither a name nor an operator"),
        ("B, -A", "neither a name nor an operator"),
        ("B, A, C", "follows the rule"),
        ("B, (A, C)", "stray ','"),
        ("B, A & C ^ A", "brackets are needed"),
        ("B, A | 2", "the number 2"),
        ("B = A", "has no comma"),
        ("B,", "has no rule"),
        ("B,#NAME?", "neither a name nor an operator"),
        ("#NAME?,A", "is not a name"),
        ("factors,targets", "a second header"),
        (", A", "cannot be the name"),
        ("True, A", "cannot be the name"),
        ("A, C", "a second rule for A (the first is on line 2)"),
        ("targets, factors", "a second header"),
        ("B, A, 0.4", "probabilistic"),
        ("B, A[-2]", "temporal"),
        ("B, all[d=1..3](A[-d])", "temporal"),
        ("B, timeis(3)", "temporal"),
        ("B, f(A)", "unknown function 'f'"),
        ("B, sumgt(A, C)", "whole number"),
        ("B, __import__('os')", "unknown function"),
    ],
)
def test_faults_name_the_line_and_the_cause(line, cause):
    message = refusal(f"targets, factors\nA, A\n\n{line}\n")
    assert message.startswith("line 4: ")
    assert cause in message


def test_a_rule_above_the_header_is_not_skipped_in_silence():
    assert "line 1: this looks like a rule" in refusal("B, A\ntargets, factors\nA, B")
    with pytest.warns(ModelWarning, match="line 1 is above the header"):
        assert len(loads("MAPK, v2\ntargets, factors\nA, B")) == 2


@pytest.mark.parametrize("slip", ["erk", "Erk", "ERK-Out"])
def test_a_near_miss_is_warned_of(slip):
    with pytest.warns(ModelWarning, match=rf"{slip}\"? \(line 2\) and .*ERK"):
        network = loads(f"ERK, Raf\nOut, {slip}")
    assert slip in network.inputs
    assert any("typing errors" in note for note in network.notes)


@pytest.mark.parametrize("relative", ["ERK1", "EK", "EKR", "ERX"])
def test_a_name_that_may_well_be_another_gene_is_only_noted(relative):
    assert any(relative in note and "ERK" in note for note in loads(f"ERK, Raf\nOut, {relative}").notes)


def test_a_name_that_makes_no_difference_is_still_a_variable():
    assert loads("A, B & 0 | sumgt(C, 5)").inputs == ("B", "C")


def test_deep_and_wide_rules_are_ordinary():
    deep = "".join(f"(x{i % 7} {'&|'[i % 2]} " for i in range(20_000)) + "x0" + ")" * 20_000
    assert loads(f"y, {deep}").regulators("y")["x0"] == 1
    wide = " | ".join(f"a{i} & b{i}" for i in range(40))
    assert len(loads(f"y, {wide}").regulators("y")) == 80


def test_nesting_has_a_limit():
    assert "nested too deeply" in refusal("y, " + "(" * MAX_DEPTH + "x" + ")" * MAX_DEPTH)
    assert "nested too deeply" in refusal("y, " + "!" * MAX_DEPTH + "x")


def test_counting_and_arithmetic_have_a_limit():
    names = [f"x{i}" for i in range(200)]
    assert "count is too complex" in refusal(f"y, maj({', '.join(names)})")
    rates = " + ".join(f"{name} * {2**i}" for i, name in enumerate(names[:20]))
    assert "arithmetic is too complex" in refusal(f"node y {{ rate_up = ({rates}) * ({rates}); }}")


def test_a_diagram_has_a_limit(monkeypatch):
    monkeypatch.setattr("boolsteer._model.bdd.MAX_STEPS", 50)
    with pytest.warns(ModelWarning, match="rule of y: the rule is too complex"):
        network = loads(f"y, maj({', '.join('abcdefghijklmnop')})\nz, a")
    assert [str(strategy) for strategy in control(network, "z=1", exclude_target=True)] == ["a=1"]
    with pytest.raises(InputError, match="rule of y: the rule is too complex"):
        control(network, "y=1")

"""Rules as papers, scripts and spreadsheets have them: each is read as its author meant, or refused by name."""

import pytest
from formats.samples import refusal

from boolsteer import ModelWarning, convert, info, load, loads

pytestmark = pytest.mark.filterwarnings("error::boolsteer.ModelWarning")

LOOP = load({"A": "B & !C", "B": "A | C"})


@pytest.mark.parametrize(
    "sign",
    [
        "=",
        "*=",
        "* =",
        ":=",
        ":",
        "<-",
        "<--",
        "<=",
        "←",
        "\t=\t",
        ":\t",
        ",=,",
        "'=",
        "′ =",
        "’:",
        "*,",
        "',",
    ],
)
def test_signs(sign):
    assert loads(f"A{sign} B and not C\nB{sign} A or C") == LOOP


@pytest.mark.parametrize("sign", ["=", ",", "\t", "<-"])
@pytest.mark.parametrize(
    ("after", "before"),
    [
        ("(t+1)", "(t)"),
        (" (t + 1)", " (t)"),
        ("[t+1]", "[t]"),
        ("(t)", "(t-1)"),
        ("(t)", "(t − 1)"),
        ("(n+1)", "(n)"),
        ("_{t+1}", "_t"),
        ("_{t+1}", "_{t}"),
        ("^{t+1}", "^{t}"),
        ("_t+1", "_t"),
        ("(t+1)", ""),
    ],
)
def test_time_indexes(after, before, sign):
    text = f"A{after} {sign} B{before} & !C{before}\nB{after} {sign} (A{before} | C{before})"
    assert loads(text) == LOOP


@pytest.mark.parametrize(
    "number", ["{}. ", "{}.", "{}) ", "({}) ", "[{}] ", "{}: ", "{} ", "{},", "R{}. ", "• ", "- "]
)
@pytest.mark.parametrize("sign", [" =", " *=", ":", ",", "' ="])
def test_numbering(number, sign):
    assert loads(f"{number.format(1)}A{sign} B & !C\n{number.format(2)}B{sign} A | C") == LOOP


@pytest.mark.parametrize(
    "text",
    [
        "A = [B AND NOT[C]]\nB = {A OR [C]}",
        "A, {B&[!C]}\nB, [A|C]",
        "A = B AND NOT C.\nB = (A OR C).",
        "A = B & !C;\nB = A | C;",
        "% MATLAB\nA = B && ~C; % why\n// B = A\nB = A || C // why",
        "A = B AND\n  NOT C\nB = A\n  OR C",
        "1\tA = B & !C\n2\tB = A | C",
        "R1: A = B & !C\nR2: B = A | C",
        "```text\nA = B & !C\nB = A | C\n```",
        "Node = Rule\nA = B & !C\nB = A | C",
        "Gene: Boolean function\nA: B & !C\nB: A | C",
        "Node\tUpdate rule\nA* = B & !C\nB* = A | C",
        "Table S1\nNo.,Node name,Description,Regulatory function,References\n1,A,a gene,B & !C,[1]\n2,B,,A | C,",
        "#,Node,Rule\n1,A,B & !C\n2,B,A | C",
        "Rule;Target\nB & !C;A\nA | C;B",
        ",targets,factors\n0,A,B & !C\n1,B,A | C",
        "\ttargets\tfactors\n0\tA\tB & !C\n1\tB\tA | C",
        '"targets","factors"\n"1","A","B & !C"\n"2","B","A | C"',
        "targets\t\tfactors\nA\t\tB & !C\n\tB\tA | C",
        "Note\tNode\tRule\tSource\nfirst\tA\tB & !C\tX\n\tB\tA | C\tY",
        "Node,Rule,Evidence\nA,A* = B and not C,x\nB,B* = A or C,y",
        "Rule,Evidence\nA(t+1) = B(t) & !C(t),x\nB(t+1) = A(t) | C(t),y",
        'Node,Rule,Evidence\nA,B & !C,"one (a\nD, E\ntwo"\nB,A | C,Gene and Rule',
        "A, B & !C, PMID 123\nB, A | C, Smith et al., 2001",
        '"A*","B & !C"\n"B*","A | C"',
        "A = B & !C\nB = A | C\nC = <>",
        "C = C\nA' = B & !C\nB' = A | C",
        '{"A": "B & !C", "B": "A | C"}',
    ],
)
def test_layouts(text):
    assert loads(text) == LOOP


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Model: a loop\nAuthor: Smith\nA: B & !C\nB: A | C", "skipped as a title"),
        ("Apoptosis: v2\nA = B & !C\nB = A | C", "skipped as a title"),
        ("Title = loop\nA = B & !C\nB = A | C", "skipped as a title"),
        ("My loop\nA, B & !C\nB, A | C", "skipped as a title"),
        ("A_next = B & !C\nB_next = A | C", "A_next was read as the next value of A"),
        ("f(A) = B & !C\nf(B) = A | C", "next value of A"),
        ("f_A = B & !C\nf_B = A | C", "next value of A"),
        ("A+ = B & !C\nB+ = A | C", "next value of A"),
        ("A = B & !C\nB = A | C\nC = Input", "'Input' was read as the mark of an input, in the rules of: C"),
        ("A' = B & !C\nB' = A | C\nC = input", "mark of an input"),
        ("Node,Rule,Note\nA,B & !C,\nB,A | C,\nC,,an input", "a blank"),
        ("Node\tRule\tNote\nA\tB & !C\nB\tA | C\nC\t\tHormone", "a blank"),
        ("Node,Rule\nA,B & !C\nB,A | C\nC,NA", "'NA'"),
        ("A = B & !C\tSmith 2001\nB = A | C", "skipped as a citation"),
        ("Node,Function,Rule\nA,kinase,B & !C\nB,pump,A | C", "not read: 'Function'"),
        ("Node,Rule,Rule (mutant)\nA,B & !C,0\nB,A | C,1", r"not read: 'Rule \(mutant\)'"),
        ("Node,Rule,Refined rule\nA,B & !C,0\nB,A | C,1", "not read: 'Refined rule'"),
        ("A = ( ( ) AND B AND NOT C AND NOT ( ( ) ) )\nB = A OR ( ) OR C", "empty brackets"),
        ("C = 1\nA' = B & !C\nB' = A | C", "free unless they are fixed: C"),
    ],
)
def test_what_is_assumed_is_said(text, doubt):
    with pytest.warns(ModelWarning, match=doubt):
        assert loads(text) == LOOP


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("fA = B\nfB = !A", "no variable with a rule regulates"),
        ("x1 = a & b\nx2 = !b\nx3 = c", "no variable with a rule regulates"),
        ("a=b\nb=c\nc=d", "every rule only copies"),
        ("Knoten, Regel\nA, !B\nB, A", "nothing else uses its names"),
        ("A (kinase) = B\nB = !A & B", "an output and an input"),
        ("Node,Rule\nA†,B\nB,!A & B", "an output and an input"),
        ("A = B¹\nB = A", "no link to B"),
        ("A = notB\nB = A", "no link to B"),
        ("A = B_prev\nB = A", "no link to B"),
        ("A = X' & B\nB = A", "no part of it as an operator"),
        ("A = X+Y\nB = A", "no part of it as an operator"),
        ("A = active\nB = A", "the name of an input"),
        ("A, Input\nB, A", "the name of an input"),
        ("A = B & ON\nB = A", "'ON' was read as the name of an input"),
        ("A 1 and1\nB 1 and1\nand1 1 C\nC 1 D Smith", "further targets: line 4"),
        (".v 2\n.n 1 1 2\n0 0\n.n 2 1 1\n1 1", "x1 lacks rows"),
        (".v 2\n.n 1 1 2\n1 1\n.e\n.n 2 1 1\n1 1", "from line 5 on nothing was read"),
    ],
)
def test_what_looks_wrong_is_said(text, doubt):
    with pytest.warns(ModelWarning, match=doubt):
        loads(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("A(t+1) = B(t-1)\nB(t+1) = A(t)", "delay"),
        ("A(t+1) = B(t+1)\nB(t+1) = A(t)", "delay"),
        ("A(t+2) = B(t)\nB(t+1) = A(t)", "delay"),
        ("A(t+1) = B(t-d)\nB(t+1) = A(t)", "delay"),
        ("A(t) = B(t)\nB(t) = A(t)", "delay"),
        ("A = B(t-2)\nB = A", "delay"),
        ("A = B[2]\nB = A", "delay"),
        ("A = B[t-1]\nB = A", "delay"),
        ("A = B &! MOD_B\nB = A", "delay"),
        ("Node,Rule,Delay\nA,B,2\nB,A,1", "delay"),
        ("Node,Value,Rule\nA,2,B\nB,1,A", "level"),
        ("A:2 <- B\nB <- A", "level"),
        ("Node;Rule\nA;B;0,4\nB;A;1", "probabilistic"),
        ("A <= B or Random\nB <= A", "probabilistic"),
        ("At+1 = Bt\nBt+1 = At", "time index"),
        ("dA/dt = B\ndB/dt = A", "differential"),
        ("A' = B\nB' = A'", "A' is a next value"),
        ("A' = B\nB = A\nC = B", "next value of A"),
        ("A = B' & C\nB = A", "neither a name nor an operator"),
        ("A = B]\nB = A", "'(' is missing"),
        ("Node,Rule\nA,B:\nB,A", "neither a name nor an operator"),
        ("A = -B\nB = A", "neither a name nor an operator"),
        ("A = B+C & B\nB = A", "neither a name nor an operator"),
        ("A = B·C\nB = A", "neither a name nor an operator"),
        ("A = [B | C)\nB = A", "']' is missing"),
        ("A = B OR ( ) AND C\nB = A", "a name is missing"),
        ("A = B, C\nB = A", "stray ','"),
        ("A += B\nB = A", "is not a name"),
        ("A = ?\nB = A", "unknown"),
        ("Node,Rule\nA,B = C\nB,A", "syntax error"),
        ("Node,Rule\nA,B\nNode,Rule\nB,A", "a second header"),
        ("Node,Rule,Initial\nA,B,high\nB,A,0", "initial value of A"),
        ("a+b=c\nc=d", "CellNetAnalyzer"),
        ("=a\na + !b = c", "CellNetAnalyzer"),
        ("r1\t1 a + 1 !b = 1 c\t|\t#\t0 1\nr2\t1 c = 1 d\t|\t#\t0 1", "CellNetAnalyzer"),
        ("a <- b\na <- !c", "clauses"),
        ("a <= b + c\nb <= a", "clauses"),
        ("(* a comment *)\na [0, 1]\nb [0, 1]\na 0 -> 1 when b=1", "Pint"),
        ('{"a": [[{"b": 1}], [{"b": 1}]]}', "both 0 and 1"),
        ('{"a": [[], []]}', "two lists"),
        ("A 1 and1\nB 1 and1\nand1 1 C\nC 1 D 0.8", "'0.8' is neither a name"),
        ("A 1 and1\nB 1 and1\nand1 1 C\nC 1 AND_2", "nor a gate"),
        ("equation: A *= B\nmapping: A = x1\nmapping: B = x1", "two names"),
    ],
)
def test_other_notations_are_refused_by_name(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Ca2+, Na+\nNa+, !Ca2+", ("Ca2+", "Na+")),
        ("A', A\nB, A' & !B", ("A'", "B", "A")),
        ("CD4+, CD4 & !CD8+\nCD8+, !CD4+", ("CD4+", "CD8+", "CD4")),
        ("x[0] = x[1] and not x[2]\nx[1] = [x[0]]", ("x[0]", "x[1]", "x[2]")),
        ("[Ca2+]c = [A or B]\nA = not [Ca2+]c", ("[Ca2+]c", "A", "B")),
        ("NFAT(n), NFAT(c)\nNFAT(c), !NFAT(n)", ("NFAT(n)", "NFAT(c)")),
        ("Cdk:Cyc = A\nA = !Cdk:Cyc", ("Cdk:Cyc", "A")),
        ("4.1R, 5 HT\n5 HT, !4.1R\nA, A", ("4.1R", "5 HT", "A")),
        ("A = input\nB = A & !input", ("A", "B", "input")),
        ("A = ON\nON = !A", ("A", "ON")),
        ("Source: A\nA: !Source", ("Source", "A")),
        ("Prolif., A\nA, !Prolif.", ("Prolif.", "A")),
        ("PI(3,4)P2\tA\nA\t!PI(3,4)P2", ("PI(3,4)P2", "A")),
    ],
)
def test_a_name_that_only_resembles_notation_stays(text, names):
    assert loads(text).variables == names


def test_the_constants_of_r_are_names_with_a_warning():
    for name in "TF":
        with pytest.warns(ModelWarning, match=f"'{name}' was read as the name of an input"):
            assert loads(f"A, B & {name}\nB, A").inputs == (name,)
    assert loads('A, T & "F"\nT, A').inputs == ("F",)


def test_each_of_many_names_with_spaces_is_matched_whole():
    names = [f"gene {i}{end}" for i in range(30) for end in ("", " mRNA", " mRNA (old)")]
    network = loads("\n".join(f"{name} = !{names[i - 1]}" for i, name in enumerate(names)))
    assert [network.regulators(name) for name in names] == [{names[i - 1]: -1} for i in range(90)]


@pytest.mark.parametrize(
    "text",
    [
        "A = True\nB = D = False\nC = Random\nA *= B and not C\nB *= A or C\nD *= D",
        "A(0) = 1\nB(0) = 0\nD(0) = 0\nA(t+1) = B(t) & !C(t)\nB(t+1) = A(t) | C(t)\nD(t+1) = D(t)",
        "Node,Initial state,Rule\nA,ON,B & !C\nB,0,A | C\nD,FALSE,D\nC,,C",
    ],
)
def test_the_initial_state_is_kept_apart_from_the_rules(text):
    network = loads(text)
    assert info(network)["states"] == {"initial": "A=1, B=0, D=0"}
    assert network == load({"A": "B & !C", "B": "A | C", "D": "D"})


def test_a_dictionary_has_the_same_notations():
    assert load({"A'": "[B & !C]", "B'": "A | C"}) == LOOP
    with pytest.warns(ModelWarning, match="the constant 1"):
        assert load({"A": "ON", "B": "A"}).constants == {"A": 1}


def test_booleannet_gets_names_that_differ_in_more_than_case():
    with pytest.warns(ModelWarning, match="Erk as Erk_3"):
        text = convert({"ERK": "Erk", "Erk": "!erk_2", "erk_2": "ERK"}, format="booleannet")
    assert loads(text) == load({"ERK": "Erk_3", "Erk_3": "!erk_2", "erk_2": "ERK"})

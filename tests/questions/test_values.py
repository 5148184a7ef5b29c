"""Targets, contexts, treatments and attractors, typed or in files."""

import json
from dataclasses import replace
from types import SimpleNamespace

import pytest

from boolsteer import InputError, load
from boolsteer._model.expression import quote
from boolsteer._model.levels import Species
from boolsteer._model.model import Model
from boolsteer._questions.selectors import parse_selectors
from boolsteer._questions.treatments import parse_treatment
from boolsteer._questions.values import parse_attractors, parse_phenotype, parse_values
from boolsteer._text.columns import Layout, read_table
from boolsteer._text.sources import open_table

ODD = ["IL-2", "Cell death", "PI(3,4)P2", "A or B", 'the "x"', "=1+1", "Cl-", "a:b"]
RULES = {"A": "B & !p53_b2", "B": "B", "C": "A", "p53_b1": "A", "p53_b2": "A & p53_b1"} | dict.fromkeys(
    ODD, "C"
)
NET = Model(
    load(RULES)._model.rules,
    species={"p53": Species(("p53_b1", "p53_b2"), ("A", "A"))},
    aliases={"S_1": "A", "TP53": "p53"},
)
ATTRACTORS = {
    "format": 1,
    "complete": True,
    "attractors": [{"fixed": {"A": 1}, "states": 4}, {"fixed": {"B": 0}}],
}


def spelled(items):
    return " ".join(getattr(one, "text", None) or one.name for one in items)


@pytest.fixture
def file(tmp_path):
    def write(content, encoding="utf-8"):
        text = content if isinstance(content, str) else json.dumps(content)
        (tmp_path / "q").write_text(text, encoding)
        return str(tmp_path / "q")

    return write


@pytest.mark.parametrize(
    "value",
    [
        "A=1,B=0",
        " A = 1  B=0, ",
        "A%1;B%0",
        "'A'=true,\xa0“B”=0,S_1=1",
        {"A": True, "B": 0.0},
        SimpleNamespace(fixed={"A": 1, "B": 0}),
    ],
)
def test_values(value):
    assert parse_values(value, NET) == {"A": 1, "B": 0}
    assert str(parse_phenotype(value, NET)) == "A & !B"
    assert spelled(parse_treatment(value, NET)) == "A=1 B=0"


@pytest.mark.parametrize("name", ODD)
def test_odd_names(name):
    for typed in [quote(name)] + [name] * (name not in ("A or B", 'the "x"')):
        assert parse_values(f"A=0 {typed}=1", NET) == {"A": 0, name: 1}
        assert set(parse_phenotype(f"!{typed} | (B & {typed}=1)", NET).regulators) == {"B", name}
        assert spelled(parse_selectors(f"{typed},C->{typed}", NET)) == f"{quote(name)} C->{quote(name)}"
    assert parse_values({name: 1}, NET) == {name: 1}


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("A & !B | C", "A & !B | C"),
        ("A | B, not C", "(A | B) & !C"),
        ("A or B", "A | B"),
        ("A=0 OR B!=0", "!A | B"),
        ("p53=1", "p53_b1 & !p53_b2"),
        ("TP53=2", "p53_b1 & p53_b2"),
        ("p53>=1 & A", "p53_b1 & A"),
        ("p53 < 2", "!p53_b2"),
        ("p53!=1", "!p53_b1 & !p53_b2 | p53_b1 & p53_b2"),
    ],
)
def test_expressions(text, meaning):
    assert parse_phenotype(text, NET).equivalent(load({"x": meaning})._model.rules["x"])


def test_interventions_and_selectors():
    for value in (
        "C=1,B->A=0",
        "B:A%0 C%1",
        {"C": 1, "B->A": 0},
        ["C=1", "B→A=0"],
    ):
        assert spelled(parse_treatment(value, NET)) == "B->A=0 C=1"
    assert spelled(parse_treatment("p53=1,p53->A=2", NET)) == "p53=1 p53->A=2"
    assert spelled(parse_selectors(["A,B=0", "A->C=1", "p53"], NET)) == "A B=0 A->C=1 p53"
    assert (parse_values("", NET), parse_selectors(None, NET), parse_treatment(None, NET)) == ({}, (), ())


@pytest.mark.parametrize(
    ("parse", "value", "cause"),
    [
        (parse_values, "A=1,S_1=0", "contradictory"),
        (parse_values, "p53=0,p53_b2=1", "contradictory"),
        (parse_values, "a=1", "case-sensitive"),
        (parse_values, "Cell deth=1", "nearest name.*Cell death"),
        (parse_values, "A", "needs a value"),
        (parse_values, "A=2", "0 or 1"),
        (parse_values, {"A": 0.5}, "0 or 1"),
        (parse_values, "p53=3", "from 0 to 2"),
        (parse_values, "B->A=1", "is an edge"),
        (parse_values, "A=1|B=1", "cannot read"),
        (parse_values, "absent.json", "no such file"),
        (parse_values, 3, "expected text"),
        (parse_phenotype, " ", "empty"),
        (parse_phenotype, {}, "empty"),
        (parse_phenotype, "A & !A", "contradictory"),
        (parse_phenotype, "A & p53", "multi-valued"),
        (parse_phenotype, "A &", "syntax error"),
        (parse_phenotype, "A B", "syntax error"),
        (parse_phenotype, "A | Cell deth", "nearest name.*Cell death"),
        (parse_treatment, "C->A=0", "the edges into A are B->A, p53->A"),
        (parse_treatment, "B->A", "needs a value"),
        (parse_treatment, "B->A=0,B:A%1", "contradictory"),
        (parse_selectors, "C->A", "no edge"),
        (parse_attractors, [], "empty"),
    ],
)
def test_faults(parse, value, cause):
    with pytest.raises(InputError, match=cause):
        parse(value, NET)


@pytest.mark.parametrize(
    "content",
    [
        "# the wish\nA=1  # on\n\nB=0\n",
        '"A=1,B=0",,\n',
        "A,1\nB,0\n",
        'My target\n\n"Variable";"Value"\n"A";"1,0"\n;\n"B";"FALSE"\n',
        "My target\nA\tB\tC\n1\t0\t*\n",
        ",A,B\n0,1,0\n",
        "value,gene,why\n1E+00,A,survival\n0,B,\n",
        {"A": 1, "B": False},
        {"fixed": {"A": 1, "B": 0}, "states": 2},
        {"format": 1, "complete": False, "attractors": [{"fixed": {"A": 1, "B": 0}}]},
    ],
)
def test_value_files(content, file):
    path = file(content, "utf-16")
    assert parse_values(path, NET) == parse_values(f"@{path}", NET) == {"A": 1, "B": 0}
    assert str(parse_phenotype(path, NET)) == "A & !B"
    assert spelled(parse_treatment(path, NET)) == "A=1 B=0"


def test_an_expression_in_a_file(file):
    assert str(parse_phenotype(file("A |\n B\n!C\n"), NET)) == "(A | B) & !C"


def test_values_win_over_a_file_of_that_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "A=1").write_text("B=0")
    assert (parse_values("A=1", NET), parse_values(tmp_path / "A=1", NET)) == ({"A": 1}, {"B": 0})


@pytest.mark.parametrize("content", [ATTRACTORS, "A=1\nB=0\n", "attractor,states,A,B\n1,4,1,-\n2,1,,0\n"])
def test_attractor_files(content, file):
    assert parse_attractors(file(content), NET) == [{"A": 1}, {"B": 0}]
    assert parse_values(file(content) + "#2", NET) == {"B": 0}


def test_attractors_as_objects():
    assert parse_attractors([{"A": 1}, "B=0", SimpleNamespace(fixed={})], NET) == [{"A": 1}, {"B": 0}, {}]


@pytest.mark.parametrize(
    ("parse", "content", "cause"),
    [
        (parse_values, "A=1\nB=0\n\nD=1\nC=1", "line 4: unknown variable 'D'"),
        (parse_values, "A=1\nA=0", "line 2: contradictory"),
        (parse_values, "D,1\nA,1\nB,0", "line 1: unknown variable 'D'"),
        (parse_values, "C=1\nA,1", "line 1: these values are not part of the table"),
        (parse_values, "A,1\nB,", "line 2: B needs a value"),
        (parse_values, "A,B,D\n1,0,1", "line 2: unknown variable 'D'"),
        (parse_values, "A,B,C\n1,0", "line 2: the row has fewer cells"),
        (parse_values, "A,B\n1,0,1", "line 2: '1' is in a column without a heading"),
        (parse_values, '{"A": 1, "A": 0}', "two different values"),
        (parse_values, '{"A": 1\n]', "line 2: not valid JSON"),
        (parse_values, "", "empty"),
        (parse_attractors, "attractor,states,fixed,complete\n1,1,A=1 B=0,FALSE", "incomplete"),
        (parse_attractors, "A,B\n1,0\n#DIV/0!,1", "line 3: A cannot be '#DIV/0!'"),
        (parse_values, ATTRACTORS, "holds 2 entries; pick one, as in .*#1"),
        (parse_attractors, ATTRACTORS | {"complete": False}, "incomplete"),
        (parse_attractors, ATTRACTORS | {"format": 2}, "format 2"),
    ],
)
def test_faults_in_files(parse, content, cause, file):
    with pytest.raises(InputError, match=cause):
        parse(file(content), NET)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ('target,max_size\n"A=1,B=0",2\nC', 2),
        ("Questions, May\n\n Target ;Max Size;\nA=1,B=0; 2;\nC;;\n;;\n", 4),
        ("# a comment\nTARGET\tmax-size\nA=1,B=0\t2\nC\n", 3),
    ],
)
def test_question_tables(text, line, file):
    rows = [(line, {"target": "A=1,B=0", "max_size": "2"}), (line + 1, {"target": "C", "max_size": ""})]
    assert rows_of(file(text)) == rows


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("target,Target\nA,B", "line 1: two columns"),
        ("target\nA=1,B=0", "line 2: 'B=0' is in a column without a heading"),
        ('target,fix\n"A=1,B=0\nC=1,', "line 2: a quotation mark is never closed"),
    ],
)
def test_faults_in_question_tables(text, cause, file):
    with pytest.raises(InputError, match=cause):
        rows_of(file(text))


def rows_of(path):
    layout = Layout(dict.fromkeys(("model", "target", "max_size"), ""), [{"target"}], "model")
    return [
        (row.line, {column: row.cell(column) for column in row.cells})
        for row in read_table(open_table(path), layout)
    ]


def test_a_bare_name_is_looked_for_among_variables_and_stored_states():
    model = replace(NET, states={"resting": "A=0"})
    for typed, meant in ("Trp53", "p53"), ("restin", "resting"):
        with pytest.raises(InputError, match=rf"no variable '{typed}'.*nearest name.* {meant}\b"):
            parse_values(typed, model)

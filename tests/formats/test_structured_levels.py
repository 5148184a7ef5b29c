"""SBML-qual, BMA and GINsim: further kinds of file, and that nothing in them is skipped in silence."""

import zipfile

import pytest
from formats.samples import assert_rule, refusal
from formats.test_multivalued import apply, bma, ginml, sbml, transition

from boolsteer import ModelWarning, info, load, loads

pytestmark = pytest.mark.filterwarnings("error::boolsteer.ModelWarning", "ignore:multi-valued")

SPECIES = [f'id="{name}"' for name in "xabc"]


def with_rule(math, more=""):
    return sbml(SPECIES, transition("x", 0, (1, math))).replace("<model>", f"<model>{more}")


def assigned(tag, key, name, math):
    kind = "Rules" if tag == "assignmentRule" else "InitialAssignments"
    return f'<listOf{kind}><{tag} {key}="{name}"><math>{math}</math></{tag}></listOf{kind}>'


def function(name, arguments, body):
    bound = "".join(f"<bvar><ci>{argument}</ci></bvar>" for argument in arguments)
    return (
        f'<listOfFunctionDefinitions><functionDefinition id="{name}"><math><lambda>{bound}{body}</lambda></math>'
        "</functionDefinition></listOfFunctionDefinitions>"
    )


def call(name, *arguments):
    return f"<apply>{''.join(f'<ci>{one}</ci>' for one in (name, *arguments))}</apply>"


def gate(number, output, operator, *literals):
    """A transition as CellNOptR writes it."""
    ids = {literal: f"theta_t{number}_{literal[-1]}" for literal in literals}
    inputs = "".join(
        f'<input id="{ids[x]}" qualitativeSpecies="{x[-1]}" thresholdLevel="1"/>' for x in literals
    )
    math = "".join(apply("lt" if x[0] == "!" else "geq", x[-1], f"<ci> {ids[x]} </ci>") for x in literals)
    head = f"<{operator}/>" * (len(literals) > 1)
    text = transition(output, 0, (1, f"<apply>{head}{math}</apply>"))
    return text.replace("<transition>", f"<transition><listOfInputs>{inputs}</listOfInputs>")


def test_cellnoptr_gives_each_gate_a_transition_and_each_input_a_blank_one():
    gates = [gate(1, "a", "or"), gate(2, "x", "or"), gate(3, "x", "and", "a", "!b"), gate(4, "x", "or", "!c")]
    with pytest.warns(ModelWarning) as caught:
        network = loads(sbml(SPECIES, *gates))
    assert network == load({"x": "a & !b | !c"})
    assert [str(one.message).rpartition(", ")[2] for one in caught] == [
        "since their rules are blank: a",
        "several transitions of one species were joined by 'or': x",
    ]


@pytest.mark.parametrize(
    ("math", "more", "meaning"),
    [
        (
            "<ci>k</ci>",
            assigned("assignmentRule", "variable", "k", apply("minus", "a", "b")),
            lambda a, b: a != b,
        ),
        (
            apply("geq", "a", "k"),
            assigned("initialAssignment", "symbol", "k", apply("divide", "m", 4))
            + '<listOfParameters><parameter id="k" value="0"/><parameter id="m" value="2"/></listOfParameters>',
            lambda a: a,
        ),
        (call("f", "b", "a"), function("f", "ab", apply("gt", "a", "b")), lambda a, b: b > a),
        (
            apply("not", "<semantics><ci>a</ci><annotation-xml><b/></annotation-xml></semantics>"),
            "",
            lambda a: not a,
        ),
        (
            apply("eq", apply("root", "<degree><cn>3</cn></degree>", apply("times", 64, "a")), 4),
            "",
            lambda a: a,
        ),
        (apply("geq", apply("log", apply("plus", apply("times", 999, "a"), 1)), 3), "", lambda a: a),
        (apply("lt", apply("rem", apply("exp", "a"), 2), "0.9"), "", lambda a: a),
    ],
    ids=["rule", "initial", "function", "semantics", "root", "log", "exp"],
)
def test_sbml_mathematics(math, more, meaning):
    assert_rule(loads(with_rule(math, more)), "x", meaning)


def test_initial_levels_are_the_initial_state():
    species = ['id="a" name="NF-kB" initialLevel="0"', 'id="b" maxLevel="2" initialLevel="0"', 'id="c"']
    more = assigned("initialAssignment", "symbol", "b", "<cn>2</cn>")
    network = loads(sbml(species).replace("<model>", f"<model>{more}"))
    assert info(network)["states"] == {"initial": '"NF-kB"=0, b=2'}


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (sbml(['id="x" maxlevel="2"']), r"skipped: maxlevel of <qualitativeSpecies> \(line 1\)"),
        (sbml(['id="x" constant="yes"']), "skipped: constant='yes'"),
        (sbml(['id="x"'], "<transtion/>"), r"skipped: <transtion> in <listOfTransitions> \(line 2\)"),
        (with_rule("<ci>a</ci>", "<listOfTransition/>"), "<listOfTransition> in <model>"),
        (with_rule("<ci>a</ci>", "<listOfSpecies><species/></listOfSpecies>"), "<species> in"),
        (sbml(['id="x" maxLevel="1" initialLevel="2"']), "initial levels that were skipped: x"),
        (sbml(['id="x" constant="true"', 'id="a"'], gate(1, "x", "or", "a")), "in spite of their rules.*: x"),
        (sbml(['id="x"'], transition("x", 0, (1, ""))), "rules are blank: x"),
        (ginml('<exp str="A-1"/>'), "skipped: <exp> in <node>"),
        (ginml('<parameter idActiveInteraction="e" val="1"/>'), "skipped: idActiveInteraction of"),
        (ginml("", 'minValue="2"'), "skipped: minValue of <edge>"),
        (ginml('<parameter val="1"/>').replace('"X" m', '"X" input="1" m'), "in spite of their rules.*: X"),
        (bma(("A", 1, 1, "1")).replace("Formula", "Formular"), "skipped: 'Formular'"),
    ],
    ids=lambda value: value[-30:],
)
def test_doubts(text, doubt):
    with pytest.warns(ModelWarning, match=doubt):
        loads(text)


def test_an_attribute_of_another_tool_is_passed_over():
    assert loads(sbml(['id="x" tool:colour="red"'])).inputs == ("x",)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (sbml(SPECIES, *(transition("x", 0, (1, f"<ci>{v}</ci>")) for v in "ab")), "a second rule for x"),
        (
            with_rule("<ci>a</ci>", assigned("assignmentRule", "variable", "a", "<cn>1</cn>")),
            "assignment rule",
        ),
        (
            with_rule("<ci>k</ci>", assigned("assignmentRule", "variable", "k", "<ci>k</ci>")),
            "defined by itself",
        ),
        (with_rule("<ci>k</ci>", assigned("initialAssignment", "symbol", "k", "<ci>a</ci>")), "depends on a"),
        (with_rule(call("f", "a"), function("f", "ab", "<ci>a</ci>")), "takes 2 arguments, not 1"),
        (with_rule(apply("not", "f"), function("f", "a", "<ci>a</ci>")), "a function stands where"),
        (with_rule("<apply><and><ci>a</ci></and></apply>"), "<and> holds elements"),
        (with_rule(apply("eq", "a", '<cn base="2">10</cn>')), "to the base 2"),
        (with_rule("<ci>a</ci>", "<listOfRules><algebraicRule/></listOfRules>"), "algebraicRule"),
        (with_rule("<ci>a</ci>", "<listOfSubmodels><submodel/></listOfSubmodels>"), "a submodel"),
        (ginml("").replace("</gxl>", "<graph/></gxl>"), "a second graph"),
        (
            ginml('<parameter idActiveInteractions="e" val="1"/>', '/><edge id="e" from="X" to="X"'),
            "the id of two edges",
        ),
        (bma(("A", 0, 1, "1")).replace('"Formula"', '"Function": "0", "Formula"'), "and they differ"),
    ],
    ids=lambda value: value[-30:],
)
def test_refusals(text, cause):
    assert cause in refusal(text)


def namesakes(formula, names=("W", "W")):
    """The relationships are in another order than the variables, and one is drawn twice."""
    variables = [(name, 0, 1, f"var({key})") for key, name in enumerate(names)]
    edges = [(1, 2, 1), (0, 2, 0), (0, 2, "Inhibitor")]
    return loads(bma(*variables, ("x", 0, 1, formula), edges=edges))


def test_bma_counts_namesakes_in_the_order_of_its_variables():
    assert_rule(namesakes("var(W) - var( W )"), "x", lambda var0, var1: var0 > var1)
    assert_rule(namesakes("var(W ) - var(W)", ("W", "W ")), "x", lambda var0, var1: var1 > var0)
    with pytest.warns(ModelWarning, match=r"differ in number: var\(W\) in x"):
        assert_rule(namesakes("var(W) - 1 + var(W) * var(W)"), "x", lambda var0, var1: var0 and var1)


def test_in_the_json_of_bma_a_number_is_an_id():
    assert namesakes("var(1)", ("1", "B")).regulators("x") == {"B": 1}


def stored(tmp_path, entry, text):
    with zipfile.ZipFile(tmp_path / "m.zginml", "w") as archive:
        archive.writestr("ginml", ginml('<value val="1"><exp str="A-1"/></value>'))
        archive.writestr(entry, text)
    return info(load(tmp_path / "m.zginml"))


def test_a_ginsim_state_gets_the_inputs_of_its_name(tmp_path):
    entries = (
        '<input name="s" value="A-1;2;3"/><initialState name="s" value="X;0"/><input name="t" value="A-1;0"/>'
    )
    states = stored(tmp_path, "initialState", f"<initialStates>{entries}</initialStates>")["states"]
    assert states == {"s": 'X=0, "A-1">=2', "s (inputs)": '"A-1">=2', "t": '"A-1"=0'}


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ('<change target="X" min="2" max="2"/><change target="X" min="0" max="1"/>', "both X=2 and X<=1"),
        ('<change target="X" min="3" max="3"/>', "X has no level from 3 to 3"),
        ('<change target="X" min="2" max="0"/>', "X has no level from 2 to 0"),
        ('<regulatorChange regulator="X" target="X" value="0"/>', "X has no edge into X"),
        ("".join(f'<regulatorChange regulator="A-1" target="X" value="{x}"/>' for x in "01"), "it has both"),
    ],
)
def test_a_ginsim_mutant_that_cannot_hold_is_named_and_left_out(changes, doubt, tmp_path):
    good = '<mutant name="KO"><change target="X" min="0" max="0"/></mutant>'
    with pytest.warns(ModelWarning, match=f"skipped: 'bad' .*{doubt}"):
        facts = stored(
            tmp_path, "mutant", f'<mutantList><mutant name="bad">{changes}</mutant>{good}</mutantList>'
        )
    assert facts["perturbations"] == {"KO": "X=0"}


def test_two_ginsim_states_of_one_name(tmp_path):
    entries = "".join(f'<initialState name="s" value="X;{level}"/>' for level in (0, 1))
    with pytest.warns(ModelWarning, match=r"later ones are called 's \(2\)'"):
        states = stored(tmp_path, "initialState", f"<initialStates>{entries}</initialStates>")["states"]
    assert states == {"s": "X=0", "s (2)": "X=1"}

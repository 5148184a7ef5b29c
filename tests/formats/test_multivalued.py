"""SBML-qual, GINsim and BMA: the formats that have levels."""

import itertools
import json
import random

import pytest
from formats.samples import assert_rule, next_level, refusal, step

from boolsteer import ModelWarning, load, loads
from boolsteer._questions.values import parse_values
from boolsteer._text.limits import MAX_DEPTH

pytestmark = pytest.mark.filterwarnings("error::boolsteer.ModelWarning", "ignore:multi-valued")


def sbml(species, *transitions):
    declared = "".join(f"<qual:qualitativeSpecies {attributes}/>" for attributes in species)
    return (
        f"<sbml><model><qual:listOfQualitativeSpecies>{declared}</qual:listOfQualitativeSpecies>\n"
        f"<qual:listOfTransitions>{''.join(transitions)}</qual:listOfTransitions></model></sbml>"
    )


def transition(output, default, *terms, effect="assignmentLevel"):
    body = "" if default is None else f'<qual:defaultTerm qual:resultLevel="{default}"/>'
    body += "".join(
        f'<functionTerm resultLevel="{n}"><math>{math}</math></functionTerm>' for n, math in terms
    )
    return (
        f'<transition><listOfOutputs><output qualitativeSpecies="{output}" transitionEffect="{effect}"/>'
        f"</listOfOutputs><listOfFunctionTerms>{body}</listOfFunctionTerms></transition>"
    )


def apply(operator, *operands):
    parts = (
        x if str(x)[0] == "<" else f"<ci>{x}</ci>" if str(x).isalpha() else f"<cn>{x}</cn>" for x in operands
    )
    return f"<apply><{operator}/>{''.join(parts)}</apply>"


def ginml(body, edge='effects="1:positive 3:negative"'):
    return (
        '<gxl><graph class="regulatory"><node id="A-1" maxvalue="3" input="true"/>\n'
        f'<node id="X" maxvalue="2">{body}</node><edge id="e" from="A-1" to="X" {edge}/></graph></gxl>'
    )


def bma(*variables, edges=()):
    keys = ("Id", "Name", "RangeFrom", "RangeTo", "Formula")
    listed = [dict(zip(keys, (i, *variable), strict=True)) for i, variable in enumerate(variables)]
    links = [
        {"Id": 100 + i, "FromVariable": a, "ToVariable": b, "Type": t} for i, (a, b, t) in enumerate(edges)
    ]
    return json.dumps({"Model": {"Name": "", "Variables": listed, "Relationships": links}})


@pytest.mark.parametrize("seed", range(20))
def test_the_booleanized_network_steps_as_the_levels_do(seed):
    rng = random.Random(seed)
    highest = {"A": rng.randint(1, 3), "X": rng.randint(1, 4)}
    table = {
        s: rng.randint(0, highest["X"]) for s in itertools.product(*(range(n + 1) for n in highest.values()))
    }
    default = rng.randint(0, highest["X"])
    terms = [
        (n, apply("and", apply("eq", "A", a), apply("eq", "X", x)))
        for (a, x), n in table.items()
        if n != default
    ]
    network = loads(
        sbml([f'id="{s}" maxLevel="{n}"' for s, n in highest.items()], transition("X", default, *terms))
    )
    for (a, x), target in table.items():
        assert next_level(network, "X", {"A": a, "X": x}) == step(x, target)
        assert next_level(network, "A", {"A": a, "X": x}) == a


@pytest.mark.parametrize(
    ("math", "meaning"),
    [
        (apply("or"), lambda: False),
        (apply("and"), lambda: True),
        (apply("xor", "a", "b", "<true/>"), lambda a, b: a == b),
        (apply("implies", "a", "b"), lambda a, b: a <= b),
        (apply("leq", "a", "b", "c"), lambda a, b, c: a <= b <= c),
        (apply("gt", apply("minus", apply("plus", "a", "b"), "c"), "0.5"), lambda a, b, c: a + b > c),
        ("<ci>a</ci>", lambda a: a),
    ],
)
def test_mathml(math, meaning):
    assert_rule(loads(sbml([f'id="{v}"' for v in "xabc"], transition("x", 0, (1, math)))), "x", meaning)


def test_sbml_inputs_and_constants():
    species = ['id="a"', 'id="b"', 'id="c" constant="true" initialLevel="1"', 'id="d"']
    with pytest.warns(ModelWarning, match="add --fix c=1"):
        network = loads(sbml(species, transition("b", None), transition("c", 0), transition("d", 1)))
    assert (network.inputs, network.constants) == (("a", "b", "c"), {"d": 1})
    assert any(note.endswith("have no rule: a, b, c") for note in network.notes)


def test_a_missing_max_level_is_taken_from_the_rules():
    network = loads(sbml(['id="a"', 'id="x"', 'id="x_b1"'], transition("x", 0, (2, apply("geq", "a", 3)))))
    assert network.levels == {"a": ("a_b1", "a_b2", "a_b3"), "x": ("x_b1_", "x_b2")}


def test_names_are_shown_where_they_are_unique():
    species = [
        'id="sa1" name="NF-κB / p65 "',
        'id="sa2" name="ATP"',
        'id="sa3" name="ATP"',
        'id="sa4" name="sa1"',
    ]
    network = loads(sbml(species))
    assert network.variables == ("NF-κB / p65", "sa2", "sa3", "sa4")
    assert (
        parse_values("sa1=1", network._model)
        == parse_values("NF-κB / p65=1", network._model)
        == {"NF-κB / p65": 1}
    )


def test_in_sbml_from_ginsim_the_name_is_a_description():
    network = loads(sbml(['id="EGFR" name="a receptor" compartment="comp1"']))
    assert (network.variables, network.aliases) == (("EGFR",), {"a receptor": "EGFR"})


@pytest.mark.parametrize(
    ("body", "targets"),
    [
        ("", (0, 0, 0, 0)),
        ('<parameter val="2"/>', (2, 0, 0, 0)),
        (
            '<parameter idActiveInteractions="e:1" val="1"/><parameter idActiveInteractions="e:3" val="2"/>',
            (0, 1, 1, 2),
        ),
        ('<value val="2"><exp str="A-1"/></value>', (0, 2, 2, 2)),
        (
            '<value val="1"><exp str="!A-1:1"/></value><parameter idActiveInteractions="e" val="2"/>',
            (1, 2, 2, 1),
        ),
        ('<value val="1"><exp str="A-1#2"/></value>', (0, 0, 0, 1)),
    ],
)
def test_ginsim_parameters_and_expressions(body, targets):
    network = loads(ginml(body))
    for (a, target), x in itertools.product(enumerate(targets), range(3)):
        assert next_level(network, "X", {"A-1": a, "X": x}) == step(x, target)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (
            ginml('<value val="1"><exp str="A-1"/></value><value val="2"><exp str="A-1:3"/></value>'),
            "both level 1",
        ),
        (ginml("", 'minvalue="1" maxvalue="2"'), "active up to level 3"),
        (sbml(['id="x"'], transition("x", 0, (0, "<true/>"), (1, "<true/>"))), "both level 0"),
        (bma(("A", 0, 1, "")), "taken as free inputs"),
        (bma(("A", 0, 1, ""), edges=[(0, 0, "Inhibitor")]), "only inhibitors"),
    ],
)
def test_doubts(text, doubt):
    with pytest.warns(ModelWarning, match=doubt):
        loads(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (sbml(['id="x"'], transition("x", 0, (1, apply("eq", "y", 1)))), "line 2: 'y' is not declared"),
        (sbml(['id="x"'], transition("x", 0, (1, apply("sin", "x")))), "line 2: the MathML element <sin>"),
        (sbml(['id="x"'], transition("x", 0, (1, '<csymbol definitionURL="symbols/time"/>'))), "temporal"),
        (sbml(['id="x"'], transition("x", 0, (1, ""), (1, "<true/>"))), "<math> is empty"),
        (sbml(['id="x" maxLevel="1"'], transition("x", 2)), "gives level 2"),
        (sbml(['id="x" maxLevel="999999"']), "the limit for levels"),
        (sbml(['id="x"'], transition("x", 0), transition("x", 1)), "a second rule for x"),
        (sbml(['id="x"'], transition("y", 0)), "not a declared species"),
        (sbml(['id="x"', 'id="x"']), "a second species"),
        (sbml(['id="x"'], transition("x", 1, effect="production")), "Petri net"),
        ("<sbml><model><listOfReactions><reaction/></listOfReactions></model></sbml>", "reaction SBML"),
        ("<sbml>\n<model></sbml>", "line 2: not valid XML"),
        ('<!DOCTYPE sbml [<!ENTITY a "b">]><sbml>&a;</sbml>', "entities are never expanded"),
        ('<!DOCTYPE gxl [<!ENTITY a SYSTEM "other.xml">]><gxl>&a;</gxl>', "entities are never expanded"),
        ("<sbml>" * (MAX_DEPTH + 1), "nested too deeply"),
        (ginml('<value val="1"><exp str="X"/></value>'), "line 2: rule of X: the expression names 'X'"),
        (ginml('<value val="1"><exp str="A-1:2"/></value>'), "not an edge into this node"),
        (ginml('<parameter idActiveInteractions="f" val="1"/>'), "not an edge into this node"),
        ('<gxl><graph class="dynamical"/></gxl>', "not a regulatory graph"),
        (bma(("A", 0, 1, "var(7)")), "rule of A: var(7) is not one variable"),
        (bma(("A", 0, 1, "sin(var(0))")), "unknown function 'sin'"),
        (bma(("A", 0, 1, "1 / var(0)")), "division by zero"),
    ],
    ids=lambda value: value[-30:],
)
def test_refusals(text, cause):
    assert cause in refusal(text)


def test_a_dtd_is_not_read(tmp_path):
    (tmp_path / "rules.dtd").write_text('<!ATTLIST node input CDATA "true">')
    assert loads(f'<!DOCTYPE gxl SYSTEM "{tmp_path}/rules.dtd">' + ginml("")).constants["X_b2"] == 0


def test_deep_mathml():
    math = "<apply><not/>" * 20_001 + "<ci>x</ci>" + "</apply>" * 20_001
    assert loads(sbml(['id="x"'], transition("x", 0, (1, math)))).regulators("x") == {"x": -1}


def test_bma_stretches_ranges_and_keeps_to_them():
    network = loads(bma(("A", 0, 1, "var(0)"), ("K", 2, 2, ""), ("X", 1, 4, "var(0) - var(1) / 4")))
    assert [next_level(network, "X", {"A": a, "K": 2, "X": 3}) for a in (0, 1)] == [2, 4]
    assert next_level(network, "X", {"A": 0, "K": 2, "X": 1}) == 1
    assert next_level(network, "K", {"K": 1}) == 2


@pytest.mark.parametrize("seed", range(30))
def test_bma_agrees_with_aeon(seed):
    from biodivine_aeon import BooleanNetwork

    rng = random.Random(seed)

    def formula(depth):
        if depth == 0:
            return rng.choice(["var(0)", "var(1)", "var(0)", "var(1)", "1", "2"])
        shapes = ["({}+{})", "({}-{})", "({}*{})", "min({},{})", "max({},{})", "avg({},{})", "ceil({}/2)-{}"]
        return "(" + rng.choice(shapes).format(formula(depth - 1), formula(depth - 1)) + ")"

    highest = [rng.randint(1, 2), rng.randint(1, 2)]
    variables = [(name, 0, n, rng.choice(["", formula(2)])) for name, n in zip("AB", highest, strict=True)]
    edges = [(0, 0, "Activator"), (1, 0, "Inhibitor"), (0, 1, "Activator"), (1, 1, "Activator")]
    text = bma(*variables, edges=edges)
    ours, theirs = loads(text), load(BooleanNetwork.from_bma_json(text))
    names = dict(zip(ours.variables, sorted(theirs.variables), strict=True))
    for a, b in itertools.product(*(range(n + 1) for n in highest)):
        state = parse_values({"A": a, "B": b}, ours._model)
        renamed = {names[v]: x for v, x in state.items()}
        assert [ours._model.rules[v].evaluate(state) for v in names] == [
            theirs._model.rules[v].evaluate(renamed) for v in names.values()
        ]

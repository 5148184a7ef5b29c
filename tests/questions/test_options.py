"""Questions that are legal, but may not say what was meant."""

import pytest

import boolsteer

LATCH = {"Latch": "Latch | Pulse"}
LEVELS = """<gxl><graph><node id="Damage" maxvalue="1" input="true"/>
<node id="p53" maxvalue="2"><value val="2"><exp str="Damage"/></value></node>
<edge id="Damage:p53" from="Damage" to="p53" minvalue="1"/></graph></gxl>"""


def test_a_context_that_the_start_lacks_is_pointed_out():
    question = {"fix": "Pulse=0", "method": "exact", "max_size": 0}
    with pytest.warns(boolsteer.ModelWarning, match="--from does not have Pulse=0"):
        assert len(boolsteer.control(LATCH, "Latch=0", from_="Latch=0", **question)) == 0
    assert len(boolsteer.control(LATCH, "Latch=0", from_="Latch=0,Pulse=0", **question)) == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"fix": "Latch=0"}, "contradicts the target"), ({"exclude": "Latch,Pulse"}, "nothing that")],
)
def test_a_hopeless_question_says_why(options, cause):
    with pytest.warns(boolsteer.ModelWarning, match=cause):
        assert not boolsteer.control(LATCH, "Latch=1", **options).strategies


def test_a_multi_valued_readout_is_excluded_at_every_level():
    network = boolsteer.loads(LEVELS)
    found = boolsteer.control(network, "p53<2", method="exact", exclude_target=True)
    assert [str(strategy) for strategy in found] == ["Damage=0"]


def test_a_strategy_can_be_a_context():
    strategy = boolsteer.control(LATCH, "Latch=1", exclude_target=True).strategies[0]
    assert [a.fixed for a in boolsteer.attractors(LATCH, fix=strategy)] == [{"Latch": 1, "Pulse": 1}]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Rb, !E2F\nE2F, !RB", "typing errors.*RB"),
        ('"A","B nand C"\n"B","A"\n"C","A"', "its parts B, C"),
        ("Model v2, final\nA, B\nB, A", "skipped as a title"),
    ],
)
def test_likely_slips_in_a_model_are_pointed_out(text, doubt):
    with pytest.warns(boolsteer.ModelWarning, match=doubt):
        boolsteer.loads(text)


def test_other_headers_and_a_lone_odd_name():
    assert boolsteer.loads("Gene,Expression\nA, !A").variables == ("A",)
    assert boolsteer.loads('X, ("Complex (active)")').inputs == ("Complex (active)",)

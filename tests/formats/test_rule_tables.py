"""Rules as they are copied from a paper, with citations and headings."""

import json

import pandas
import pytest

from boolsteer import InputError, ModelWarning, load, loads

pytestmark = pytest.mark.filterwarnings("error::boolsteer.ModelWarning")


@pytest.mark.parametrize(
    "text",
    [
        "ERK = MEK [12]",
        "ERK(t+1) = MEK(t) (1)",
        "ERK = MEK [1, 3-5].",
        "ERK *= (MEK)[1][2]",
        "ERK = MEK (Smith et al., 2010)",
        "ERK = any(MEK, MEK) [12]",
        "ERK = MEK, Smith (2010)",
    ],
)
def test_a_citation_is_skipped_with_a_warning(text):
    with pytest.warns(ModelWarning, match="skipped as a citation"):
        assert loads(text) == load({"ERK": "MEK"})


def test_a_bracket_that_belongs_to_the_rule_is_no_citation():
    assert loads("A = B AND (1)\nB = NOT (1)\nC = any (1)") == load({"A": "B", "B": 0, "C": 1})
    assert loads("A = Complex (1)\nComplex (1) = A").inputs == ()
    for text in ("A = B[1]", "A = B [-1]", "A = B (C or Ref)"):
        with pytest.raises(InputError):
            loads(text)


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("Node,Logical rlue,Evidence", "'Logical rlue', and no column of rules"),
        ("Ndoe,Rule,Evidence", "'Ndoe', and no column of variables"),
    ],
)
def test_a_mistyped_heading_is_named(header, cause):
    with pytest.raises(InputError, match=cause):
        loads(f"{header}\nERK,MEK,Smith")


def test_a_dataframe_of_rules():
    frame = pandas.DataFrame({"Node": ["A", "B"], "Rule": ["B & !C", 1], "Evidence": ["Li, 2010", None]})
    assert load(frame) == load(frame.set_index("Node")) == load({"A": "B & !C", "B": 1})
    with pytest.raises(InputError, match="needs columns such as Node and Rule; it has x,y"):
        load(pandas.DataFrame({"x": ["A"], "y": ["B"]}))


def test_the_warning_of_bma_inputs_holds_where_they_are_set():
    variable = {"Id": 1, "Name": "A", "RangeFrom": 0, "RangeTo": 1, "Formula": ""}
    with pytest.warns(ModelWarning, match="free inputs unless you set them"):
        loads(json.dumps({"Model": {"Variables": [variable], "Relationships": []}}))

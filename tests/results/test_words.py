"""Each headline, verdict and caption is true without the rest, and advice holds if it is followed."""

import shlex
import warnings

import pytest

import boolsteer
from boolsteer._answers import advice

MODEL = "example:cell_fate"
DRUGS = {"5-FU": "Damage=1", "RAS blocker": "RAS=0", "ERKi": "ERK=0", "MDM2i": "MDM2=0"}
MUTANTS = "name,mutations\nwild type,\nERK active,ERK=1\np53 null,p53=0\n"


@pytest.fixture
def table(tmp_path):
    def write(text):
        (tmp_path / "table.csv").write_text(text)
        return tmp_path / "table.csv"

    return write


def text_of(result):
    return " ".join(str(result).split())


def warnings_of(function, *arguments, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        function(*arguments, **options)
    return " ".join(str(warning.message) for warning in caught)


def test_advice_holds_when_it_is_followed():
    asked = {"drugs": DRUGS, "max_size": 1}
    trials = boolsteer.control(MODEL, "Apoptosis=1", **asked).diagnosis.trials
    changes = {
        "--method temporary": {"method": "temporary"},
        "--method exact": {"method": "exact"},
        "--max-size 4": {"max_size": 4},
        "--exclude-target in place of --drugs": {"drugs": None, "exclude_target": True},
        "--method exact --min-share 0.5": {"method": "exact", "min_share": 0.5},
    }
    assert [trial.change for trial in trials] == list(changes)
    assert {trial.strategy is None for trial in trials} == {True, False}
    for trial in trials:
        found = [
            one.agents for one in boolsteer.control(MODEL, "Apoptosis=1", **asked | changes[trial.change])
        ]
        assert trial.strategy in found if found else trial.strategy is None


def test_advice_does_not_ask_for_what_was_given():
    for more, change in ({}, "--drugs"), ({"exclude": "RAS"}, "--drugs and all exclusions but the target's"):
        result = boolsteer.control(MODEL, "Apoptosis=1", drugs=DRUGS, max_size=1, exclude_target=True, **more)
        assert f"{change} left out" in [trial.change for trial in result.diagnosis.trials]


def test_a_try_that_runs_out_says_so(monkeypatch):
    monkeypatch.setattr(advice, "_TRIAL_STEPS", 1)
    result = boolsteer.control(MODEL, "Apoptosis=1", drugs=DRUGS, max_size=1)
    assert result.complete
    assert "did not settle" in text_of(result)
    assert "none either" not in text_of(result)


def test_the_hopeless_scenario_is_named_and_no_other(table):
    result = boolsteer.control(MODEL, "Apoptosis=1", method="exact", drugs=DRUGS, scenarios=table(MUTANTS))
    assert (result.diagnosis.hopeless, result.obstacle.scenario) == (("p53 null",), "p53 null")
    assert "With only the other scenarios, there is one, for example " in text_of(result)
    assert "--min-share" not in text_of(result)


def test_a_mutation_that_rules_out_the_phenotype_is_told_and_no_start_advised():
    rules = {"p53": "Stress", "Death": "p53 & !Brake"}
    lost = boolsteer.control(rules, "Death=1", exclude_target=True, mutations="p53=0")
    assert "from any start, the rules lead to Death=0." in text_of(lost)
    assert "--from" not in text_of(lost)
    assert not boolsteer.control(rules, "Death=1", only="p53", baseline="p53=0").diagnosis.blocked


def test_check_speaks_of_settings_only_if_an_input_is_open():
    assert "setting" not in text_of(boolsteer.check({"P": "A & B"}, "P=1", "A=1", baseline="A=0,B=0"))
    assert "no setting of the open inputs" in text_of(boolsteer.check({"P": "A & B"}, "P=1", "A=0"))


def test_a_mutation_in_the_wrong_column_is_warned_of(table):
    for text, hint in (("name,from\nnull,p53=0\n", "follows its rule"), ("name\np53=0\n", "only a name")):
        assert hint in warnings_of(boolsteer.check, MODEL, "Apoptosis=1", "", scenarios=table(text))


def test_conflicting_scenarios_are_named(table):
    rows = table("name,target\neasy,B=1\non,P=1\nalso easy,B=1\noff,P=0\n")
    result = boolsteer.control({"P": "A", "B": "1"}, scenarios=rows)
    assert (result.diagnosis.hopeless, result.diagnosis.conflicting) == ((), ("on", "off"))
    assert "untreated cell" not in text_of(result)


def test_a_share_is_in_the_sentence_and_given_for_each_scenario(table):
    asked = {"method": "exact", "scenarios": table("name,mutations\nwild,\nnull,B=0\n"), "only": "A"}
    untreated = boolsteer.control({"P": "A & B"}, "P=1", min_share=0.1, **asked)
    assert "No intervention is needed" not in text_of(untreated)
    assert "12.5% of the input settings, on average over 2 scenarios (0% in null; 25% in wild)" in text_of(
        untreated
    )
    treated = boolsteer.control({"P": "A & B"}, "P=1", min_share=0.25, **asked)
    assert treated.strategies[0].shares == (0.5, 0)
    assert "None of them reaches that in null. Untreated, the share is 12.5%" in text_of(treated)
    assert "wild: 0.5; null: 0.0" in treated.to_csv()


@pytest.mark.parametrize(
    ("rules", "apply", "options", "opening"),
    [
        ({"A": "A | P", "P": "A"}, "A=1", {}, "Yes: A=1 forces the phenotype. It may be stopped"),
        ({"P": "A"}, "A=1", {}, "Yes: A=1 forces the phenotype. An input must stay"),
        ({"A": "0", "P": "A"}, "A=1", {}, "Yes: while it is kept, A=1 forces"),
        (
            {"A": "0", "L": "L | A", "P": "L & !A"},
            "A=1",
            {},
            "A=1 works if it is held until the cell has settled",
        ),
        ({"P": "A & B"}, "A=1", {}, "No: A=1 does not force the phenotype. It does in 50%"),
        ({"P": "A & B"}, "A=1", {"from_": "B=1"}, "Yes: A=1 forces the phenotype from the given start."),
        ({"P": "A & B"}, "A=1", {"attractors": "none"}, "Not settled: A=1 is not proved to force"),
        ({"P": "A"}, "", {}, "Untreated, the cell does not always end with the phenotype."),
        ({"P": "P | !P"}, "", {}, "Untreated, the cell always ends with the phenotype."),
    ],
)
def test_check_opens_with_one_verdict(rules, apply, options, opening):
    assert text_of(boolsteer.check(rules, "P=1", apply, **options)).startswith(opening)


def test_check_shows_a_scenario_that_fails_or_the_one_picked(table, tmp_path):
    asked = {"drugs": DRUGS, "scenarios": table(MUTANTS)}
    failing = boolsteer.check(MODEL, "Apoptosis=1", "5-FU + RAS blocker", **asked)
    assert (failing.shown.scenario, failing.shown.reaches["ERK"]) == ("ERK active", 1)
    assert failing.reaches["ERK"] == 0
    figure = boolsteer.report(failing, tmp_path / "why.svg")
    assert "Scenario: ERK active. " in figure
    assert ">No: " in figure
    assert figure.count(' mutated"') == 1
    picked = boolsteer.check(MODEL, "Apoptosis=1", failing.treatment, show="wild type", **asked)
    assert "Yes: while it is kept" in boolsteer.report(picked, tmp_path / "why.svg")
    assert text_of(picked).startswith("No: 5-FU + RAS blocker does not force the phenotype in 2 of 3")
    with pytest.raises(boolsteer.InputError, match="nearest name is wild type"):
        boolsteer.check(MODEL, "Apoptosis=1", "", show="wildtype", **asked)


def test_the_header_and_a_warning_tell_what_a_row_loses(table):
    rows = table("name,fix,mutations\nown,RAS=1,\nadded,,p53=0\noverruled,Damage=0,\n")
    asked = {"fix": "Damage=1", "scenarios": rows}
    told = warnings_of(boolsteer.check, MODEL, "Apoptosis=1", "", **asked)
    assert told.startswith("in own: the column fix replaces --fix, so Damage=1 is lost")
    header = text_of(boolsteer.check(MODEL, "Apoptosis=1", "", **asked))
    assert "Context only in some scenarios: RAS=1 Damage=1 Damage=0 Mutations only in some" in header


def test_a_screen_tells_what_a_row_loses(table, tmp_path):
    rows = table(f"name,model,fix,mutations\nown,{MODEL},RAS=1,\nadded,{MODEL},,p53=0\n")
    asked = {"target": "Apoptosis=1", "fix": "Damage=1", "mutations": "PTEN=0", "max_size": 1, "jobs": 1}
    assert "in own: the column fix" in warnings_of(boolsteer.screen, rows, tmp_path / "out", **asked)
    (added,) = tmp_path.glob("out/results/added-*.json")
    assert boolsteer.load_result(added).question.fix == ("Damage=1", "PTEN=0", "p53=0")


def test_the_command_on_a_page_has_the_options_and_not_the_first_row(table):
    rows = table("name,fix,mutations\nown,RAS=1,p53=0\nplain,,\n")
    page = boolsteer.report(
        boolsteer.control(MODEL, "Apoptosis=1", fix="Damage=1", max_size=1, scenarios=rows)
    )
    command = shlex.split(page.partition('<code id="command">')[2].partition("</code>")[0])
    assert command[command.index("--fix") + 1] == "Damage=1"
    assert "--mutations" not in command


@pytest.mark.parametrize(
    ("context", "word"), [({"fix": "Damage=0"}, "--baseline"), ({"mutations": "Damage=0"}, "lost")]
)
def test_a_drug_that_cannot_act_is_warned_of(context, word):
    asked = {"drugs": DRUGS, **context}
    for told in (
        warnings_of(boolsteer.control, MODEL, "Apoptosis=1", max_size=1, **asked),
        warnings_of(boolsteer.check, MODEL, "Apoptosis=1", "5-FU", **asked),
        warnings_of(boolsteer.fates, MODEL, apply="5-FU", **asked),
        warnings_of(boolsteer.respond, MODEL, "Apoptosis", treatments=["5-FU"], **asked),
    ):
        assert "5-FU has no effect on Damage" in told
        assert word in told
    assert not warnings_of(boolsteer.check, MODEL, "Apoptosis=1", "ERKi", **asked)
    assert not warnings_of(boolsteer.check, MODEL, "Apoptosis=1", "5-FU", drugs=DRUGS, fix="Damage=1")


def test_a_plus_joins_drugs_but_not_the_values_of_a_target():
    spaced, plain = (
        boolsteer.check(MODEL, "Apoptosis=1", apply, drugs=DRUGS)
        for apply in ("RAS blocker,5-FU", "ERKi + 5-FU")
    )
    assert (str(spaced.treatment), str(plain.treatment)) == ("5-FU + RAS blocker", "5-FU ERKi")
    assert "Treatment 5-FU + ERKi" in text_of(plain)
    with pytest.raises(boolsteer.InputError, match="operator"):
        boolsteer.check({"P": "A & B"}, "A=1 + B=1", "A=1")


def test_a_chart_names_its_cell_and_its_mean(table, tmp_path):
    fates = boolsteer.report(boolsteer.fates(MODEL, mutations="p53=0"), tmp_path / "fates.svg")
    assert "Mutations: p53=0." in fates
    responses = boolsteer.respond(MODEL, "Apoptosis", drugs=DRUGS, scenarios=table(MUTANTS))
    assert "mean over 3 scenarios" in boolsteer.report(responses, tmp_path / "bars.svg")


def test_a_part_of_the_treatment_that_the_reason_leaves_out_does_not_look_needless():
    rules = {"A": "A", "Gate": "0", "L": "L | Gate & T", "T": "!T", "P": "A & L"}
    texts = [" ".join(str(boolsteer.check(rules, "P=1", held)).split()) for held in ("A=1,Gate=1", "A=1,L=1")]
    assert "These values leave out Gate, which may be needed for the cell to get there." in texts[0]
    assert "leave out" not in texts[1]

"""Results as text, JSON, CSV, DataFrames and pickles."""

import csv
import io
import json
import pickle
from itertools import product
from pathlib import Path
from random import Random

import pytest
from oracles import generate
from oracles.strategies import interventions_of, spell

import boolsteer
from boolsteer._display.families import fold

MODEL = Path(__file__).parents[2] / "examples" / "cell_fate.bnet"
MAPK = ("pyboolnet:grieco_mapk", "Apoptosis=1,Growth_Arrest=1,Proliferation=0")


def every_kind(seed):
    random = Random(seed)
    f, _, target = generate.question(random, 4)
    model = boolsteer.load(f.rules())
    options = {
        "interventions": random.choice(["node", "both"]),
        "from_": random.choice([None, f.values(generate.subspace(random, f, 2))]),
        "proof_limit": random.choice([200, 10**8]),
        "max_size": 2,
    }
    treatment = spell(random.sample(interventions_of(f, "both"), 1))
    method = random.choice(["release", "temporary", "percolation", "exact"])
    return [
        boolsteer.control(model, target, method=method, limit=random.choice([None, 2]), **options),
        boolsteer.sequence(model, target, max_stages=2, **options),
        boolsteer.compare(model, target, **options),
        boolsteer.check(model, target, treatment, from_=options["from_"]),
        boolsteer.trap_spaces(model, target=random.choice([None, target]), limit=3),
        boolsteer.attractors(model),
        boolsteer.basins(model, subspaces=True),
        boolsteer.spaces_of_attraction(model, target),
        boolsteer.percolate(model, treatment),
        boolsteer.primes(model),
        boolsteer.fates(model, "x0,x1", apply=treatment, proof_limit=options["proof_limit"]),
        boolsteer.respond(model, "x0 - x1", only="x2", proof_limit=options["proof_limit"]),
    ]


@pytest.mark.parametrize("seed", range(25))
def test_every_result_comes_back_unchanged_and_says_if_it_is_incomplete(seed):
    results = every_kind(seed)
    for result in results:
        assert boolsteer.load_result(result.to_json()) == result
        assert pickle.loads(pickle.dumps(result)) == result
        assert ("INCOMPLETE" in str(result)) == (not result.complete)
        rows = list(csv.DictReader(io.StringIO(result.to_csv())))
        assert {row["complete"] for row in rows} <= {json.dumps(result.complete)}
        frame = result.to_dataframe()
        assert len(rows) == max(len(frame), not result.complete)
        assert frame.attrs["complete"] == result.complete
    for result in results[:2]:
        assert boolsteer.report(result.to_json()).startswith("<!")


def test_a_result_larger_than_any_model_opens(tmp_path):
    result = boolsteer.control(MODEL, "Apoptosis=1")
    (tmp_path / "large.json").write_text(result.to_json() + " " * 2**26)
    assert boolsteer.load_result(tmp_path / "large.json") == result


def test_true_is_not_a_type():
    text = boolsteer.control(MODEL, "Apoptosis=1").to_json().replace('"type": 1', '"type": true', 1)
    with pytest.raises(boolsteer.InputError, match=r"strategies\[0\].type should be 1 or 2"):
        boolsteer.load_result(text)


def test_the_question_of_a_result_can_be_asked_again():
    options = {"fix": "Damage=1", "exclude": "BAX,RAS->ERK", "from_": "p53=0", "interventions": "both"}
    first = boolsteer.control(MODEL, "Apoptosis | !Proliferation & PTEN", max_size=1, **options)
    asked = {
        name: value for name, value in vars(first.question).items() if name not in ("max_stages", "through")
    }
    assert first.strategies
    assert boolsteer.control(MODEL, **asked) == first


@pytest.fixture(scope="module")
def many():
    return boolsteer.control(*MAPK, method="percolation", max_size=4, exclude_target=True)


def test_folding_gains_and_loses_nothing(many):
    families = fold(many)
    unfolded = [sorted(map(str, choice)) for family in families for choice in product(*family.slots)]
    assert sorted(unfolded) == sorted(sorted(str(strategy).split()) for strategy in many)
    assert len(families) < len(many) / 10


def test_ranking(many):
    ranking = many.ranking()
    assert all(count == sum(name in str(s).split() for s in many) for name, count in ranking)
    assert [count for _, count in ranking] == sorted((count for _, count in ranking), reverse=True)
    assert sum(count for _, count in ranking) == sum(strategy.size for strategy in many)


def test_a_long_result_is_short_at_the_prompt(many):
    assert len(repr(many).splitlines()) < len(str(many).splitlines())
    assert "more lines" in repr(many)


def test_a_limit_keeps_the_first(many):
    cut = boolsteer.control(*MAPK, method="percolation", max_size=4, exclude_target=True, limit=10)
    assert cut.strategies == many.strategies[:10]
    assert (cut.complete, cut.complete_to_size, cut.stopped) == (False, 1, "limit")
    assert boolsteer.control(MODEL, "Apoptosis=1", max_size=1, limit=1, exclude_target=True).complete


def test_strategies_can_be_taken_as_they_are_found(many):
    lazily = boolsteer.iter_control(*MAPK, method="percolation", max_size=50, exclude_target=True)
    assert {next(lazily), next(lazily)} == set(many.strategies[:2])
    assert set(boolsteer.iter_control(MODEL, "Apoptosis=1")) == set(boolsteer.control(MODEL, "Apoptosis=1"))
    with pytest.raises(boolsteer.Unfinished, match="outgrew"):
        list(boolsteer.iter_control(MODEL, "Apoptosis=1", proof_limit=1))


def test_trap_spaces_can_be_taken_from_more_than_could_be_listed():
    spaces = boolsteer.iter_trap_spaces({f"x{i}": f"x{i}" for i in range(200)})
    assert len(next(spaces).fixed) == 200


def test_comparison_agrees_with_each_method():
    comparison = boolsteer.compare(MODEL, "Apoptosis=1", exclude_target=True)
    assert [summary.method for summary in comparison.methods] == [
        "release",
        "temporary",
        "percolation",
        "exact",
    ]
    for method in (summary.method for summary in comparison.methods):
        listed = [str(s) for s in boolsteer.control(MODEL, "Apoptosis=1", exclude_target=True, method=method)]
        assert [str(s) for s in comparison.strategies if method in s.found_by] == listed
        for strategy in comparison.strategies:
            smaller = [other for other in listed if set(other.split()) < set(str(strategy).split())]
            assert (str(strategy.needless[method]) in smaller) if smaller else method not in strategy.needless
    assert any(strategy.needless for strategy in comparison.strategies)


def test_nothing_needed_is_told_from_nothing_found():
    needless = boolsteer.control({"A": "1"}, "A=1")
    assert [strategy.nodes for strategy in needless] == [{}]
    assert "No intervention is needed" in str(needless)
    none = boolsteer.control({"A": "!A"}, "A=1")
    assert (none.complete, none.strategies) == (True, ())
    assert "No strategy exists up to size 3 (method release)." in str(none)
    assert "A not fixed. With --method exact, there is one, for example A=1." in " ".join(str(none).split())
    escaping = " ".join(str(boolsteer.control({"A": "B & C"}, "A=1", only="B", method="exact")).split())
    assert "with the inputs" in escaping and "can stay in a trap space with A=0" in escaping


def test_stopping_is_not_taken_for_resetting_an_input():
    rules = {"Drug": "Drug", "Death": "Drug"}
    found, checked = (
        boolsteer.control(rules, "Death=1", only="Drug"),
        boolsteer.check(rules, "Death=1", "Drug=1"),
    )
    (strategy,) = found
    assert (strategy.releasable, strategy.inputs_set) == (True, ("Drug",))
    assert next(csv.DictReader(io.StringIO(found.to_csv())))["inputs_set"] == "Drug"
    for result in (found, checked):
        assert "input must stay" in str(result) and "--baseline Drug=0" in " ".join(str(result).split())
    assert "then stop" not in str(checked)
    assert not boolsteer.check(rules, "Death=1", "Drug=1", baseline="Drug=0").verdicts["temporary"].works


def test_the_checksum_is_that_of_the_functions():
    written = ["y, a & b | a & !b & c\nz, y", "z, !!y\ny, (c | b) & a\na, a", "y, a & (b | !c)\nz, y"]
    one, same, other = (boolsteer.loads(text).checksum for text in written)
    assert one == same != other
    wide = " | ".join(f"a{i} & b{i}" for i in range(9))
    turned = " | ".join(f"b{i} & a{i}" for i in reversed(range(9)))
    first, second = (boolsteer.load({"y": rule}) for rule in (wide, turned))
    assert list(first.regulators("y")) != list(second.regulators("y"))
    assert first.checksum == second.checksum

"""Published studies on robustness, resistance, paths and stable states."""

import csv
import json
from fractions import Fraction

import pytest

import boolsteer


def rows_of(file):
    return list(csv.DictReader(file.read_text().splitlines()))


def has_just_the_strategies(result, file):
    expected = sorted(sorted(row["strategy"].split()) for row in rows_of(file))
    return result.complete and sorted(sorted(strategy.agents) for strategy in result) == expected


def test_every_published_share(shared):
    folder = shared / "studies/robustness"
    questions = json.loads((folder / "questions.json").read_text())
    models = {name: boolsteer.load(folder / question["model"]) for name, question in questions.items()}
    rows = rows_of(folder / "published.csv")
    assert len(rows) > 150
    for row in rows:
        result = boolsteer.check(
            models[row["question"]], questions[row["question"]]["target"], row["perturbation"]
        )
        assert result.verdicts["exact"].share == pytest.approx(
            Fraction(int(row["works_in"]), int(row["of"]))
        ), row


def test_the_one_treatment_that_survives_three_mutations(shared, tmp_path):
    folder = shared / "studies/breast"
    start = f"{folder / 'alpelisib.cfg'}#1,Alpelisib=0"
    rows = [
        f'{mutation or "wild type"},{mutation},"{start},{mutation}"'
        for mutation in ("", "PIM=1", "SGK1=1", "FOXO3=0")
    ]
    (tmp_path / "mutants.csv").write_text("\n".join(["name,fix,from", *rows]))
    drugs = "Alpelisib,Everolimus,Fulvestrant,Ipatasertib,Neratinib,Palbociclib,Trametinib"
    result = boolsteer.control(
        folder / "model.booleannet",
        "Proliferation=0",
        method="exact",
        scenarios=tmp_path / "mutants.csv",
        only=drugs,
    )
    assert (result.complete, [str(strategy) for strategy in result]) == (True, ["Everolimus=1 Fulvestrant=1"])


def test_the_cuts_of_pint(shared):
    folder = shared / "studies/invasion"
    result = boolsteer.control(
        folder / "model.zginml",
        never="Apoptosis=1",
        from_=folder / "start.txt",
        exclude="Apoptosis",
        exclude_inputs=True,
    )
    assert len(result) == 16
    assert has_just_the_strategies(result, folder / "published_cuts.csv")


def test_the_fixed_points_of_actonet(shared):
    folder, inputs = shared / "studies/bladder", "GrowthInhibitors=1,EGFR_stimulus=1,FGFR3_stimulus=1"
    result = boolsteer.control(
        folder / "model.bnet", "Apoptosis_b1=1,RB1=1", attractors="fixed-points", fix=inputs
    )
    assert result.counts() == {2: 6, 3: 11}
    assert has_just_the_strategies(result, folder / "expected.csv")


@pytest.mark.parametrize(
    ("source", "target", "size", "length"),
    [
        ("a0", "a6", 5, 1),
        ("a2", "a7", 2, 1),
        ("a2", "a8", 7, 1),
        ("a1", "a6", 4, 1),
        ("a1", "a6", 2, 2),
        ("a1", "a6", 1, 4),
    ],
)
def test_the_sequences_of_cabean(shared, source, target, size, length):
    """It also lists some with more than the fewest stages, so only those of one length are compared."""
    folder = shared / "studies/invasion"
    published = [
        [sorted(stage.split()) for stage in row["stages"].split(" then ")]
        for row in rows_of(folder / "published_sequences.csv")
        if (row["source"], row["target"], row["stages"].count(" then ")) == (source, target, length - 1)
    ]
    result = boolsteer.sequence(
        folder / "model.zginml",
        f"{folder / 'attractors.csv'}#{target}",
        from_=f"{folder / 'attractors.csv'}#{source}",
        through="attractors",
        method="instant",
        max_size=size,
        max_stages=4,
    )
    found = [
        [sorted(one.stages[place].agents) for place in order]
        for one in result
        for order in (range(len(one.stages)), *one.other_orders)
    ]
    assert published
    assert (result.complete, sorted(found)) == (True, sorted(published))

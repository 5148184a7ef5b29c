"""Published studies on robustness and resistance."""

import csv
import json
from fractions import Fraction

import pytest

import boolsteer


def test_every_published_share(shared):
    folder = shared / "studies/robustness"
    questions = json.loads((folder / "questions.json").read_text())
    models = {name: boolsteer.load(folder / question["model"]) for name, question in questions.items()}
    rows = list(csv.DictReader((folder / "published.csv").read_text().splitlines()))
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

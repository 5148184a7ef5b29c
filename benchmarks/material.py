"""Reading the questions that lie in the corpus folder and beside it."""

import csv
import json

from measuring import Case

MAPK, TLGL = "grieco_mapk", "zhang_tlgl"


def csv_rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def json_lines(path):
    return list(map(json.loads, path.read_text().splitlines()))


def corpus_case(folder, group, question, options, **settings):
    name = question["model"]
    return Case(
        group, name, str(folder / "models" / f"{name}.bnet"), options, seconds=10, phases=False, **settings
    )


def paper_entry(folder, model):
    return json.loads((folder.parent / "paper" / "expected.json").read_text())[model]


def paper_case(folder, model, name, options, **settings):
    entry = paper_entry(folder, model)
    return Case(
        "MAPK" if model == MAPK else "T-LGL",
        name,
        f"pyboolnet:{model}",
        {"target": entry["target"], "exclude": entry["exclude"]} | options,
        peer_model=str(folder.parent / "paper" / f"{model}.bnet"),
        **settings,
    )

"""Questions about unknown rules, and about the rules that a treatment depends on."""

from functools import partial

from answers import terms
from material import MAPK, TLGL, corpus_case, csv_rows, json_lines, paper_case
from measuring import Case


def _published(folder):
    """AEON knows only asynchronous attractors."""
    for question in json_lines(folder / "questions.jsonl"):
        options = {
            key: question[key] for key in ("target", "exclude", "max_size", "attractors") if question[key]
        }
        on = max(question["target"], key=question["target"].get)
        yield Case(
            "unknown rules",
            f"{question['model'].removesuffix('.aeon')}, {on}={question['target'][on]}, size {question['max_size']}",
            str(folder / question["model"]),
            options | {"method": "exact"},
            seconds=120,
            expected=question["strategies"],
            rivals=("aeon",) if question["attractors"] == "async" else (),
            phases=False,
        )


def _has_dependencies(rows, document):
    found = {
        terms(one["nodes"]): ({rule["variable"] for rule in one["dependencies"]}, one["untested"])
        for one in document["strategies"]
    }
    return found == {frozenset(row["strategy"].split()): (set(row["rules"].split()), []) for row in rows}


def _checks(corpus):
    """For each model with a known strategy that may be kept, a largest one of the first method that has any."""
    files = (json_lines(corpus / f"{method}.jsonl") for method in ("exact", "percolation", "release"))
    for questions in zip(*files, strict=True):
        for question in [one for one in questions if one["strategies"]][:1]:
            agents = max(map(str.split, question["strategies"]), key=len)
            options = {"target": question["target"], "apply": agents, "dependencies": True}
            yield corpus_case(
                corpus, "checks with dependencies", question, options, command="check", layout="totals"
            )


def unknown(corpus, scratch):
    folder = corpus.parent / "studies/unknown-rules"
    yield from _published(folder)
    options = {"target": {"Apoptosis": 1}, "exclude": ["Apoptosis", "Growth_Arrest", "Proliferation"]}
    yield paper_case(
        corpus,
        MAPK,
        "dependencies, to size 2",
        options | {"max_size": 2, "dependencies": True},
        is_right=partial(_has_dependencies, csv_rows(folder / "mapk_dependencies.csv")),
        phases=False,
    )
    for model in (MAPK, TLGL):
        options = {"uncertain": "*", "max_size": 3}
        yield paper_case(corpus, model, "every rule uncertain, to size 3", options, phases=False)
    yield from _checks(corpus)

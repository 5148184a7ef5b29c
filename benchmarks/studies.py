"""Published studies, each by one command. They lie in `studies/` beside the corpus."""

import csv
import json
import random
from functools import partial
from itertools import cycle, islice
from math import isclose

import networks
from material import csv_rows, json_lines
from measuring import Case

from boolsteer import convert, load

_SAMPLE = 15
"""The treatments of a simulated study that are timed beside cmaboss; all are checked."""
_ALL_ROWS = {"jobs": 2, "time": 20}
"""The breast table is that of time 20. By the model's own time, 100, its row HER2=1 moves on, also in cmaboss."""
_WILD_TYPE = (0.202, 0.431, 0.063, 0.303)
"""The probabilities of the four phenotypes of the invasion model, over which its table gives those of mutants."""


def _write(path, rows):
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    return str(path)


def _has_figures(expected, field, tolerance, document):
    found = {frozenset(r["agents"]): [v[field] for v in r["readouts"]] for r in document["responses"]}
    return all(
        key in found
        and all(isclose(a, b, abs_tol=tolerance) for a, b in zip(found[key], values, strict=True))
        for key, values in expected.items()
    )


def _by_attractors(folder):
    case = partial(Case, command="respond", phases=False, repeats=3)
    ags, cascade = folder / "ags", folder / "cascade"
    growth = {
        frozenset(row["treatment"].split("+")) - {"none"}: [float(row["growth"])]
        for row in csv_rows(ags / "expected_growth.csv")
    }
    options = {"readout": "Prosurvival - Antisurvival", "drugs": str(ags / "drugs.csv"), "max_size": 2}
    is_right = partial(_has_figures, growth, "mean", 1e-9)
    yield case(
        "gastric cancer", "7 drugs and their pairs", str(ags / "ags.zginml"), options, is_right=is_right
    )
    bliss = {
        frozenset(row["pair"].split("-")): [float(row["bliss_excess"])]
        for row in csv_rows(cascade / "expected_synergy.csv")
    }
    files = {"readout": "modeloutputs", "drugs": "drugpanel", "scenarios": "scenarios.csv"}
    options = {key: str(cascade / file) for key, file in files.items()} | {
        "max_size": 2,
        "attractors": "trap-spaces",
    }
    yield case(
        "CASCADE",
        "the same in 30 models",
        None,
        options,
        is_right=partial(_has_figures, bliss, "bliss", 1e-4),
        rivals=("pydruglogics",),
        peer_model=str(cascade),
        seconds=120,
    )


def _by_simulation(folder, scratch):
    for name, model, table, field, tolerance in (
        ("breast", "alpelisib.bnd", "published.csv", "mean", 0.025),
        ("prostate", "LNCAP_mutRNA_EGF.bnd", "published_change.csv", "change", 0.04),
    ):
        rows = csv_rows(folder / name / table)
        readouts = tuple(rows[0])[1:]
        for part in (rows, rows[:_SAMPLE])[len(rows) <= _SAMPLE :]:
            is_timed = len(part) <= _SAMPLE
            listed = _write(
                scratch / f"{name}-{len(part)}.csv", [["treatment"], *([r["treatment"]] for r in part)]
            )
            expected = {frozenset([row["treatment"]]): [float(row[r]) for r in readouts] for row in part}
            yield Case(
                f"{name} cancer",
                f"{len(part)} treatments by simulation" + " to time 20, on two cores" * (not is_timed),
                str(folder / name / model),
                {"readout": readouts, "treatments": listed, "by": "simulation"}
                | ({"jobs": 1} if is_timed else _ALL_ROWS),
                "respond",
                seconds=300,
                rivals=("jobs", "cmaboss") if is_timed else (),
                phases=False,
                is_right=partial(_has_figures, expected, field, tolerance),
            )


def _mapk(scratch):
    """All rates are 1. cmaboss gets the same model as MaBoSS files."""
    model, text = scratch / "mapk.bnd", partial(convert, "pyboolnet:grieco_mapk")
    model.write_text(text(format="maboss"))
    model.with_suffix(".cfg").write_text("max_time = 50; sample_count = 10000;")
    readouts = ("Apoptosis", "Proliferation")
    genes = [name for name in load("pyboolnet:grieco_mapk").variables if name not in readouts]
    listed = _write(scratch / "mapk.csv", [["treatment"], *([f"{gene}=0"] for gene in genes)])
    return Case(
        "MAPK",
        f"{len(genes)} knock-outs by simulation",
        str(model),
        {"readout": readouts, "treatments": listed, "by": "simulation", "jobs": 1},
        "respond",
        seconds=300,
        rivals=("jobs", "cmaboss"),
        phases=False,
    )


def _invasion(folder, scratch):
    outputs = ["Apoptosis", "CellCycleArrest", "EMT", "Invasion", "Migration", "Metastasis"]
    phenotypes = tuple(
        " & ".join("!" * (name not in on) + name for name in outputs)
        for on in ([], outputs[:2], outputs[1:3], outputs[1:])
    )
    rows = {row.pop("mutant"): row for row in csv_rows(folder / "published_fitness.csv")}
    expected = {
        frozenset(mutant.split()): [float(x) * wild for x, wild in zip(row.values(), _WILD_TYPE, strict=True)]
        for mutant, row in rows.items()
    }
    listed = _write(
        scratch / "invasion.csv", [["treatment"], *([one.replace(" ", ",")] for one in rows if one)]
    )
    return Case(
        "invasion",
        f"{len(rows):,} mutants by simulation, on two cores",
        str(folder / "ginsimout.bnd"),
        {"readout": phenotypes, "treatments": listed, "by": "simulation", "jobs": 2},
        "respond",
        seconds=600,
        phases=False,
        is_right=partial(_has_figures, expected, "mean", 0.03),
    )


def _has_grid(expected, tolerance, document):
    found = {
        (scenario["name"], frozenset(response["agents"])): [v["mean"] for v in scenario["readouts"]]
        for response in document["responses"]
        for scenario in response["scenarios"]
    }
    return all(
        key in found
        and all(isclose(a, b, abs_tol=tolerance) for a, b in zip(found[key], values, strict=True))
        for key, values in expected
    )


def _braf(folder, scratch):
    """A scenario for each cell line with its mutations, its profile or both. `WT` has neither."""
    rows, readouts = csv_rows(folder / "published.csv"), ("Proliferation_b1", "Proliferation_b2")
    lines = dict.fromkeys((row["profile"], row["cell_line"]) for row in rows)
    options = {"readout": readouts, "by": "simulation", "time": 49, "jobs": 2, "per_scenario": True}
    for option, file, kind in (("scenarios", "mutations.csv", "mut"), ("profiles", "rna.csv", "RNA")):
        data = {row.pop(""): row for row in csv_rows(folder / file)}
        genes = list(next(iter(data.values())))
        table = (
            [
                f"{data_used} {line}",
                *(data[line][g] if kind in data_used and line in data else "" for g in genes),
            ]
            for data_used, line in lines
        )
        options[option] = _write(scratch / f"braf-{file}", [["name", *genes], *table])
    drugs = {drug: [f"{drug}=0"] for drug in ("BRAF", "PI3K", "p53")}
    options["treatments"] = _write(scratch / "braf.csv", [["treatment"], *drugs.values()])
    expected = [
        (
            (f"{row['profile']} {row['cell_line']}", frozenset(drugs.get(row["drug"], ()))),
            [float(row[name]) for name in readouts],
        )
        for row in rows
    ]
    return Case(
        "BRAF",
        f"{len(rows):,} rows by simulation, on two cores",
        str(folder / "BRAF_Model.bnd"),
        options,
        "respond",
        seconds=300,
        phases=False,
        is_right=partial(_has_grid, expected, 0.06),
    )


def _has_ranges(expected, document):
    found = {
        (scenario["name"], frozenset(response["agents"])): [
            v[end] for v in scenario["readouts"] for end in ("low", "high")
        ]
        for response in document["responses"]
        for scenario in response["scenarios"]
    }
    return all(found.get(key) == ends for key, ends in expected)


def _myc(folder):
    """The published ranges are those of trap spaces, so there is no answer to check under `async`."""
    case = partial(Case, "MYC", command="respond", phases=False)
    expected = [
        ((model, frozenset(f"{gene}_KO" for gene in genes.split())), list(map(float, ends)))
        for model, genes, *ends in map(dict.values, csv_rows(folder / "expected.csv"))
    ]
    options = {"readout": ("Apoptosis", "Proliferation"), "drugs": str(folder / "drugs.csv")}
    grid = {"scenarios": str(folder / "cells.csv"), "attractors": "trap-spaces", "per_scenario": True}
    yield case(
        f"{2 * len(expected):,} ranges in 5 models, trap spaces",
        None,
        options | grid | {"max_size": 2},
        seconds=60,
        is_right=partial(_has_ranges, expected),
    )
    model, options = str(folder / "in_vivo.mixed-myc-high.json"), options | {"fix": "TGFBeta=0"}
    yield case("50 knock-outs in mixed-myc-high, async", model, options, seconds=60)
    yield case("the same with their pairs", model, options | {"max_size": 2}, seconds=300)


def _mapk_panel(corpus, scratch):
    targets = ["MEK1_2", "ERK", "RAF", "RAS", "PI3K", "AKT", "EGFR", "FGFR3", "MDM2", "BCL2", "p38", "JNK"]
    drugs = [("drug", "effect", "target"), *((f"{one}i", "inhibits", one) for one in targets)]
    mutations = ["p53=0", "PTEN=0", "RAS=1", "RAF=1", "EGFR=1"]
    cells = [("name", "mutations"), ("wild type", ""), *((one[:-2], one) for one in mutations)]
    options = {
        "readout": "Proliferation - Apoptosis",
        "drugs": _write(scratch / "mapk-drugs.csv", drugs),
        "scenarios": _write(scratch / "mapk-cells.csv", cells),
        "max_size": 2,
        "per_scenario": True,
    }
    model = str(corpus.parent / "paper/grieco_mapk.bnet")
    return Case("MAPK", "12 drugs and their pairs in 6 cells", model, options, "respond", 60, phases=False)


def _liver(folder, scratch):
    rules = {row["id"]: (row["node"], row["rule"]) for row in csv_rows(folder / "rules.csv")}
    names = {name for node, rule in rules.values() for name in [node, *networks.names_in(rule)]}
    (scratch / "liver").mkdir(exist_ok=True)
    for number, row in enumerate(csv_rows(folder / "networks.csv")):
        own = dict(map(rules.__getitem__, row["rule_ids"].split()))
        networks.write(
            scratch / f"liver/{number}.bnet", {name: own.get(name, name) for name in sorted(names)}
        )
    rows = [("liver/*.bnet", row["fix"], row["target"]) for row in csv_rows(folder / "scenarios.csv")]
    options = {
        "scenarios": _write(scratch / "liver.csv", [("model", "fix", "target"), *rows]),
        "method": "percolation",
        "max_size": 6,
        "exclude": "TGFa,IKK,PI3K,cJUN,CREB,p70S6",
    }
    expected = [row["strategy"] for row in csv_rows(folder / "expected_strategies.csv")]
    return Case(
        "liver",
        "percolation to size 6 in 6,450 scenarios",
        None,
        options,
        expected=expected,
        phases=False,
        seconds=120,
        rivals=("caspo",),
        peer_model=str(folder),
    )


def _mutants(corpus, scratch, name):
    """One mutation for each scenario, in random order. A model with too few variables has some twice."""
    questions = json_lines(corpus / "exact.jsonl")
    target = next(question["target"] for question in questions if question["model"] == name)
    model = str(corpus / f"models/{name}.bnet")
    variables = sorted(networks.rules_of(model).keys() - target.keys())
    mutations = [f"{variable}={value}" for variable in variables for value in (0, 1)]
    random.Random(0).shuffle(mutations)
    for count in (10, 100, 1000):
        rows = ([one] for one in islice(cycle(mutations), count))
        table = _write(scratch / f"mutants-{name}-{count}.csv", [["fix"], *rows])
        options = {"target": target, "method": "exact", "max_size": 2, "scenarios": table}
        yield Case(
            f"corpus {name}",
            f"exact to size 2 in {count:,} mutants",
            model,
            options,
            seconds=120,
            phases=False,
        )


def studies(corpus, scratch):
    folder = corpus.parent / "studies"
    yield from _by_attractors(folder)
    yield _liver(folder / "liver", scratch)
    question = json.loads((folder / "robustness/questions.json").read_text())["full_mapk_proliferation"]
    options = {key: question[key] for key in ("target", "exclude")} | {
        "method": "exact",
        "max_size": 2,
        "min_share": 0.5,
    }
    yield Case(
        "MAPK",
        "half of the settings, to size 2",
        str(folder / "robustness" / question["model"]),
        options,
        phases=False,
    )
    for name in ("122", "243"):
        yield from _mutants(corpus, scratch, name)


def simulations(corpus, scratch):
    folder = corpus.parent / "studies"
    yield from _by_simulation(folder, scratch)
    yield _mapk(scratch)
    yield _invasion(folder / "invasion", scratch)
    yield _braf(folder / "braf", scratch)


def grids(corpus, scratch):
    yield from _myc(corpus.parent / "studies/myc")
    yield _mapk_panel(corpus, scratch)

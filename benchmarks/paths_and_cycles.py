"""Questions about what a cell passes, what keeps cycling, stable states, and stages through attractors."""

import random
from functools import partial
from itertools import islice

import networks
from material import corpus_case, csv_rows, json_lines
from measuring import Case

from boolsteer import load

_BESIDE_PEERS = 24
"""Models, for each peer."""
_MOST_VARIABLES = 60
"""Of those models. On larger ones AEON seldom finishes, and there would be no answer to compare."""


def _strategies(path):
    return [row["strategy"] for row in csv_rows(path)]


def _has_sequences(expected, document):
    return expected == {
        tuple(frozenset(one["stages"][place]["agents"]) for place in order)
        for one in document["sequences"]
        for order in (range(len(one["stages"])), *one["other_orders"])
    }


def _sequences(folder):
    """CABEAN bounds the sum of the stages. So for each size of a stage, its sequences with the fewest are expected."""
    published = {}
    for row in csv_rows(folder / "published_sequences.csv"):
        stages = tuple(frozenset(stage.split()) for stage in row["stages"].split(" then "))
        published.setdefault((row["source"], row["target"], max(map(len, stages))), []).append(stages)
    for (source, target, size), sequences in published.items():
        fewest = min(map(len, sequences))
        options = {
            "from_": f"{folder}/attractors.csv#{source}",
            "target": f"{folder}/attractors.csv#{target}",
        }
        yield Case(
            "invasion",
            f"CABEAN's {source} to {target}, stages of up to {size}",
            str(folder / "model.zginml"),
            options | {"through": "attractors", "method": "instant", "max_size": size, "max_stages": 4},
            "sequence",
            phases=False,
            is_right=partial(_has_sequences, {stages for stages in sequences if len(stages) == fewest}),
        )


def _published(folder):
    invasion, bladder = folder / "invasion", folder / "bladder"
    options = {"never": {"Apoptosis": 1}, "from_": str(invasion / "start.txt"), "max_size": 3}
    yield Case(
        "invasion",
        "Pint's cuts",
        str(invasion / "model.zginml"),
        options | {"exclude": ["Apoptosis"], "exclude_inputs": True},
        expected=_strategies(invasion / "published_cuts.csv"),
        phases=False,
    )
    yield from _sequences(invasion)
    options = {"target": {"Apoptosis_b1": 1, "RB1": 1}, "attractors": "fixed-points", "max_size": 3}
    yield Case(
        "bladder",
        "ActoNet's fixed points",
        str(bladder / "model.bnet"),
        options | {"fix": {"GrowthInhibitors": 1, "EGFR_stimulus": 1, "FGFR3_stimulus": 1}},
        expected=_strategies(bladder / "expected.csv"),
        phases=False,
    )


def _never(question):
    return {"never": question["target"], "from_": question["start"], "exclude": sorted(question["target"])}


def _moving(question):
    return {"target": {min(question["target"]): "moving"}, "exclude_target": True}


def _fixed_points(question):
    return {"target": question["target"], "attractors": "fixed-points", "exclude_target": True}


def _inhibits_itself(regulators, name):
    found = [(name, 1)]
    for variable, sign in found:
        for source, own in regulators[variable].items():
            found += (
                pair for one in ([own] if own else [1, -1]) if (pair := (source, sign * one)) not in found
            )
    return (name, -1) in found


def _aimed_at_a_cycle(corpus, question):
    """With a seeded variable of a negative loop as its target, if it has one. Few others can be made to move."""
    network = load(corpus / f"models/{question['model']}.bnet")
    regulators = {name: network.regulators(name) for name in network.variables}
    names = [name for name in sorted(regulators) if _inhibits_itself(regulators, name)]
    return question | {"target": {random.Random(question["model"]).choice(names): 1}} if names else None


def paths(corpus, scratch):
    yield from _published(corpus.parent / "studies")
    questions = json_lines(corpus / "starts.jsonl")

    def case(group, ask, question, **settings):
        return corpus_case(
            corpus, group, question, ask(question) | {"method": "exact", "max_size": 2}, **settings
        )

    for group, ask in (("never", _never), ("moving", _moving), ("fixed points", _fixed_points)):
        yield from (case(group, ask, question, layout="totals") for question in questions)
    small = [
        question
        for question in questions
        if len(networks.rules_of(corpus / f"models/{question['model']}.bnet")) <= _MOST_VARIABLES
    ]
    random.Random(0).shuffle(small)
    cycling = filter(None, (_aimed_at_a_cycle(corpus, question) for question in small))
    for group, ask, peer, candidates in (
        ("moving, beside AEON", _moving, "aeon", cycling),
        ("fixed points, beside BoNesis", _fixed_points, "bonesis", small),
    ):
        for question in sorted(islice(candidates, _BESIDE_PEERS), key=lambda question: question["model"]):
            yield case(group, ask, question, rivals=(peer,), layout="contest")

"""Fourteen kinds of question, each over the corpus. No answers are known."""

from material import corpus_case, json_lines

_FIRST = {"max_size": 30, "limit": 1}


def _asked(question):
    """For each kind, its command and options."""
    target, start = question["target"], {"from_": question["start"]}
    search = {"target": target, "exclude_target": True, "max_size": 2}
    exact = search | {"method": "exact"}
    controls = {
        "sync": exact | {"attractors": "sync"},
        "edges": exact | {"interventions": "both"},
        "share": exact | {"min_share": 0.8, "exclude_inputs": True},
        "general": exact | {"attractors": "general", "max_size": 3},
        "temporary": search | {"method": "temporary", "max_size": 3},
        "from": exact | start,
        "sync-from": exact | start | {"attractors": "sync"},
        "instant": search | start | {"method": "instant"},
        "smallest": exact | _FIRST,
    }
    if "attractor" in question:
        whole = (
            {"target": question["attractor"]}
            | _FIRST
            | ({"fix": question["inputs"]} if question["inputs"] else {})
        )
        controls["attractor"] = whole | {"method": "temporary"}
        controls["switch"] = whole | {"method": "instant", "from_": question["other"]}
    return {kind: ("control", options) for kind, options in controls.items()} | {
        "sequence": ("sequence", search),
        "fates": ("fates", start | {"show": sorted(target)}),
        "respond": ("respond", start | {"readout": " + ".join(target), "only": "*=0", "max_size": 1}),
    }


def kinds(corpus, scratch):
    for question in json_lines(corpus / "starts.jsonl"):
        for kind, (command, options) in _asked(question).items():
            yield corpus_case(corpus, kind, question, options, command=command)

"""A suite's records as Markdown."""

from itertools import compress
from statistics import geometric_mean, median

TOOLS = {
    "boolsteer": "boolsteer",
    "bonesis": "BoNesis",
    "aeon": "AEON",
    "biobalm": "biobalm",
    "caspo": "caspo",
    "pydruglogics": "pydruglogics",
    "cmaboss": "bare cmaboss",
    "jobs": "`--jobs 2`",
}


_DETAILS = ("search alone", "upstream")


def table(rows):
    """Rows are dictionaries with the same keys. An empty column is left out, and so is a detail that most rows lack."""
    filled = {key: sum(row[key] != "" for row in rows) for key in rows[0]}
    header = [key for key in filled if filled[key] > (len(rows) / 2 if key in _DETAILS else 0)]
    lines = [header, ["---"] * len(header), *([row[key] for key in header] for row in rows)]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def finished(run):
    return run["status"] == "finished"


def grouped(records, key="group"):
    groups = {}
    for record in records:
        groups.setdefault(record[key], []).append(record)
    return groups


def _seconds(value):
    return "" if value is None else f"{value:.{3 if value < 0.1 else 2 if value < 10 else 1}f} s"


def _names(records):
    return " ".join(record["name"] for record in records)


def totals(records):
    """How many questions of each group boolsteer finishes, and which it does not."""
    rows, notes = [], []
    for group, members in grouped(records).items():
        runs, limit = [record["runs"]["boolsteer"] for record in members], members[0]["limit"]
        done = list(filter(finished, runs))
        known = any(run.get("right") is not None for run in runs)
        rows.append(
            {
                "questions": f"{len(runs)} {group}",
                "limit": f"{limit} s",
                "finished": len(done),
                "within 1 s": sum(run["seconds"] <= 1 for run in done),
                "right": sum(run.get("right") is True for run in done) if known else "",
                "wrong": sum(run.get("right") is False for run in runs) if known else "",
                "no known answer": sum(run.get("right") is None for run in done) if known else "",
                "median": _seconds(median(run["seconds"] for run in runs)),
                "longest": _seconds(max(run["seconds"] for run in runs)),
                "peak memory": f"{max(run['megabytes'] for run in runs):.0f} MB",
            }
        )
        endings = {"timeout": "out of time", "incomplete": "with undecided candidates", "error": "failed"}
        for status, words in endings.items():
            if ended := [record for record in members if record["runs"]["boolsteer"]["status"] == status]:
                notes.append(f"- {group}, {words}: {_names(ended)}")
        if untested := [record for record in members if record["runs"]["boolsteer"].get("untested")]:
            notes.append(f"- {group}, with untested rules: {_names(untested)}")
        if wrong := [record for record in members if record["runs"]["boolsteer"].get("right") is False]:
            notes.append(f"- {group}, **wrong**: {_names(wrong)}")
    return f"{table(rows)}\n\n" + "\n".join(notes)


def _time(run):
    return _seconds(run["seconds"]) + ("" if finished(run) else f" ({run['status']})")


def _rival(tool, run):
    verdict = {True: ", the same", False: ", **differs**"}.get(run.get("agrees"), "")
    return f"{TOOLS[tool]}: {_time(run)}, {run['megabytes']:.0f} MB{verdict}"


def cases(records):
    """Every question by itself."""
    return table(
        [
            {
                "question": f"{record['group']}: {record['name']}",
                "whole process": _time(run),
                "search alone": _seconds(run.get("search")),
                "memory": f"{run['megabytes']:.0f} MB",
                "upstream": run.get("upstream", "") if run.get("variables", 0) >= 500 else "",
                "found": run.get("found", "")
                + {True: ", right", False: ", **wrong**"}.get(run.get("right"), ""),
                "beside it": "; ".join(_rival(*one) for one in list(record["runs"].items())[1:]),
            }
            for record in records
            for run in [record["runs"]["boolsteer"]]
        ]
    )


def rates(records):
    """Long answers: each question as a table and as JSON, which gives the count."""
    rows = []
    for group, members in grouped(records).items():
        as_table, as_json = (record["runs"] for record in members)
        count = sum(map(int, as_json["boolsteer"]["found"].split("/")))
        row = {"question": group, "strategies": f"{count:,}"}
        for form, runs in (("table", as_table), ("JSON", as_json)):
            alone, spread = runs["boolsteer"], runs["jobs"]
            row[f"as {form}"] = _time(alone)
            row[f"{form}, a second"] = f"{round(count / alone['seconds'], -2):,.0f}"
            row[f"{form}, `--jobs 2`"] = _time(spread) + " **differs**" * (spread.get("agrees") is False)
        most = max(run["megabytes"] for runs in (as_table, as_json) for run in runs.values())
        rows.append(row | {"peak memory": f"{most:.0f} MB"})
    return table(rows)


def overall(records):
    done = sum(finished(record["runs"]["boolsteer"]) for record in records)
    records = sorted(records, key=lambda record: record["group"])
    return f"Finished: {done:,} of {len(records):,} ({done / len(records):.1%}).\n\n{totals(records)}"


def mixed(records):
    """Single questions, then totals, then each contest."""
    laid_out = grouped(records, "layout")
    parts = [layout(laid_out[layout.__name__]) for layout in (cases, totals) if layout.__name__ in laid_out]
    parts += [
        f"{group[0].upper()}{group[1:]}:\n\n{contest(members)}"
        for group, members in grouped(laid_out.get("contest", ())).items()
    ]
    return "\n\n".join(part.strip() for part in parts)


def contest(records):
    """Ratios are a peer's time over boolsteer's, on the questions that both finish unless the column says otherwise."""
    rows, notes, limit = [], [], records[0]["limit"]
    for tool in records[0]["runs"]:
        pairs = [(record["runs"]["boolsteer"], record["runs"][tool]) for record in records]
        rivalled = [(a, b) for a, b in pairs if a is not b and b["status"] != "error"]
        both = [(a, b) for a, b in rivalled if finished(a) and finished(b)]
        whole = [b["seconds"] / a["seconds"] for a, b in both]
        capped = [_spent(b, limit) / _spent(a, limit) for a, b in rivalled if finished(a) or finished(b)]
        row = {
            "beside": TOOLS[tool],
            f"it finishes, of {len(records)} in {limit} s": sum(finished(b) for _, b in pairs),
            "boolsteer finishes": sum(finished(a) for a, _ in pairs),
            "same answer": f"{sum(b['agrees'] for _, b in both)} of {len(both)}",
            "time ratio, geometric mean": _mean(whole),
            "least ratio": f"{min(whole):.2f}" if whole else "",
            f"mean with unfinished runs as {limit} s": _mean(capped),
            "mean of the search alone": _mean(
                [b["search"] / a["search"] for a, b in both if a.get("search")]
            ),
            "its peak memory": f"{max(b['megabytes'] for _, b in pairs):.0f} MB",
            "boolsteer's": f"{max(a['megabytes'] for a, _ in pairs):.0f} MB",
        }
        if tool != "boolsteer":
            rows.append(row)
        if slow := [_spent(b, limit) / _spent(a, limit) for a, b in rivalled if _spent(b, limit) > 1]:
            notes.append(
                f"- {TOOLS[tool]} needs over 1 s on {len(slow)}; the mean ratio there, with unfinished runs as "
                f"{limit} s, is {_mean(slow)}"
            )
        lists = {
            "does not finish": [b["status"] in ("timeout", "incomplete") for _, b in pairs],
            "fails on": [b["status"] == "error" for _, b in pairs],
            "is faster than boolsteer on": [_spent(b, limit) < _spent(a, limit) for a, b in pairs],
            "**differs** on": [False in (b.get("agrees"), b.get("right")) for _, b in pairs],
        }
        notes += [
            f"- {TOOLS[tool]} {words}: {_names(compress(records, hits))}"
            for words, hits in lists.items()
            if any(hits)
        ]
    return f"{table(rows)}\n\n" + "\n".join(notes)


def _spent(run, limit):
    return run["seconds"] if finished(run) else limit


def _mean(ratios):
    return f"{geometric_mean(ratios):.2f}" if ratios else ""


LAYOUTS = {
    **dict.fromkeys(["corpus", "proofs", "fresh", "settings"], totals),
    **dict.fromkeys(["bonesis", "attractors", "instant"], contest),
    **dict.fromkeys(
        ["studies", "simulations", "grids", "paper", "exact", "scaling", "jobs", "stages"], cases
    ),
    **dict.fromkeys(["unknown", "paths"], mixed),
    "kinds": overall,
    "long": rates,
}

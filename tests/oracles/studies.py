"""Seeded questions with levels, drugs and scenarios, in the oracle's terms and as boolsteer's arguments."""

import csv
from types import SimpleNamespace

from . import levels
from .scenario import Scenario


def _cells(random, f, has_source):
    first, second = random.sample([part for part in f.parts("node") if part.low == part.high], 2)
    start = levels.random_box(random, f, random.randint(1, len(f.tops)))
    return {
        "fix": [first] * (random.random() < 0.3),
        "baseline": [second] * (random.random() < 0.4 and first.name != second.name),
        "from_": [levels.Part(None, v, *ends) for v, ends in enumerate(start) if ends != f.whole[v]]
        * has_source,
    }


def _drugs(random, f, kind):
    """An edge is read at an end of its range: two levels that a rule does not tell apart are no contradiction."""
    single = [
        p for p in f.parts(kind) if p.low == p.high and (p.source is None or p.low in f.whole[p.source])
    ]
    return {
        f"D{n}": tuple({p[:2]: p for p in random.choices(single, k=random.randint(1, 2))}.values())
        for n in range(6)
    }


def study(random, folder, kind, has_source, has_drugs, scenarios):
    """With `scenarios` above 0, they go into a table in `folder`."""
    f = levels.network(random, levels.random_tops(random, random.random() < 0.6))
    rows = [_cells(random, f, has_source) for _ in range(scenarios or 1)]
    each = [Scenario(f, **row) for row in rows]
    texts = [{name: ",".join(map(f.spell, parts)) or None for name, parts in row.items()} for row in rows]
    options = {"model": f.sbml(), **texts[0]}
    if scenarios:
        with (folder / "scenarios.csv").open("w", newline="") as file:
            csv.writer(file).writerows(
                [("name", "fix", "baseline", "from"), *((n, *row.values()) for n, row in enumerate(texts))]
            )
        options = {"model": f.sbml(), "scenarios": folder / "scenarios.csv"}
    if has_drugs:
        agents = _drugs(random, f, kind)
        options["drugs"] = {name: list(map(f.spell, parts)) for name, parts in agents.items()}
    else:
        agents = {f.spell(part): (part,) for part in f.parts(kind) if any(one.effect([part]) for one in each)}
    return SimpleNamespace(f=f, each=each, agents=agents, options=options, by_ranges=not has_drugs)

"""Seeded questions with levels, drugs and scenarios, in the oracle's terms and as boolsteer's arguments."""

import csv
from types import SimpleNamespace

from . import levels


def study(random, folder, kind, has_source, has_drugs, scenarios):
    """With `scenarios` above 0, they go into a table in `folder`."""
    tops = levels.random_tops(random, random.random() < 0.6)
    f = levels.network(random, tops)
    # Ensembles differ in their edges, so those with edge interventions share a model.
    others = [
        f if kind != "node" or random.random() < 0.5 else levels.network(random, tops)
        for _ in range(scenarios)
    ]
    each = [levels.random_scenario(random, model, has_source) for model in [f, *others[1:]]]
    options = {"model": f.sbml(), "target": f.text(each[0].target), **levels.options_for(each[0])}
    if scenarios:
        rows = [("name", "model", "target", "fix", "baseline", "from")]
        for number, one in enumerate(each):
            (folder / f"{number}.sbml").write_text(one.model.sbml())
            rows.append(
                (f"s{number}", f"{number}.sbml", f.text(one.target), *levels.options_for(one).values())
            )
        with (folder / "scenarios.csv").open("w", newline="") as file:
            csv.writer(file).writerows(rows)
        options = {"scenarios": folder / "scenarios.csv"}
    if has_drugs and f.parts(kind):
        agents = levels.random_drugs(random, f, kind)
        options["drugs"] = {name: list(map(f.spell, parts)) for name, parts in agents.items()}
    else:
        agents = {f.spell(part): (part,) for part in f.parts(kind) if any(one.effect([part]) for one in each)}
    return SimpleNamespace(f=f, each=each, agents=agents, options=options, by_ranges="drugs" not in options)

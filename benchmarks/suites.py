"""The questions. Each suite yields cases, given the corpus folder and a folder for generated models."""

import random
from dataclasses import replace
from itertools import islice

import networks
from kinds import kinds
from material import MAPK, TLGL, json_lines, paper_case, paper_entry
from measuring import Case
from paths_and_cycles import paths
from studies import grids, simulations, studies
from unknown_rules import unknown

import boolsteer

METHODS = ("release", "percolation", "exact")


def _corpus_cases(folder, method, **settings):
    attractors = settings.pop("attractors", "trap-spaces")
    for question in json_lines(folder / f"{method}.jsonl"):
        options = {key: question[key] for key in ("target", "method", "max_size")}
        yield Case(
            f"{method}, {attractors}",
            question["model"],
            str(folder / "models" / f"{question['model']}.bnet"),
            options | {"attractors": attractors, "exclude_target": True},
            expected=question["strategies"] if attractors == "trap-spaces" else None,
            **settings,
        )


def _exact_case(folder, model, attractors, size, **settings):
    options = {"method": "exact", "attractors": attractors, "max_size": size}
    known = paper_entry(folder, model)["exact"]
    if size <= known["max_size"] and (
        attractors == "trap-spaces" or (model, attractors, size) == (MAPK, "async", 2)
    ):
        settings["expected"] = [strategy for strategy in known["strategies"] if len(strategy.split()) <= size]
    return paper_case(folder, model, f"exact to size {size}, {attractors}", options, **settings)


def corpus(folder, scratch):
    for method in METHODS:
        yield from _corpus_cases(folder, method, seconds=10, phases=False)


def proofs(folder, scratch):
    for method in ("release", "exact"):
        yield from _corpus_cases(folder, method, attractors="async", seconds=10, phases=False)


def bonesis(folder, scratch):
    return islice(_corpus_cases(folder, "exact", rivals=("bonesis",), seconds=10), 0, None, 8)


def fresh(folder, scratch):
    for seed, attractors in enumerate(("trap-spaces", "async"), 1):
        yield from _fresh_cases(folder, attractors, random.Random(seed))


def _fresh_cases(folder, attractors, rng):
    """Targets that nothing was tuned on: one for each model, by each method in turn."""
    cases = [_corpus_cases(folder, m, attractors=attractors, seconds=10, phases=False) for m in METHODS]
    for number, same_model in enumerate(zip(*cases, strict=True)):
        case = same_model[number % len(METHODS)]
        regulated = [name for name, rule in networks.rules_of(case.model).items() if rule != name]
        chosen = rng.sample(regulated, min(rng.randint(1, 3), len(regulated)))
        case.options["target"], case.expected = {name: rng.randint(0, 1) for name in chosen}, None
        yield case


def settings(folder, scratch):
    """Questions that count the input settings, on seeded variables: outputs first for fates, any for a treatment."""
    for case in _corpus_cases(folder, "exact"):
        rng, rules = random.Random(case.name), networks.rules_of(case.model)
        read = {name for rule in rules.values() for name in networks.names_in(rule)}
        regulated = rng.sample(sorted(rules), len(rules))
        shown = sorted(regulated, key=lambda name: (rules[name] == name, name in read))[:3]
        yield Case(
            "fates of three variables", case.name, case.model, {"show": shown}, "fates", 10, phases=False
        )
        held = rng.choice(sorted(rules.keys() - case.options["target"].keys()))
        options = {"target": case.options["target"], "apply": {held: rng.randint(0, 1)}}
        yield Case("checks with a share", case.name, case.model, options, "check", 10, phases=False)


def paper(folder, scratch):
    for model in (MAPK, TLGL):
        entry = paper_entry(folder, model)
        questions = {key: (entry[key], {"method": key}) for key in ("release", "percolation")}
        if "percolation_edges" in entry:
            edges = {"method": "percolation", "interventions": "edge"}
            questions["percolation on edges"] = entry["percolation_edges"], edges
        for name, (known, options) in questions.items():
            options = options | {"max_size": known["max_size"]}
            yield paper_case(
                folder, model, f"{name} to size {known['max_size']}", options, expected=known["strategies"]
            )


def exact(folder, scratch):
    yield _exact_case(folder, MAPK, "trap-spaces", 3, rivals=("bonesis",), seconds=120)
    yield _exact_case(folder, MAPK, "async", 2, rivals=("aeon",), seconds=180)
    yield _exact_case(folder, MAPK, "trap-spaces", 4, seconds=60)
    yield _exact_case(folder, MAPK, "async", 4, seconds=60)
    yield _exact_case(folder, TLGL, "trap-spaces", 3, seconds=60)
    for model in (MAPK, TLGL):
        for update in ("sync", "general"):
            yield _exact_case(folder, model, update, 2, seconds=60)


def attractors(folder, scratch):
    """Each value of the inputs has attractors of its own, so only models with few are listed."""
    for file in sorted((folder / "models").glob("*.bnet"))[::6]:
        if sum(name == rule for name, rule in networks.rules_of(file).items()) <= 6:
            yield Case(
                "async", file.stem, str(file), command="attractors", seconds=10, rivals=("biobalm", "aeon")
            )


def scaling(folder, scratch):
    ring = {"A": "E", "B": "A", "C": "B & !D", "D": "!A", "E": "C | B"}
    tiny = networks.write(scratch / "tiny.bnet", ring)
    yield Case("start-up", "5 variables, median of 9 runs", tiny, {"target": {"C": 1}}, repeats=9)
    question = {"target": {"x0": 0}, "exclude_target": True, "max_size": 2}
    for size in (500, 5000):
        file = networks.write(
            scratch / f"padded-{size}.bnet", networks.with_downstream(networks.sparse(500), size)
        )
        options = question | {"attractors": "trap-spaces"}
        yield Case("same part upstream", f"{size:,} variables", file, options, repeats=3)
    for size in (250, 2500):
        file = networks.write(scratch / f"chain-{size}.bnet", networks.chain(size))
        options = {"target": {f"x{size - 1}": 1}, "method": "percolation", "max_size": 1}
        yield Case(
            "a chain, as a table", f"{size:,} variables", file, options, repeats=3, phases=False, table=True
        )
    ways = [(method, "trap-spaces") for method in (*METHODS, "temporary")]
    ways += [("release", "async"), ("temporary", "async")]
    for seed in (0, 1):
        file = networks.write(scratch / f"sparse-{seed}.bnet", networks.sparse(5000, seed))
        for method, kind in ways:
            options = question | {"method": method, "attractors": kind}
            name = f"{method} to size 2, {kind}"
            yield Case(f"sparse 5,000, seed {seed}", name, file, options, seconds=60, phases=False)


def long(folder, scratch):
    """`exact` to size 6, for corpus models of 70 to 250 variables that give over 10,000 strategies in 10 s."""
    for case in _corpus_cases(folder, "exact", attractors="async", seconds=60, phases=False):
        if case.name in ("019", "140", "194", "240", "269"):
            options = case.options | {"max_size": 6}
            case = replace(case, group=f"corpus {case.name}", options=options, rivals=("jobs",))
            yield replace(case, name="as a table", table=True)
            yield replace(case, name="as JSON")


def jobs(folder, scratch):
    """Searches of 5 s to a minute, in which the answer is not just long."""
    for case in _corpus_cases(folder, "exact", attractors="async", seconds=90, phases=False, table=True):
        if size := {"041": 7, "192": 7, "255": 4, "258": 5, "283": 4}.get(case.name):
            options = case.options | {"max_size": size}
            yield replace(
                case,
                group=f"corpus {case.name}",
                name=f"exact to size {size}",
                options=options,
                rivals=("jobs",),
            )


def _stable_states(model):
    return [attractor.fixed for attractor in boolsteer.attractors(model, timeout=30) if attractor.states == 1]


def stages(folder, scratch):
    living = [state for state in _stable_states(f"pyboolnet:{MAPK}") if not state["Apoptosis"]]
    for method in (*METHODS, "temporary", "instant"):
        options = {"method": method, "from_": living[0], "max_size": 3}
        yield paper_case(folder, MAPK, f"{method} from a living state", options)
    (cycle,) = (case for case in _corpus_cases(folder, "exact", attractors="sync") if case.name == "058")
    start = dict.fromkeys(networks.rules_of(cycle.model), 0)
    options = cycle.options | {"from_": start, "interventions": "edge", "max_size": 1}
    yield Case("corpus 058", "exact from a state, sync, edges, size 1", cycle.model, options)
    options = {"max_size": 1, "max_stages": 4}
    yield paper_case(folder, TLGL, "sequence, 4 stages of 1", options, command="sequence")
    options = options | {"exclude": [*paper_entry(folder, TLGL)["exclude"], "Caspase"]}
    yield paper_case(folder, TLGL, "the same without Caspase", options, command="sequence")


def instant(folder, scratch):
    """From the first stable state of a small model to its last."""
    small = (
        file for file in sorted((folder / "models").glob("*.bnet")) if len(networks.rules_of(file)) <= 15
    )
    pairs = ((file, states) for file in small if len(states := _stable_states(file)) > 1)
    for file, states in islice(pairs, 12):
        options = {"method": "instant", "from_": states[0], "target": states[-1], "max_size": 6}
        yield Case("instant to size 6", file.stem, str(file), options, seconds=10, rivals=("aeon",))


SUITES = {
    suite.__name__: suite
    for suite in (
        corpus,
        proofs,
        fresh,
        settings,
        studies,
        simulations,
        grids,
        unknown,
        paths,
        kinds,
        bonesis,
        paper,
        exact,
        attractors,
        scaling,
        long,
        jobs,
        stages,
        instant,
    )
}

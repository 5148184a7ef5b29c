"""Responses by simulation, against the exact chain of small networks, cmaboss and published tables."""

import csv
import subprocess
import sys
import tracemalloc
from itertools import product
from math import exp, sqrt
from pathlib import Path
from random import Random

import psutil
import pytest
from oracles import generate, levels
from oracles.explicit import changed

import boolsteer

RUNS = 20_000
STUDIES = Path(__file__).parents[3] / "shared" / "studies"
needs_studies = pytest.mark.skipif(not STUDIES.is_dir(), reason="the published studies are absent")
SLOW = {f"x{i}": f"!x{(i + 1) % 31}" for i in range(31)}


def evolved(chances, moves, time):
    """By uniformisation. `moves[state]` has the rate to each other state."""
    fastest = max(sum(rates.values()) for rates in moves.values()) or 1
    weight, total = exp(-fastest * time), dict.fromkeys(moves, 0)
    for jumps in range(1, 120):
        after = dict.fromkeys(moves, 0)
        for state, chance in chances.items():
            total[state] += weight * chance
            after[state] += chance * (1 - sum(moves[state].values()) / fastest)
            for other, rate in moves[state].items():
                after[other] += chance * rate / fastest
        chances, weight = after, weight * fastest * time / jumps
    return total


def assert_estimates(found, chances, value):
    mean = sum(chance * value(state) for state, chance in chances.items())
    error = sqrt(sum(chance * (value(state) - mean) ** 2 for state, chance in chances.items()) / RUNS)
    assert found.mean == pytest.approx(mean, abs=4.5 * error + 1e-9)
    assert found.error == pytest.approx(error, rel=0.2, abs=3e-4)


@pytest.mark.parametrize("seed", range(4 * generate.SCALE))
def test_with_rates_and_a_joint_start(seed, tmp_path):
    random = Random(seed)
    f = generate.network(random, 4)
    rates = [(random.choice([0.5, 1, 3]), random.choice([0.25, 2])) for _ in f.names]
    (tmp_path / "m.bnd").write_text(
        "".join(
            f"node {name} {{ logic = {rule}; rate_up = @logic ? $u{name} : 0; rate_down = @logic ? 0 : {down}; }}\n"
            for (name, rule), (_, down) in zip(f.rules().items(), rates, strict=True)
        )
    )
    (tmp_path / "m.cfg").write_text(
        "".join(f"$u{name} = {up};\n" for name, (up, _) in zip(f.names, rates, strict=True))
        + "[x0, x1].istate = 3 [0, 1], 1 [1, 0]; [x2].istate = 0.1 [0], 0.9 [1];"
        + f"max_time = 0.7; sample_count = {RUNS};"
    )
    source = {3: 1} if seed % 2 else {}
    result = boolsteer.respond(
        tmp_path / "m.bnd",
        "x0 + x1 - 2*x2 + x3",
        by="simulation",
        treatments=["x0=1", "x2=0"],
        from_="x3=1" if source else None,
        jobs=1,
    )
    assert (result.simulation.time, result.simulation.runs, len(result)) == (0.7, RUNS, 3)
    for one in result:
        held = {int(name[1]): value for name, value in one.nodes.items()}
        chances = dict.fromkeys(f.image, 0)
        for (pair, p), (third, q), last in product(
            [((0, 1), 0.75), ((1, 0), 0.25)], [(0, 0.1), (1, 0.9)], (0, 1)
        ):
            chances[tuple((source | held).get(v, x) for v, x in enumerate((*pair, third, last)))] += p * q / 2
        moves = {
            s: {changed(s, v, x): rates[v][1 - x] for v, x in enumerate(image) if x != s[v] and v not in held}
            for s, image in f.image.items()
        }
        assert_estimates(
            one.readouts[0], evolved(chances, moves, 0.7), lambda s: s[0] + s[1] - 2 * s[2] + s[3]
        )


@pytest.mark.parametrize("seed", range(3 * generate.SCALE))
def test_levels_start_alike_and_move_in_steps(seed):
    random = Random(seed)
    f = levels.network(random, (3, 2, 1))
    start, part = levels.random_box(random, f, seed % 2), random.choice(f.parts("both"))
    options = {"by": "simulation", "time": 1, "runs": RUNS, "from_": f.text(start) or None, "jobs": 1}
    for one in boolsteer.respond(f.sbml(), "x0 - x1", treatments=[f.spell(part)], **options):
        parts = frozenset([part][: one.size])
        g, chances = f.under(parts), dict.fromkeys(f.aim, 0)
        for state in levels.states_of(start):
            chances[levels.clamped(state, parts)] += 1 / len(levels.states_of(start))
        moves = {state: dict.fromkeys(g.successors(state, "async"), 1) for state in g.aim}
        assert_estimates(one.readouts[0], evolved(chances, moves, 1), lambda s: s[0] - s[1])


def test_a_seed_gives_the_same_with_any_jobs_and_chance_makes_no_synergy():
    rules = {"node": '"a;b" | !node', "a;b": "!node", **{f"idle{i}": "node" for i in range(5)}}
    options = {"by": "simulation", "only": "idle*=0", "max_size": 2, "runs": 500, "time": 2}
    first, second, third = (
        boolsteer.respond(rules, "node", jobs=j, seed=s, **options) for j, s in ((1, 7), (2, 7), (2, 8))
    )
    assert first == second
    assert first.responses != third.responses
    pairs = [one.readouts[0] for one in first if one.size == 2]
    assert any(value.hsa < 0 for value in pairs) and not any(value.synergy for value in pairs)
    assert boolsteer.load_result(first.to_json()) == first
    assert "Estimated, not proved" in str(first)
    assert boolsteer.report(first).count("Save as SVG") == 3


@pytest.mark.parametrize("length", [16, 17, 300])
def test_a_long_chain(length):
    rules = {"v0": "1", **{f"v{i}": f"v{i - 1}" for i in range(1, length)}}
    start = {name: int(name != f"v{length - 1}") for name in rules}
    result = boolsteer.respond(
        rules, f"v{length - 1}", by="simulation", max_size=0, runs=300, time=1, from_=start
    )
    (value,) = result.responses[0].readouts
    assert value.mean == pytest.approx(1 - exp(-1), abs=4 * value.error)


def mean_of(model, readout, **options):
    result = boolsteer.respond(model, readout, by="simulation", max_size=0, runs=RUNS, **options)
    return result.responses[0].readouts[0]


@pytest.mark.parametrize("seed", range(4 * generate.SCALE))
def test_rates_that_depend_on_the_state_with_a_schedule_a_condition_and_the_course(seed, tmp_path):
    """Five variables with four rates each need more than one word of channels."""
    random, size = Random(seed), 5
    laws = [
        (random.choice([u for u in range(size) if u != v]), random.sample(range(12), 4)) for v in range(size)
    ]
    (tmp_path / "m.bnd").write_text(
        "".join(
            f"node x{v} {{ rate_up = x{u} ? {a / 4} : {b / 4}; rate_down = x{u} ? {c / 4} : {d / 4}; }}\n"
            for v, (u, (a, b, c, d)) in enumerate(laws)
        )
    )
    (tmp_path / "m.cfg").write_text("x1.schedule = 0: 1, 0.5: 0.25, 9: 0; max_time = 1;")
    states = list(product((0, 1), repeat=size))
    moves = {
        s: {changed(s, v, 1 - s[v]): rates[2 * s[v] + 1 - s[u]] / 4 for v, (u, rates) in enumerate(laws)}
        for s in states
    }
    start = {s: 2 * s[1] / len(states) for s in states}
    half = evolved(start, moves, 0.5)
    half = {s: (half[s] + half[changed(s, 1, 1 - s[1])]) * (0.25 if s[1] else 0.75) for s in states}

    def at(time):
        return evolved(start, moves, time) if time < 0.5 else evolved(half, moves, time - 0.5)

    def value(s):
        return (s[0] and not s[2]) - 2 * s[1] + 0.25 * (s[3] + s[4])

    found = mean_of(tmp_path / "m.bnd", "[x0 & !x2] - 2*x1 + 0.25*x3 + 0.25*x4")
    assert_estimates(found, at(1), value)
    # The schedule cuts window 12 in two.
    for window in (0, 7, 12, 24):
        means = (chance * value(s) for part in (0.25, 0.75) for s, chance in at((window + part) / 25).items())
        assert found.course[window] == pytest.approx(sum(means) / 2, abs=0.035)


def test_equal_rates_in_several_words():
    """Each of 40 variables rises by itself, so none may be preferred."""
    names = [f"v{number}" for number in range(40)]
    result = boolsteer.respond(
        dict.fromkeys(names, "1"), names, by="simulation", max_size=0, time=1, from_=dict.fromkeys(names, 0)
    )
    for value in result.responses[0].readouts:
        assert value.mean == pytest.approx(1 - exp(-1), abs=4.5 * value.error)
        assert value.course[12] == pytest.approx(1 - exp(-0.5), abs=0.025)


def test_rates_for_at_once_stay_finite():
    text = "".join(f"node {name} {{ rate_up = 1.7976931348623157E+308; rate_down = 0; }}" for name in "AB")
    found = mean_of(boolsteer.loads(text + "node C { logic = A & B; } C.istate = 0;"), "C", time=1)
    assert found.mean == pytest.approx(1 - exp(-1), abs=4.5 * found.error)


def test_a_readout_that_cannot_move():
    found = mean_of({"A": "A", "B": "A"}, "0.1*B", fix="B=1")
    assert (found.mean, found.error, set(found.course)) == (0.1, 0, {0.1})


def test_a_profile_sets_start_and_rates_unless_it_is_overruled():
    rules, profile = {"A": "!B", "B": "A"}, {"A": 0.7, "B": 0.4}
    result = boolsteer.respond(
        rules,
        "A + 2*B",
        by="simulation",
        time=1,
        runs=RUNS,
        treatments=["A=0"],
        scenarios=[{"name": "plain"}, {"name": "mutant", "mutations": "B=1"}],
        profiles=[{"name": name, **profile} for name in ("mutant", "plain")],
        per_scenario=True,
    )
    assert result.simulation.profiles == ("A", "B")
    assert boolsteer.load_result(result.to_json()) == result
    for one in result:
        for scenario in one.scenarios:
            held = ({0: 0} if one.size else {}) | ({1: 1} if scenario.name == "mutant" else {})
            on = [held.get(v, x) for v, x in enumerate(profile.values())]
            chances, moves = {}, {}
            for s in product((0, 1), repeat=2):
                chances[s] = (on[0] if s[0] else 1 - on[0]) * (on[1] if s[1] else 1 - on[1])
                moves[s] = {
                    changed(s, v, x): 100 ** ((2 * on[v] - 1) * (1 if x else -1))
                    for v, x in enumerate((1 - s[1], s[0]))
                    if x != s[v] and v not in held
                }
            assert_estimates(scenario.readouts[0], evolved(chances, moves, 1), lambda s: s[0] + 2 * s[1])


def test_as_cmaboss(tmp_path):
    cmaboss = pytest.importorskip("cmaboss")
    f, random = generate.network(Random(5), 6), Random(5)
    network = "".join(
        f"node {name} {{ logic = {rule}; rate_up = @logic ? {random.random() * 3} : 0.1; "
        f"rate_down = @logic ? 0 : (x0 ? 2 : {random.random()}); }}\n"
        for name, rule in f.rules().items()
    )
    settings = f"[x0, x1].istate = 3 [0, 1], 1 [1, 0]; max_time = 2; sample_count = {RUNS}; thread_count = 1;"
    settings += "use_physrandgen = 0; use_mtrandgen = 1; seed_pseudorandom = 1;"
    theirs = cmaboss.MaBoSSSim(network_str=network, config_str=settings).run(only_last_state=True)
    chances, _, labels = theirs.get_last_probtraj()[:3]
    ours = boolsteer.respond(boolsteer.loads(network + settings), list(f.names), by="simulation", max_size=0)
    for name, value in zip(f.names, ours.responses[0].readouts, strict=True):
        mean = sum(p for p, label in zip(chances[0], labels, strict=True) if name in label.split(" -- "))
        assert value.mean == pytest.approx(mean, abs=4.5 * sqrt(2) * value.error + 1e-3)


def published(path):
    return list(csv.DictReader(path.read_text().splitlines()))


@needs_studies
def test_some_cell_lines_of_the_braf_study():
    folder, lines = STUDIES / "braf", ("451Lu", "A375", "CCK-81")
    result = boolsteer.respond(
        folder / "BRAF_Model.bnd",
        ["Proliferation_b1", "Proliferation_b2"],
        by="simulation",
        time=49,
        runs=2000,
        treatments={drug: f"{drug}=0" for drug in ("BRAF", "p53")},
        scenarios=[
            {"name": row.pop(""), **row} for row in published(folder / "mutations.csv") if row[""] in lines
        ],
        profiles=folder / "rna.csv",
        per_scenario=True,
    )
    rows = published(folder / "published.csv")
    expected = {(row["cell_line"], row["drug"]): row for row in rows if row["profile"] == "mut_RNA"}
    for one in result:
        assert [scenario.name for scenario in one.scenarios] == list(lines)
        for scenario in one.scenarios:
            row = expected[scenario.name, one.name or "Zero"]
            means = [value.mean for value in scenario.readouts]
            assert means == pytest.approx([float(row[name]) for name in result.readouts], abs=0.06)


@needs_studies
def test_some_mutants_of_the_invasion_study():
    outputs = ["Apoptosis", "CellCycleArrest", "EMT", "Invasion", "Migration", "Metastasis"]
    phenotypes = [
        " & ".join("!" * (name not in on) + name for name in outputs)
        for on in ([], outputs[:2], outputs[1:3], outputs[1:])
    ]
    rows = {row.pop("mutant"): row for row in published(STUDIES / "invasion/published_fitness.csv")[::150]}
    listed = {mutant: mutant.replace(" ", ",") for mutant in rows}
    model = STUDIES / "invasion/ginsimout.bnd"
    for one in boolsteer.respond(model, phenotypes, by="simulation", treatments=listed, runs=8000, jobs=1):
        fitness = map(float, rows[one.name].values()) if one.size else [1] * 4
        expected = [x * wild for x, wild in zip(fitness, (0.202, 0.431, 0.063, 0.303), strict=True)]
        assert [value.mean for value in one.readouts] == pytest.approx(expected, abs=0.03)


def test_memory_does_not_grow_with_the_runs():
    def peak(runs):
        tracemalloc.start()
        try:
            boolsteer.respond({"A": "!B", "B": "A"}, "A", by="simulation", max_size=0, time=1, runs=runs)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(100_000) * 1.5 > peak(1_000_000)


def test_only_a_simulation_loads_numpy():
    code = "import boolsteer, sys; boolsteer.respond({'A': '0'}, 'A'); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def endless(progress, **options):
    """Untreated the cell is still, and so quick. Under the treatment it cycles, for longer than anyone waits."""
    rules = {"On": "0", **{name: f"On & {rule}" for name, rule in SLOW.items()}}
    options = {"by": "simulation", "only": "On=1", "time": 1e9, "runs": 5, "progress": progress, **options}
    try:
        result = boolsteer.respond(rules, "x0", **options)
    except boolsteer.Interrupted as interruption:
        result = interruption.result
    assert ([str(one) for one in result], [str(one) for one in result.unfinished]) == ([""], ["On=1"])
    assert not result.complete
    return result.stopped


@pytest.mark.parametrize("jobs", [1, 2])
def test_finished_rows_are_kept_after_ctrl_c(jobs):
    def progress(status):
        if status.startswith("1 of"):
            raise KeyboardInterrupt

    before = set(psutil.Process().children())
    assert endless(progress, jobs=jobs) == "interrupted"
    assert set(psutil.Process().children()) <= before


def test_a_timeout_ends_a_simulation():
    mean_of({"A": "!A"}, "A", time=0.1)  # NumPy is loaded off the clock.
    assert endless(None, jobs=1, timeout=1) == "timeout"


def test_a_row_whose_worker_always_dies_is_lost():
    before = set(psutil.Process().children())

    def progress(status):
        for child in set(psutil.Process().children()) - before if status.startswith("1 of") else ():
            child.kill()

    with pytest.warns(boolsteer.ModelWarning, match="a treatment was not measured: its worker process died"):
        assert endless(progress, jobs=2) == "worker-died"

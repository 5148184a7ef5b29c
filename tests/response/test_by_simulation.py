"""Responses by MaBoSS, against the exact chain of small networks."""

import sys
from itertools import product
from math import exp, sqrt
from random import Random

import psutil
import pytest
from oracles import generate, levels
from oracles.explicit import changed

import boolsteer

RUNS = 20_000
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


@pytest.mark.parametrize("length", [64, 65, 1030])
def test_past_the_node_limits_of_cmaboss(length):
    rules = {"v0": "1", **{f"v{i}": f"v{i - 1}" for i in range(1, length)}}
    start = {name: int(name != f"v{length - 1}") for name in rules}
    result = boolsteer.respond(
        rules, f"v{length - 1}", by="simulation", max_size=0, runs=300, time=1, from_=start
    )
    (value,) = result.responses[0].readouts
    assert value.mean == pytest.approx(1 - exp(-1), abs=4 * value.error)


@pytest.mark.parametrize("fault", ["timeout", "interrupted", "worker-died"])
def test_finished_rows_are_kept(fault):
    """Untreated the cell is still, and so quick. Under the treatment it cycles, for longer than anyone waits."""
    before = set(psutil.Process().children())

    def progress(status):
        if status.startswith("1 of") and fault == "interrupted":
            raise KeyboardInterrupt
        for child in (
            set(psutil.Process().children()) - before
            if status.startswith("1 of") and fault != "timeout"
            else ()
        ):
            child.kill()

    rules = {"On": "0", **{name: f"On & {rule}" for name, rule in SLOW.items()}}
    options = {"by": "simulation", "only": "On=1", "time": 1e9, "runs": 5, "jobs": 1, "progress": progress}
    try:
        result = boolsteer.respond(rules, "x0", timeout=4 if fault == "timeout" else None, **options)
    except boolsteer.Interrupted as interruption:
        result = interruption.result
    assert (result.complete, result.stopped) == (False, fault)
    assert ([str(one) for one in result], [str(one) for one in result.unfinished]) == ([""], ["On=1"])
    assert set(psutil.Process().children()) <= before


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "cmaboss", None)
    with pytest.raises(boolsteer.InputError, match=r"boolsteer\[maboss\]"):
        boolsteer.respond({"A": "0"}, "A", by="simulation")

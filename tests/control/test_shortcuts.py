"""The shortcuts of long searches, each against its definition."""

from itertools import combinations
from random import Random

from oracles.generate import SCALE, network

import boolsteer
from boolsteer._control.agents import AgentSets
from boolsteer._control.controlled import ControlledNetwork
from boolsteer._control.nogood import Branch, Nogood
from boolsteer._control.outcomes import AllStages
from boolsteer._control.search.cores import Cores
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.literals import collect, members
from boolsteer._formats.reading import read_model
from boolsteer._model.agent import agents_at
from boolsteer._model.rule import Rule
from boolsteer._problems.problem import Problem


def test_cores_give_exactly_the_smallest_sets_that_escape():
    sizes = set()
    for seed in range(300 * SCALE):
        random, agents = Random(seed), range(10)
        nogoods = []
        for _ in range(random.randint(1, 25)):
            some = random.sample(agents, random.randint(2, 4))
            cut = random.choice([0, 0, 0, 1, len(some)])
            nogoods.append(Nogood(collect(some[:cut]), collect(some[cut:])))
        conflicts = [1 << (agent ^ 1) if agent < 4 else 0 for agent in agents]
        chosen = random.getrandbits(1) << 9
        free = [agent for agent in agents[:9] if random.random() < 0.9]
        for room in range(len(free) + 1):
            sets = (chosen | collect(some) for some in combinations(free, room))
            expected = [
                one
                for one in sets
                if one & 3 != 3 and one & 12 != 12 and all(r & ~one or b & one for r, b in nogoods)
            ]
            cores = Cores(conflicts, Branch(chosen, collect(free)), nogoods, Budget())
            found = [one for one in cores.survivors(room + bool(chosen)) if one is not None]
            assert sorted(found) == sorted(expected), seed
            if expected:
                sizes.add(room)
                break
    assert sizes >= {1, 2, 3, 4, 5}


def _with_edges(random):
    """A network in which any node or edge may be held, and some of its treatments."""
    model = read_model(network(random, random.randint(2, 5)).rules())
    agents = tuple(agent for name in model.variables for agent in agents_at(model, name, "both"))
    return ControlledNetwork(
        Problem(model, Rule("x0"), "async", agents), Budget(), model.variables
    ), AgentSets(agents)


def test_a_batch_gives_what_each_treatment_gives_alone(monkeypatch):
    monkeypatch.setattr("boolsteer._control.outcomes._LANES", 50)
    for seed in range(40 * SCALE):
        random = Random(seed)
        cell, agents = _with_edges(random)
        values = {name: random.randint(0, 1) for name in cell.plain.names if random.random() < 0.7}
        cell = cell.starting_from(cell.plain.encode(values) if seed % 3 else 0)
        sets = (collect(some) for size in range(3) for some in combinations(range(len(agents.agents)), size))
        held = {chosen: cell.held(chosen) for chosen in sets if agents.is_consistent(chosen)}
        settled = cell.all_settled(list(held.values()))
        assert settled == list(map(cell.settled, held.values())), seed
        assert cell.all_stopped(settled) == list(map(cell.stopped, held.values())), seed
        batches = AllStages(cell, agents, 2).outcomes(cell.source)
        known = {batch.stage(lane): batch.known[lane] for batch in batches for lane in members(batch.all)}
        assert known == {chosen: cell.released(one) for chosen, one in held.items()}, seed


def test_a_drug_that_breaks_a_chain_keeps_its_twins_apart():
    """A=1 and C=1 both switch Out on, but only A=1 needs B."""
    rules = {"B": "A", "Out": "B | C", "P": "Out & Z"}
    drugs = {"a": "A=1", "c": "C=1", "z": "Z=1,B=0"}
    assert [s.agents for s in boolsteer.control(rules, "P=1", method="exact", drugs=drugs)] == [("c", "z")]


def test_a_timeout_stops_a_family_of_millions():
    groups = [[f"{letter}{number}" for number in range(9)] for letter in "ABCDEFGHIJKL"]
    rules = {"P": " & ".join(group[0][0] for group in groups)} | {g[0][0]: " | ".join(g) for g in groups}
    result = boolsteer.control(rules, "P=1", method="exact", exclude_target=True, max_size=12, timeout=0.5)
    assert (result.complete, result.stopped) == (False, "timeout")


def test_a_limit_keeps_the_first_strategies_of_the_whole_list():
    """Names that begin alike sort one way alone, and another way with their values."""
    names = ["A", "A1", "A_", "A10", "B", "a", "A B", "A B1", "B2"]
    cut = 0
    for seed in range(40 * SCALE):
        random = Random(seed)
        clauses = [random.sample(names, random.randint(2, 5)) for _ in range(4)]
        rules = {name: f'"{name}"' for name in names}
        rules["P"] = " & ".join(
            "(" + " | ".join(f'{random.choice(["", "!"])}"{name}"' for name in clause) + ")"
            for clause in clauses
        )
        options = {
            "exclude_target": True,
            "method": "exact",
            "interventions": random.choice(["node", "both"]),
        }
        whole = [strategy.agents for strategy in boolsteer.control(rules, "P=1", **options)]
        for limit in (1, 2, 5):
            result = boolsteer.control(rules, "P=1", limit=limit, **options)
            assert [strategy.agents for strategy in result] == whole[:limit], (seed, limit)
            assert not result.complete or len(whole) <= limit
            cut += len(whole) > limit
    assert cut > 40


def test_a_limit_does_not_list_millions_of_strategies_of_one_size():
    groups = [[f"{letter}{number}" for number in range(4)] for letter in "ABCDEFGHIJKL"]
    rules = {name: name for group in groups for name in group}
    rules["P"] = " & ".join(f"({' | '.join(group)})" for group in groups)
    result = boolsteer.control(rules, "P=1", exclude_target=True, max_size=12, limit=2)
    first = [f"{group[0]}=1" for group in groups]
    assert [list(strategy.agents) for strategy in result] == [first, [*first[:-1], "L1=1"]]
    assert (result.stopped, result.complete_to_size) == ("limit", 11)


def test_the_smallest_strategies_say_nothing_of_larger_ones_and_a_cut_names_its_cause():
    question = {
        "model": "example:cell_fate",
        "target": "Proliferation=1",
        "exclude_target": True,
        "smallest": True,
    }
    whole, cut = boolsteer.control(**question), boolsteer.control(**question, limit=3)
    assert (len(whole), whole.complete, whole.complete_to_size) == (8, True, 2)
    assert boolsteer.control(**question, limit=8).complete
    assert (cut.strategies, cut.stopped, cut.complete_to_size) == (whole.strategies[:3], "limit", 1)
    assert "there is none below size 2" in " ".join(str(cut).split())

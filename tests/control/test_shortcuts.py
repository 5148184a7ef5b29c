"""The shortcuts of long searches, each against its definition."""

from itertools import combinations
from random import Random

from oracles.generate import SCALE

import boolsteer
from boolsteer._control.nogood import Branch, Nogood
from boolsteer._control.search.cores import Cores
from boolsteer._dynamics.core.budget import Budget
from boolsteer._dynamics.core.literals import collect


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

"""What it means for a strategy to hold in a row."""

import random
from itertools import combinations

import boolsteer
from boolsteer._model.treatment import Treatment
from boolsteer._screening.tally import Tally


def test_each_row_is_counted_once_for_each_strategy(study):
    study.write("and.bnet", "Out, A & B")
    asked = study.ask(
        "model,target,fix,max_size",
        "and.bnet,Out=1,,",
        "and.bnet,Out=1,,2",
        "and.bnet,Out=1,B=1,",
        "and.bnet,Out=1,B=0,",
        "and.bnet,Out=1,,1",
        "and.bnet,Typo=1,,",
        "and.bnet,Out=1,,4",
    )
    result = boolsteer.screen(*asked, jobs=1, exclude_target=True)
    assert (study.output / "summary.csv").read_text().splitlines() == [
        "strategy,size,holds_in,needless_in,absent_in,unknown_in,rows,complete",
        "A=1 B=1,2,3,1,1,2,1..2 7,false",
        "A=1,1,1,0,5,1,3,false",
    ]
    assert boolsteer.load_result(study.output / "screen.json") == result


def test_counts_agree_with_the_definitions():
    rng = random.Random(0)
    interventions = [f"{name}=1" for name in "ABCDE"]
    sets = [chosen for size in range(5) for chosen in combinations(interventions, size)]
    for _ in range(200):
        tally, rows = Tally(), []
        for number in range(1, rng.randint(2, 12)):
            drawn = rng.sample(sets, rng.randint(1, 6))
            listed = [s for s in drawn if not any(set(other) < set(s) for other in drawn)]
            settled = rng.choice([None, -1, 0, 1, 2, 3, 4])
            rows.append(([] if settled is None else listed, settled))
            tally.add(number, [Treatment({a[0]: 1 for a in agents}, ()) for agents in rows[-1][0]])
        counts = tally.counts([settled for _, settled in rows])
        assert {count.agents for count in counts} == {s for listed, _ in rows for s in listed}
        for count in counts:
            verdicts = [verdict(count.agents, *row) for row in rows]
            assert count.rows == tuple(n for n, word in enumerate(verdicts, 1) if word == "holds")
            assert [count.needless_in, count.absent_in, count.unknown_in] == [
                verdicts.count(word) for word in ("needless", "absent", "unknown")
            ]


def test_a_wider_range_makes_a_narrower_one_needless():
    tally = Tally()
    for row, agent in enumerate(["X=2", "X>=1", "X<=1"], 1):
        tally.add(row, [Treatment({}, (), agents=(agent,))])
    assert {str(count): count.needless_in for count in tally.counts([1] * 3)} == {
        "X=2": 1,
        "X>=1": 0,
        "X<=1": 0,
    }


def verdict(strategy, listed, settled):
    if strategy in listed:
        return "holds"
    if any(set(other) < set(strategy) for other in listed):
        return "needless"
    return "absent" if settled is not None and settled >= len(strategy) else "unknown"

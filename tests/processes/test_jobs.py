"""Several processes give what one gives."""

import pytest

import boolsteer

MAPK = ("pyboolnet:grieco_mapk", "Apoptosis=1,Growth_Arrest=1,Proliferation=0")


@pytest.fixture
def workers(monkeypatch):
    """The workers that get started, which here happens at once."""
    from boolsteer._processes.workers import Pool

    started, start = [], Pool.start
    monkeypatch.setattr(Pool, "start", lambda pool: started.append(start(pool)) or started[-1])
    for module in ("search.parallel", "stages"):
        monkeypatch.setattr(f"boolsteer._control.{module}.PATIENCE", 0)
    monkeypatch.setattr("boolsteer._processes.replicas.Replicas.is_ready", True)
    return started


@pytest.mark.parametrize(
    "options",
    [
        {"method": "release", "max_size": 4},
        {"method": "percolation", "max_size": 2, "interventions": "both"},
        {"method": "exact", "attractors": "trap-spaces"},
        {"method": "exact", "max_size": 2, "limit": 20},
    ],
)
def test_identical_output(workers, options):
    alone = boolsteer.control(*MAPK, exclude_target=True, **options)
    assert not workers
    assert boolsteer.control(*MAPK, exclude_target=True, jobs=3, **options).to_json() == alone.to_json()
    assert len(workers) == 3
    assert all(worker._process.poll() is not None for worker in workers)


def test_no_twin_is_lost_when_the_workers_take_over(workers, monkeypatch):
    monkeypatch.setattr("boolsteer._control.search.describing._MOST_IN_BATCH", 2)
    rules = {"P": "(A | B | C) & (D | E)", "Q": "P & P2 | Q2", "Q2": "F | G | H | I | J"}
    alone = boolsteer.control(rules, "Q=1", method="exact")
    assert len(alone) == 7 + 1 + 6
    assert boolsteer.control(rules, "Q=1", method="exact", jobs=2) == alone
    assert workers


def test_the_search_goes_on_until_the_workers_are_ready(monkeypatch):
    monkeypatch.setattr("boolsteer._control.search.parallel.PATIENCE", 0)
    question = {"method": "exact", "exclude_target": True, "max_size": 4}
    assert boolsteer.control(*MAPK, jobs=2, **question) == boolsteer.control(*MAPK, **question)


def test_identical_sequences(workers):
    question = ({"Out": "A & B & (C | D)"}, "Out=1")
    assert boolsteer.sequence(*question, max_size=1, jobs=2) == boolsteer.sequence(*question, max_size=1)
    assert workers


def test_a_dead_worker_leaves_the_result_incomplete(workers):
    def kill(_):
        for worker in workers:
            worker._process.kill()

    result = boolsteer.control(*MAPK, method="exact", max_size=6, jobs=2, progress=kill)
    assert (result.complete, result.stopped) == (False, "worker-died")


def test_a_small_search_starts_no_process(workers, monkeypatch):
    monkeypatch.setattr("boolsteer._control.search.parallel.PATIENCE", 60)
    assert boolsteer.control({"B": "A"}, "B=1", jobs=8).complete
    assert not workers

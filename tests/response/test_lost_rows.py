"""What becomes of the rows of a worker that dies."""

import pickle
from concurrent.futures import Future

import pytest

import boolsteer
from boolsteer._answers import respond
from boolsteer._processes.supervisor import Failure

RULES = {"Out": " & ".join(f"v{number}" for number in range(12)), **{f"v{n}": "1" for n in range(12)}}


class Mortal:
    """An executor whose worker dies on a task if `dies` says so of its agents."""

    def __init__(self, dies):
        self.dies = dies

    def capacity(self):
        return 1

    def submit(self, task):
        work, future = pickle.loads(task.call), Future()
        names = {agent.name for treatment in work.args[1] for agent in treatment}
        future.set_result(Failure("it died") if self.dies(names) else work())
        return future

    def close(self):
        pass


def measured(monkeypatch, dies):
    monkeypatch.setattr(respond, "executor_for", lambda *_: Mortal(dies))
    return boolsteer.respond(RULES, "Out", only="v*=0", jobs=2)


def test_they_are_tried_once_more(monkeypatch):
    deaths = iter([True, False, True])
    assert measured(monkeypatch, lambda _: next(deaths, False)) == boolsteer.respond(
        RULES, "Out", only="v*=0"
    )


def test_only_those_that_kill_again_are_lost_and_counted(monkeypatch):
    with pytest.warns(boolsteer.ModelWarning, match="2 treatments were not measured: it died"):
        result = measured(monkeypatch, lambda names: names & {"v3=0", "v8=0"})
    assert (result.stopped, [str(one) for one in result.unfinished]) == ("worker-died", ["v3=0", "v8=0"])


def test_a_lost_cluster_loses_all_that_is_left(monkeypatch):
    def dies(names):
        raise ConnectionError("gone")

    with pytest.warns(boolsteer.ModelWarning, match="13 treatments were not measured: gone"):
        assert not measured(monkeypatch, dies).responses

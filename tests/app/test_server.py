"""Who is answered, what can be read, and what becomes of the child processes."""

import asyncio
import json
import os
import signal
import subprocess
from base64 import b64encode

import psutil
import pytest

from boolsteer._app import runner
from boolsteer._app.calls import Call
from boolsteer._app.folders import with_companions
from boolsteer._app.jobs import Order

RULES = "Out, A & !B\n"
# A thousand million ways to break all six routes.
ENDLESS = "Out, " + " | ".join(" & ".join(f"{route}{n}" for n in range(32)) for route in "abcdef")


def store(server, files):
    page = server.send("/").read().decode()
    empty = page.partition('"emptyFolder": "')[2].partition('"')[0]
    add = {name: b64encode(text.encode()).decode() for name, text in files.items()}
    return json.load(server.send("/store", {"folder": empty, "keep": [], "add": add}))


def begin(server, files, function="control", model="m.bnet", **options):
    question = {"job": "answer", "function": function, "model": model, "options": options, "seconds": 60}
    return server.send("/ask", question | store(server, {"m.bnet": RULES} | files))


def outcome(response):
    messages = [json.loads(line) for line in response]
    return next(one for one in messages if "answer" in one or "error" in one)


def test_only_its_own_page_is_answered(server):
    assert server.url.hostname == "127.0.0.1"
    assert server.send("/").status == 200
    for path, body in ("/", None), ("/ask", {"job": "model"}), ("/store", {"add": {}}):
        assert server.send(path, body, query="").status == 403
        assert server.send(path, body, query="token=%C3%A9").status == 403
        assert server.send(path, body, Host=f"elsewhere.test:{server.url.port}").status == 403
        assert server.send(path, body, Origin="http://elsewhere.test").status == 403
        assert server.send(path, body, Origin="null").status == 403
    assert server.send("/ask", [1]).status == server.send("/contents", {"folder": ".."}).status == 400


def test_an_upload_has_a_plain_name(server):
    for name in "../m.bnet", "/m.bnet", "..", "a\\b", "", "-":
        assert "not a plain name" in store(server, {name: RULES})["error"]


def test_no_path_on_the_disk_can_be_named(server, tmp_path):
    for name, text in ("there.bnet", RULES), ("there.csv", "A=1\n"):
        (tmp_path / name).write_text(text)
    for stem in "there", "missing":
        model, values = tmp_path / f"{stem}.bnet", tmp_path / f"{stem}.csv"
        tables = [f"model\n{model}", f"model\n{tmp_path}/{stem}*", f"fix\n{'../' * 9}{values}"]
        attempts = [
            ({}, {"model": str(model)}),
            ({}, {"drugs": str(values)}),
            ({}, {"fix": f"@{values}"}),
            ({}, {"baseline": f"{values}#/{'../' * 9}"}),
            *(({"s.csv": table}, {"scenarios": "s.csv"}) for table in tables),
        ]
        for files, options in attempts:
            assert (
                "only what was uploaded" in outcome(begin(server, files, target="Out=1", **options))["error"]
            )
    together = {"s.csv": "model\ne*.bnet", "e1.bnet": RULES, "e2.bnet": RULES}
    assert outcome(begin(server, together, target="Out=1", scenarios="s.csv"))["answer"]["complete"]


def test_only_questions_can_be_asked(server):
    assert "cannot call" in outcome(begin(server, {}, "report"))["error"]
    assert "cannot give --jobs" in outcome(begin(server, {}, target="Out=1", jobs=2))["error"]


@pytest.mark.parametrize(
    ("function", "options", "field"),
    [
        ("control", {"target": "Out=1", "mutations": "Typo=1", "baseline": "A=1"}, "mutations"),
        ("control", {"target": "Out=7", "baseline": "A=1"}, "target"),
        ("control", {"target": "Out=1", "drugs": "d.csv"}, "drugs"),
        ("fates", {"show": "Out", "apply": "Typo=1"}, "apply"),
        ("respond", {"readout": "Out", "by": "simulation", "runs": "many"}, "runs"),
        ("respond", {"readout": "Out", "by": "simulation", "time": "long"}, "time"),
    ],
)
def test_a_refusal_names_its_field(server, function, options, field):
    files = {"d.csv": "drug,effect,target\nx,tickles,A\n"}
    assert outcome(begin(server, files, function, **options))["field"] == field


def test_a_model_brings_the_files_that_belong_to_it(tmp_path):
    for name in "a.bnd", "a.cfg", "b.bnet", "t_Transitions.csv", "t_Species.csv":
        (tmp_path / name).write_text("x")
    assert with_companions(str(tmp_path / "a.bnd"))[1].keys() == {"a.bnd", "a.cfg"}
    assert with_companions(str(tmp_path / "b.bnet")) == ("b.bnet", {"b.bnet": b"x"})
    assert len(with_companions(str(tmp_path / "t_Transitions.csv"))[1]) == 2


def test_a_death_is_a_message_and_ctrl_c_leaves_nothing(serving, tmp_path):
    with serving(env=os.environ | {"TMPDIR": str(tmp_path)}, stderr=subprocess.PIPE) as server:
        app = psutil.Process(server.process.pid)

        def search():
            response = begin(server, {"m.bnet": ENDLESS}, target="Out=0", max_size=6)
            assert "progress" in json.loads(response.readline())
            return response

        response = search()
        for child in app.children():
            child.kill()
        assert "died" in outcome(response)["error"]
        response, children = search(), app.children()
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(30) == 0
        assert "Traceback" not in server.process.stderr.read()
    assert not any(child.is_running() for child in children)
    assert list(tmp_path.iterdir()) == []


def test_work_ends_when_it_is_abandoned_or_passes_a_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(runner, "_AT_FIRST", 0)
    order = Order(
        "answer", Call("control", ENDLESS + "\n", {"target": "Out=0", "max_size": 6}), str(tmp_path), 60
    )
    pool = runner.Runner(tmp_path)

    async def ending(is_patient):
        lines = []

        async def is_abandoned():
            return bool(lines) and not is_patient

        async for line in pool.run(order, is_abandoned):
            lines.append(json.loads(line))
        await asyncio.wait_for(asyncio.gather(*pool._busy.values()), 30)
        return lines[-1]

    try:
        assert "progress" in asyncio.run(ending(False))
        pool.most_memory = 2**20
        assert "GB, and was stopped" in asyncio.run(ending(True))["error"]
        pool.most_memory = 2**40
        monkeypatch.setattr(runner, "GRACE_SECONDS", -60)
        assert "the time ran out" in asyncio.run(ending(True))["error"]
    finally:
        pool.close()

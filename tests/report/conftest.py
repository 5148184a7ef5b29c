from pathlib import Path

import pytest

import boolsteer


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).resolve().parents[2] / "examples"


@pytest.fixture(scope="session")
def mapk():
    target = "Apoptosis=1,Growth_Arrest=1,Proliferation=0"
    return boolsteer.control("pyboolnet:grieco_mapk", target, method="percolation", exclude_target=True)


@pytest.fixture(scope="session")
def latch(examples):
    return boolsteer.sequence(examples / "latch.bnet", "Out=1", only="Pulse")


@pytest.fixture
def view(browser, tmp_path):
    """Opens the report of a result offline. An error in the page, or a request by it, fails the test."""
    faults, contexts = [], []

    def open_report(result, scripts=True):
        path = tmp_path / "report.html"
        boolsteer.report(result, path)
        contexts.append(browser.new_context(offline=True, java_script_enabled=scripts))
        page = contexts[-1].new_page()
        page.set_default_timeout(10_000)
        page.on("pageerror", faults.append)
        page.on("console", faults.append)
        page.on("request", lambda sent: sent.url == path.as_uri() or faults.append(sent.url))
        page.goto(path.as_uri())
        if scripts:
            page.wait_for_selector("#explorer, #viewer:not([hidden])")
        return page

    yield open_report
    for context in contexts:
        context.close()
    assert not faults

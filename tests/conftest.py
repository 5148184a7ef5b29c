import shutil
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared():
    """The published models and their answers, which are not part of the repository."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "corpus").is_dir():
        pytest.skip("the published models are not in ../shared")
    return folder


@pytest.fixture(scope="session")
def cli():
    def run(*arguments, stdin=None, **settings):
        command = [sys.executable, "-m", "boolsteer", *map(str, arguments)]
        return subprocess.run(
            command, input=stdin or "", capture_output=True, encoding="utf-8", timeout=300, **settings
        )

    return run


# Playwright runs an event loop while it is open, which must not outlive these tests.
@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not on PATH, so pages cannot be driven in a browser")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def saved():
    def download(page, button):
        with page.expect_download() as started:
            page.click(button)
        return started.value.path().read_text(encoding="utf-8")

    return download

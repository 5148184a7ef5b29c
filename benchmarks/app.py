"""From a click in the app to the drawn answer, in Chromium.

    python benchmarks/app.py CORPUS

It needs the extras `app` and `examples`, Playwright and Chromium. Exits with 1 if a median is over its goal.
"""

import argparse
import random
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright
from tables import table

CLICKS = 5
BOX = "#form-exclude_inputs"

# The clock is the page's own, and stops after the frame in which the answer is painted.
TIMED_CLICK = """(selector) => new Promise((resolve) => {
  const pane = document.querySelector("[role=tabpanel]:not([hidden]) .pane");
  const began = performance.now();
  const watch = new MutationObserver(() => {
    if (!["done", "failed"].includes(pane.dataset.state)) return;
    watch.disconnect();
    const isWhole = pane.dataset.state === "done" && !pane.querySelector("[role=status]").textContent;
    requestAnimationFrame(() => setTimeout(() => resolve(isWhole ? (performance.now() - began) / 1000 : null)));
  });
  watch.observe(pane, { attributes: true });
  document.querySelector(selector).click();
})"""


@contextmanager
def app(browser, model):
    command = [sys.executable, "-m", "boolsteer", "app", str(model), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        try:
            page.goto(server.stdout.readline())
            yield page
        finally:
            page.close()
            server.send_signal(signal.SIGINT)


def large(folder):
    """Each of 1,000 genes reads some of the 30 before it."""
    draw = random.Random(0)
    rules = (
        "x{}, x{} & !x{} | x{}\n".format(gene, *draw.sample(range(max(0, gene - 30), gene), 3))
        for gene in range(10, 1000)
    )
    (folder / "large.bnet").write_text("".join(rules))
    return folder / "large.bnet"


def many(folder):
    """Three routes of 22 parts each: 10,648 ways to break them all."""
    routes = (" & ".join(f"{route}{part}" for part in range(22)) for route in "abc")
    (folder / "many.bnet").write_text(f"Out, {' | '.join(routes)}\n")
    return folder / "many.bnet"


def measure(browser, model, target, size):
    """Each click on the box that is timed follows one that asks another question."""
    with app(browser, model) as page:
        page.select_option("#form-max_size", str(size))
        page.fill("#form-target", target)
        page.press("#form-target", "Enter")
        seconds = []
        for _ in range(CLICKS):
            page.evaluate("(box) => document.querySelector(box).click()", BOX)
            page.wait_for_timeout(2000)
            seconds.append(page.evaluate(TIMED_CLICK, BOX))
        if None in seconds:
            sys.exit(f"{model}: no complete answer")
        return seconds, page.frame_locator("iframe").locator("#headline").inner_text()


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("corpus", type=Path, help="has models/195.bnet")
    corpus, rows, is_slow = parser.parse_args().corpus, [], False
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        cases = {
            "MAPK": ("pyboolnet:grieco_mapk", "Apoptosis=1,Proliferation=0", 3, 0.3),
            "Corpus 195": (corpus / "models/195.bnet", "v_Apoptosis=1,v_PDCD1_output=0", 3, 1),
            "1,000 variables": (large(Path(scratch)), "x999=1", 2, None),
            "Many strategies": (many(Path(scratch)), "Out=0", 3, None),
        }
        for name, (model, target, size, goal) in cases.items():
            seconds, headline = measure(browser, model, target, size)
            print(name, *(f"{one:.2f}" for one in seconds), file=sys.stderr)
            median = statistics.median(seconds)
            is_slow |= bool(goal and median > goal)
            times = {"median": f"{median:.2f} s", "slowest": f"{max(seconds):.2f} s"}
            rows.append({"model": name, "answer": headline, **times, "goal": f"{goal} s" if goal else ""})
    print(table(rows))
    return int(is_slow)


if __name__ == "__main__":
    sys.exit(main())

"""Put the stored figures into a Markdown page, and draw the questions finished against time.

A suite's table replaces what is between `<!-- SUITE -->` and `<!-- /SUITE -->`, or is appended with these
marks. `setting` (the machine and the versions) and `plot` are marked in the same way. If the page has other suites
than those stored, its `setting` stays, and a table that was measured in another says so.
"""

import argparse
import json
import re
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from tables import LAYOUTS, TOOLS, finished, grouped

PANELS = {
    "The corpus": ("corpus", "proofs"),
    "Every 8th exact question": ("bonesis",),
    "Asynchronous attractors": ("attractors",),
}


def plot(results, file):
    panels = {
        title: [r for suite in suites for r in results.get(suite, ())] for title, suites in PANELS.items()
    }
    panels = {title: records for title, records in panels.items() if records}
    if not panels:
        return False
    figure = Figure(figsize=(4 * len(panels), 3.6), layout="constrained")
    for axes, (title, records) in zip(
        figure.subplots(1, len(panels), squeeze=False)[0], panels.items(), strict=True
    ):
        groups = grouped(records)
        for group, members in groups.items():
            for tool in members[0]["runs"]:
                times = sorted(r["runs"][tool]["seconds"] for r in members if finished(r["runs"][tool]))
                counts = [0, *range(1, len(times) + 1), len(times)]
                label = group if len(groups) > 1 else TOOLS[tool]
                axes.step(
                    [0.03, *times, members[0]["limit"]], counts, where="post", label=f"{label}: {len(times)}"
                )
        total = max(map(len, groups.values()))
        axes.axhline(total, color="grey", linestyle=":", linewidth=1)
        axes.set(title=title, xscale="log", xlabel="seconds, whole process", ylabel=f"finished, of {total}")
        axes.xaxis.set_major_formatter("{x:g}")
        axes.legend(loc="lower right", fontsize="small")
    file.parent.mkdir(parents=True, exist_ok=True)
    # The same figures give the same file.
    with matplotlib.rc_context({"svg.hashsalt": "boolsteer", "svg.fonttype": "none"}):
        figure.savefig(file, metadata={"Date": None})
    return True


def with_block(page, name, content):
    block = f"<!-- {name} -->\n{content.strip()}\n<!-- /{name} -->"
    page, count = re.subn(rf"(?s)<!-- {name} -->.*?<!-- /{name} -->", lambda _: block, page)
    return page if count else f"{page}\n## {name}\n\n{block}\n"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="the folder that run.py wrote")
    parser.add_argument("page", type=Path, help="the plot goes to images/finished.svg beside it")
    arguments = parser.parse_args()
    files = (arguments.results / f"{suite}.json" for suite in LAYOUTS)
    stored = {file.stem: json.loads(file.read_text()) for file in files if file.exists()}
    if not stored:
        parser.error(f"{arguments.results} holds no results")
    results = {suite: document["records"] for suite, document in stored.items()}
    page = arguments.page.read_text(encoding="utf-8") if arguments.page.exists() else "# Benchmarks\n"
    if not any(f"<!-- {suite} -->" in page for suite in LAYOUTS.keys() - stored.keys()):
        page = with_block(page, "setting", "\n\n".join(sorted({one["setting"] for one in stored.values()})))
    blocks, settings = (
        {},
        page.partition("<!-- setting -->")[2].partition("<!-- /setting -->")[0].splitlines(),
    )
    if plot(results, arguments.page.parent / "images" / "finished.svg"):
        blocks["plot"] = "![Questions finished against time](images/finished.svg)"
    for suite, document in stored.items():
        note = "" if document["setting"] in settings else f"Measured on {document['setting']}."
        blocks[suite] = f"{LAYOUTS[suite](document['records']).strip()}\n\n{note}"
    for name, content in blocks.items():
        page = with_block(page, name, content)
    arguments.page.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()

"""Make the images in the docs by the commands that the docs show, and store the tutorial with its outputs."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from nbclient import NotebookClient
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[1]
SOURCES = {"README.md": r"report\.html"} | {
    f"docs/{page}.md": r"\w+\.svg" for page in ("concepts", "patients", "reasons", "walk-through")
}


def picture_app(browser):
    """The question of docs/app.md."""
    command = [sys.executable, "-m", "boolsteer", "app", "example:cell_fate", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            page.goto(server.stdout.readline())
            page.select_option("#form-method", "exact")
            for field, text in ("baseline", "GrowthFactor"), ("mutations", "RAS=1"), ("target", "Apoptosis"):
                page.fill(f"#form-{field}", text)
                page.locator(f"#form-{field}").blur()
            page.frame_locator("iframe:not(.loading)").locator("#rows button", has_text="p53=1").click()
            page.wait_for_selector("#chosen summary")
            page.screenshot(path=ROOT / "docs/images/app.png")
        finally:
            server.terminate()


def main(folder):
    shutil.copy(ROOT / "examples/drugs.csv", folder)
    for page, output in SOURCES.items():
        text = (ROOT / page).read_text("utf-8")
        for name, content in re.findall(r"(?ms)as `([\w.]+)`:\n\n```csv\n(.*?)^```", text):
            (folder / name).write_text(content)
        for command in re.findall(rf"(?m)^\$ (boolsteer .* -o {output})$", text):
            subprocess.run([sys.executable, "-m", *shlex.split(command)], cwd=folder, check=True)
    for figure in folder.glob("*.svg"):
        shutil.copy(figure, ROOT / "docs/images")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1320, "height": 1000})
        page.goto((folder / "report.html").as_uri())
        page.wait_for_selector("#explorer")
        box = page.locator("#viewer").bounding_box()
        clip = {"x": 0, "y": 0, "width": 1320, "height": box["y"] + box["height"] + 8}
        page.screenshot(path=ROOT / "docs/images/report.png", clip=clip, full_page=True)
        picture_app(browser)
    notebook = nbformat.read(ROOT / "examples/tutorial.ipynb", as_version=4)
    NotebookClient(notebook, record_timing=False).execute(cwd=str(folder))
    nbformat.write(notebook, ROOT / "examples/tutorial.ipynb")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch))

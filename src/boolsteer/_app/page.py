"""The page of the app, in one piece. It takes the report's look, its helpers and its drawing of a network."""

from importlib.resources import files
from typing import Any

from boolsteer._report.assets import DRAWING, environment, read_asset, script_hash, script_of

_OWN = (
    "requests",
    "question",
    "plain",
    "fields",
    "form",
    "opening",
    "panes",
    "takeaway",
    "chosen",
    "network",
    "fates",
    "tabs",
    "main",
)


def _own(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def render(settings: dict[str, Any]) -> tuple[str, str]:
    """The page, and the policy that lets no other script run in it, nor in the reports that it frames."""
    script = "\n".join(
        [
            read_asset("scripts/dom.js"),
            # A report has one `data`, and the app another for each model.
            "function drawingOf(data) {",
            *(read_asset(f"scripts/{name}.js") for name in DRAWING),
            "return { view, layOut, nodeWidth, drawFigure };\n}",
            read_asset("scripts/words.js"),
            *(_own(f"scripts/{name}.js") for name in _OWN),
        ]
    )
    hashes = " ".join(f"'sha256-{script_hash(one)}'" for one in (script, script_of(False), script_of(True)))
    policy = (
        f"default-src 'none'; style-src 'unsafe-inline'; script-src {hashes}; connect-src 'self'; "
        "frame-src blob:; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'"
    )
    styles = [read_asset("styles/page.css"), read_asset("styles/answers.css"), _own("styles/app.css")]
    page = (
        environment()
        .from_string(_own("app.html"))
        .render(
            style="\n".join(styles), script=script, settings=settings | {"framed": _own("styles/framed.css")}
        )
    )
    return page, policy

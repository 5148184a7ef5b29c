"""Putting the template, the styles, the scripts and the data into one file."""

from __future__ import annotations

import gzip
import json
from base64 import b64encode
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from boolsteer._report import statements
from boolsteer._report.data import page_data
from boolsteer._results import control_text, sequences, wording
from boolsteer._results.control import ControlResult
from boolsteer._results.sequences import SequenceResult

_STYLES = ("page", "answers", "viewer", "frequencies")
# They become one module, so each may use what the earlier ones declare.
_SCRIPTS = (
    *("dom", "data", "ranking", "ordering", "layout", "story", "figure", "viewer"),
    *("filters", "listing", "strategies", "protocols", "frequencies", "main"),
)


def render(result: ControlResult | SequenceResult) -> str:
    if isinstance(result, ControlResult):
        headline, unfinished = control_text.headline(result), control_text.unfinished(result)
    else:
        headline, unfinished = sequences.headline(result), sequences.unfinished(result)
    script = "\n".join(_read(f"scripts/{name}.js") for name in _SCRIPTS)
    templates = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return templates.from_string(_read("page.html")).render(
        result=result,
        staged=isinstance(result, SequenceResult),
        headline=headline,
        unfinished=unfinished,
        question=wording.describe(result.question, result.model),
        guarantees=statements.guarantees(result),
        assumptions=statements.assumptions(result),
        unsettled=statements.unsettled(result),
        style="\n".join(_read(f"styles/{name}.css") for name in _STYLES),
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        data=_packed(json.dumps(page_data(result), separators=(",", ":"))),
        csv=_packed(result.to_csv()),
    )


def _read(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _packed(text: str) -> str:
    """Small enough to mail, and free of anything that HTML could take for markup."""
    return b64encode(gzip.compress(text.encode("utf-8", "backslashreplace"), 6, mtime=0)).decode()

"""Putting the template, the styles, the scripts and the data into one file."""

from __future__ import annotations

import gzip
import json
from base64 import b64encode
from collections.abc import Iterable
from dataclasses import replace
from hashlib import sha256

from boolsteer._display import asked, control, sequences
from boolsteer._display.advice_text import why_none
from boolsteer._display.command import command_for, without_folder
from boolsteer._report import statements
from boolsteer._report.assets import DRAWING, read_asset, template
from boolsteer._report.data import page_data
from boolsteer._results.control import ControlResult
from boolsteer._results.sequences import SequenceResult
from boolsteer._results.summary import ScenarioRecord

_STYLES = ("page", "answers", "viewer", "frequencies", "print")
# They become one module, so each may use what the earlier ones declare.
_SCRIPTS = (
    *("dom", "loading", *DRAWING),
    *("viewer", "filters", "listing", "strategies", "protocols", "frequencies", "main"),
)
_MOST_PLAIN_ROWS = 1000


def render(result: ControlResult | SequenceResult) -> str:
    rows: list[list[object]]
    if isinstance(result, ControlResult):
        headline, unfinished = control.headline(result), control.unfinished(result)
        rows, header = control.family_rows(result, [strategy for strategy in result if strategy.size])
        command, scenarios, reasons = "control", result.scenarios, why_none(result)
    else:
        headline, unfinished = sequences.headline(result), sequences.unfinished(result)
        rows, header = [[sequences.spell_protocol(one, result.levels)] for one in result], ["protocol"]
        command, scenarios, reasons = "sequence", (), sequences.why_none(result)
    script = "\n".join(read_asset(f"scripts/{name}.js") for name in _SCRIPTS)
    model = replace(result.model, name=without_folder(result.model.name))
    return template("page.html").render(
        result=result,
        staged=isinstance(result, SequenceResult),
        headline=headline,
        reasons=reasons,
        unfinished=unfinished,
        command=command_for(command, result),
        question=asked.describe(result.question, model, result.levels, scenarios),
        scenarios=len(scenarios),
        phenotype=_phenotype(result.question.target, scenarios),
        guarantees=statements.guarantees(result),
        assumptions=statements.assumptions(result),
        unsettled=statements.unsettled(result),
        header=header,
        rows=rows[:_MOST_PLAIN_ROWS],
        row_count=len(rows),
        style="\n".join(read_asset(f"styles/{name}.css") for name in _STYLES),
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        data=_packed(json.dumps(page_data(result), separators=(",", ":"))),
        csv=_packed(result.to_csv()),
    )


def _phenotype(first: str, scenarios: Iterable[ScenarioRecord]) -> str:
    return first if all(one.target == first for one in scenarios) else "the phenotype of each scenario"


def _packed(text: str) -> str:
    """Small enough to mail, and free of anything that HTML could take for markup."""
    return b64encode(gzip.compress(text.encode("utf-8", "backslashreplace"), 6, mtime=0)).decode()

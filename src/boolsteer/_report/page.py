"""Putting the template, the styles, the scripts and the data into one file."""

import gzip
import json
from base64 import b64encode
from dataclasses import replace
from typing import Any

from boolsteer._display import asked, check, control, dependencies, sequences, wording
from boolsteer._display.advice_text import why_none
from boolsteer._display.command import command_for, without_folder
from boolsteer._report import statements
from boolsteer._report.assets import read_asset, script_hash, script_of, template
from boolsteer._report.data import page_data
from boolsteer._results.check import CheckResult
from boolsteer._results.control import ControlResult
from boolsteer._results.result import shortfall
from boolsteer._results.sequences import SequenceResult
from boolsteer._results.stored.errata import erratum
from boolsteer._text.messages import shell_word

_STYLES = ("page", "answers", "viewer", "frequencies", "print")
_MOST_PLAIN_ROWS = 1000


def render(result: ControlResult | SequenceResult | CheckResult, is_live: bool = False) -> str:
    is_check, scenarios = isinstance(result, CheckResult), getattr(result, "scenarios", ())
    script = script_of(is_check)
    model, data = replace(result.model, name=without_folder(result.model.name)), page_data(result, is_live)
    question = asked.describe(result.question, model, result.levels, scenarios, in_full=True)
    if isinstance(result, SequenceResult):
        question = sequences.described(replace(result, model=model), in_full=True)
    return template("check.html" if is_check else "page.html").render(
        **(_of_check(result) if isinstance(result, CheckResult) else _of_search(result)),
        result=result,
        question=question,
        scenarios=len(scenarios),
        pictured=len(data["views"]),
        phenotype=asked.heading(scenarios or [result.question]),
        assumptions=statements.assumptions(result),
        style="\n".join(read_asset(f"styles/{name}.css") for name in _STYLES),
        script=script,
        script_hash=script_hash(script),
        data=_packed(json.dumps(data, separators=(",", ":"))),
        csv=_packed("" if is_live else result.to_csv()),
    )


def _of_search(result: ControlResult | SequenceResult) -> dict[str, Any]:
    rows: list[list[object]]
    if isinstance(result, ControlResult):
        headline, unfinished = control.headline(result), control.unfinished(result)
        rows, header = control.family_rows(result, [strategy for strategy in result if strategy.size])
        command, reasons = "control", why_none(result)
    else:
        headline, unfinished = sequences.headline(result), sequences.unfinished(result)
        rows, header = [[sequences.spell_protocol(one, result)] for one in result], ["protocol"]
        command, reasons = "sequence", sequences.why_none(result)
    return {
        "lead": "How to reach" if result.question.target else "How to have",
        "staged": isinstance(result, SequenceResult),
        "headline": headline,
        "reasons": reasons,
        "unfinished": unfinished,
        "command": command_for(command, result),
        "guarantees": statements.guarantees(result),
        "unsettled": statements.unsettled(result),
        "header": header,
        "rows": rows[:_MOST_PLAIN_ROWS],
        "row_count": len(rows),
        "needed": dependencies.needed(result.strategies) if isinstance(result, ControlResult) else [],
        "may_stop": not asked.is_for_exact_alone(
            result.question, result.model, getattr(result, "scenarios", ())
        ),
    }


def _of_check(result: CheckResult) -> dict[str, Any]:
    doubt, exact = erratum(result), result.verdicts.get("exact")
    return {
        "lead": f"{wording.spell(result.treatment)}, for",
        "headline": check.verdict(result),
        "reasons": [],
        "unfinished": wording.incomplete(shortfall(result), "What is not settled reads 'unknown'."),
        "command": f"{command_for('check', result)} --apply {shell_word(','.join(result.treatment.agents))}",
        "guarantees": [f"Nothing: {doubt}."] if doubt else check.small_print(result).split("\n"),
        "unsettled": [],
        "tables": {
            "By each method": check.method_rows(result),
            check.defeating_title(exact): check.defeating_rows(exact),
            "The rules that it depends on": dependencies.rows(exact) if exact else ([], []),
            "In each scenario": check.scenario_rows(result),
        },
    }


def _packed(text: str) -> str:
    """Small enough to mail, and free of anything that HTML could take for markup."""
    return b64encode(gzip.compress(text.encode("utf-8", "backslashreplace"), 6, mtime=0)).decode()

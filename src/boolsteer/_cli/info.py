"""`boolsteer info`."""

import json
from collections.abc import Collection
from typing import Any

import click

from boolsteer._answers.models import Info
from boolsteer._api.models import info
from boolsteer._cli import options
from boolsteer._cli.answer import emit
from boolsteer._model.expression import quote
from boolsteer._model.intervention import spell_values
from boolsteer._questions.options import ModelOptions
from boolsteer._results.layout import columns, counted, paragraph, sections
from boolsteer._text.files import writing_to


@click.command("info")
@options.model
@options.shared(ModelOptions)
@options.formats("table json")
def command(format: str | None, output: str | None, **given: Any) -> None:
    """Show a model's variables, and what was assumed.

    \b
    Example:
      boolsteer info pyboolnet:grieco_mapk
    """
    with writing_to(output):
        facts = info(**given)
    if format == "json" or (format is None and str(output).lower().endswith(".json")):
        emit(json.dumps(facts, ensure_ascii=False, indent=1) + "\n", output)
    else:
        emit(_table(facts) + "\n", output)


def _table(facts: Info) -> str:
    def row(heading: str, names: Collection[str], text: str = "") -> tuple[str, int, str]:
        return heading, len(names), text or ", ".join(map(quote, names))

    rows = [
        row("variables", facts["variables"]),
        row("inputs", facts["inputs"]),
        row("outputs", facts["outputs"]),
        row("constants", facts["constants"], spell_values(facts["constants"], ", ")),
    ]
    if levels := facts["levels"]:
        ranges = ", ".join(f"{quote(name)} (0-{len(variables)})" for name, variables in levels.items())
        rows.append(row("multi-valued", levels, ranges))
    if aliases := facts["aliases"]:
        rows.append(
            row("other names", aliases, ", ".join(f"{quote(a)} for {quote(b)}" for a, b in aliases.items()))
        )
    size = f"{counted(len(facts['variables']), 'variable')}, {counted(facts['edges'], 'edge')}"
    notes = columns(("-", note) for note in facts["notes"])
    return sections(
        paragraph(f"{facts['model']}: {size}"), columns(rows), notes and f"Assumed in reading:\n{notes}"
    )

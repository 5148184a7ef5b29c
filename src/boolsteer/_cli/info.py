"""`boolsteer info`."""

import json
from collections.abc import Collection
from typing import Any

import click

from boolsteer._answers.models import Info
from boolsteer._api.models import info
from boolsteer._cli import options
from boolsteer._cli.answer import emit
from boolsteer._display.layout import columns, counted, paragraph, sections
from boolsteer._model.expression import quote
from boolsteer._model.levels import ranges, species_names, spell_values
from boolsteer._questions.options import ModelOptions
from boolsteer._text.endings import format_of
from boolsteer._text.files import writing_to


@click.command("info")
@options.model
@options.listing(
    "--show", metavar="NAME|PATTERN", help="Show only these names, as in p53 or 'IL*', with their rules."
)
@options.shared(ModelOptions)
@options.formats("table json")
def command(format: str | None, output: str | None, **given: Any) -> None:
    """Show a model's variables, and what was assumed.

    \b
    Example:
      boolsteer info example:cell_fate --show p53
    """
    format = format or format_of(output, ["table", "json"])
    with writing_to(output):
        facts = info(**given)
    if format == "json":
        emit(json.dumps(facts, ensure_ascii=False, indent=1) + "\n", output, "facts on the model, as JSON")
    else:
        emit(_table(facts) + "\n", output, "facts on the model, as a table")


def _table(facts: Info) -> str:
    levels = {name: tuple(thresholds) for name, thresholds in facts["levels"].items()}
    if facts["rules"]:
        heads = (
            spell_values({v: 1}, levels) if v not in species_names([v], levels) else quote(v)
            for v in facts["rules"]
        )
        return columns(zip(heads, facts["rules"].values(), strict=True), ["variable", "rule"])

    def row(heading: str, entries: Collection[str]) -> tuple[str, int, str]:
        return heading, len(entries), ", ".join(entries)

    def named(variables: list[str]) -> list[str]:
        return [quote(name) for name in species_names(variables, levels)]

    rows = [
        row("variables", named(facts["variables"])),
        row("inputs", named(facts["inputs"])),
        row("outputs", named(facts["outputs"])),
        row("constants", [str(constant) for constant in ranges(facts["constants"], levels)]),
    ]
    optional = [
        row("multi-valued", [f"{quote(name)} (0-{len(variables)})" for name, variables in levels.items()]),
        row("other names", [f"{quote(a)} for {quote(b)}" for a, b in facts["aliases"].items()]),
        row("unknown rules", [f"{quote(v)} ({_choices(count)})" for v, count in facts["unknown"].items()]),
        row("no effect", facts["no_effect"]),
        row("other sign", facts["other_sign"]),
    ]
    size = f"{counted(rows[0][1], 'variable')}, {counted(facts['edges'], 'edge')}"
    notes = columns(("-", note) for note in facts["notes"])
    stored = {
        "Perturbations, for --fix and --apply:": facts["perturbations"],
        "States, for --from:": facts["states"],
    }
    return sections(
        paragraph(f"{facts['model']}: {size}"),
        columns(rows + [one for one in optional if one[1]]),
        *(
            f"{title}\n"
            + columns(("", f"{name}: {text or '(nothing set)'}") for name, text in entries.items())
            for title, entries in stored.items()
            if entries
        ),
        notes and f"Assumed in reading:\n{notes}",
    )


def _choices(count: int | None) -> str:
    if count is None:
        return "too intricate to count"
    return counted(count, "choice") if count < 10**12 else f"over 10^{len(str(count)) - 1} choices"

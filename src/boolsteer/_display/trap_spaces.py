"""A list of trap spaces as text."""

from boolsteer._display import wording
from boolsteer._display.layout import columns, counted, paragraph, sections
from boolsteer._results.result import shortfall, table_of
from boolsteer._results.trap_spaces import TrapSpaces


def as_text(result: TrapSpaces) -> str:
    rows = [(count, kind, fixed or "(the whole space)") for count, kind, fixed in table_of(result)[1]]
    if result.question is None:
        table = columns([(count, fixed) for count, _, fixed in rows], ["fixed", "values"])
    else:
        table = columns(rows, ["fixed", "type", "values"])
    return sections(paragraph(headline(result)), table if rows else None, unfinished(result))


def headline(result: TrapSpaces) -> str:
    words = "trap space" if result.selection == "all" else f"{result.selection} trap space"
    if result.question is None:
        return f"{counted(len(result), words)}{wording.so_far(result)}."
    first = sum(space.type == 1 for space in result)
    return (
        f"{counted(len(result), 'safe ' + words)}{wording.so_far(result)} for {result.question.target}: "
        f"{first:,} of type 1 (inside the phenotype), "
        f"{len(result) - first:,} of type 2 (its attractors are). " + wording.basis(result.question, None)
    )


def unfinished(result: TrapSpaces) -> str | None:
    return wording.incomplete(shortfall(result))

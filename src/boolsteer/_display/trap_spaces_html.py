"""Trap spaces with their diagram, as a notebook and a page show them."""

from boolsteer._display.pictured import Display, as_html
from boolsteer._display.succession.figure import succession_chart
from boolsteer._display.trap_spaces import headline, unfinished
from boolsteer._results.result import table_of
from boolsteer._results.trap_spaces import TrapSpaces

_NOTES = (
    "A trap space is a set of values that, once reached, stay for good, under every update.",
    "Point at a box or an arrow for all its values.",
)


def display(result: TrapSpaces) -> Display:
    model, question = result.model, result.question
    lines = {
        "Model": model and model.name,
        "Phenotype": question and question.target,
        "Context": " ".join(model.fix if model else question.fix if question else ()),
    }
    described = [(label, text) for label, text in lines.items() if text]
    charts = [succession_chart(result)] if len(result) or result.undecided or result.unsafe else []
    return Display(described, headline(result), list(_NOTES), unfinished(result), charts, table_of(result))


def in_notebook(result: TrapSpaces) -> str:
    return as_html(display(result)._replace(notes=[]), result.undecided)

"""A model as a notebook shows it."""

from boolsteer._display import html
from boolsteer._display.layout import counted
from boolsteer._model.expression import to_text
from boolsteer._model.model import Model


def model_html(model: Model) -> str:
    title = f"{model.name or 'Model'}: {counted(len(model), 'variable')}, "
    inputs = set(model.inputs)
    rows = [
        (
            name,
            "(input)"
            if name in inputs
            else str(model.unknown.get(name) or to_text(model.rules[name].expression, most=html.MAX_CELL)),
        )
        for name in model.variables[: html.MAX_ROWS]
    ]
    return html.block(
        html.paragraph(title + counted(len(inputs), "input"), "font-weight:bold"),
        html.table(["variable", "rule"], rows, "rule(name) gives any rule", len(model)),
        html.paragraph("Assumed in reading it: " + "; ".join(model.notes)) if model.notes else "",
    )

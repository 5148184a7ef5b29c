"""The templates, styles and scripts that lie beside this file."""

from __future__ import annotations

from functools import cache
from importlib.resources import files

from jinja2 import Environment, FunctionLoader, StrictUndefined, Template

DRAWING = ("words", "data", "ranking", "ordering", "layout", "story", "figure")
"""The scripts that draw a figure. They need `data` and `svg`, and no browser."""


def read_asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


@cache
def template(name: str) -> Template:
    return Environment(
        loader=FunctionLoader(read_asset),
        undefined=StrictUndefined,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    ).get_template(name)

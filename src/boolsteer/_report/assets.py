"""The templates, styles and scripts that lie beside this file."""

from __future__ import annotations

from importlib.resources import files

from jinja2 import Environment, StrictUndefined, Template

DRAWING = ("words", "data", "ranking", "ordering", "layout", "story", "figure")
"""The scripts that draw a figure. They need `data` and `svg`, and no browser."""


def read_asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def template(name: str) -> Template:
    templates = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return templates.from_string(read_asset(name))

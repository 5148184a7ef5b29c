"""The templates, styles and scripts that lie beside this file."""

from base64 import b64encode
from functools import cache
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, FunctionLoader, StrictUndefined, Template

DRAWING = ("words", "data", "ranking", "ordering", "layout", "story", "figure")
"""The scripts that draw a figure. They need `data` and `svg`, and no browser."""
# They become one module, so each may use what the earlier ones declare.
_GRAPH = ("dom", "loading", *DRAWING, "viewer")
_LIST = ("filters", "listing", "strategies", "protocols", "frequencies", "main")


def read_asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def script_of(is_check: bool) -> str:
    names = (*_GRAPH, *(["checked"] if is_check else _LIST))
    return "\n".join(read_asset(f"scripts/{name}.js") for name in names)


def script_hash(script: str) -> str:
    """By which a Content-Security-Policy allows it."""
    return b64encode(sha256(script.encode()).digest()).decode()


@cache
def template(name: str) -> Template:
    return environment().get_template(name)


def environment() -> Environment:
    return Environment(
        loader=FunctionLoader(read_asset),
        undefined=StrictUndefined,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )

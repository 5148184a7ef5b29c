"""The figure of the page as an SVG file: the page's own scripts draw it, in an embedded interpreter."""

import json
from dataclasses import replace

from boolsteer._errors import InputError
from boolsteer._report.assets import DRAWING, read_asset
from boolsteer._report.data import page_data
from boolsteer._results.check import CheckResult
from boolsteer._results.control import ControlResult
from boolsteer._results.sequences import SequenceResult


def figure(result: ControlResult | SequenceResult | CheckResult) -> str:
    """Of the first case of the first answer."""
    try:
        import quickjs
    except ImportError:
        raise InputError(
            "an SVG file needs the package quickjs-ng; or write .html, and save the figure from that page"
        ) from None
    if isinstance(result, ControlResult):
        pictures = tuple(replace(one, strategies=one.strategies[:1]) for one in result.pictures[:1])
        result = replace(result, strategies=result.strategies[:1], pictures=pictures)
    elif isinstance(result, SequenceResult):
        result = replace(result, sequences=result.sequences[:1])
    else:
        result = replace(result, others=())
    scripts = [read_asset(f"scripts/{name}.js") for name in (*DRAWING, "headless")]
    context = quickjs.Context()
    # The data goes in as a string, so that nothing in it can be taken for code.
    context.set("given", json.dumps(page_data(result)))
    drawn = context.eval("\n".join(["const data = JSON.parse(given);", *scripts]))
    return f"{json.loads(drawn)}\n"

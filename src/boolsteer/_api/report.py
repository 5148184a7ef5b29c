"""Results as one HTML page."""

from __future__ import annotations

import os

from boolsteer._report.page import render
from boolsteer._report.source import reportable
from boolsteer._results.control import ControlResult
from boolsteer._results.sequences import SequenceResult
from boolsteer._text.files import write_whole


def report(
    result: ControlResult | SequenceResult | str | os.PathLike[str],
    output: str | os.PathLike[str] | None = None,
) -> str:
    """One self-contained HTML page about the answer of `control` or `sequence`.

    Args:
        result: The result, or whatever `load_result` takes.
        output: A file to write the page to, as well as returning it.
    """
    page = render(reportable(result, output))
    if output is not None:
        write_whole(output, page)
    return page

"""Results as one HTML page."""

from __future__ import annotations

import os

from boolsteer._report.documents import Reportable, document
from boolsteer._report.source import reportable
from boolsteer._text.files import write_whole


def report(
    result: Reportable | str | os.PathLike[str],
    output: str | os.PathLike[str] | None = None,
) -> str:
    """One HTML page about the answer of `control`, `check`, `sequence`, `fates`, `respond` or `trap_spaces`.

    Args:
        result: The result, or whatever `load_result` takes.
        output: A file to write to, as well as returning the text. If its name ends in `.svg`, it gets the first
            figure in place of the page; a result of `check` has one too.
    """
    is_figure = output is not None and os.fspath(output).lower().endswith(".svg")
    text = document(reportable(result, output), "svg" if is_figure else "html")
    if output is not None:
        write_whole(output, text)
    return text

"""The result that a report is about, and whether it can be shown."""

import os

from boolsteer._errors import InputError
from boolsteer._report.consistency import contradictions
from boolsteer._report.documents import Reportable
from boolsteer._results.result import Result, kind_of
from boolsteer._screening.stored import open_result
from boolsteer._text.decoding import FilePath, label
from boolsteer._text.files import writing_to


def reportable(source: object, output: FilePath | None) -> Reportable:
    result, place = source, ""
    with writing_to(output, "that is the result itself; choose another file for the page"):
        if isinstance(source, str | os.PathLike):
            result = open_result(source)
            place = "the text: " if str(source).lstrip().startswith("{") else f"{label(source)}: "
    if not isinstance(result, Reportable):
        kind = kind_of(result) if isinstance(result, Result) else type(result).__name__
        raise InputError(
            f"{place}a report needs a result of control or sequence, or of fates, respond or trap-spaces, "
            f"but this is {kind!r}"
        )
    for contradiction in contradictions(result):
        raise InputError(f"{place}the result is damaged: {contradiction}")
    return result

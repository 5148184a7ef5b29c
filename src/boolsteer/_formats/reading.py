"""From a file or a text to a network: which format it is, and who reads it."""

from __future__ import annotations

import gc
import os
import re
from importlib import import_module

from boolsteer._errors import InputError
from boolsteer._formats.bnet.reader import is_header
from boolsteer._formats.common.draft import Draft
from boolsteer._model.model import Model
from boolsteer._text.decoding import FilePath, check_size, decode, label, read_bytes, tidy
from boolsteer._text.lines import content_lines

INPUT_FORMATS = {
    "bnet": "bnet.reader",
    "sbml": "sbml.reader",
    "ginml": "ginsim.ginml",
    "aeon": "aeon",
    "booleannet": "booleannet",
    "maboss": "maboss.reader",
    "bma": "bma.reader",
}
"""The module whose `read(text, draft)` reads each."""

_OTHER_NAMES = {"sbml-qual": "sbml", "zginml": "ginml", "ginsim": "ginml", "bnd": "maboss", "json": "bma"}

# How a line of each text format starts, comments aside.
_SIGNS = {
    "maboss": r"(?i:node)\s+\w+\s*[{;]|/\*|\$\w+[ \t]*=",
    "aeon": r"\$[^\s:,]+[ \t]*:|[\w{}]++[ \t]*-[>|?]\??[ \t]*[\w{}]+[ \t]*$",
    "booleannet": r"[^#*=,\n]++\*[ \t]*=",
}


def read_model(source: object, input_format: str | None = None) -> Model:
    """Whatever `boolsteer.load` takes."""
    if isinstance(source, Model):
        return source
    if isinstance(source, str) and "\n" in source:
        return read_string(source, input_format)
    if isinstance(source, str) and source.startswith("pyboolnet:"):
        from boolsteer._formats.pyboolnet import locate

        return read_file(locate(source.removeprefix("pyboolnet:")), input_format, name=source)
    if isinstance(source, str | os.PathLike):
        return read_file(source, input_format)
    from boolsteer._formats.objects import read_object

    return read_object(source)


def read_file(path: FilePath, input_format: str | None, name: str | None = None) -> Model:
    draft = Draft(name or label(path), path)
    chosen = _named_format(input_format)
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04") and chosen in (None, "ginml"):
        from boolsteer._formats.ginsim.archive import unpack

        data, chosen = unpack(data, draft), "ginml"
    text, assumed = decode(data, draft.name)
    if assumed:
        draft.note("the file is not UTF-8, and was read as Windows-1252")
    return _read(text, chosen, draft)


def read_string(text: str, input_format: str | None) -> Model:
    if not isinstance(text, str):
        raise InputError(f"the text of a model is a str, not {type(text).__name__}")
    check_size(len(text), "the text")
    return _read(tidy(text), _named_format(input_format), Draft(""))


def _read(text: str, chosen: str | None, draft: Draft) -> Model:
    reader = import_module("." + INPUT_FORMATS[chosen or _detect(text, draft)], __package__)
    # A large rule is a million small objects without cycles; collecting among them doubles the time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        reader.read(text, draft)
        return draft.finish()
    finally:
        if collecting:
            gc.enable()


def _named_format(name: str | None) -> str | None:
    if name is None:
        return None
    chosen = _OTHER_NAMES.get(name.lower(), name.lower())
    if chosen not in INPUT_FORMATS:
        raise InputError(f"unknown input format {name!r}; choose from {', '.join(INPUT_FORMATS)}")
    return chosen


def _detect(text: str, draft: Draft) -> str:
    """By content alone, since extensions are so often `.txt`, `.xml` or wrong."""
    start = text.lstrip()[:1]
    if start == "<":
        if root := re.search(r"<(?:\w+:)?(sbml|gxl)\b", text):
            return "sbml" if root[1] == "sbml" else "ginml"
        tag = re.search(r"<([\w:]+)", text)
        found = f" (it starts with <{tag[1][:60]}>)" if tag else ""
        raise draft.error(None, f"this XML or HTML is neither SBML-qual nor GINsim's ginml{found}")
    if start == "{":
        return "bma"
    if any(is_header(line) for _, line in content_lines(text[:2000])):
        return "bnet"
    return next(
        (name for name, sign in _SIGNS.items() if re.search(rf'(?m)^[ \t"]*+(?:{sign})', text)), "bnet"
    )

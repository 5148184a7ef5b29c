"""From a file or a text to a network: which format it is, and who reads it."""

import gc
import os
import re
from collections.abc import Callable
from functools import partial
from importlib import import_module
from itertools import islice

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.rules.columns import find_header
from boolsteer._model.model import Model
from boolsteer._text.confinement import confined_to
from boolsteer._text.decoding import FilePath, check_size, label, read_bytes, tidy
from boolsteer._text.lines import each_content_line
from boolsteer._text.messages import listing
lazy from boolsteer._formats import archives, tabularqual
lazy from boolsteer._formats.examples import locate_example
lazy from boolsteer._formats.mistaken import what_else
lazy from boolsteer._formats.objects import read_object
lazy from boolsteer._formats.pyboolnet import locate
lazy from boolsteer._text.sources import as_text, is_workbook, open_table, split_pick
lazy from boolsteer._text.workbooks import Workbook

INPUT_FORMATS = {
    "bnet": "rules.reader",
    "sbml": "sbml.reader",
    "ginml": "ginsim.ginml",
    "aeon": "aeon",
    "booleannet": "rules.reader",
    "maboss": "maboss.reader",
    "bma": "bma.reader",
    "equations": "rules.reader",
    "cnet": "truth_tables",
    "gitsbe": "gitsbe",
    "sif": "sif",
    "tabularqual": "tabularqual",
    "primes": "primes",
}
"""The module whose `read(text, draft)` reads each."""

_OTHER_NAMES = {
    "sbml-qual": "sbml",
    "zginml": "ginml",
    "ginsim": "ginml",
    "bnd": "maboss",
    "json": "bma",
    "cellcollective": "equations",
    "boolfunctions": "equations",
}

# How a line of each text format starts, comments aside.
_SIGNS = {
    "gitsbe": r"(?i:equation)[ \t]*:.*(?:\*[ \t]*=|,)",
    "cnet": r"\.v[ \t]+\d",
    "maboss": r"(?i:node)\s+\w+\s*[{;]|/\*|\$\w+[ \t]*=|[\w\[\], ]+\.istate[ \t]*=",
    "aeon": r"\$[^\s:,]+[ \t]*:|[\w{}]++[ \t]*-[>|?]\??[ \t]*[\w{}]+[ \t]*$",
}
_SIF_LINE = r"""(?i)"?[^\s,;]+"?[\s,;]+"?(?:[+-]?1|--?[>|]|pp|pd|(?:activ|inhib|interact)\w*)"?[\s,;]+"?[^\s,;&|#]+"?"""
_EDGES_HEADER = (
    r"""(?i)(?=.*\b(?:source|from)\b)(?=.*\b(?:target|to)\b)(?=.*\b(?:sign|interaction|effect|type)\b)"""
    r"""(?!.*(?:rule|factor|function|formula|expression|logic|equation))[\w\s,;"]+"""
)

# Graphs that people take for models, by their first element or word.
_WITHOUT_RULES = {
    "graphml": "GraphML",
    "RDF": "BioPAX or other RDF",
    "pathway": "KEGG's KGML",
    "Pathway": "WikiPathways' GPML",
    "sbgn": "an SBGN map",
    "gexf": "GEXF",
    "graph": "a graph (XGMML, GML or DOT)",
    "digraph": "Graphviz's DOT",
}


def read_model(source: object, input_format: str | None = None) -> Model:
    """Whatever `boolsteer.load` takes."""
    if isinstance(source, Model):
        return source
    if isinstance(source, str) and "\n" in source:
        return read_string(source, input_format)
    if isinstance(source, str) and source.startswith("pyboolnet:"):
        with confined_to(None):
            return read_file(locate(source.removeprefix("pyboolnet:")), input_format, name=source)
    if isinstance(source, str) and source.startswith("example:"):
        with confined_to(None):
            return read_file(locate_example(source.removeprefix("example:")), input_format, name=source)
    if isinstance(source, str | os.PathLike):
        return read_file(source, input_format)
    if hasattr(source, "columns"):
        return _read_frame(source, _named_format(input_format))
    return read_object(source)


def _read_frame(frame: object, chosen: str | None) -> Model:
    """As a sheet, but its headings must be known: they are never a rule."""
    text = open_table(frame, "the DataFrame").text
    if not find_header(list(islice(each_content_line(text), 20))):
        headings = text.partition("\n")[0][:200]
        raise InputError(f"a DataFrame of rules needs columns such as Node and Rule; it has {headings}")
    return _read_text(text, chosen, Draft(""))


def read_file(path: FilePath, input_format: str | None, name: str | None = None) -> Model:
    chosen = _named_format(input_format)
    file, sheet = path, None
    if "#" in os.fspath(path):
        file, sheet = split_pick(path)
    draft = Draft(name or label(path), file)
    data = read_bytes(file)
    if data.startswith(b"PK\x03\x04"):
        if is_workbook(data):
            return _read_workbook(data, sheet, chosen, draft)
        if sheet is None and chosen in (None, "ginml", "equations", "cnet"):
            return _read(partial(archives.read, data), draft)
    if sheet is not None:
        raise draft.error(None, "no such file; only a workbook has sheets to pick with #")
    return _read_text(draft.decode(data), chosen, draft)


def _read_workbook(data: bytes, sheet: str | None, chosen: str | None, draft: Draft) -> Model:
    """TabularQual's sheets, or one that holds what a text file would."""
    book = Workbook(data, label(draft.path or ""))
    is_tabular = chosen in (None, "tabularqual") and all(map(book.title_like, ("Species", "Transitions")))
    if is_tabular and (sheet is None or sheet.lower() in ("species", "transitions")):
        return _read(partial(tabularqual.read_workbook, book), draft)
    title = book.first() if sheet is None else book.title_like(sheet)
    if title is None:
        cause = "it is empty" if sheet is None else f"no such sheet; it has {listing(book.titles)}"
        raise draft.error(None, cause)
    draft.path = None
    return _read_text(as_text(book.rows(title)), chosen, draft)


def read_string(text: str, input_format: str | None) -> Model:
    if not isinstance(text, str):
        raise InputError(f"the text of a model is a str, not {type(text).__name__}")
    check_size(len(text), "the text")
    return _read_text(tidy(text), _named_format(input_format), Draft(""))


def _read_text(text: str, chosen: str | None, draft: Draft) -> Model:
    reader = import_module("." + INPUT_FORMATS[chosen or _detect(text, draft)], __package__)
    try:
        return _read(partial(reader.read, text), draft)
    except InputError:
        if kind := what_else(text):
            raise draft.error(None, f"this is {kind}") from None
        raise


def _read(fill: Callable[[Draft], object], draft: Draft) -> Model:
    # A large rule is a million small objects without cycles; collecting among them doubles the time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        fill(draft)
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
    first = (
        re.search(r"<(?:\w+:)?(\w+)", text)
        if start == "<"
        else re.match(r"\s*(?:strict )?((?:di)?graph)\b[^,=]*?[{\[]", text[:200])
    )
    if start == "<" and (root := re.search(r"<(?:\w+:)?(sbml|gxl|AnalysisInput|Model)\b", text)):
        return {"sbml": "sbml", "gxl": "ginml"}.get(root[1], "bma")
    if first and first[1] in _WITHOUT_RULES:
        raise draft.error(None, f"this is {_WITHOUT_RULES[first[1]]}, which has no Boolean rules")
    if start == "<":
        found = f" (it starts with <{first[1][:60]}>)" if first else ""
        raise draft.error(None, f"this XML or HTML is neither SBML-qual, GINsim's ginml nor BMA{found}")
    if start == "{":
        is_dictionary = re.match(r'\s*\{\s*"[^"]*"\s*:\s*(?:\[\s*\[|")', text)
        return (
            "primes" if is_dictionary and not re.search(r'(?i)"variables"\s*:\s*\[\s*[{\]]', text) else "bma"
        )
    return _text_format(text, str(draft.path).lower().endswith(".sif"))


def _text_format(text: str, is_named_sif: bool) -> str:
    head = list(islice(each_content_line(text[:20_000]), 20))
    lines = [line for _, line in head]
    if lines and re.fullmatch(_EDGES_HEADER, lines[0]):
        return "sif"
    if header := find_header(head):
        headings = {heading.lower() for heading in header.headings}
        is_tabular = headings >= {"target", "rule"} and headings & {"level", "transitions_id"}
        return "tabularqual" if is_tabular else "bnet"
    is_sif = sum(bool(re.fullmatch(_SIF_LINE, line)) for line in lines) > len(lines) / 2
    if is_sif and (is_named_sif or not any("->" in line or "-|" in line for line in lines)):
        return "sif"
    # A pattern that starts with a line break is found faster than one that starts with ^.
    text = "\n" + text
    signed = (name for name, sign in _SIGNS.items() if re.search(rf'(?m)\n[ \t"]*+(?:{sign})', text))
    return next(signed, "bnet")

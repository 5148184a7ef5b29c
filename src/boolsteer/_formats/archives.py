"""Models in a zip archive: GINsim's zginml, and Cell Collective's exports."""

import re

from boolsteer._formats.common.draft import Draft
from boolsteer._text.archive import unpack
from boolsteer._text.messages import listing
lazy from boolsteer._formats.ginsim import ginml, stored
lazy from boolsteer._formats.rules import reader
lazy from boolsteer._formats.truth_tables import read_sheets

_GRAPHS = ("GINsim-data/regulatoryGraph.ginml", "ginml")
_OURS = re.compile(r"(?i)ginml$|(?:^|/)(?:mutant|initialState)$|\.(?:csv|tsv|txt)$")


def read(data: bytes, draft: Draft) -> None:
    entries = unpack(data, draft.name, _OURS.search)

    def texts(pattern: str) -> dict[str, str]:
        return {name: draft.decode(entry) for name, entry in entries.items() if re.search(pattern, name)}

    graphs = [name for name in _GRAPHS if name in entries][:1] or [
        name for name in entries if name.endswith(".ginml")
    ]
    if len(graphs) == 1:
        species = ginml.read(draft.decode(entries[graphs[0]]), draft)
        for text in texts("(?:mutant|initialState)$").values():
            stored.read(text, species, draft)
        return
    inputs = [
        line.strip() for text in texts("external_comp").values() for line in text.split("\n") if line.strip()
    ]
    expressions = texts(r"(?:^|/)expressions[^/]*\.txt$")
    if len(several := graphs or list(expressions)) > 1:
        raise draft.error(None, f"the archive holds several models; unpack one of {listing(several)}")
    if expressions:
        reader.read(expressions.popitem()[1], draft, inputs)
        return
    if not read_sheets(texts(r"^(?!.*external_comp).*\.\w+$"), draft):
        cause = f"a zip archive, but with no {_GRAPHS[0]}, expressions.ALL.txt or truth tables"
        raise draft.error(None, f"{cause}; unpack it")
    for name in inputs:
        draft.mention(name, None)

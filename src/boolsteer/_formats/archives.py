"""Models in a zip archive: GINsim's zginml, and Cell Collective's exports."""

from __future__ import annotations

import re

from boolsteer._formats.common.draft import Draft
from boolsteer._text.archive import unpack

_GRAPHS = ("GINsim-data/regulatoryGraph.ginml", "ginml")
_OURS = re.compile(
    r"(?i)ginml$|(?:^|/)(?:mutant|initialState|expressions[^/]*\.txt|external_components[^/]*\.txt|tt/[^/]+\.csv)$"
)


def read(data: bytes, draft: Draft) -> None:
    entries = unpack(data, draft.name, _OURS.search)

    def texts(pattern: str) -> dict[str, str]:
        return {name: draft.decode(entry) for name, entry in entries.items() if re.search(pattern, name)}

    graphs = [name for name in _GRAPHS if name in entries][:1] or [
        name for name in entries if name.endswith(".ginml")
    ]
    inputs = [
        line.strip() for text in texts("external_comp").values() for line in text.split("\n") if line.strip()
    ]
    if len(graphs) == 1:
        from boolsteer._formats.ginsim import ginml, stored

        species = ginml.read(draft.decode(entries[graphs[0]]), draft)
        for text in texts("(?:mutant|initialState)$").values():
            stored.read(text, species, draft)
    elif len(expressions := texts("expressions[^/]*$")) == 1:
        from boolsteer._formats import equations

        equations.read(expressions.popitem()[1], draft, inputs)
    elif sheets := texts(r"\.csv$"):
        from boolsteer._formats.truth_tables import read_sheets

        read_sheets(sheets, draft)
        for name in inputs:
            draft.mention(name, None)
    else:
        cause = (
            f"a zip archive, but not GINsim's or Cell Collective's: no {_GRAPHS[0]} or expressions.ALL.txt"
        )
        raise draft.error(None, f"{cause}; unpack it, or if it is a workbook save the sheet as CSV")

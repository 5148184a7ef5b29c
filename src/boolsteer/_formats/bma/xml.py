"""BMA's two XML forms, of the editor and of the analyser, in the shape of its JSON."""

from __future__ import annotations

from boolsteer._formats.common.draft import Draft
from boolsteer._text.xml_tree import parse_xml

_FIELDS = ("Name", "RangeFrom", "RangeTo", "Function", "Formula", "FromVariableId", "ToVariableId", "Type")


def as_json(text: str, draft: Draft) -> dict[str, object]:
    root = parse_xml(text, draft.name, _FIELDS)
    if not any(root.all("Variables")):
        raise draft.error(root.line, f"not a BMA model: <{root.tag}> has no <Variables>")

    def entries(*path: str) -> list[dict[str, str]]:
        return [
            one.attributes | {child.tag: child.text.strip() for child in one.children}
            for one in root.all(*path)
        ]

    return {
        "Variables": entries("Variables", "Variable"),
        "Relationships": entries("Relationships", "Relationship"),
    }

"""BMA's two XML forms, of the editor and of the analyser, in the shape of its JSON."""

from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.xml_schema import Schema
from boolsteer._text.xml_tree import parse_xml

_FIELDS = ("Name", "RangeFrom", "RangeTo", "Function", "Formula", "FromVariableId", "ToVariableId", "Type")
_WITH_TEXT = {form for field in _FIELDS for form in (field, field.lower(), field[0].lower() + field[1:])}
_SCHEMA = Schema({"Variables": "Variable", "Relationships": "Relationship"})


def as_json(text: str, draft: Draft) -> tuple[dict[str, object], bool]:
    """Also whether it is the editor's, whose formulas call variables by name."""
    root = parse_xml(text, draft.name, _WITH_TEXT)
    for part in root.children:
        _SCHEMA.check(part, draft)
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
    }, root.tag == "Model"

"""The variables of a BMA model and their relationships, from its JSON."""

from typing import Any, NamedTuple

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.species import whole_number
from boolsteer._text.messages import listing

_FIELDS = {"id", "name", "rangefrom", "rangeto", "formula", "function"}
# These place and describe a variable.
_FIELDS |= {
    "type",
    "containerid",
    "positionx",
    "positiony",
    "cellx",
    "celly",
    "angle",
    "description",
    "number",
    "tags",
}
_ACTIVATES = {"activator": True, "0": True, "inhibitor": False, "1": False}


class Variable(NamedTuple):
    """`written` is the name as the file has it, and `label` that with plain spaces."""

    written: str
    label: str
    low: int
    high: int
    formula: str
    activators: list[str]
    inhibitors: list[str]


def _field(item: Any, name: str, kind: type = object) -> Any:
    """BMA's versions differ in the case of their keys."""
    if not isinstance(item, dict):
        raise InputError(f"not a BMA model: expected an object with {name!r}")
    value = next((value for key, value in item.items() if key.lower() == name.lower()), None)
    if value is not None and not isinstance(value, kind):
        raise InputError(f"not a BMA model: {name!r} is {value!r:.60}")
    return value


def variables_of(content: Any, draft: Draft) -> dict[str, Variable]:
    model = _field(content, "Model", dict) or content
    items = _field(model, "Variables", list)
    if items is None:
        if _field(content, "elements") or _field(content, "nodes"):
            raise InputError("this JSON is a graph, as Cytoscape writes it, which has no Boolean rules")
        raise InputError("this JSON is not a BMA model: it has no Model with Variables")
    # The web tool may keep the names in the layout alone.
    drawn = _field(_field(content, "Layout", dict) or {}, "Variables", list) or []
    labels = {str(_field(item, "Id")): _field(item, "Name", str) for item in drawn}
    variables: dict[str, Variable] = {}
    for item in items:
        key = str(_field(item, "Id"))
        if key in variables or not key.isdecimal():
            raise InputError(f"the Id of a variable is {key:.60}: it must be a number, and used once")
        written = _field(item, "Name", str) or labels.get(key) or ""
        label = " ".join(written.split())
        low, high = (whole_number(_field(item, f), f"the {f} of {label}") for f in ("RangeFrom", "RangeTo"))
        if low > high:
            raise InputError(f"the range of {label} is empty: {low} to {high}")
        variables[key] = Variable(written, label, low, high, _formula(item, label), [], [])
    if unknown := {
        repr(field[:60]): None for item in items for field in item if field.lower() not in _FIELDS
    }:
        draft.doubt(f"unknown in a variable, and so skipped: {listing(unknown)}")
    for item in _field(model, "Relationships", list) or []:
        source, target = (str(_end(item, end)) for end in ("FromVariable", "ToVariable"))
        kind = str(_field(item, "Type")).lower()
        if source not in variables or target not in variables or kind not in _ACTIVATES:
            raise InputError(f"a relationship has an unknown end or type: {item!r:.120}")
        sources = variables[target].activators if _ACTIVATES[kind] else variables[target].inhibitors
        # One that is drawn twice counts twice in an average.
        sources.append(source)
    return variables


def _formula(variable: Any, label: str) -> str:
    """Empty for the default."""
    given = (_field(variable, field) for field in ("Formula", "Function"))
    formula, *others = {str(one).strip() for one in given if one is not None} - {""} or {""}
    if others:
        raise InputError(f"{label} has both a Formula and a Function, and they differ")
    return "" if "".join(formula.lower().split()) == "avg(pos)-avg(neg)" else formula


def _end(relationship: Any, end: str) -> object:
    value = _field(relationship, end)
    return _field(relationship, f"{end}Id") if value is None else value

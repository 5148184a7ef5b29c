"""What the page draws itself, since it can be clicked: the network and its fates."""

from __future__ import annotations

from typing import Any

from boolsteer._display import dependencies, fates, wording
from boolsteer._display.check import verdict
from boolsteer._model.expression import quote
from boolsteer._model.levels import ranges, species_names
from boolsteer._model.model import Model
from boolsteer._questions.targets import spell_expression
from boolsteer._results.check import CheckResult
from boolsteer._results.fates import FatesResult

_MOST_FATES = 200
_LONGEST_RULE = 2000


def of_model(model: Model) -> dict[str, Any]:
    names = species_names(model.variables, model.levels)
    places = {name: place for place, name in enumerate(names)}
    inputs, outputs = (set(species_names(some, model.levels)) for some in (model.inputs, model.outputs))
    return {
        "genes": [
            {
                "name": name,
                "word": quote(name),
                "top": len(model.thresholds(name)),
                "isInput": name in inputs,
                "isOutput": name in outputs,
                "isUnknown": name in model.unknown,
                "rules": [_rule(model, variable) for variable in model.thresholds(name)],
            }
            for name in names
        ],
        "regulations": [
            {"from": places[source], "to": places[name], "sign": sign}
            for name in names
            for source, sign in _regulators(model, name).items()
        ],
        "aliases": {alias: places[model.owner(name)] for alias, name in model.aliases.items()},
        "notes": model.notes,
        "states": list(model.states),
        "isGraph": model.is_graph,
    }


def _rule(model: Model, variable: str) -> str:
    text = str(model.unknown.get(variable) or spell_expression(model.targets[variable], model.levels))
    return text if len(text) <= _LONGEST_RULE else f"{text[:_LONGEST_RULE]} … (cut)"


def _regulators(model: Model, name: str) -> dict[str, int]:
    if unknown := model.unknown.get(name):
        return {model.owner(arrow.source): arrow.sign for arrow in unknown.arrows}
    signs = {
        source: {model.targets[v].signs[u] for u, v in pairs}
        for source, pairs in model.edges_into(name).items()
    }
    return {source: each.pop() if len(each) == 1 else 0 for source, each in signs.items()}


def of_fates(result: FatesResult) -> dict[str, Any]:
    display, levels = fates.display(result), result.levels
    header, rows = display.table
    return {
        "headline": display.headline,
        "notes": display.notes,
        "unfinished": display.unfinished,
        "shown": species_names(result.shown, levels),
        "total": len(result),
        "fates": [
            {
                "scenario": row[0] if result.scenarios else None,
                "values": [(one.name, one.condition) for one in ranges(fate.fixed, levels)],
                "moving": species_names(fate.moving, levels),
                "share": wording.spell_share(fate.share),
                "inputs": "any" if fate.inputs == "1" else row[header.index("inputs")],
            }
            for fate, row in zip(result.fates[:_MOST_FATES], rows, strict=False)
        ],
    }


def of_dependencies(result: CheckResult) -> dict[str, Any]:
    exact = result.verdicts.get("exact")
    if not exact or exact.dependencies is None:
        return {"sentence": f"Rules are tested only for a treatment that works while kept. {verdict(result)}"}
    return {
        "sentence": f"While it is kept: {dependencies.sentence(exact)}",
        "table": dependencies.rows(exact),
        "meaning": f"{dependencies.MEANING} {dependencies.why_untested([exact])}",
    }

"""What the page draws itself, since it can be clicked: the network and its fates."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from boolsteer._display import dependencies, fates, wording
from boolsteer._display.check import verdict
from boolsteer._errors import InputError
from boolsteer._model.agent import Agent
from boolsteer._model.expression import quote
from boolsteer._model.levels import ranges, species_names
from boolsteer._model.model import Model
from boolsteer._questions.aims import parse_aim
from boolsteer._questions.context import Context, parse_context
from boolsteer._questions.drugs import read_panel
from boolsteer._questions.selectors import parse_selectors
from boolsteer._questions.targets import spell_expression
from boolsteer._questions.treatments import parse_treatment
from boolsteer._results.check import CheckResult
from boolsteer._results.fates import FatesResult
from boolsteer._text.messages import listing

_MOST_FATES = 200
_LONGEST_RULE = 2000
_CONTEXT = ("baseline", "mutations", "fix", "from_")


def of_model(model: Model) -> dict[str, Any]:
    names = species_names(model.variables, model.levels)
    places = {name: place for place, name in enumerate(names)}
    inputs = set(species_names(model.inputs, model.levels))
    internal = set(model.kinetics.internal)
    return {
        "genes": [
            {
                "name": name,
                "word": quote(name),
                "top": len(model.thresholds(name)),
                "isInput": name in inputs,
                "isUnknown": name in model.unknown,
                "isReported": bool(internal) and name not in internal,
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


def of_settings(model: Model, options: Mapping[str, Any]) -> dict[str, Any]:
    """What the fields say of each gene, with their patterns, files and drugs worked out."""

    def read[T](option: str, parse: Callable[[Any, Model], Iterable[T]]) -> list[T]:
        # The answer beside the network tells of a mistake.
        with suppress(InputError):
            return list(parse(options[option], model)) if option in options else []
        return []

    def aimed_at(given: Any, model: Model) -> list[str]:
        aim = parse_aim(given, model)
        return [*aim.phenotype.regulators, *aim.moving]

    def parts(agents: Iterable[Agent]) -> list[tuple[str, str, str | None]]:
        """A gene, its value and, for an edge, the gene whose rule reads it so."""
        every = (part for agent in agents for part in agent.parts or [agent])
        return [(part.held.name, part.held.condition, part.target) for part in every if part.held]

    panel = dict(read("drugs", lambda *given: read_panel(*given).items()))
    applied = read("apply", partial(parse_treatment, panel=panel))
    context = Context()
    with suppress(InputError):
        context = parse_context({name: options.get(name) for name in _CONTEXT}, model)
    given = [agent for agent in (*context.baseline, *context.fix) if agent not in context.mutations]
    return {
        # A later one overrules.
        "values": parts([*context.baseline, *applied, *context.fix]),
        "held": parts(applied),
        "given": [name for name, _, target in parts(given) if target is None],
        "mutated": [name for name, _, _ in parts(context.mutations)],
        "readouts": species_names(read("target", aimed_at), model.levels),
        "unknown": [name for selector in read("uncertain", parse_selectors) for name in selector.names],
    }


def of_fates(result: FatesResult) -> dict[str, Any]:
    """A fate that several scenarios have is one entry."""
    display, levels = fates.display(result), result.levels
    alike: dict[Hashable, list[int]] = {}
    for place, fate in enumerate(result):
        alike.setdefault((frozenset(fate.fixed.items()), tuple(fate.moving)), []).append(place)

    def entry(places: list[int]) -> dict[str, Any]:
        fate = result.fates[places[0]]
        where = [result.fates[place].scenario or "" for place in places]
        return {
            "values": [(one.name, one.condition) for one in ranges(fate.fixed, levels)],
            "moving": species_names(fate.moving, levels),
            "scenarios": f"{len(where):,} of {len(result.scenarios):,}: {listing(where, 12, '; ')}"
            * bool(result.scenarios),
            "share": fate.share is not None and wording.spell_share(fate.share),
            "inputs": fates.spell_inputs(result, fate),
        }

    return {
        "headline": display.headline,
        "notes": display.notes,
        "unfinished": display.unfinished,
        "shown": species_names(result.shown, levels),
        "hasInputs": bool(result.inputs),
        "total": len(alike),
        "fates": list(map(entry, list(alike.values())[:_MOST_FATES])),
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

"""Describing, restricting and converting a model."""

from __future__ import annotations

from typing import TypedDict

from boolsteer._answers.run import Run
from boolsteer._model.agent import union
from boolsteer._model.expression import quote
from boolsteer._model.intervention import Intervention
from boolsteer._model.levels import species_names
from boolsteer._model.model import Model
from boolsteer._model.rule import OversizedRule
from boolsteer._problems.family import family_of
from boolsteer._questions.options import Options
from boolsteer._questions.selectors import parse_selectors
from boolsteer._questions.targets import spell_expression
from boolsteer._questions.treatments import consistent, parse_treatment
from boolsteer._questions.values import Interventions, Selectors, Values, parse_values
lazy from boolsteer._formats.writing import write


class Info(TypedDict):
    """What `info` returns, and `boolsteer info --format json` prints."""

    format: int
    model: str
    checksum: str
    variables: list[str]
    edges: int
    inputs: list[str]
    outputs: list[str]
    constants: dict[str, int]
    levels: dict[str, list[str]]
    aliases: dict[str, str]
    notes: list[str]
    no_effect: list[str]
    other_sign: list[str]
    perturbations: dict[str, str]
    states: dict[str, str]
    rules: dict[str, str]
    unknown: dict[str, int | None]


def describe_model(source: object, show: Selectors | None, options: Options) -> Info:
    run = Run(options, "info")
    original = run.read(source)
    model, family = run.read_in_context(original), family_of(original, (), ()) if original.unknown else None
    shown = {name for selector in parse_selectors(show, model) for name in selector.names}
    no_effect, other_sign = _odd_edges(original)
    return Info(
        format=1,
        model=model.name,
        checksum=model.checksum,
        variables=list(model.variables),
        edges=sum(len(model.edges_into(name)) for name in species_names(model.variables, model.levels)),
        inputs=list(model.inputs),
        outputs=list(model.outputs),
        constants=model.constants,
        levels={species: list(variables) for species, variables in model.levels.items()},
        aliases=dict(model.aliases),
        notes=list(model.notes),
        no_effect=no_effect,
        other_sign=other_sign,
        perturbations=dict(model.perturbations),
        states=dict(model.states),
        rules={
            v: str(model.unknown.get(v) or spell_expression(model.targets[v], model.levels))
            for v in model.variables
            if model.owner(v) in shown
        },
        unknown={v: family.tables[v].choices for v in model.unknown} if family else {},
    )


def _odd_edges(model: Model) -> tuple[list[str], list[str]]:
    """Regulators that are drawn or written but make no difference, and those that act against their drawn sign."""
    no_effect, other_sign = [], []
    drawn: dict[str, dict[str, int]] = {}
    for (source, target), sign in model.declared.items():
        drawn.setdefault(target, {})[source] = sign
    for name in species_names(model.variables, model.levels):
        rules = [model.targets[variable] for variable in model.thresholds(name)]
        if name in model.unknown or any(isinstance(rule, OversizedRule) for rule in rules):
            continue
        written = dict.fromkeys((model.owner(read) for rule in rules for read in rule.names), 0)
        real = model.edges_into(name)
        for source, sign in (written | drawn.get(name, {})).items():
            edge = f"{quote(source)}->{quote(name)}"
            if source not in real:
                no_effect.append(edge)
            elif sign and (signs := {model.targets[v].signs[u] for u, v in real[source]}) != {sign}:
                acts = "inhibits" if signs == {-1} else "activates" if signs == {1} else "does both"
                other_sign.append(
                    f"{edge} is drawn as {'activating' if sign > 0 else 'inhibiting'}, but {acts}"
                )
    return no_effect, other_sign


def restrict_model(source: object, values: Values, options: Options) -> Model:
    model = Run(options).read(source)
    return model.under(Intervention(*setting) for setting in parse_values(values, model).items())


def convert_model(source: object, format: str, apply: Interventions | None, options: Options) -> str:
    model = Run(options, "convert").read(source)
    context, treatment = parse_treatment(options["fix"], model), parse_treatment(apply, model)
    return write(model.under(union(consistent([*context, *treatment]))), format)

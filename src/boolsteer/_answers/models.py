"""Describing, restricting and converting a model."""

from __future__ import annotations

from typing import TypedDict

from boolsteer._answers.run import Run
from boolsteer._model.intervention import Intervention
from boolsteer._model.model import Model
from boolsteer._questions.options import Options
from boolsteer._questions.values import Interventions, Values, parse_fix, parse_interventions, parse_values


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


def describe_model(source: object, options: Options) -> Info:
    model = Run(options).read_in_context(source)
    return Info(
        format=1,
        model=model.name,
        checksum=model.checksum,
        variables=list(model.variables),
        edges=sum(len(rule.regulators) for rule in model.rules.values()),
        inputs=list(model.inputs),
        outputs=list(model.outputs),
        constants=model.constants,
        levels={species: list(variables) for species, variables in model.levels.items()},
        aliases=dict(model.aliases),
        notes=list(model.notes),
    )


def restrict_model(source: object, values: Values, options: Options) -> Model:
    model = Run(options).read(source)
    return model.under(Intervention(*setting) for setting in parse_values(values, model).items())


def convert_model(source: object, format: str, apply: Interventions | None, options: Options) -> str:
    from boolsteer._formats.writing import write

    model = Run(options).read(source)
    context, treatment = parse_fix(options["fix"], model), parse_interventions(apply, model)
    return write(model.under(parse_interventions([*context, *treatment], model)), format)

"""Opening, describing and converting models."""

from __future__ import annotations

from typing import Unpack

from boolsteer._answers.models import Info, convert_model, describe_model, restrict_model
from boolsteer._answers.run import Run
from boolsteer._api.network import ModelSource, Network, unwrapped
from boolsteer._api.signatures import takes
from boolsteer._formats.reading import read_model, read_string
from boolsteer._model.model import Model
from boolsteer._questions.options import ModelOptions, Reading, complete
from boolsteer._questions.values import Interventions, Selectors, Values
lazy from boolsteer._formats.examples import described_examples


def load(model: ModelSource, *, input_format: str | None = None) -> Network:
    """Open a model: a file, `-` for standard input, `example:NAME`, `pyboolnet:NAME`, or a dictionary of rules.

    Text of several lines, a `Network`, PyBoolNet's primes and the `BooleanNetwork` of `colomoto.minibn` or
    `biodivine_aeon` are taken too. The format is told by content, unless `input_format`
    names it. What the reader assumed is in `Network.notes`, and
    what it doubts is also a `ModelWarning`.

    >>> load({"Growth": "Signal & !Brake", "Brake": 0}).inputs
    ('Signal',)
    """
    return model if isinstance(model, Network) else _with_rules(read_model(model, input_format))


def loads(text: str, *, input_format: str | None = None) -> Network:
    """Read a model from text, in any format that `load` reads."""
    return _with_rules(read_string(text, input_format))


def _with_rules(model: Model) -> Network:
    return Network(Run(complete({}), "control").admitted(model))


@takes(ModelOptions)
def info(model: ModelSource, *, show: Selectors | None = None, **options: Unpack[ModelOptions]) -> Info:
    """A model's variables, inputs, outputs and constants, and all that the reader assumed.

    `show` gives names or patterns, such as `"p53,IL*"`, whose `rules` are wanted.

    >>> info({"Growth": "Signal & !Brake", "Brake": 0})["constants"]
    {'Brake': 0}
    """
    return describe_model(unwrapped(model), show, complete(options))


@takes(Reading)
def restrict(model: ModelSource, values: Values, **options: Unpack[Reading]) -> Network:
    """The network in a subspace: the rules of the given variables become those constants."""
    return Network(restrict_model(unwrapped(model), values, complete(options)))


@takes(ModelOptions)
def convert(
    model: ModelSource, *, format: str, apply: Interventions | None = None, **options: Unpack[ModelOptions]
) -> str:
    """The text of a model as `bnet`, `sbml`, `aeon`, `booleannet`, `maboss` or `maboss-cfg`.

    `fix` and `apply` are worked into its rules.
    A name that the format cannot hold is respelled, and one `ModelWarning` lists every such change.

    >>> print(convert({"A": "B and not C", "B": "A"}, format="bnet", fix="C=0"), end="")
    targets, factors
    A, B & !C
    B, A
    C, 0
    """
    return convert_model(unwrapped(model), format, apply, complete(options))


def examples() -> dict[str, str]:
    """The models that come with boolsteer, each with what it is about. Any function opens `"example:NAME"`."""
    return described_examples()

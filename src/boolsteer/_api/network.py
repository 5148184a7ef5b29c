"""A model as users hold it."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, Protocol

from boolsteer._errors import InputError
from boolsteer._model.model import Model
from boolsteer._questions.terms import resolve_name
lazy from boolsteer._display.model_html import model_html


class Network:
    """One Boolean rule for each variable. Get one from `boolsteer.load` or `boolsteer.loads`."""

    def __init__(self, model: Model) -> None:
        self._model = model

    @property
    def name(self) -> str:
        """Where the model came from."""
        return self._model.name

    @name.setter
    def name(self, name: str) -> None:
        self._model.name = name

    @property
    def levels(self) -> Mapping[str, tuple[str, ...]]:
        """For each multi-valued species, its threshold variables from level 1 up."""
        return self._model.levels

    @property
    def aliases(self) -> Mapping[str, str]:
        """Other names by which a question may call a variable or a multi-valued species."""
        return self._model.aliases

    @property
    def notes(self) -> tuple[str, ...]:
        """What the reader assumed."""
        return self._model.notes

    @property
    def variables(self) -> tuple[str, ...]:
        """In the order of the file; those without a rule come last."""
        return self._model.variables

    @property
    def inputs(self) -> tuple[str, ...]:
        """The variables that keep whichever value they have."""
        return self._model.inputs

    @property
    def outputs(self) -> tuple[str, ...]:
        """The variables that no rule depends on."""
        return self._model.outputs

    @property
    def constants(self) -> dict[str, int]:
        return self._model.constants

    @property
    def checksum(self) -> str:
        """Tells networks apart by their variables and Boolean functions, however those were written."""
        return self._model.checksum

    def rule(self, variable: str) -> str:
        """One that is unknown reads as in its file, or as `unknown(A, B)`."""
        name = self._variable(variable)
        return str(self._model.unknown.get(name) or self._model.rules[name])

    def regulators(self, variable: str) -> dict[str, int]:
        """What a rule really depends on: 1 for an activator, -1 for an inhibitor, 0 for one that is both."""
        if unknown := self._model.unknown.get(name := self._variable(variable)):
            return {arrow.source: arrow.sign for arrow in unknown.arrows}
        return dict(self._model.rules[name].signs)

    def _variable(self, name: str) -> str:
        variable = resolve_name(name, self._model)
        if variable in self.levels:
            thresholds = ", ".join(self.levels[variable])
            raise InputError(f"{name!r} is multi-valued: name one of its threshold variables ({thresholds})")
        return variable

    def __len__(self) -> int:
        return len(self._model)

    def __eq__(self, other: object) -> bool:
        """Networks are equal if they have the same variables with the same Boolean functions."""
        return self._model.equivalent(other._model) if isinstance(other, Network) else NotImplemented

    def __hash__(self) -> int:
        return hash(frozenset(self.variables))

    def _repr_html_(self) -> str:
        return model_html(self._model)

    def __repr__(self) -> str:
        name = f" {self.name}" if self.name else ""
        return f"<Network{name}: {len(self)} variables, {len(self.inputs)} inputs>"


class _AeonNetwork(Protocol):
    def to_aeon(self) -> str: ...


type ModelSource = Network | str | os.PathLike[str] | Mapping[str, Any] | _AeonNetwork
"""Whatever `load` takes."""


def unwrapped(source: object) -> object:
    """What the inner layers read."""
    return source._model if isinstance(source, Network) else source

"""Numbers for the names, conditions and agents of a result, by which the scripts know them.

A *variable* is here a name, so a species is one variable. A *condition* is `=0`, `=1`, `>=2` or the like.
A *literal* is the number of a condition times the count of variables, plus the number of a variable.
A subspace is a string with a character for each variable: `*`, or the one that lies the condition's number after `0`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from boolsteer._display import wording
from boolsteer._dynamics.core.steps import Step
from boolsteer._model.agent import Spelling, spelling
from boolsteer._model.levels import Levels, ranges, species_names
from boolsteer._model.treatment import Treatment
from boolsteer._results.ranking import rank
from boolsteer._results.summary import ModelSummary


class Index:
    def __init__(
        self,
        models: Iterable[ModelSummary],
        treatments: Sequence[Treatment],
        levels: Levels,
        drugs: Mapping[str, tuple[str, ...]],
    ) -> None:
        self._levels = levels
        self._owners = {v: name for name, thresholds in levels.items() for v in thresholds}
        self._inputs = {name for treatment in treatments for name in treatment.inputs_set}
        self._parts = {agent: list(map(spelling, drugs.get(agent, [agent]))) for agent, _ in rank(treatments)}
        self.agents = {agent: place for place, agent in enumerate(self._parts)}
        names = [name for model in models for name in species_names(model.upstream, levels)]
        names += (end for parts in self._parts.values() for p in parts for end in (p.name, p.source) if end)
        self.variables = {name: place for place, name in enumerate(dict.fromkeys(names))}
        self._conditions = {"=0": 0, "=1": 1}
        self._steps: dict[tuple[int, ...], int] = {}

    def tables(self) -> dict[str, Any]:
        """Call this last."""
        agents = [
            {
                "text": agent,
                "action": wording.action(agent, self._levels),
                "parts": list(map(self._part, parts)),
                "isInput": any(part.source is None and part.name in self._inputs for part in parts),
            }
            for agent, parts in self._parts.items()
        ]
        return {
            "variables": list(self.variables),
            "interventions": agents,
            "conditions": list(self._conditions),
            "steps": list(self._steps),
        }

    def _part(self, part: Spelling) -> dict[str, int | None]:
        source = None if part.source is None else self.variables[part.source]
        return {
            "variable": self.variables[part.name],
            "value": self._number(part.condition),
            "source": source,
        }

    def _number(self, condition: str) -> int:
        return self._conditions.setdefault(condition, len(self._conditions))

    def _numbered(self, values: Mapping[str, int]) -> Mapping[str, int]:
        if not self._levels:
            return values
        return {held.name: self._number(held.condition) for held in ranges(values, self._levels)}

    def graph(self, model: ModelSummary) -> dict[str, Any]:
        signs: dict[tuple[int, int], int] = {}
        for edge in model.regulations:
            ends = self._place(edge.from_), self._place(edge.to)
            signs[ends] = edge.sign if signs.get(ends, edge.sign) == edge.sign else 0
        return {
            "variables": list(dict.fromkeys(map(self._place, model.upstream))),
            "readouts": list(dict.fromkeys(map(self._place, model.readouts))),
            "regulations": [{"from": u, "to": v, "sign": sign} for (u, v), sign in signs.items()],
        }

    def _place(self, variable: str) -> int:
        return self.variables[self._owners.get(variable, variable)]

    def held(self, treatment: Treatment) -> list[int]:
        return [self.agents[agent] for agent in treatment.agents]

    def literals(self, values: Mapping[str, int]) -> list[int]:
        count, places = len(self.variables), self.variables
        return [
            number * count + places[name] for name, number in self._numbered(values).items() if name in places
        ]

    def space(self, values: Mapping[str, int]) -> str:
        numbers = self._numbered(values)
        return "".join([chr(48 + numbers.get(name, -6)) for name in self.variables])

    def steps(self, steps: Iterable[Step]) -> list[int]:
        """Each is listed once: what is then known of its variable, and the reasons."""
        known: dict[str, dict[str, int]] = {}
        numbers = []
        for step in steps:
            own = known.setdefault(self._owners.get(step.variable, step.variable), {})
            own[step.variable] = step.value
            told = (*self.literals(own), *self.literals(step.because))
            numbers.append(self._steps.setdefault(told, len(self._steps)))
        return numbers

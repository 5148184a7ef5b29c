"""Numbers for the names, conditions and agents of a result, by which the scripts know them.

A *variable* is here a name, so a species is one variable. A *condition* is `=0`, `=1`, `>=2` or the like.
A subspace is a string with a character for each variable: `*`, or the one that lies the condition's number after `0`.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from boolsteer._control.strategy import Strategy
from boolsteer._control.verdict import Verdict
from boolsteer._display import wording
from boolsteer._display.tales import Link, Tale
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
        more_names: Iterable[str] = (),
    ) -> None:
        self._levels = levels
        self._owners = {v: name for name, thresholds in levels.items() for v in thresholds}
        self._inputs = {name for treatment in treatments for name in treatment.inputs_set}
        self._parts = {agent: list(map(spelling, drugs.get(agent, [agent]))) for agent, _ in rank(treatments)}
        self.agents = {agent: place for place, agent in enumerate(self._parts)}
        names = [name for model in models for name in species_names(model.upstream, levels)]
        names += (end for parts in self._parts.values() for p in parts for end in (p.name, p.source) if end)
        self.variables = {name: place for place, name in enumerate(dict.fromkeys([*names, *more_names]))}
        self._conditions = {"=0": 0, "=1": 1}
        self._tales: dict[Tale, int] = {}
        self._links: dict[Link, int] = {}

    def tables(self) -> dict[str, Any]:
        """Call this last."""
        agents = [
            {
                "text": agent,
                "isDrug": parts != [spelling(agent)],
                "action": wording.action(agent, self._levels),
                "parts": list(map(self._part, parts)),
                "isInput": any(part.source is None and part.name in self._inputs for part in parts),
            }
            for agent, parts in self._parts.items()
        ]
        return {
            "variables": list(self.variables),
            "interventions": agents,
            "tales": list(map(self._tale_entry, self._tales)),
            "links": list(map(self._link_entry, self._links)),
            "conditions": list(self._conditions),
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

    def dependencies(self, one: Strategy | Verdict | None) -> dict[str, list[tuple[int, str]]]:
        """Each with a rule that defeats the treatment."""
        found = one.dependencies or () if one else ()
        return {"depends": [(self.variables[d.variable], d.rule) for d in found]} if found else {}

    def space(self, values: Mapping[str, int]) -> str:
        numbers = self._numbered(values)
        return "".join([chr(48 + numbers.get(name, -6)) for name in self.variables])

    def tale(self, tale: Tale) -> int:
        """Each is listed once, and so is each of their links."""
        return self._tales.setdefault(tale, len(self._tales))

    def _tale_entry(self, tale: Tale) -> dict[str, Any]:
        places = self.variables
        return {
            "label": tale.label,
            "gist": tale.gist,
            "example": tale.example,
            "kept": tale.is_kept,
            "held": tale.held and self.held(tale.held),
            "links": [self._links.setdefault(link, len(self._links)) for link in tale.links],
            "pushes": [(places[source], places[target], *rest) for source, target, *rest in tale.pushes],
        }

    def _link_entry(self, link: Link) -> dict[str, Any]:
        return {
            "role": link.role,
            "loop": link.loop,
            "variable": self.variables[link.name],
            "value": link.value and self._number(link.value.condition),
            "causes": [self.variables[cause.name] for cause in link.causes],
            "text": f"{link.value} {link.reason or f'({link.role})'}",
        }
